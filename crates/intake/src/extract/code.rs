//! Telling source code from a program's output.
//!
//! A fence's tag is no proof either way, and output is often printed in the syntax of a language's
//! literals. Statements give code away, and what stands inside their brackets goes with them.

use std::cell::LazyCell;

use super::{once, signs};

/// What a document says about some lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Block {
    /// They are the running text, in which code may have been pasted.
    #[default]
    Prose,
    /// They are set apart.
    Listing,
    /// They are set apart and tagged with a programming language.
    Tagged,
    /// They are known to be code, as a notebook's cell is.
    Code,
    /// They are known not to be.
    Output,
}

impl Block {
    pub(super) fn tagged(tag: &str) -> Self {
        let is_plain = once!(
            r"(?i)^(te?xt|plain\w*|out\w*|console|term\w*|log|sh|shell\S*|bash|zsh|cmd|command\w*|powershell|none|raw|json|ya?ml|md|markdown|[ae]?bnf|grammar|)$"
        );
        if is_plain.is_match(tag) { Self::Listing } else { Self::Tagged }
    }
}

/// The longest statement that is followed through its brackets.
const LONGEST_STATEMENT: usize = 200;

/// For each line of a listing that may be a program or its output, whether it is source code.
pub fn code_in_listing(lines: &[&str]) -> Vec<bool> {
    code_lines(lines, Block::Tagged)
}

/// What a line is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Text,
    Code,
    /// Output that was pasted as a comment.
    Commented,
}

pub(super) fn classify(lines: &[&str], block: Block) -> Vec<Role> {
    let role = |is_code| if is_code { Role::Code } else { Role::Text };
    let mut roles: Vec<_> = code_lines(lines, block).into_iter().map(role).collect();
    if matches!(block, Block::Listing | Block::Tagged) {
        roles[commented_output(lines)..].fill(Role::Commented);
    }
    roles
}

pub(super) fn uncommented(line: &str) -> &str {
    let line = line.trim_start();
    line.strip_prefix("//").or(line.strip_prefix('#')).unwrap_or(line)
}

/// Where the comments start that end a listing and hold a grammar.
///
/// A comment that explains code stands above it, and one that shows its output below.
fn commented_output(lines: &[&str]) -> usize {
    let is_comment =
        |line: &&&str| line.trim().is_empty() || uncommented(line) != line.trim_start();
    let start = lines.len() - lines.iter().rev().take_while(is_comment).count();
    let is_rule =
        |line: &str| signs::starts_rule(line) || once!(r"^\s*\p{Lu}\w{0,3}:").is_match(line);
    let rules = lines[start..].iter().filter(|line| is_rule(uncommented(line)));
    if rules.count() >= 3 { start } else { lines.len() }
}

/// For each line, whether it is source code.
fn code_lines(lines: &[&str], block: Block) -> Vec<bool> {
    let mut is_code = vec![block == Block::Code; lines.len()];
    if matches!(block, Block::Code | Block::Output) {
        return is_code;
    }
    let lines: Vec<_> = lines.iter().map(|line| without_number(line.trim())).collect();
    let has_statements = block != Block::Prose && lines.iter().any(|line| is_statement(line));
    // Source code has no captions, such as "Final grammar:".
    let has_caption = || lines.iter().any(|line| once!(r"^\p{L}[\p{L} ]{4,}:$").is_match(line));
    let is_literal_code = block == Block::Tagged && !has_caption();
    let starts_code = |at: usize| {
        let line = lines[at];
        let is_quoted = || lines[at..].iter().take(2).any(|line| line.contains(['"', '\'']));
        is_statement(line)
            || ((has_statements || block == Block::Tagged) && starts_empty(line))
            || (has_statements && is_assignment(line) && is_quoted())
            || (is_literal_code && is_named_literal(line) && is_quoted())
    };
    let depths = LazyCell::new(|| Vec::from_iter(lines.iter().map(|line| depth_change(line))));
    let mut at = 0;
    while at < lines.len() {
        let mut length = 1;
        if starts_code(at) {
            length = statement_length(&lines[at..], &depths[at..]);
            is_code[at..at + length].fill(true);
        }
        at += length;
    }
    if has_statements {
        fill_between_statements(&lines, &mut is_code);
    }
    is_code
}

/// A listing that is largely statements is code from the first to the last, comments and all.
fn fill_between_statements(lines: &[&str], is_code: &mut [bool]) {
    let is_comment = once!(r"^(#|//|/\*|\*|--\s)");
    for (line, is_code) in lines.iter().zip(is_code.iter_mut()) {
        *is_code |= is_comment.is_match(line);
    }
    let filled = lines.iter().filter(|line| !line.is_empty()).count();
    let code = is_code.iter().filter(|&&is_code| is_code).count();
    let first = is_code.iter().position(|&is_code| is_code);
    if let (Some(first), Some(last)) = (first, is_code.iter().rposition(|&is_code| is_code))
        && code * 3 >= filled
    {
        is_code[first..=last].fill(true);
    }
}

