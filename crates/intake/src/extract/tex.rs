//! LaTeX reports and formulas, as the characters that they print.
//!
//! A command that is not known stays in the text, with a gap on its line.

use std::collections::HashMap;

use super::flow::Flow;
use super::look::Look;
use super::{Extracted, once, signs};

mod commands;
mod environments;
mod groups;
mod input;
mod macros;
mod symbols;

use groups::{Group, GroupKind};
use input::Input;

pub(super) fn extract(source: &str) -> Extracted {
    let mut flow = Flow::default();
    flow.position = Some(1);
    flow.style.is_ignored = once!(r"(?m)^[^%\n]*\\begin\{document\}").is_match(source);
    Tex::new(source).write(source, Mode::Text, &mut flow);
    flow.position = Some(source.lines().count() as u32);
    flow.finish()
}

/// Whether the text has a command that is written for a reader, where `\n` and `C:\Users` are not.
pub(super) fn has_command(text: &str) -> bool {
    let is_known = |rest: &str| {
        let name = rest.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
        name.len() > 1 && (symbols::symbol(name).is_some() || commands::is_common(name))
    };
    text.contains('\\') && !is_path(text) && text.split('\\').skip(1).any(is_known)
}

/// Whether the text has a Windows path in it.
pub(super) fn is_path(text: &str) -> bool {
    text.contains(":\\") && once!(r"[A-Z]:\\[A-Z]\w\w").is_match(text)
}

/// Whether a left side and an arrow come first.
pub(super) fn starts_rule(formula: &str) -> bool {
    let rule = once!(r"^\s*&?\s*[^\s&|][^|]*?(\\(to|[Ll]ongrightarrow|[Rr]ightarrow)\b|->|→|::=)");
    rule.is_match(formula) && !formula.trim_start().starts_with("\\mid")
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Text,
    Math,
}

/// What the formulas of one document share.
pub(super) struct Tex {
    macros: HashMap<String, macros::Macro>,
    colours: HashMap<String, Look>,
    /// How many characters may still be read twice, as a macro's are.
    fuel: usize,
}

impl Tex {
    pub(super) fn new(document: &str) -> Self {
        let fuel = (32 * document.len() + 1000).min(2 * document.len() + (1 << 20));
        Self { macros: HashMap::new(), colours: HashMap::new(), fuel }
    }

    /// Starts at the flow's position, and leaves the last line open.
    pub(super) fn write(&mut self, source: &str, mode: Mode, flow: &mut Flow) {
        let (first_line, outside) = (flow.position, flow.style);
        let input = Input::new(source, self.fuel);
        let state = State { mode, accent: None, is_script: false, is_stack: false };
        let mut writer =
            Writer { tex: self, flow, input, state, groups: Vec::new(), braces: Vec::new() };
        while let Some(c) = writer.input.next().filter(|_| !writer.flow.is_full()) {
            writer.flow.position = first_line.map(|first| first + writer.input.line());
            writer.character(c);
        }
        writer.close_to(0);
        self.fuel = writer.input.fuel;
        flow.style = outside;
    }
}

/// What holds until the group ends.
#[derive(Clone, Copy)]
struct State {
    mode: Mode,
    /// It goes on each symbol.
    accent: Option<char>,
    is_script: bool,
    /// `\\` ends a line within the cell.
    is_stack: bool,
}

struct Writer<'a> {
    tex: &'a mut Tex,
    flow: &'a mut Flow,
    input: Input<'a>,
    state: State,
    groups: Vec<Group>,
    /// For each open `\left`, whether it printed a brace.
    braces: Vec<bool>,
}

impl Writer<'_> {
    fn character(&mut self, c: char) {
        match c {
            '\\' => self.command(),
            '%' => drop(self.input.until("\n", false)),
            '{' => self.open(GroupKind::Braces),
            '}' => self.close_braces(),
            '$' => {
                let is_in_formula =
                    self.groups.last().is_some_and(|it| it.kind == GroupKind::Formula);
                let is_displayed = !self.input.starts_with("$$") && self.input.eat("$");
                self.formula(!is_in_formula, is_displayed);
            }
            commands::NAME_END => {}
            '&' => self.next_cell(),
            '\n' => self.source_line_end(),
            '~' | ' ' | '\t' => self.space(),
            '_' | '^' => self.script(c),
            '`' if self.state.mode == Mode::Text => self.put("'"),
            _ => self.put(c.encode_utf8(&mut [0; 4])),
        }
    }

    fn put(&mut self, text: &str) {
        if let Some(sign) = text.strip_prefix(' ').filter(|sign| !sign.starts_with(' ')) {
            self.flow.blank();
            return self.flow.text(sign);
        }
        self.flow.text(text);
        let is_symbol = !self.state.is_script && !matches!(text, "_" | "^" | "'");
        if let Some(accent) = self.state.accent.filter(|_| is_symbol) {
            self.flow.text(accent.encode_utf8(&mut [0; 4]));
        }
    }

    fn space(&mut self) {
        self.input.skip_blanks();
        let ends_name =
            self.input.starts_with("\\rangle") || self.input.starts_with("\\right\\rangle");
        if !self.state.is_script && !ends_name {
            self.flow.blank();
        }
    }

    /// Prose keeps its lines. A formula runs on, unless a rule starts where `\\` was forgotten.
    fn source_line_end(&mut self) {
        let next = self.input.peek_line();
        let is_rule = || starts_rule(&next) && !next.trim_start().starts_with('&');
        match self.state.mode {
            Mode::Text if self.table().is_none() => self.flow.end_line(),
            _ if self.flow.is_at_line_start() || !is_rule() => self.space(),
            Mode::Text => self.flow.end_line(),
            Mode::Math => self.next_row(),
        }
    }

    fn script(&mut self, sign: char) {
        self.input.skip_blanks();
        let is_prime =
            ["\\prime", "{\\prime", "'", "{'"].iter().any(|it| self.input.starts_with(it));
        if !is_prime {
            self.put(if sign == '_' { "_" } else { "^" });
        }
        // Whoever types `X_10` means ten, so a script without braces is a group only under an accent.
        if self.input.starts_with("{") || self.state.accent.is_some() {
            self.open_argument(GroupKind::Braces);
            self.state.is_script = true;
        }
    }

    fn formula(&mut self, opens: bool, is_displayed: bool) {
        if is_displayed {
            self.flow.end_line();
        }
        if opens {
            self.open(GroupKind::Formula);
            self.state.mode = Mode::Math;
        } else {
            self.close(|kind| kind == GroupKind::Formula);
        }
    }

    fn colour(&self, model: Option<&str>, colour: &str) -> Look {
        let shares: Vec<f32> = colour.split(',').filter_map(|it| it.trim().parse().ok()).collect();
        let scale = if model == Some("RGB") { 1.0 } else { 255.0 };
        match (model, shares.as_slice()) {
            (Some("gray"), &[grey]) => Look::of_rgb([(grey * scale) as u8; 3]),
            (Some(_), &[red, green, blue]) => {
                Look::of_rgb([red, green, blue].map(|it| (it * scale) as u8))
            }
            _ => self.tex.colours.get(colour).copied().unwrap_or_else(|| Look::of_colour(colour)),
        }
    }

    fn raw(&mut self, text: &str) {
        self.flow.text(&signs::typed(&text.replace('\n', " ")));
    }
}
