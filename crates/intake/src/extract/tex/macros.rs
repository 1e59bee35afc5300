//! The commands and environments that a document defines for itself.

use super::input::{Text, string};
use super::{Writer, symbols};

#[derive(Clone, Default)]
pub(super) struct Macro {
    arguments: usize,
    /// The value of the first argument, if that one is optional.
    default: Option<Text>,
    body: String,
}

impl Writer<'_> {
    /// Reads a definition and says so, if the command makes one.
    pub(super) fn define(&mut self, command: &str) -> bool {
        let takes_name = matches!(
            command,
            "newcommand"
                | "renewcommand"
                | "providecommand"
                | "DeclareRobustCommand"
                | "DeclareMathOperator"
                | "NewDocumentCommand"
                | "newenvironment"
                | "renewenvironment"
                | "def"
                | "gdef"
                | "let"
        );
        if !takes_name {
            return false;
        }
        self.input.eat("*");
        let name = self.input.argument_string().trim_start_matches('\\').to_owned();
        let defined = match command {
            "let" => self.alias(),
            "def" | "gdef" => self.plain_definition(),
            "NewDocumentCommand" => {
                let kinds = self.input.argument_string().replace(' ', "");
                let body = self.body();
                let is_simple = kinds.chars().all(|kind| kind == 'm');
                is_simple.then_some(Macro { arguments: kinds.len(), default: None, body })
            }
            _ => {
                self.input.skip_blanks();
                let count = self.input.option().and_then(|count| string(&count).parse().ok());
                let default = self.input.option();
                Some(Macro { arguments: count.unwrap_or(0), default, body: self.body() })
            }
        };
        if command.ends_with("environment") {
            let end = Macro { body: self.body(), ..Macro::default() };
            self.tex.macros.insert(format!("end {name}"), end);
            self.tex.macros.extend(defined.map(|begin| (format!("begin {name}"), begin)));
        } else {
            self.tex.macros.extend(defined.map(|defined| (name, defined)));
        }
        true
    }

    /// Puts a macro's text in its place and says so, if there is one of this name.
    pub(super) fn expand(&mut self, name: &str) -> bool {
        let Some(Macro { arguments, default, body }) = self.tex.macros.get(name) else {
            return false;
        };
        let line = self.input.line();
        let mut values = Vec::new();
        if let Some(default) = default {
            let placed = || default.iter().map(|(c, _)| (*c, line)).collect();
            values.push(if self.input.fuel > 0 {
                self.input.option().unwrap_or_else(placed)
            } else {
                Vec::new()
            });
        }
        while values.len() < (*arguments).min(9) {
            values.push(self.input.argument());
        }
        let mut text = Text::new();
        let mut chars = body.chars().peekable();
        while let Some(c) = chars.next().filter(|_| text.len() < self.input.fuel) {
            let number = chars.next_if(|next| c == '#' && next.is_ascii_digit());
            match number.and_then(|it| values.get((it as usize).checked_sub('1' as usize)?)) {
                Some(value) => {
                    end_name(&mut text);
                    text.extend(value);
                    end_name(&mut text);
                }
                None => text.push((c, text.last().map_or(line, |last| last.1))),
            }
        }
        end_name(&mut text);
        self.input.fuel =
            self.input.fuel.saturating_sub(body.len() / 8 + default.as_ref().map_or(0, Vec::len));
        self.input.push(&text);
        if self.input.fuel == 0 {
            self.flow.unread("macros that expand without end");
        }
        true
    }

    fn body(&mut self) -> String {
        let body = string(&self.input.argument());
        let lines = body.split('\n').map(|line| match line.find('%') {
            Some(at) if !line[..at].ends_with('\\') => &line[..at],
            _ => line,
        });
        lines.map(str::trim).collect::<Vec<_>>().join(" ").trim().to_owned()
    }

    /// `\def`, unless its parameters have delimiters.
    fn plain_definition(&mut self) -> Option<Macro> {
        let mut arguments = 0;
        while self.input.eat(&format!("#{}", arguments + 1)) {
            arguments += 1;
        }
        self.input.skip_blanks();
        self.input.starts_with("{").then(|| Macro { arguments, default: None, body: self.body() })
    }

    /// `\let`, which takes the meaning that the other command has now.
    fn alias(&mut self) -> Option<Macro> {
        self.input.skip_blanks();
        self.input.eat("=");
        let other = self.input.argument_string();
        let name = other.trim_start_matches('\\');
        let body = symbols::symbol(name).unwrap_or(&other).to_owned();
        let known = self.tex.macros.get(name).filter(|it| it.body.len() < self.input.fuel).cloned();
        self.input.fuel -= known.as_ref().map_or(0, |it| it.body.len());
        known.or(Some(Macro { body, ..Macro::default() }))
    }
}

/// Keeps `\to` and a `B` that comes to follow it from making `\toB`.
fn end_name(text: &mut Text) {
    let mut before = text.iter().rev().take(40).skip_while(|(c, _)| c.is_ascii_alphabetic());
    if let Some(&(last, line)) = text.last()
        && last.is_ascii_alphabetic()
        && before.next().is_some_and(|(c, _)| *c == '\\')
    {
        text.push((super::commands::NAME_END, line));
    }
}
