//! Braces, formulas and environments, each of which undoes at its end what was set inside it.

use super::{State, Writer};
use crate::extract::look::Style;

pub(super) struct Group {
    pub(super) kind: GroupKind,
    /// What holds around it.
    pub(super) outside: (State, Style),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum GroupKind {
    Braces,
    /// Braces that end a line, as a heading's do.
    Line,
    /// Braces with a label after them.
    Labelled,
    Formula,
    Environment,
    Table,
}

pub(super) const DEEPEST: usize = 256;

impl Writer<'_> {
    pub(super) fn open(&mut self, kind: GroupKind) {
        if self.groups.len() < DEEPEST {
            self.groups.push(Group { kind, outside: (self.state, self.flow.style) });
        } else {
            self.flow.doubt("braces that are nested too deeply");
        }
    }

    /// Opens the next argument as a group, so that what is set now holds within it.
    pub(super) fn open_argument(&mut self, kind: GroupKind) {
        self.input.start_argument();
        self.open(kind);
    }

    pub(super) fn close_braces(&mut self) {
        use GroupKind::{Braces, Labelled, Line};
        let was_script = self.state.is_script;
        match self.groups.last().map(|group| group.kind) {
            Some(Braces | Line | Labelled) => self.close_to(self.groups.len() - 1),
            _ => return,
        }
        // `X_{1}0` is not `X_10`.
        if was_script
            && !self.state.is_script
            && self.input.peek().is_some_and(|c| c.is_ascii_digit())
        {
            self.flow.text(" ");
        }
    }

    pub(super) fn close(&mut self, is_wanted: impl Fn(GroupKind) -> bool) {
        if let Some(depth) = self.groups.iter().rposition(|group| is_wanted(group.kind)) {
            self.close_to(depth);
        }
    }

    pub(super) fn close_to(&mut self, depth: usize) {
        for group in self.groups.split_off(depth).into_iter().rev() {
            (self.state, self.flow.style) = group.outside;
            match group.kind {
                GroupKind::Table => self.flow.end_table(),
                GroupKind::Line => self.flow.end_line(),
                GroupKind::Labelled if self.input.eat("_") || self.input.eat("^") => {
                    self.input.argument();
                    self.flow.doubt("a label on a brace");
                }
                _ => {}
            }
        }
    }
}
