//! The words of sheets and keys, which are the same in every markup.

use cnfgrade_convert::{Method, Step};
use cnfgrade_equiv::DifferenceKind;
use cnfgrade_grammar::{Grammar, OrderedSet};
use cnfgrade_notation::{show_rule, show_word};
use cnfgrade_variant::{Ask, Problem, ProblemId, Sign, Trap};

use crate::worked::{mistake_label, step_title};

pub(super) const TASK: &str = "Convert this grammar to Chomsky normal form.";
pub(super) const ORDER: &str =
    "Take these steps in order, and write out the whole grammar after each:";
pub(super) const EMPTY_WORD: &str =
    "The result must generate the same language, with the empty word ε if the grammar has it.";
pub(super) const OTHER_ANSWERS: &str =
    "Answers that name or share helpers differently, or split the other way, are right too.";
pub(super) const TRAPS: &str = "Mistakes to look for in variant";
pub(super) const TRAP_COLUMNS: [&str; 2] = ["If the student…", "then the result…"];

/// How to type an answer, with what is typed between backticks. `first` is the first problem, if
/// there are several. The example is no likely key.
pub(super) fn typing(first: Option<&ProblemId>) -> String {
    let headings = first.map(|id| {
        format!(
            "head each with its number, as in `Problem {}`, and ",
            id.as_str().replace('`', "'")
        )
    });
    format!(
        "If you type your {}, {}write one left side a line, the start's first, as in \
         `X -> x Y | z | eps`, with `eps` for the empty word. End an answer with its final grammar.",
        if first.is_some() { "answers" } else { "answer" },
        headings.unwrap_or_default()
    )
}

/// "Problem 2 (4 points)".
pub(super) fn heading(Problem { id, points, .. }: &Problem) -> String {
    let points = points.map(|it| format!(" ({it} point{})", if it == 1.0 { "" } else { "s" }));
    format!("Problem {id}{}", points.unwrap_or_default())
}

/// The task where the problem has no prompt, and what holds whatever the prompt says.
pub(super) fn task(ask: Ask) -> (&'static str, Option<&'static str>) {
    const KEPT: &str = "The result must generate the same language. If that has the empty word, \
        a start that is on no right side may have an ε rule.";
    match ask {
        Ask::Cnf => (TASK, Some(EMPTY_WORD)),
        Ask::NoEpsilon => ("Remove the ε rules from this grammar.", Some(KEPT)),
        Ask::NoUnit => ("Remove the unit rules from this grammar.", Some(EMPTY_WORD)),
        Ask::NoUseless => ("Remove the useless symbols from this grammar.", Some(EMPTY_WORD)),
        _ => ("Give a context-free grammar for the language that was described to you.", None),
    }
}

pub(super) fn other_answers(ask: Ask) -> &'static str {
    match ask {
        Ask::Cnf => OTHER_ANSWERS,
        Ask::Language => "Any other grammar for the same language is right too.",
        _ => "Any other grammar of this form for the same language is right too.",
    }
}

/// The method's steps. They come from the method alone, as the working would give hints.
pub(super) fn steps(method: &Method) -> Vec<String> {
    let mut steps = method.steps().to_vec();
    let mut titles = Vec::new();
    let strands = |pair: &[Step]| pair == [Step::Nonproductive, Step::Inaccessible];
    let again = steps.windows(2).rposition(strands).map(|index| index + 1);
    let again = again.filter(|&index| steps[..index].contains(&Step::Inaccessible));
    again.map(|index| steps.remove(index));
    for (index, &step) in steps.iter().enumerate() {
        let ending = match step {
            _ if again == Some(index + 1) => ", and any that this leaves inaccessible.",
            _ if steps[..index].contains(&step) => " again, if there is need.",
            _ => ".",
        };
        titles.push(format!("{}{ending}", step_title(step)));
    }
    titles
}

/// The non-terminals and the terminals, each with commas between.
pub(super) fn symbols(grammar: &Grammar) -> [String; 2] {
    let names: OrderedSet<_> = grammar.nonterminals();
    let names: Vec<_> = names.iter().map(|name| name.name()).collect();
    let letters: Vec<_> = grammar.terminals().iter().map(|it| it.name()).collect();
    [names.join(", "), letters.join(", ")]
}

/// A row of the key's table: the mistake, what it does, and the word or rule to which it does it.
pub(super) fn trap(trap: &Trap) -> (&'static str, &'static str, String) {
    let (effect, formula) = match &trap.sign {
        Sign::Word(word, DifferenceKind::Missing) => ("loses the word", show_word(word)),
        Sign::Word(word, DifferenceKind::Extra) => ("gains the word", show_word(word)),
        Sign::Shape(rule) => ("has a rule such as", show_rule(rule)),
        Sign::Leftover(name) => ("still has the useless symbol", name.to_string()),
        Sign::None => ("is right all the same", String::new()),
    };
    (mistake_label(trap.mistake), effect, formula)
}