/// Printed listings have their lines numbered.
fn without_number(line: &str) -> &str {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_digit());
    if rest.starts_with(' ') { rest.trim_start() } else { line }
}

fn is_statement(line: &str) -> bool {
    line.len() > 3 && once!(concat!(
        r"^(?:",
        r"(?:async )?(?:def|fn|func|fun|function) +[\w.]+ *[(<]|func \(|pub (?:fn|struct)(?-u:\b)",
        r"|(?:class|struct|impl|interface) +[A-Za-z]\w*(?:\(.*\))? *(?::$|\{|extends|implements)",
        r"|(?:public|private|protected|internal|static|void|export|override) +[\w<\[].*[({;=]",
        r"|(?:const|let|var|val|auto|final) +[\w<>,\[\] :]+=",
        r"|import +[\w.*{}, ]+(?:;|$|from )|from +[\w.]+ +import(?-u:\b)|#include(?-u:\b)|using +[\w. ]+;",
        r"|(?:if|for|while|foreach|switch|else if) *\(.*(?:\{|\)|;)$",
        r"|(?:if|elif|while) .*(?:[=!<>]=|\w\(|\w\[| not in | in [\w.]+).*:$|for +\(?\w+(?:, *\w+)*\)? in [\w.]+(?:[(\[].*)?:$",
        r"|return(?:;|$| +[\w.]+$| .*[;(\[{])|assert\w*[ (.!]|self\.\w|this\.\w|>>> |@Test(?-u:\b)",
        r"|(?:print|println|printf|expect)!?\(|(?:std::)?cout *<<",
        r"|[A-Za-z]\w*(?:\[[^\]]*\])*\.[A-Za-z][\w.]+\(.*[);,({\[]$",
        r"|(?:[A-Za-z][\w<>,\[\]:? ]* )?(?:[\w.]+ *:?= *new +\w|(?:[a-z]|[\w.]{3,}) *:?= *[A-Za-z][\w.]{3,}\((?:[^\[{<]|$))",
        r"|[a-z_]\w+(?:\.\w+)*(?:\[[a-z_]\w*\]|\.[a-z_]\w*) *[+|-]?= *[a-z_]\w{2,}",
        r"|[\w.\[\]]+ *[+|]?= .*\S for \(?\w+(?:, *\w+)*\)? in [a-z_]",
        r"|(?:[\w<>,\[\]]+ )*[\w.]+ *:?= *(?:make\(|map\[|[a-z_]\w*\.\w+\()",
        r#"|(?:\w+ )?\w+ *= *(?:"""|''')"#,
        r"|(?i:\w*(?:expected|wanted)\w*|want) *(?:: *[\w\[\], ]+)?:?= *\S",
        r")"
    ))
    .is_match(line)
}

fn is_assignment(line: &str) -> bool {
    once!(r#"^[A-Za-z_][\w.]*(?:\[[^\]]*\])? *:?= *[\[({'"]"#).is_match(line)
}

/// A variable that is set to nothing yet, where a printed grammar would have `P = {}`.
fn starts_empty(line: &str) -> bool {
    let empty = once!(r"^[a-z_][\w.]{2,}(?:: *[\w\[\], ]+)? *:?= *(?:\{\}|\[\]|\w+\(\w*\));?$");
    empty.is_match(line)
}

/// A literal under a programmer's name, where output would have `P` or `Vn`.
fn is_named_literal(line: &str) -> bool {
    once!(r"^(?:[a-z_]\w{2,}|[A-Z_]{4,}) += *[\[({]").is_match(line)
}

/// Up to where its brackets or its long string close; one line if they never do.
fn statement_length(lines: &[&str], depths: &[isize]) -> usize {
    let (mut depth, mut is_in_string) = (0, false);
    for (index, line) in lines.iter().enumerate().take(LONGEST_STATEMENT) {
        depth += depths[index];
        let quotes = ["\"\"\"", "'''", "`"].map(|quote| line.matches(quote).count());
        is_in_string ^= quotes.iter().sum::<usize>() % 2 == 1;
        if depth <= 0 && !is_in_string {
            return index + 1;
        }
    }
    1
}

fn depth_change(line: &str) -> isize {
    let change = |byte| match byte {
        b'(' | b'[' | b'{' => 1,
        b')' | b']' | b'}' => -1,
        _ => 0,
    };
    line.bytes().map(change).sum()
}
