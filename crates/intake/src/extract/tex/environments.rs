//! Tables, aligned formulas and listings.

use super::input::string;
use super::{GroupKind, Mode, Writer};
use crate::extract::code::Block;
use crate::extract::once;
use crate::extract::table::Parting;

impl Writer<'_> {
    pub(super) fn begin(&mut self) {
        let full_name = self.input.argument_string();
        if self.expand(&format!("begin {full_name}")) {
            return;
        }
        let name = full_name.trim_end_matches('*');
        let is_sized = name != full_name || name == "tabularx";
        match name {
            "document" => {
                self.close_to(0);
                self.flow.style.is_ignored = false;
            }
            "verbatim" | "Verbatim" | "lstlisting" | "minted" | "alltt" => self.listing(&full_name),
            "comment" => drop(self.input.until("\\end{comment}", true)),
            "tikzpicture" | "forest" => {
                let drawing = self.input.until(&format!("\\end{{{name}}}"), true);
                if once!(r"\\to\b|rightarrow|→").is_match(&drawing) {
                    self.flow.unread("a drawing with rules in it");
                }
            }
            "tabular" | "tabularx" | "longtable" | "tblr" => {
                self.start_table(1 + usize::from(is_sized), Mode::Text);
            }
            "array" | "alignat" | "alignedat" | "IEEEeqnarray" => self.start_table(1, Mode::Math),
            "align" | "aligned" | "flalign" | "eqnarray" | "split" | "cases" | "dcases"
            | "gather" | "gathered" | "multline" => self.start_table(0, Mode::Math),
            _ if name.ends_with("matrix") => self.start_table(0, Mode::Math),
            _ => {
                self.flow.end_line();
                self.open(GroupKind::Environment);
                self.input.option();
                self.skip_arguments(usize::from(matches!(name, "minipage" | "multicols")));
                if matches!(name, "equation" | "displaymath" | "math") {
                    self.state.mode = Mode::Math;
                }
            }
        }
    }

    pub(super) fn end(&mut self) {
        let name = self.input.argument_string();
        if self.expand(&format!("end {name}")) {
            return;
        }
        self.close(|kind| matches!(kind, GroupKind::Environment | GroupKind::Table));
        if name == "document" {
            self.flow.end_line();
            self.flow.style.is_ignored = true;
        }
    }

    pub(super) fn table(&self) -> Option<usize> {
        let is_environment = |kind| matches!(kind, GroupKind::Table | GroupKind::Environment);
        let depth = self.groups.iter().rposition(|group| is_environment(group.kind))?;
        (self.groups[depth].kind == GroupKind::Table).then_some(depth)
    }

    pub(super) fn next_cell(&mut self) {
        match self.table() {
            Some(depth) => {
                self.flow.start_cell();
                self.end_colour(depth);
            }
            None => self.space(),
        }
    }

    pub(super) fn next_row(&mut self) {
        match self.table().filter(|_| !self.state.is_stack) {
            Some(_) => {
                self.flow.start_row();
                self.next_cell();
            }
            None => self.flow.end_line(),
        }
    }

    /// A `\color` holds to the end of its cell.
    fn end_colour(&mut self, table: usize) {
        if table + 1 == self.groups.len() {
            self.flow.style = self.groups[table].outside.1;
        }
    }

    fn start_table(&mut self, arguments: usize, mode: Mode) {
        self.skip_arguments(arguments);
        if self.groups.len() == super::groups::DEEPEST {
            return self.flow.doubt("tables that are nested too deeply");
        }
        self.flow.start_table(if mode == Mode::Math { Parting::Space } else { Parting::Borders });
        self.open(GroupKind::Table);
        (self.state.mode, self.state.is_stack) = (mode, false);
        self.next_row();
    }

    fn listing(&mut self, name: &str) {
        let options = self.input.option().map(|options| string(&options)).unwrap_or_default();
        let language = match once!(r"language *= *\{?(\w+)").captures(&options) {
            _ if name == "minted" => self.input.argument_string(),
            found => found.map(|found| found[1].to_owned()).unwrap_or_default(),
        };
        let first = self.flow.position;
        let body = self.input.until(&format!("\\end{{{name}}}"), true);
        self.flow.set_block(Block::tagged(&language));
        for (line, offset) in body.lines().zip(0..) {
            self.flow.position = first.map(|first| first + offset);
            self.flow.text(line);
            self.flow.break_line();
        }
        self.flow.set_block(Block::Prose);
    }
}
