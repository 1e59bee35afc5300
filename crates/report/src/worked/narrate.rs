//! Puts the converter's reasons into words.

use cnfgrade_convert::{Analysis, Change, EmptyWord, Found, Reach, Step, WorkedStep, Working};
use cnfgrade_grammar::{Grammar, NonTerminal, Rule};

use super::block::{Block, Line, Row, Span, phrase};
use super::spell::visible;
use super::wording::{caption, step_title};

/// A title and the input, and then [`steps`].
pub(super) fn titled(working: &Working) -> impl Iterator<Item = Block<'_>> {
    let method = visible(working.method.name());
    let opening = [
        Block::Title(format!("Worked solution, by the {method} method")),
        Block::Caption("The given grammar:".to_owned()),
        Block::Grammar(&working.input),
    ];
    opening.into_iter().chain(steps(working))
}

pub(super) fn steps(working: &Working) -> impl Iterator<Item = Block<'_>> {
    let steps = working.with_inputs().zip(working.explanations());
    let blocks = steps.enumerate().flat_map(|(index, ((before, worked), why))| {
        let WorkedStep { step, grammar, .. } = worked;
        let is_repeat = working.steps[..index].iter().any(|other| other.step == *step);
        let again = if is_repeat { " again" } else { "" };
        let heading = format!("Step {}. {}{again}", index + 1, step_title(*step));
        let mut blocks = vec![Block::Heading(heading)];
        blocks.extend(analysis(why.analysis, before));
        if why.changes.is_empty() {
            blocks.push(Block::Sentence(nothing_to_do(*step, before)));
        } else {
            blocks.push(Block::Sentence(plan(*step, before)));
            blocks.push(Block::Changes(why.changes.into_iter().map(row).collect()));
        }
        if *step == Step::Epsilon && before.has_empty_word() && !grammar.has_empty_word() {
            blocks.push(Block::Sentence(empty_word_lost(working.empty_word)));
        }
        let caption = Block::Caption(caption(*step).to_owned());
        blocks.into_iter().chain([caption, Block::Grammar(grammar)])
    });
    blocks.chain([Block::Conclusion(conclusion(working.result()))])
}

fn analysis(analysis: Analysis, before: &Grammar) -> Vec<Block<'static>> {
    let is_nullable = matches!(analysis, Analysis::Nullable(_));
    let (quality, meaning, rounds) = match analysis {
        Analysis::None => return Vec::new(),
        Analysis::UnitGraph { links, closure } => return unit_graph(links, closure),
        Analysis::Nullable(rounds) if rounds.is_empty() => return Vec::new(),
        Analysis::Nullable(rounds) => ("nullable", "it derives ε", rounds),
        Analysis::Accessible(rounds) => ("accessible", "the start reaches it", rounds),
        Analysis::Productive(rounds) => ("productive", "it derives some word", rounds),
    };
    let members = rounds.iter().flatten().map(|found| found.name.clone());
    let members: Vec<_> = members.collect();
    let mut others = before.nonterminals();
    for member in &members {
        others.swap_remove(member);
    }
    others.sort();
    let mut summary = phrase![format!("So the {quality} set is "), members];
    if !is_nullable && !others.is_empty() {
        summary.push(", which leaves out ".into());
        summary.extend(listed(others.into_iter().map(|name| phrase![name.clone()])));
    }
    summary.push(".".into());
    let last = format!("Round {} finds nothing new.", rounds.len() + 1);
    let mut lines: Vec<_> = (1..).zip(rounds).map(round).collect();
    lines.push(phrase![last]);
    vec![
        Block::Sentence(phrase![format!("A symbol is {quality} if {meaning}.")]),
        Block::List(lines),
        Block::Sentence(summary),
    ]
}

fn round((number, found): (usize, Vec<Found>)) -> Line {
    let member = |Found { name, by }| match by {
        Some(rule) => phrase![name, " (by ", rule, ")"],
        None => phrase![name, " (the start)"],
    };
    let mut line = phrase![format!("Round {number} finds ")];
    line.extend(listed(found.into_iter().map(member)));
    line.push(".".into());
    line
}

fn unit_graph(links: Vec<Rule>, closure: Option<Vec<Reach>>) -> Vec<Block<'static>> {
    let mut line = match links.len() {
        0 => return Vec::new(),
        1 => phrase!["The only unit rule is "],
        _ => phrase!["The unit rules are "],
    };
    line.extend(listed(links.into_iter().map(|rule| phrase![rule])));
    let reach = |Reach { from, to }| phrase!["From ", from, " we reach ", to, "."];
    let (ending, lines) = match closure {
        None => (". Their chains are too long to list.", Vec::new()),
        Some(closure) if closure.is_empty() => (".", Vec::new()),
        Some(closure) => {
            (". Follow each chain to its end.", closure.into_iter().map(reach).collect())
        }
    };
    line.push(ending.into());
    let list = (!lines.is_empty()).then_some(Block::List(lines));
    [Block::Sentence(line)].into_iter().chain(list).collect()
}

