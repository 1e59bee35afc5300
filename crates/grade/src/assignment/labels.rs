//! The lines and file names that say which problem follows.

use cnfgrade_notation::vocabulary::{Numeral, Term, Terms};
use cnfgrade_notation::{Line, Source, read_grammar};
use cnfgrade_variant::{Ask, Problem, ProblemId};

use super::sentences::has_arrow;

/// How much of a line is looked at.
const LONGEST: usize = 200;

/// The start of a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Label {
    pub(super) line: Line,
    /// How many bytes of the line it takes.
    pub(super) length: usize,
    pub(super) says: Says,
    /// A problem that the line speaks of, and that the student may have turned to.
    pub(super) mentions: Option<usize>,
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

/// Reads one text from the top.
struct Reader<'a, 't> {
    names: &'a Names<'a>,
    labels: Vec<Label>,
    /// The last number that parts such as `(b)` may go with.
    parent: &'t str,
    /// The style of the last label.
    style: String,
    /// The style of a list of steps that is going on, and its next item.
    steps: Option<(String, u32)>,
    has_words: bool,
}

impl<'a> Names<'a> {
    pub(super) fn of(problems: impl Iterator<Item = &'a Problem>) -> Self {
        let number = |it: &Problem| Some(ProblemId::new(Numeral::at(it.id.as_str())?.number));
        Self { problems: problems.map(|it| (it, number(it))).collect() }
    }

    /// The labels of a text, in order. The first is on its first line.
    pub(super) fn labels(&self, source: &Source, is_lone: bool) -> Vec<Label> {
        let lines: Vec<_> =
            source.text.lines().map(|it| &it[..it.floor_char_boundary(LONGEST)]).collect();
        let has_pages = source.path.to_lowercase().ends_with(".pdf");
        let mut reader = Reader {
            names: self,
            labels: Vec::new(),
            parent: "",
            style: String::new(),
            steps: None,
            has_words: false,
        };
        for (text, line) in lines.iter().zip((1..).map(Line)) {
            if !has_pages || text.trim().parse::<u32>().is_err() {
                reader.read(text, line);
            }
        }
        let Reader { mut labels, has_words, .. } = reader;
        if has_words || numbers_rules(&labels, &lines) {
            labels.retain(|it| !matches!(it.says, Says::Number(_)));
        }
        let by_path = labels
            .iter()
            .all(|it| it.says.problem().is_none())
            .then(|| self.in_path(&source.path, is_lone));
        let mut says = by_path.flatten().map_or(Says::Nothing, Says::Number);
        let first = Label { line: Line(1), length: 0, says, mentions: None };
        for label in &mut labels {
            says = if label.mentions.is_some() { says } else { label.says };
            label.says = says;
        }
        labels.retain(|it| it.mentions.is_none() || it.mentions != it.says.problem());
        labels.splice(..0, labels.first().is_none_or(|it| it.line > Line(1)).then_some(first));
        labels
    }

    /// Whether a line may speak of this problem, by a bare number, a part's letter or its name.
    pub(super) fn may_mean(&self, text: &str, place: usize) -> bool {
        let (problem, number) = &self.problems[place];
        let (id, line) = (problem.id.as_str(), text.to_lowercase());
        let step =
            Numeral::at(text).filter(|it| !suits(Terms::of(&text[it.marks.len()..]), problem.ask));
        let parent = id.trim_end_matches(|c: char| !c.is_ascii_digit());
        let is_its = |word: &str| {
            self.called(word) == Some(place)
                || word.contains(')') && problem.id.is_called(&format!("{parent}{word}"))
        };
        Numeral::loose_in(&text[step.map_or(0, |it| it.marks.len())..]).any(is_its)
            || number.is_none() && line.contains(&id.to_lowercase())
            || Numeral::is_spelt_in(text)
    }

    /// A lone file is often named after its student's number.
    fn in_path(&self, path: &str, is_lone: bool) -> Option<usize> {
        let stem = path.rsplit_once('.').map_or(path, |(stem, _)| stem);
        stem.rsplit('/')
            .find_map(|name| self.called(Numeral::in_path(name).or((!is_lone).then_some(name))?))
    }

    /// An id that is a word, such as `Palindromes:`.
    fn by_name(&self, text: &str) -> Option<(Says, usize)> {
        let name = text.split_inclusive(':').next()?;
        let is_named = |(problem, number): &(&Problem, Option<_>)| {
            number.is_none() && problem.id.is_called(name)
        };
        Some((Says::Problem(self.problems.iter().position(is_named)?), name.len()))
    }

    fn called(&self, text: &str) -> Option<usize> {
        let is_called =
            |id: &ProblemId| id.is_called(text) || id.is_called(text.trim_start_matches('0'));
        let all = || self.problems.iter();
        let by_number = || all().position(|(_, number)| number.as_ref().is_some_and(is_called));
        all().position(|(problem, _)| is_called(&problem.id)).or_else(by_number)
    }

    fn has_parts(&self, number: &str) -> bool {
        !number.is_empty()
            && ('a'..='z').any(|part| self.called(&format!("{number}{part}")).is_some())
    }
}

