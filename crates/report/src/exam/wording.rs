//! The words of sheets and keys, which are the same in every markup.

use cnfgrade_convert::{Method, Step};
use cnfgrade_equiv::DifferenceKind;
use cnfgrade_grammar::{Grammar, OrderedSet};
use cnfgrade_notation::{show_rule, show_word};
use cnfgrade_variant::{Sign, Trap};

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