/// What the step is about to do.
fn plan(step: Step, before: &Grammar) -> Line {
    let start = before.start().clone();
    phrase![match step {
        Step::Start => "The new start will be on no right side.",
        Step::Epsilon => "Each rule gains a copy for every way of leaving nullable symbols out.",
        Step::Unit => "Each symbol gains the non-unit rules of every symbol that it reaches.",
        Step::Inaccessible => "No derivation can use the rules of an inaccessible symbol.",
        Step::Nonproductive => "A rule with a non-productive symbol can never lead to a word.",
        Step::Terminals => "A terminal must stand alone, so elsewhere a helper takes its place.",
        Step::Split => "A helper stands for two symbols, until each right side is a pair.",
        Step::Cnf => "Helpers replace each terminal that is not alone, and split long right sides.",
        Step::EmptyWord if before.is_on_right_side(&start) => {
            let rest = " is on a right side, so a new start takes the ε rule.";
            return phrase!["The start ", start, rest];
        }
        Step::EmptyWord => {
            let rest = " is on no right side, so it may have an ε rule.";
            return phrase!["The start ", start, rest];
        }
    }]
}

fn nothing_to_do(step: Step, before: &Grammar) -> Line {
    let has_empty_rule = before.rules().iter().any(Rule::is_epsilon);
    let reason = match step {
        Step::Start => "The start is on no right side",
        Step::Epsilon if has_empty_rule => "Only the start has an ε rule, and it may keep that",
        Step::Epsilon => "There are no ε rules",
        Step::Unit => "There are no unit rules",
        Step::Inaccessible => "Every rule belongs to an accessible symbol",
        Step::Nonproductive => "No rule has a non-productive symbol",
        Step::Terminals => "Every terminal stands alone",
        Step::Split => "No right side has more than two symbols",
        Step::Cnf => "Every rule is in normal form already",
        Step::EmptyWord => "The start has its ε rule",
    };
    phrase![reason, ", so this step has nothing to do."]
}

fn empty_word_lost(empty_word: EmptyWord) -> Line {
    let fate = match empty_word {
        EmptyWord::Keep => "The last step gives it back.",
        EmptyWord::Drop => "The strict normal form does without it.",
    };
    let lost = "The start is nullable, so this takes the empty word out of the language. ";
    phrase![lost, fate]
}

fn conclusion(result: &Grammar) -> String {
    let is_empty = !result.productive().contains(result.start());
    let count = match result.rules().len() {
        0 => "no rules".to_owned(),
        1 => "1 rule".to_owned(),
        count => format!("{count} rules"),
    };
    let language = if is_empty { " Its language is empty." } else { "" };
    format!("This is the result. It has {count}.{language}")
}

fn row(change: Change) -> Row {
    let (verb, rule, reason) = match change {
        Change::NewStart(rule) => ("Add", rule, phrase!["to lead to the old start"]),
        Change::CopiedToStart { rule, from } => ("Add", rule, phrase!["from ", from]),
        Change::EmptyWord(rule) => ("Add", rule, phrase!["as ε is in the language"]),
        Change::Shortened { rule, from, without } => ("Add", rule, shortened(from, without)),
        Change::Inherited { rule, from } => {
            let (gainer, source) = (rule.left.clone(), from.left.clone());
            let reason = phrase!["from ", from, ", as ", gainer, " reaches ", source];
            ("Add", rule, reason)
        }
        Change::Helper(rule) if rule.right.len() == 1 => {
            ("Add", rule, phrase!["as a helper for this terminal"])
        }
        Change::Helper(rule) => ("Add", rule, phrase!["as a helper for this pair"]),
        Change::Rewritten { rule, from } => ("Write", rule, phrase!["in place of ", from]),
        Change::EpsilonRule(rule) => ("Remove", rule, phrase!["as it is an ε rule"]),
        Change::UnitRule(rule) => ("Remove", rule, phrase!["as it is a unit rule"]),
        Change::Inaccessible(rule) => {
            let reason = phrase!["as ", rule.left.clone(), " is inaccessible"];
            ("Remove", rule, reason)
        }
        Change::Nonproductive { rule, symbol } => {
            ("Remove", rule, phrase!["as ", symbol, " derives no word"])
        }
        Change::Added(rule) => ("Add", rule, Vec::new()),
        Change::Removed(rule) => ("Remove", rule, Vec::new()),
    };
    Row { verb, rule, reason }
}

fn shortened(from: Rule, without: Vec<NonTerminal>) -> Line {
    let verb = if without.len() == 1 { " is" } else { " are" };
    let mut reason = phrase!["from ", from, ", as "];
    reason.extend(listed(without.into_iter().map(|name| phrase![name])));
    reason.extend(phrase![verb, " nullable"]);
    reason
}

/// "A", "A and B", "A, B and C".
fn listed(items: impl ExactSizeIterator<Item = Line>) -> Line {
    let count = items.len();
    let mut line = Vec::new();
    for (index, item) in items.enumerate() {
        if index > 0 {
            line.push(Span::from(if index + 1 == count { " and " } else { ", " }));
        }
        line.extend(item);
    }
    line
}
