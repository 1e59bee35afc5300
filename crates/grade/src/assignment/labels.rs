//! The lines and file names that say which problem follows.

use std::sync::LazyLock;

use cnfgrade_notation::vocabulary::{Term, Terms};
use cnfgrade_notation::{Line, Source, read_grammar};
use cnfgrade_variant::{Ask, Problem};
use regex::Regex;

/// What students call a problem, in the lab's three languages.
const WORDS: &str = "problem[ae]?|prob|exerci\\pL+|ex|task|question|q|p|part|sarcina|[iî]ntrebarea|\
                     задач[аи]|задание|упражнение|вопрос";
/// `2`, `2.14`, `2a`, `2(a)`, `2.a` or `b`.
const NUMBER: &str = r"\d+(?:\.\d+)*(?:\s*\([a-z]\)|\.?[a-z]\b)?|\b[a-z]\b|\([a-z]\)";
/// The marks of headings, lists and comments.
const LEAD: &str = r"^[\s#*_=/%>\[-]*";

static WORDED: LazyLock<Regex> = LazyLock::new(|| {
    let answer = r"(?:(?:answer|solution)\s+(?:to\s+|for\s+)?)?";
    let word = format!(r"(?:{WORDS})[\s._-]*(?:(?:no|nr|№|#)[\s.]*)?");
    regex(&format!(r"{LEAD}{answer}{word}({NUMBER})[\s.:)*\]–—]*"))
});
static BARE: LazyLock<Regex> = LazyLock::new(|| {
    let word = r"(?:(?:example|answer|solution|no|nr|№)[\s.]*)?";
    regex(&format!(r"{LEAD}{word}\(?({NUMBER})(?:[.:)\]]+(?:\s+|\**$)|\s*$|\s)"))
});
static IN_PATH: LazyLock<Regex> = LazyLock::new(|| {
    regex(&format!(r"(?:^|[^\pL])(?:{WORDS})[ ._-]*(\d+(?:[._]\d+)*[a-z]?)(?:$|[^\pL\d])"))
});

fn regex(pattern: &str) -> Regex {
    Regex::new(&format!("(?i){pattern}")).expect("a test uses every pattern")
}

/// The start of a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Label {
    pub(super) line: Line,
    /// How many bytes of the line it takes.
    pub(super) length: usize,
    pub(super) says: Says,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Says {
    Nothing,
    /// "Problem 2".
    Problem(usize),
    /// "2.", which may as well number a step.
    Number(usize),
    /// "Problem 7", where there is none.
    OtherProblem,
}

impl Says {
    pub(super) fn problem(self) -> Option<usize> {
        match self {
            Self::Problem(place) | Self::Number(place) => Some(place),
            Self::Nothing | Self::OtherProblem => None,
        }
    }
}

/// What a file's name says. A lone file is often named after its student's number.
pub(super) fn of_path(path: &str, is_lone: bool, problems: &[&Problem]) -> Says {
    let stem = path.rsplit_once('.').map_or(path, |(stem, _)| stem);
    let says = |name: &str| match IN_PATH.captures(name) {
        Some(found) => called(problems, &found[1]).map(Says::Number),
        None => called(problems, name).filter(|_| !is_lone).map(Says::Number),
    };
    stem.rsplit('/').find_map(says).unwrap_or(Says::Nothing)
}

/// The labels of a text, in order.
pub(super) fn of_text(source: &Source, problems: &[&Problem]) -> Vec<Label> {
    let lines: Vec<_> = source.text.lines().collect();
    let (mut labels, mut parent) = (Vec::new(), String::new());
    for (text, line) in lines.iter().zip((1..).map(Line)) {
        let found = label(text, &mut parent, problems);
        labels.extend(found.map(|(says, length)| Label { line, length, says }));
    }
    let is_worded = |it: &Label| matches!(it.says, Says::Problem(_));
    let is_number = |it: &Label| matches!(it.says, Says::Number(_));
    if labels.iter().any(is_worded) || numbers_rules(&labels, &lines) {
        labels.retain(|it| !is_number(it));
    }
    labels
}

