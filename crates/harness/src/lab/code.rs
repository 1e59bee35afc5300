//! A source file without its comments, where old calls and other variants live.

/// How a language writes comments and strings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    /// `#`, and strings that stand alone.
    Python,
    /// `//` and `/* */`.
    C,
}

#[derive(Default)]
pub(super) struct Code {
    /// All but the comments.
    pub(super) text: String,
    /// All but the comments and what is in strings.
    pub(super) bare: String,
    /// What each string holds.
    pub(super) strings: Vec<String>,
}

impl Code {
    pub(super) fn parse(source: &str, syntax: Syntax) -> Self {
        let mut code = Self::default();
        let mut rest = source;
        while let Some(first) = rest.chars().next() {
            let length = if let Some(length) = comment(rest, syntax) {
                code.leave_out(&rest[..length]);
                length
            } else if matches!(first, '"' | '\'' | '`') {
                code.string(rest, syntax)
            } else {
                let skipped = first.len_utf8();
                let next = rest[skipped..].find(['"', '\'', '`', '#', '/']);
                let length = next.map_or(rest.len(), |next| skipped + next);
                code.push(&rest[..length]);
                length
            };
            rest = &rest[length..];
        }
        code
    }

    fn push(&mut self, text: &str) {
        self.text += text;
        self.bare += text;
    }

    /// Lines keep their numbers.
    fn leave_out(&mut self, text: &str) {
        self.push(" ");
        self.push(&"\n".repeat(text.matches('\n').count()));
    }

    /// Takes the string with which `rest` begins, and gives its length.
    fn string(&mut self, rest: &str, syntax: Syntax) -> usize {
        let is_triple = rest.starts_with("\"\"\"") || rest.starts_with("'''");
        let quote = &rest[..if is_triple { 3 } else { 1 }];
        let is_verbatim = self.bare.ends_with('@') || quote == "`";
        let inside = &rest[quote.len()..];
        let mut letters = inside.char_indices();
        let mut end = inside.len();
        while let Some((at, letter)) = letters.next() {
            if letter == '\\' && !is_verbatim {
                letters.next();
            } else if inside[at..].starts_with(quote)
                || (letter == '\n' && !is_triple && !is_verbatim)
            {
                end = at;
                break;
            }
        }
        let closing = if inside[end..].starts_with(quote) { quote.len() } else { 0 };
        let length = quote.len() + end + closing;
        let is_operand = || {
            self.bare.trim_end_matches([' ', '\t']).ends_with(|c: char| c != '\n')
                || self.bare.trim_end().ends_with(['=', '(', '[', '{', ',', '+', '\\'])
        };
        if syntax == Syntax::Python && is_triple && !is_operand() {
            self.leave_out(&rest[..length]);
            return length;
        }
        let held = &inside[..end];
        let is_raw = is_verbatim || self.bare.ends_with(['r', 'R']);
        self.strings.push(if is_raw { held.to_owned() } else { held.replace(r"\\", r"\") });
        self.text += &rest[..length];
        self.bare += "\"\"";
        length
    }
}

/// The length of the comment with which this begins.
fn comment(rest: &str, syntax: Syntax) -> Option<usize> {
    let line = || rest.find('\n').unwrap_or(rest.len());
    match syntax {
        Syntax::Python => rest.starts_with('#').then(line),
        Syntax::C => match rest.strip_prefix("/*") {
            Some(inside) => Some(inside.find("*/").map_or(rest.len(), |end| end + 4)),
            None => rest.starts_with("//").then(line),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_go_and_strings_stay() {
        let code = Code::parse(r#"f("a//b", '"', @"C:\x\"); /* g() */ h("D:\\y") // i"#, Syntax::C);
        assert_eq!(code.bare, r#"f("", "", @"");   h("")  "#);
        assert_eq!(code.strings, ["a//b", "\"", r"C:\x\", r"D:\y"]);

        let source = "'''\nold()\n'''\nrules = (\n  '''S -> ε # A''')  # new()\n";
        let code = Code::parse(source, Syntax::Python);
        assert_eq!(code.text, " \n\n\nrules = (\n  '''S -> ε # A''')   \n");
    }
}