impl<'t> Reader<'_, 't> {
    fn read(&mut self, text: &'t str, line: Line) {
        let (mut found, mut mentions) = (self.names.by_name(text), None);
        match Numeral::at(text).filter(|_| found.is_none()) {
            // Where steps and parts are lettered alike, the list's next item may be either.
            Some(numeral) if self.is_step(numeral, &text[numeral.marks.len()..]) => {
                mentions = self
                    .problem(numeral)
                    .filter(|_| numeral.style() == self.style && numeral.ordinal() != Some(1));
            }
            Some(numeral) => found = self.label(numeral, text),
            None if has_arrow(text) && !text.contains(':') => {}
            None => {
                mentions =
                    Numeral::in_words(text).find_map(|it| self.part(it).or(self.names.called(it)))
            }
        }
        let (says, length) = found.unwrap_or((Says::Nothing, 0));
        if found.is_some() || mentions.is_some() {
            self.labels.push(Label {
                line,
                length,
                says,
                mentions: mentions.filter(|_| found.is_none()),
            });
        }
    }

    /// A list that starts under a label counts steps, unless it looks like the labels' own and
    /// its first item is still to come.
    fn is_step(&mut self, numeral: Numeral<'t>, rest: &str) -> bool {
        let (Some(ordinal), style) = (numeral.ordinal(), numeral.style()) else { return false };
        let is_like = style == self.style;
        let last = self.labels.iter().rfind(|it| it.mentions.is_none());
        let is_under = last.is_some_and(|it| it.says.problem().is_some());
        let is_next =
            self.steps.as_ref().is_some_and(|(kept, next)| *kept == style && *next == ordinal);
        let is_done = || {
            self.labels
                .iter()
                .any(|it| it.says.problem().is_some() && it.says.problem() == self.problem(numeral))
        };
        let opens_parts = || {
            let is_new = self.parent != numeral.number && !Terms::of(rest).names_early_step();
            self.names.has_parts(numeral.number) && (is_new || Numeral::at(rest).is_some())
        };
        let is_first = ordinal == 1 && is_under && (!is_like || is_done()) && !opens_parts();
        // The grammars under numbers that look like the labels can tell better.
        let is_step = (is_next || is_first) && (numeral.is_letter() || !is_like);
        if is_step {
            self.steps = Some((style, ordinal + 1));
        }
        is_step
    }

    fn part(&self, number: &str) -> Option<usize> {
        let is_part = !self.parent.is_empty() && !number.starts_with(char::is_numeric);
        is_part.then(|| self.names.called(&format!("{}{number}", self.parent)))?
    }

    fn problem(&self, numeral: Numeral<'_>) -> Option<usize> {
        self.part(numeral.number).or_else(|| self.names.called(numeral.number))
    }

    fn label(&mut self, numeral: Numeral<'t>, text: &'t str) -> Option<(Says, usize)> {
        let (names, length) = (self.names, numeral.marks.len());
        let (rest, digits) =
            (&text[length..], numeral.number.trim_end_matches(|c: char| !c.is_ascii_digit()));
        // The ε of a rule names no step.
        let words = Terms::of(rest.split(['>', '→', '⟶', '=']).next().unwrap_or(rest));
        let is_plain = numeral.ordinal().is_some();
        let says = match self.problem(numeral) {
            Some(place) if is_plain && !suits(words, names.problems[place].0.ask) => {
                return None;
            }
            Some(place) if is_plain && self.part(numeral.number).is_none() => Says::Number(place),
            Some(place) => Says::Problem(place),
            None if names.has_parts(numeral.number) => Says::Nothing,
            None if numeral.is_worded && !numeral.is_letter() => Says::OtherProblem,
            None if names.has_parts(if numeral.is_letter() { self.parent } else { digits })
                && !words.names_early_step() =>
            {
                Says::OtherProblem
            }
            // A list of the student's own still parts one answer from the next.
            None if numeral.is_letter()
                && has_arrow(rest)
                && self.labels.iter().all(|it| it.says == Says::Nothing) =>
            {
                Says::Nothing
            }
            None => return None,
        };
        (self.style, self.steps) = (numeral.style(), None);
        self.has_words |= numeral.is_worded && !numeral.is_letter() && says != Says::OtherProblem;
        if !numeral.is_letter() {
            self.parent = digits;
        }
        // `1. a) …`
        let part = Numeral::at(rest).filter(|it| says == Says::Nothing && it.is_letter());
        Some(
            part.and_then(|it| self.label(it, rest))
                .map_or((says, length), |(says, more)| (says, length + more)),
        )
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
    labels.array_windows().filter(|[one, _]| one.mentions.is_none()).any(|[one, next]| {
        let rest = &lines[one.line.0 as usize - 1][one.length..];
        let is_part = |grammar: cnfgrade_grammar::Grammar| {
            grammar.trimmed().rules().len() < grammar.rules().len()
        };
        next.line.0 == one.line.0 + 1 && read_grammar(rest).is_ok_and(is_part)
    })
}