/// `parent` is the number of the last problem that has parts.
fn label(text: &str, parent: &mut String, problems: &[&Problem]) -> Option<(Says, usize)> {
    let whole = text.split(':').next().and_then(|it| called(problems, it));
    if let Some(place) =
        whole.filter(|&it| problems[it].id.as_str().chars().any(char::is_alphabetic))
    {
        let is_long = problems[place].id.as_str().len() > 2;
        let length = text.find(':').map_or(text.len(), |at| at + 1);
        if is_long {
            return Some((Says::Problem(place), length));
        }
    }
    let worded = WORDED.captures(text);
    let is_worded = worded.is_some();
    let found = worded.or_else(|| BARE.captures(text))?;
    let (number, length) = (&found[1], found[0].len());
    let rest = &text[length..];
    // `P1 -> a` and `a -> b` are rules, and `a word` begins a sentence.
    let is_plain = !is_worded && !found[0].contains(['.', ':', ')', ']', '#']) && !rest.is_empty();
    if is_plain || rest.starts_with(['-', '→', '=', ':', '⟶', '|']) && !rest.starts_with("- ") {
        return None;
    }
    let has_parts =
        |it: &&Problem| ('a'..='z').any(|part| it.id.is_called(&format!("{number}{part}")));
    let as_part = called(problems, &format!("{parent}{number}")).filter(|_| !parent.is_empty());
    let says =
        match (as_part.filter(|_| !number.starts_with(char::is_numeric)), called(problems, number))
        {
            (Some(place), _) => Says::Problem(place),
            (_, Some(place)) => {
                *parent = number.trim_end_matches(|c: char| !c.is_ascii_digit()).to_owned();
                let is_step = !is_worded && !suits(Terms::of(rest), problems[place].ask);
                // No step is numbered `2a` or `2.14`.
                let is_compound = !parent.is_empty() && parent.parse::<u32>().is_err()
                    || number.len() > parent.len().max(1);
                match is_worded || is_compound {
                    true => Says::Problem(place),
                    false if is_step => return None,
                    false => Says::Number(place),
                }
            }
            _ if problems.iter().any(has_parts) => {
                *parent = number.to_owned();
                // `1. a) …`
                let part = label(rest, parent, problems);
                return Some(
                    part.map_or((Says::Nothing, length), |(says, more)| (says, length + more)),
                );
            }
            _ if is_worded => Says::OtherProblem,
            _ => return None,
        };
    Some((says, length))
}

fn called(problems: &[&Problem], text: &str) -> Option<usize> {
    let text = if text.len() > 1 { text.trim_start_matches('0') } else { text };
    (text.len() < 60).then(|| problems.iter().position(|it| it.id.is_called(text)))?
}

/// Whether these words could be the title of such a problem, and not only of a step.
fn suits(words: Terms, ask: Ask) -> bool {
    let is_step = words.names_early_step() || words.has_any(&[Term::Split, Term::Start]);
    match ask {
        _ if !is_step => true,
        Ask::Cnf => words.names_normal_form(),
        Ask::NoEpsilon => words.has(Term::Epsilon),
        Ask::NoUnit => words.has(Term::Unit),
        Ask::NoUseless => words.has_any(&[Term::Useless, Term::Inaccessible, Term::Nonproductive]),
        _ => !words.has(Term::Removal),
    }
}

/// Whether numbers stand before the rules of one grammar, and not before grammars.
fn numbers_rules(labels: &[Label], lines: &[&str]) -> bool {
    labels.array_windows().any(|[one, next]| {
        let rest = &lines[one.line.0 as usize - 1][one.length..];
        let is_part = |grammar: cnfgrade_grammar::Grammar| {
            grammar.trimmed().rules().len() < grammar.rules().len()
        };
        next.line.0 == one.line.0 + 1 && read_grammar(rest).is_ok_and(is_part)
    })
}
