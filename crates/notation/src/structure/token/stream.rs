//! Runs the lexer over a text, pairs the brackets, and keeps within the limits.

use super::{Arrow, Kind, Token, lexer};
use crate::limits::{Limits, MAX_NESTING};
use crate::{Line, Problem, ReadError};

/// Of a long stretch of lines with only words, this many tokens are kept at each end. No rule is
/// in the middle, and no heading of one.
const KEPT_PROSE: usize = 2048;

pub(super) fn tokens(text: &str, limits: Limits) -> Result<Vec<Token>, ReadError> {
    let tokens = Vec::with_capacity((text.len() / 2).min(1 << 16));
    let mut stream = Stream { text, tokens, open: Vec::new(), line_start: 0, prose_start: 0 };
    let (mut position, mut line, mut arrows, mut rules) = (0, Line(1), 0, 0);
    while position < text.len() {
        if text.as_bytes()[position] == b' ' {
            position += 1;
            continue;
        }
        let (kind, span, next) = lexer::next_token(text, position, &stream.tokens);
        let is_in_brackets = !stream.open.is_empty();
        if !(kind == Kind::Newline && is_wrap(&stream.tokens, &text[next..], is_in_brackets)) {
            let (start, end) = (span.start as u32, span.end as u32);
            let token = Token { kind, start, end, line, partner: 0, arrows };
            stream.push(token).map_err(|problem| ReadError::at(line, problem))?;
        }
        arrows += u32::from(matches!(kind, Kind::Arrow(_)));
        rules += usize::from(matches!(kind, Kind::Arrow(_) | Kind::Pipe | Kind::Comma));
        if rules > limits.rules {
            return Err(ReadError::at(line, Problem::TooManyRules(limits.rules)));
        }
        if stream.tokens.len() > limits.tokens {
            return Err(ReadError::at(line, Problem::TooManyWords(limits.tokens)));
        }
        line.0 += match kind {
            Kind::Newline => 1,
            Kind::Quoted => text.as_bytes()[position..next].iter().fold(0, count_line_end),
            _ => 0,
        };
        position = next;
    }
    Ok(stream.tokens)
}

fn count_line_end(count: u32, &byte: &u8) -> u32 {
    count + u32::from(byte == b'\n')
}

struct Stream<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    /// The brackets that are open, outermost first.
    open: Vec<usize>,
    line_start: usize,
    /// Where the lines begin that have had only words.
    prose_start: usize,
}

impl Stream<'_> {
    fn push(&mut self, token: Token) -> Result<(), Problem> {
        self.tokens.push(token);
        match token.kind {
            Kind::Open => return self.open_bracket(),
            Kind::Close => self.close_bracket(),
            Kind::Newline => self.end_line(),
            _ => {}
        }
        Ok(())
    }

    /// Brackets that earlier lines left open, as in `[3, 4)`, are no nesting, and are forgotten.
    fn open_bracket(&mut self) -> Result<(), Problem> {
        self.open.push(self.tokens.len() - 1);
        if self.open.len() > MAX_NESTING && self.open.remove(0) >= self.line_start {
            return Err(Problem::TooDeep(MAX_NESTING));
        }
        Ok(())
    }

    /// Prose leaves brackets open, so a few may be skipped.
    fn close_bracket(&mut self) {
        let close = self.tokens.len() - 1;
        let byte = |index: usize| self.text.as_bytes()[self.tokens[index].start as usize];
        let opens = |&open: &usize| {
            matches!((byte(open), byte(close)), (b'(', b')') | (b'[', b']') | (b'{', b'}'))
        };
        // The `)` of a rule number such as `1)` must not close what a `{` is inside.
        let reach = if byte(close) == b')' { 1 } else { 3 };
        let skipped = self.open.iter().rev().take(reach).position(opens);
        let open = skipped.and_then(|it| self.open.drain(self.open.len() - it - 1..).next());
        if let Some(open) = open {
            let distance = (close - open) as i32;
            (self.tokens[open].partner, self.tokens[close].partner) = (distance, -distance);
        }
    }

    fn end_line(&mut self) {
        if !self.is_prose(&self.tokens[self.line_start..self.tokens.len() - 1]) {
            self.prose_start = self.tokens.len();
        } else if self.tokens.len() - self.prose_start > 4 * KEPT_PROSE {
            let next_line = |from: usize| {
                let end = self.tokens[from..].iter().position(|it| it.kind == Kind::Newline);
                from + end.map_or(0, |end| end + 1)
            };
            let from = next_line(self.prose_start + KEPT_PROSE);
            let to = next_line(self.tokens.len() - KEPT_PROSE);
            self.tokens.drain(from..to);
            // A very long line may be left, which must not be searched again.
            self.prose_start = from - KEPT_PROSE;
        }
        self.line_start = self.tokens.len();
    }

    /// Whether a line has only words, and is no row of a table such as `S  aB`.
    fn is_prose(&self, line: &[Token]) -> bool {
        let is_row = matches!(line, [first, _, ..] if first.end - first.start <= 3
            && self.text[first.start as usize..].starts_with(char::is_uppercase));
        !is_row && line.iter().all(|token| token.kind == Kind::Word)
    }
}

/// Whether a line end parts a left side from what follows it in a list, as only wrapping does.
fn is_wrap(before: &[Token], after: &str, is_in_brackets: bool) -> bool {
    if !is_in_brackets {
        return false;
    }
    let after = after.trim_start_matches(' ');
    let kind = |back| before.iter().rev().nth(back).map(|token| token.kind);
    match (kind(1), kind(0)) {
        (Some(Kind::Comma), Some(Kind::Word))
            if after.starts_with("->") || after.starts_with('→') =>
        {
            true
        }
        (_, Some(Kind::Arrow(Arrow::Colon | Arrow::Equals))) => {
            after.starts_with(['[', '{', '(', '\'', '"'])
        }
        (_, Some(Kind::Word | Kind::Quoted)) => after.starts_with(':') || after.starts_with("=["),
        _ => false,
    }
}
