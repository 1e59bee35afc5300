//! What each command prints.

use super::input::string;
use super::{GroupKind, Mode, Writer, symbols};
use crate::extract::look::Look;
use crate::extract::{Origin, once};

/// Ends a command's name, and prints nothing.
pub(super) const NAME_END: char = '\u{200B}';

/// Whether it marks text as LaTeX, as a symbol's command does.
pub(super) fn is_common(name: &str) -> bool {
    let common = once!(
        r"^(begin|end|langle|(text|math)(|tt|bf|it|rm|sf|cal|color)|color|[bx]?cancel|bar|overline|hat|tilde|(re)?newcommand)$"
    );
    common.is_match(name)
}

impl Writer<'_> {
    pub(super) fn command(&mut self) {
        let name = self.input.name();
        self.input.eat(NAME_END.encode_utf8(&mut [0; 4]));
        if self.expand(&name) || self.define(&name) {
            return;
        }
        if let Some(symbol) = symbols::symbol(&name) {
            self.put(symbol);
        } else if let Some(accent) = symbols::accent(&name) {
            self.accent(&name, accent);
        } else if let Some(count) = symbols::layout_arguments(&name) {
            self.skip_arguments(count);
        } else if !(self.sign(&name) || self.styled(&name) || self.structure(&name)) {
            self.unknown(&name);
        }
    }

    pub(super) fn skip_arguments(&mut self, count: usize) {
        for _ in 0..count {
            self.input.eat("*");
            self.input.option();
            self.input.argument();
        }
    }

    fn accent(&mut self, name: &str, accent: char) {
        // `\^{}` prints the sign itself.
        if self.input.eat("{}") {
            return self.put(name);
        }
        self.open_argument(GroupKind::Braces);
        self.state.accent = Some(accent);
    }

    /// Commands that stand for a sign, a blank or a break.
    fn sign(&mut self, name: &str) -> bool {
        match name {
            "\\" | "tabularnewline" | "cr" => {
                self.input.eat("*");
                if once!(r"^\[[-0-9.\\]").is_match(&self.input.peek_line()) {
                    self.input.option();
                }
                self.next_row();
            }
            // Markdown leaves one backslash of two.
            "\n" => self.next_row(),
            "newline" | "par" | "linebreak" => self.flow.end_line(),
            "(" | ")" | "[" | "]" => {
                self.formula(matches!(name, "(" | "["), matches!(name, "[" | "]"))
            }
            "," | ";" | ":" | " " | ">" => self.space(),
            "!" | "-" | "/" | "@" | "" => {}
            "langle" => {
                self.put("<");
                self.input.skip_blanks();
            }
            "left" | "right" => self.delimiter(name == "left"),
            "xrightarrow" | "xRightarrow" | "xlongrightarrow" => {
                let label =
                    [self.input.option().unwrap_or_default(), self.input.argument()].concat();
                self.put(if name == "xRightarrow" { " ⇒ " } else { " → " });
                if !label.is_empty() {
                    self.flow.doubt("a label on an arrow");
                }
            }
            "verb" | "lstinline" => {
                let end = self.input.next().map(|open| if open == '{' { '}' } else { open });
                let text = self.input.until(&String::from_iter(end), true);
                self.raw(&text);
            }
            _ if !name.starts_with(char::is_alphabetic) => self.put(name),
            _ => return false,
        }
        true
    }

    /// `\left.` prints nothing, and braces that only gather the rows of an array say nothing.
    fn delimiter(&mut self, is_left: bool) {
        self.input.skip_blanks();
        let braces = if is_left { ["\\{", "\\lbrace"] } else { ["\\}", "\\rbrace"] };
        let is_brace = !self.input.eat(".") && braces.iter().any(|brace| self.input.eat(brace));
        if is_left {
            while is_brace && (self.input.eat(" ") || self.input.eat("\n")) {}
            let is_printed = is_brace && !self.input.starts_with("\\begin");
            self.flow.text(if is_printed { "{" } else { "" });
            self.braces.push(is_printed);
        } else if self.braces.pop().unwrap_or(is_brace) {
            self.flow.text("}");
        }
    }

    /// Commands that change how their argument looks.
    fn styled(&mut self, name: &str) -> bool {
        let look = match name {
            "cancel" | "bcancel" | "xcancel" | "sout" | "st" | "xout" | "deleted" => Look::Gone,
            "underline" | "uline" | "boxed" | "hl" | "alert" => Look::Marked,
            "colorbox" => {
                self.skip_arguments(1);
                Look::Marked
            }
            "textcolor" | "color" => {
                let model = self.input.option().map(|model| string(&model));
                let colour = self.input.argument_string();
                let look = self.colour(model.as_deref(), &colour);
                // Web pages' `\color` takes an argument, and LaTeX's holds to the end of the group.
                if name == "color" && !self.input.starts_with("{") {
                    self.flow.style.look = self.flow.style.look.with(look);
                    return true;
                }
                look
            }
            _ => return self.set_apart(name),
        };
        self.open_argument(GroupKind::Braces);
        self.flow.style.look = self.flow.style.look.with(look);
        true
    }

    fn set_apart(&mut self, name: &str) -> bool {
        match name {
            "text" | "mbox" | "hbox" | "fbox" | "textbf" | "textit" | "texttt" | "textrm"
            | "textsf" | "textsc" | "textsl" | "textup" | "textnormal" => {}
            // `\mathcal{A}` may be another symbol than `A`.
            "mathcal" | "mathbb" | "mathfrak" | "mathscr" => {
                self.flow.doubt("letters in another script")
            }
            "set" | "Set" => {
                let members = self.input.argument();
                self.input.push_str("\\}");
                self.input.push(&members);
                self.put("{");
            }
            "textsubscript" => self.input.push_str("_"),
            "textsuperscript" => self.input.push_str("^"),
            "underbrace" | "overbrace" => self.open_argument(GroupKind::Labelled),
            "overset" | "underset" | "stackrel" => {
                let (label, base) = (self.input.argument(), self.input.argument());
                self.input.push(&label);
                self.input.push_str("^");
                self.input.push(&base);
                self.flow.doubt("one sign set over another");
            }
            "makecell" | "shortstack" | "substack" | "thead" => {
                self.input.option();
                self.open_argument(GroupKind::Braces);
                self.state.is_stack = true;
            }
            "definecolor" | "colorlet" => {
                let defined = self.input.argument_string();
                let model = (name == "definecolor").then(|| self.input.argument_string());
                let colour = self.input.argument_string();
                let look = self.colour(model.as_deref(), &colour);
                self.tex.colours.insert(defined, look);
            }
            _ => return false,
        }
        true
    }

    /// Commands that give the document its parts.
    fn structure(&mut self, name: &str) -> bool {
        match name {
            "begin" => self.begin(),
            "end" => self.end(),
            "title" | "chapter" => self.line_of_its_own(Some(1)),
            "section" | "subsection" | "subsubsection" => {
                self.line_of_its_own(Some(2 + name.matches("sub").count() as u8));
            }
            "paragraph" | "caption" | "author" | "date" => self.line_of_its_own(None),
            "intertext" | "shortintertext" => {
                let text = self.input.argument();
                self.input.push_str("\\\\");
                self.input.push(&text);
            }
            "item" | "question" | "part" => {
                self.flow.end_line();
                let label = self.input.option().unwrap_or_default();
                self.input.push(&label);
            }
            "multicolumn" => {
                let count = self.input.argument_string();
                self.flow.span_columns(&count);
                self.skip_arguments(1);
            }
            "includegraphics" => {
                self.input.option();
                self.flow.picture(Origin::of_link(&self.input.argument_string()));
            }
            "href" | "url" => self.flow.link(&self.input.argument_string()),
            "footnote" => {
                self.input.argument();
                self.flow.doubt("a footnote");
            }
            "iffalse" => drop(self.input.until("\\fi", true)),
            _ => return false,
        }
        true
    }

    fn line_of_its_own(&mut self, level: Option<u8>) {
        self.input.eat("*");
        self.input.option();
        self.flow.end_line();
        self.open_argument(GroupKind::Line);
        self.state.mode = Mode::Text;
        (self.flow.level, self.flow.style.is_ignored) = (level, false);
    }

    fn unknown(&mut self, name: &str) {
        if self.flow.style.is_ignored {
            return;
        }
        let what = format!("the command `\\{}`", &name[..name.floor_char_boundary(40)]);
        // A template's own command for a rule, which is defined in another file.
        if once!(r"^\{\$?\p{Lu}[_0-9{}']*\$?\}\{").is_match(&self.input.peek_line()) {
            self.flow.unread(&what);
        }
        self.flow.doubt(&what);
        self.flow.text(&format!("\\{name} "));
    }
}
