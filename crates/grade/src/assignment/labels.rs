//! The lines and file names that say which problem follows.

use std::sync::LazyLock;

use cnfgrade_notation::vocabulary::{Term, Terms};
use cnfgrade_notation::{Line, Source, read_grammar};
use cnfgrade_variant::{Ask, Problem, ProblemId};
use regex::Regex;

/// What students call a problem, in the lab's three languages.
const WORDS: &str = "problem[ae]?|prob|exerci\\pL+|ex|task|question|q|p|part|sarcina|[iî]ntrebarea|\
                     задач[аи]|задание|упражнение|вопрос";
/// `2`, `2.14`, `2a`, `2(a)`, `2.a` or `b`.
const NUMBER: &str = r"\d+(?:\.\d+)*(?:\s*\([a-z]\)|\.?[a-z]\b)?|\b[a-z]\b|\([a-z]\)";
/// The marks of headings, lists and comments.
const LEAD: &str = r"^[\s#*_=/%>\[-]*";

/// How much of a line is looked at.
const LONGEST: usize = 200;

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

/// What the problems are called.
pub(super) struct Names<'a> {
    /// Each problem, with the number in its id: the 2 of `Q2`.
    problems: Vec<(&'a Problem, Option<ProblemId>)>,
}

/// A number at the start of a line.
struct Numeral<'t> {
    number: &'t str,
    /// How many bytes it takes with its word and its punctuation.
    length: usize,
    is_worded: bool,
}

impl<'t> Numeral<'t> {
    fn at(text: &'t str) -> Option<Self> {
        let worded = WORDED.captures(text);
        let is_worded = worded.is_some();
        let found = worded.or_else(|| BARE.captures(text))?;
        let (number, (marks, rest)) = (found.get(1)?.as_str(), text.split_at(found[0].len()));
        let is_sentence = !is_worded && !marks.contains(['.', ':', ')', ']', '#']);
        // `P1 -> a` and `B: a b` are rules.
        let is_rule = rest.starts_with(['-', '→', '=', ':', '⟶', '|']) && !rest.starts_with("- ")
            || !is_worded && marks.contains(':') && number.starts_with(char::is_uppercase);
        (rest.is_empty() || !is_sentence && !is_rule).then_some(Self {
            number,
            length: marks.len(),
            is_worded,
        })
    }

    /// No step is numbered `2a` or `2.14`.
    fn is_problems(&self) -> bool {
        self.is_worded || self.number.len() > 1 && self.number.parse::<u32>().is_err()
    }
}

impl<'a> Names<'a> {
    pub(super) fn of(problems: impl Iterator<Item = &'a Problem>) -> Self {
        let number = |it: &Problem| Some(ProblemId::new(Numeral::at(it.id.as_str())?.number));
        Self { problems: problems.map(|it| (it, number(it))).collect() }
    }

    /// What a file's name says. A lone file is often named after its student's number.
    pub(super) fn in_path(&self, path: &str, is_lone: bool) -> Says {
        let stem = path.rsplit_once('.').map_or(path, |(stem, _)| stem);
        let place = |name: &str| match IN_PATH.captures(name) {
            Some(found) => self.called(&found[1]),
            None => self.called(name).filter(|_| !is_lone),
        };
        stem.rsplit('/').find_map(place).map_or(Says::Nothing, Says::Number)
    }

    /// The labels of a text, in order.
    pub(super) fn in_text(&self, source: &Source) -> Vec<Label> {
        let lines: Vec<_> = source.text.lines().collect();
        let has_pages = source.path.to_lowercase().ends_with(".pdf");
        let (mut labels, mut parent) = (Vec::new(), "");
        for (text, line) in lines.iter().zip((1..).map(Line)) {
            let is_page = has_pages && text.trim().parse::<u32>().is_ok();
            let head = &text[..text.floor_char_boundary(LONGEST)];
            let found = self.by_name(head).or_else(|| self.by_number(head, &mut parent));
            labels.extend(found.filter(|_| !is_page).map(|(says, length)| Label {
                line,
                length,
                says,
            }));
        }
        let is_worded = |it: &Label| matches!(it.says, Says::Problem(_));
        if labels.iter().any(is_worded) || numbers_rules(&labels, &lines) {
            labels.retain(|it| !matches!(it.says, Says::Number(_)));
        }
        labels
    }

    /// An id that is a word, such as `Palindromes:`.
    fn by_name(&self, text: &str) -> Option<(Says, usize)> {
        let name = text.split_inclusive(':').next()?;
        let is_named = |(problem, number): &(&Problem, Option<_>)| {
            number.is_none() && problem.id.is_called(name)
        };
        Some((Says::Problem(self.problems.iter().position(is_named)?), name.len()))
    }

    /// `parent` is the last number that parts such as `(b)` may go with.
    fn by_number<'t>(&self, text: &'t str, parent: &mut &'t str) -> Option<(Says, usize)> {
        let found = Numeral::at(text)?;
        let Numeral { number, length, .. } = found;
        let is_letter = !number.starts_with(char::is_numeric);
        if let Some(place) =
            self.called(&format!("{parent}{number}")).filter(|_| is_letter && !parent.is_empty())
        {
            return Some((Says::Problem(place), length));
        }
        if let Some(place) = self.called(number) {
            *parent = number.trim_end_matches(|c: char| !c.is_ascii_digit());
            let is_title = || suits(Terms::of(&text[length..]), self.problems[place].0.ask);
            return match found.is_problems() {
                true => Some((Says::Problem(place), length)),
                false => is_title().then_some((Says::Number(place), length)),
            };
        }
        if ('a'..='z').any(|part| self.called(&format!("{number}{part}")).is_some()) {
            *parent = number;
            let part = self.by_number(&text[length..], parent);
            return Some(
                part.map_or((Says::Nothing, length), |(says, more)| (says, length + more)),
            );
        }
        (found.is_worded && !is_letter).then_some((Says::OtherProblem, length))
    }

    fn called(&self, text: &str) -> Option<usize> {
        let is_called =
            |id: &ProblemId| id.is_called(text) || id.is_called(text.trim_start_matches('0'));
        let all = || self.problems.iter();
        let by_number = || all().position(|(_, number)| number.as_ref().is_some_and(is_called));
        all().position(|(problem, _)| is_called(&problem.id)).or_else(by_number)
    }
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
