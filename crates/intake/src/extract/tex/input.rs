//! LaTeX source as a stream, into which macros put their text back.

/// Characters with the lines that they came from, counted from 0.
pub(super) type Text = Vec<(char, u32)>;

pub(super) fn string(text: &Text) -> String {
    text.iter().map(|(c, _)| c).collect()
}

const LONGEST_ARGUMENT: usize = 1 << 15;
const LONGEST_OPTION: usize = 400;

pub(super) struct Input<'a> {
    source: &'a str,
    source_line: u32,
    /// What is read before the rest of the source, last first.
    pushed: Text,
    line: u32,
    /// How many characters may still be put back.
    pub(super) fuel: usize,
}

impl<'a> Input<'a> {
    pub(super) fn new(source: &'a str, fuel: usize) -> Self {
        Self { source, source_line: 0, pushed: Vec::new(), line: 0, fuel }
    }

    /// The line of the last character that was read.
    pub(super) fn line(&self) -> u32 {
        self.line
    }

    pub(super) fn next(&mut self) -> Option<char> {
        if let Some((c, line)) = self.pushed.pop() {
            self.line = line;
            return Some(c);
        }
        let mut chars = self.source.chars();
        let c = chars.next()?;
        (self.source, self.line) = (chars.as_str(), self.source_line);
        self.source_line += u32::from(c == '\n');
        Some(c)
    }

    pub(super) fn push(&mut self, text: &Text) {
        self.fuel = self.fuel.saturating_sub(text.len() + 1);
        self.pushed.extend(text.iter().rev());
    }

    pub(super) fn push_str(&mut self, text: &str) {
        self.push(&text.chars().map(|c| (c, self.line)).collect());
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.ahead().next()
    }

    /// The start of the rest of the line.
    pub(super) fn peek_line(&self) -> String {
        self.ahead().take(80).take_while(|&c| c != '\n').collect()
    }

    pub(super) fn starts_with(&self, text: &str) -> bool {
        let mut ahead = self.ahead();
        text.chars().all(|c| ahead.next() == Some(c))
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let is_there = self.starts_with(text);
        if is_there {
            self.take(text.chars().count());
        }
        is_there
    }

    pub(super) fn skip_blanks(&mut self) {
        while self.eat(" ") || self.eat("\t") {}
    }

    /// The name after a backslash: letters, or one other character.
    pub(super) fn name(&mut self) -> String {
        let letters = self.ahead().take_while(char::is_ascii_alphabetic).count();
        string(&self.take(letters.max(1)))
    }

    /// The text up to `end` or to the end of all. `end` itself is taken only on request.
    pub(super) fn until(&mut self, end: &str, takes_end: bool) -> String {
        let mut text = String::new();
        while !self.starts_with(end)
            && let Some(c) = self.next()
        {
            text.push(c);
        }
        if takes_end {
            self.eat(end);
        }
        text
    }

    /// Goes inside the next argument, and puts a `}` after it if it has no braces.
    pub(super) fn start_argument(&mut self) {
        self.skip_space();
        if !self.eat("{") {
            let mut token = self.token();
            token.push(('}', self.line));
            self.push(&token);
        }
    }

    /// The next argument without its braces, or nothing if they are never closed.
    pub(super) fn argument(&mut self) -> Text {
        self.skip_space();
        if self.peek() == Some('{') {
            self.enclosed('}', LONGEST_ARGUMENT).unwrap_or_default()
        } else {
            self.token()
        }
    }

    pub(super) fn argument_string(&mut self) -> String {
        string(&self.argument()).trim().to_owned()
    }

    /// An argument in square brackets, if one comes next.
    pub(super) fn option(&mut self) -> Option<Text> {
        self.peek().filter(|&c| c == '[').and_then(|_| self.enclosed(']', LONGEST_OPTION))
    }

    fn enclosed(&mut self, close: char, longest: usize) -> Option<Text> {
        let (mut depth, mut is_escaped) = (0, false);
        let longest = longest.min(self.fuel.max(40));
        let length = self.ahead().skip(1).take(longest).position(|c| {
            let is_end = !is_escaped && depth == 0 && c == close;
            depth += i32::from(!is_escaped && c == '{') - i32::from(!is_escaped && c == '}');
            is_escaped = !is_escaped && c == '\\';
            is_end
        });
        if length.is_none() {
            self.fuel = self.fuel.saturating_sub(longest);
        }
        let length = length?;
        self.next();
        let text = self.take(length);
        self.next();
        Some(text)
    }

    fn token(&mut self) -> Text {
        match self.peek() {
            Some('\\') => {
                let letters = self.ahead().skip(1).take_while(char::is_ascii_alphabetic).count();
                self.take(1 + letters.max(1))
            }
            Some('}') => Vec::new(),
            _ => self.take(1),
        }
    }

    fn skip_space(&mut self) {
        self.skip_blanks();
        self.eat("\n");
        self.skip_blanks();
    }

    fn take(&mut self, count: usize) -> Text {
        (0..count).map_while(|_| Some((self.next()?, self.line))).collect()
    }

    fn ahead(&self) -> impl Iterator<Item = char> {
        self.pushed.iter().rev().map(|(c, _)| *c).chain(self.source.chars())
    }
}
