//! Workings in the many styles in which students print them, with slips planted at will.

use cnfgrade_convert::{Method, Step, apply_with};
use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol};
use cnfgrade_notation::{Heading, Line, Stage, read_answer, write_text};
use proptest::prelude::*;

/// How one step is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    Plain,
    /// In one stage with the next step.
    Merged,
    /// One ε rule or unit rule at a time.
    InRounds,
    Repeated,
    /// After a log of a few rules that go.
    Logged,
}

pub(crate) fn styles() -> impl Strategy<Value = Vec<Style>> {
    use Style::*;
    let style = prop::sample::select(vec![Plain, Plain, Merged, InRounds, Repeated, Logged]);
    prop::collection::vec(style, 8)
}

/// A needed rule that one step loses.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slip {
    /// The place of the step in the method.
    pub(crate) place: usize,
    pub(crate) rule: usize,
    /// Whether the next step starts from the right grammar all the same.
    pub(crate) is_mended: bool,
}

/// One printed stage.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    /// Empty for the input, a reprint or a log.
    pub(crate) steps: Vec<Step>,
    /// The rule that it loses by a slip.
    pub(crate) lost: Option<Rule>,
    heading: String,
    grammar: Grammar,
}

fn title(step: Step) -> &'static str {
    match step {
        Step::Start => "a new start added",
        Step::Epsilon => "ε rules removed",
        Step::Unit => "unit rules removed",
        Step::Inaccessible => "unreachable symbols removed",
        Step::Nonproductive => "non-productive symbols removed",
        Step::Terminals => "terminals replaced",
        Step::Split => "long rules split",
        Step::Cnf | Step::EmptyWord => "Chomsky normal form",
    }
}

fn block(steps: &[Step], heading: &str, grammar: &Grammar) -> Block {
    Block { steps: steps.to_vec(), lost: None, heading: heading.into(), grammar: grammar.clone() }
}

/// The input, and then the method's steps.
pub(crate) fn blocks(
    input: &Grammar,
    method: &Method,
    styles: &[Style],
    slips: &[Slip],
) -> Vec<Block> {
    let mut blocks = vec![block(&[], "The given grammar", input)];
    let (mut grammar, mut steps) = (input.clone(), Vec::new());
    let is_half = |step: &Step| matches!(step, Step::Terminals | Step::Split | Step::Cnf);
    for (place, (&step, &style)) in method.steps().iter().zip(styles).enumerate() {
        let before = grammar.clone();
        grammar = apply_with(step, &before, method.options()).unwrap();
        let is_repeat = method.steps()[..place].contains(&step);
        if !is_repeat || grammar != before {
            steps.push(step);
        }
        let next = method.steps().get(place + 1);
        let slip = slips.iter().find(|slip| slip.place == place);
        let may_merge = slip.is_none() && next.is_some_and(|next| is_half(next) == is_half(&step));
        if steps.is_empty() || style == Style::Merged && may_merge {
            continue;
        }
        let heading = steps.iter().map(|it| title(*it)).collect::<Vec<_>>().join(", and ");
        if style == Style::InRounds && steps.len() == 1 {
            let rounds = rounds(step, &before).into_iter().filter(|it| *it != grammar);
            blocks.extend(rounds.map(|it| block(&steps, &heading, &it)));
        }
        let gone = before.rules().difference(grammar.rules()).take(2).cloned();
        let log = Grammar::new(before.start().clone(), gone);
        if style == Style::Logged && !log.rules().is_empty() && before.trimmed().rules().len() > 5 {
            blocks.push(block(&[], "These go", &log));
        }
        let spoilt = slip.and_then(|slip| without_needed_rule(&grammar, slip.rule));
        let printed = spoilt.as_ref().unwrap_or(&grammar);
        let lost = grammar.rules().difference(printed.rules()).next().cloned();
        blocks.push(Block { lost, ..block(&steps, &heading, printed) });
        if style == Style::Repeated {
            blocks.push(block(&[], "So we have", printed));
        }
        grammar = spoilt.filter(|_| slip.is_some_and(|it| !it.is_mended)).unwrap_or(grammar);
        steps.clear();
    }
    blocks
}

/// The grammar without a rule of a symbol that has three or more, so that it stays recognisable.
fn without_needed_rule(grammar: &Grammar, choice: usize) -> Option<Grammar> {
    let useful = grammar.trimmed();
    let singles: Vec<_> =
        useful.by_left().into_values().filter(|it| it.len() == 1).map(|it| &it[0].right).collect();
    // Where two symbols have the same one rule, a rule with either may go.
    if (1..singles.len()).any(|place| singles[..place].contains(&singles[place])) {
        return None;
    }
    let rules = useful.by_left().into_values().filter(|rules| rules.len() > 2).flatten();
    let rules: Vec<_> = rules.filter(|it| !it.is_epsilon() && it.unit_target().is_none()).collect();
    let lost = *rules.get(choice % rules.len().max(1))?;
    Some(grammar.filtered(|rule| rule != lost))
        .filter(|it| it.trimmed().rules().len() + 1 == useful.rules().len())
}

/// The grammars on the way through a step that removes one rule at a time, as in Sipser's book.
fn rounds(step: Step, before: &Grammar) -> Vec<Grammar> {
    let is_due = |rule: &&Rule| match step {
        Step::Epsilon => rule.is_epsilon(),
        _ => step == Step::Unit && rule.unit_target().is_some(),
    };
    let (mut rounds, mut removed) = (vec![before.clone()], Vec::new());
    while let Some(rule) = rounds.last().unwrap().rules().iter().find(is_due).cloned() {
        let grammar = rounds.last().unwrap();
        let copies = grammar.rules().iter().flat_map(|other| match rule.unit_target() {
            Some(target) if other.left == *target => {
                vec![Rule::new(rule.left.clone(), other.right.clone())]
            }
            Some(_) => Vec::new(),
            None => without_some(other, &rule.left),
        });
        let all: Vec<_> = grammar.rules().iter().cloned().chain(copies).collect();
        removed.push(rule);
        let kept = all.into_iter().filter(|it| !removed.contains(it));
        rounds.push(Grammar::new(before.start().clone(), kept));
    }
    rounds.pop();
    rounds.into_iter().skip(1).take(4).collect()
}

fn without_some(rule: &Rule, name: &NonTerminal) -> Vec<Rule> {
    let mut rights: Vec<Vec<Symbol>> = vec![Vec::new()];
    for symbol in &rule.right {
        let shorter = if symbol.nonterminal() == Some(name) { rights.clone() } else { Vec::new() };
        rights.iter_mut().for_each(|right| right.push(symbol.clone()));
        rights.extend(shorter);
    }
    rights.into_iter().map(|right| Rule::new(rule.left.clone(), right)).collect()
}

pub(crate) fn text(blocks: &[Block]) -> String {
    blocks.iter().map(|it| format!("{}:\n{}\n", it.heading, write_text(&it.grammar))).collect()
}

/// The blocks as the reader gives them, each on the line that is its place.
pub(crate) fn stages(blocks: &[Block]) -> Vec<Stage> {
    let read = read_answer("S -> a", None).unwrap().stages.remove(0);
    let stage = |(place, block): (u32, &Block)| {
        let mut stage = read.clone();
        stage.grammar = block.grammar.clone();
        stage.heading = Some(Heading { text: block.heading.clone(), line: Line(place) });
        stage.lines = Line(place)..=Line(place);
        stage
    };
    (0..).zip(blocks).map(stage).collect()
}
