//! What a student can learn from a finding.

use std::borrow::Cow;

use cnfgrade_convert::Step;
use cnfgrade_grade::PrintedInput;
use cnfgrade_grade::result::FindingKind;
use cnfgrade_grammar::ShapeFaultKind;
use cnfgrade_variant::Ask;

use super::Terms;

pub(crate) fn lesson(kind: &FindingKind, terms: Terms) -> Option<Cow<'static, str>> {
    text(kind, terms.ask).map(|it| terms.say(it))
}

fn text(kind: &FindingKind, ask: Ask) -> Option<&'static str> {
    use FindingKind as K;
    Some(match kind {
        K::MissingWord(_) if ask == Ask::Language => "That word is in the language.",
        K::ExtraWord(_) if ask == Ask::Language => return None,
        K::FaultyRules(_) | K::Unfinished if ask != Ask::Cnf => return None,
        K::EpsilonRuleLeft(_) => {
            "Only a start that is on no right side may have an ε rule. Copy each rule that uses \
             the symbol with the symbol left out, and then the ε rule can go."
        }
        K::UnitRuleLeft(_) => shape(ShapeFaultKind::UnitRule),
        K::NotCnf { kind, .. } => shape(*kind),
        K::MissingWord(word) if word.is_empty() => {
            "The variant generates ε, and this course wants it kept: give `-> ε` to a start that \
             is on no right side."
        }
        K::MissingWord(_) => "The variant does, and a conversion must keep every word.",
        K::Unfinished => "The steps that are shown and right earn their points.",
        K::ExtraWord(_) => "A conversion must add no word.",
        K::StartOnRight(_) => "Begin by adding a new start `S0 -> S`.",
        K::UselessForbidden(_) | K::UselessSymbols(_) | K::UselessLeft(_) => {
            "No derivation of a word uses such a symbol. Removing the non-productive symbols \
             first and the inaccessible ones after them leaves none."
        }
        K::WrongStep { step: wrong, .. } => step(*wrong),
        K::FaultyRules(_) => {
            "These rules are compared with the expected grammar as it is before long right sides \
             are split, so the names of your helpers do not matter."
        }
        K::UndefinedSymbols(_) => {
            "A symbol without rules derives nothing, so a rule that uses it never leads to a word."
        }
        K::DifferentInput(PrintedInput::Miscopy(_)) => {
            "Your copy counts against no step, but the result must have the variant's language."
        }
        K::NonterminalChanged { .. } => {
            "Each step keeps the words of every non-terminal, ε aside. Here other rules hide the \
             change, and in another grammar they would not."
        }
        K::NoResult | K::OnlyInput | K::Screenshot | K::Picture(_) => {
            "Put the final grammar in the report as text, with lines such as `S -> AB | a`."
        }
        _ => return None,
    })
}

fn shape(kind: ShapeFaultKind) -> &'static str {
    match kind {
        ShapeFaultKind::EpsilonRule => {
            "Only the start may have an ε rule. Copy each rule that uses the symbol with the \
             symbol left out, and then the ε rule can go."
        }
        ShapeFaultKind::NullableStartOnRight => {
            "The start may have an ε rule only if it is on no right side. Add a new start with \
             copies of the old one's rules, and give ε to that alone."
        }
        ShapeFaultKind::UnitRule => {
            "A right side of one symbol must be a terminal. Replace `A -> B` with copies of the \
             rules of `B`."
        }
        ShapeFaultKind::TerminalInPair => {
            "Both symbols of a pair must be non-terminals: `A -> aB` becomes `A -> XB` with a \
             new rule `X -> a`."
        }
        ShapeFaultKind::TooLong => {
            "A right side has at most two symbols: `A -> BCD` becomes `A -> BY` with a new rule \
             `Y -> CD`."
        }
    }
}

fn step(step: Step) -> &'static str {
    match step {
        Step::Start => "This step adds one rule, `S0 -> S`, and changes nothing else.",
        Step::Epsilon => {
            "Find every symbol that can derive ε. Each rule stays, and gains a copy for each way \
             of leaving such symbols out. Only then do the ε rules go."
        }
        Step::Unit => {
            "Where unit rules lead from `A` to `B`, in one link or several, `A` gains every \
             other rule of `B`. Only then do the unit rules go."
        }
        Step::Inaccessible => {
            "Keep exactly the symbols that the start reaches through any chain of rules, each \
             with all of its rules."
        }
        Step::Nonproductive => {
            "A symbol is productive if one of its rules has only terminals and productive \
             symbols. The others go, with every rule that uses one, and nothing else does."
        }
        Step::Terminals | Step::Split | Step::Cnf => {
            "Every rule must end as `A -> BC` or `A -> a`. Give each helper a new name and one rule, \
             so that writing the helpers out gives back exactly the rules of the step before."
        }
        Step::EmptyWord => {
            "Give `-> ε` to the start if it is on no right side, and else to a new start that \
             also copies the old one's rules."
        }
    }
}
