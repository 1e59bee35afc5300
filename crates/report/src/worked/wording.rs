//! What steps and known mistakes are called.

use cnfgrade_convert::{Mistake, Step};

/// The step as an instruction, such as "Remove unit rules".
pub fn step_title(step: Step) -> &'static str {
    match step {
        Step::Start => "Add a new start symbol",
        Step::Epsilon => "Remove ε rules",
        Step::Unit => "Remove unit rules",
        Step::Inaccessible => "Remove inaccessible symbols",
        Step::Nonproductive => "Remove non-productive symbols",
        Step::Terminals => "Replace terminals with helpers",
        Step::Split => "Split long right sides",
        Step::Cnf => "Bring the rules into Chomsky normal form",
        Step::EmptyWord => "Give the empty word back",
    }
}

/// The words above the grammar that a step gives.
pub(super) fn caption(step: Step) -> &'static str {
    match step {
        Step::Start => "After adding a new start symbol:",
        Step::Epsilon => "After removing ε rules:",
        Step::Unit => "After removing unit rules:",
        Step::Inaccessible => "After removing inaccessible symbols:",
        Step::Nonproductive => "After removing non-productive symbols:",
        Step::Terminals => "After replacing terminals:",
        Step::Split => "After splitting long right sides:",
        Step::Cnf => "In Chomsky normal form:",
        Step::EmptyWord => "After giving the empty word back:",
    }
}

/// The mistake in a few words, for tables and charts.
pub fn mistake_label(mistake: Mistake) -> &'static str {
    words(mistake).0
}

/// One sentence that tells a student what went wrong and what is right. Rules are in backticks.
pub fn mistake_sentence(mistake: Mistake) -> &'static str {
    words(mistake).1
}

#[expect(clippy::too_many_lines, reason = "one table")]
fn words(mistake: Mistake) -> (&'static str, &'static str) {
    match mistake {
        Mistake::EpsilonDeletedOnly => (
            "deleted the ε rules and added nothing",
            "You deleted the ε rules and added nothing: if `B` can derive ε, a rule such as \
             `A -> aB` needs the copy `A -> a` before `B -> ε` can go.",
        ),
        Mistake::DirectlyNullableOnly => (
            "found only the directly nullable symbols",
            "You took only the symbols with an ε rule for nullable: `A -> BC` makes `A` nullable \
             too when `B` and `C` are, so repeat the search until it finds nothing new.",
        ),
        Mistake::OneOccurrenceAtATime => (
            "left out one nullable occurrence at a time",
            "You left out one nullable occurrence at a time: each subset of them needs a copy, so \
             with `B` nullable `A -> BaB` gives `A -> a` as well as `A -> aB` and `A -> Ba`.",
        ),
        Mistake::AllOccurrencesOrNone => (
            "left out all nullable occurrences or none",
            "You left out all nullable occurrences or none: each can vanish by itself, so with \
             `B` nullable `A -> BaB` gives `A -> aB` and `A -> Ba` as well as `A -> a`.",
        ),
        Mistake::RuleReplaced => (
            "replaced a rule with its shortened copy",
            "You replaced a rule with its shortened copy: a nullable symbol can still derive \
             other words, so `A -> aB` must stay beside the new `A -> a`.",
        ),
        Mistake::NewEpsilonRuleLeft => (
            "left a new ε rule behind",
            "You left a new ε rule behind: when every symbol of a rule such as `A -> BC` is \
             nullable, add each copy except the empty one.",
        ),
        Mistake::UnitDeletedOnly => (
            "deleted the unit rules and added nothing",
            "You deleted the unit rules and added nothing: before `A -> B` can go, `A` needs a \
             copy of each rule of `B` that is not a unit rule.",
        ),
        Mistake::OneLinkOnly => (
            "followed only one unit rule of a chain",
            "You followed only one unit rule of a chain: with `A -> B` and `B -> C`, `A` needs \
             the other rules of both `B` and `C`.",
        ),
        Mistake::CopiedBackwards => (
            "copied rules in the wrong direction",
            "You copied rules in the wrong direction: for `A -> B` it is `A` that gains the \
             rules of `B`, and `B` stays as it is.",
        ),
        Mistake::TerminalTakenForUnit => (
            "took a lone terminal for a unit rule",
            "You removed rules such as `A -> a`: a unit rule has one non-terminal on the right, \
             and a rule with one terminal must stay.",
        ),
        Mistake::OneLevelOnly => (
            "looked one level deep for accessible symbols",
            "You took only the symbols in the start's own rules for accessible: whatever an \
             accessible symbol uses is accessible too, so search until nothing new turns up.",
        ),
        Mistake::MentionedSymbolKept => (
            "kept a symbol that only an inaccessible one mentions",
            "You kept a symbol that only inaccessible symbols mention: being on some right side \
             is not enough, as the start must reach it.",
        ),
        Mistake::DirectlyProductiveOnly => (
            "dropped a productive symbol",
            "You dropped a symbol because it has no rule of terminals only: `A -> aB` makes `A` \
             productive too when `B` is, so repeat the search until it finds nothing new.",
        ),
        Mistake::DeadRulesKept => (
            "kept rules that use a dropped symbol",
            "You dropped a non-productive symbol but kept rules that use it: such a rule can \
             never lead to a word, so it must go too.",
        ),
        Mistake::TerminalLeftInPair => (
            "left a terminal in a pair",
            "You left a terminal in a pair: both symbols of a pair must be non-terminals, so \
             `A -> aB` becomes `A -> XB` with a new rule `X -> a`.",
        ),
        Mistake::LoneTerminalReplaced => (
            "replaced a lone terminal",
            "You replaced the terminal in a rule such as `A -> a`: that rule is in normal form \
             already, and `A -> X` is a unit rule again.",
        ),
        Mistake::SplitOnlyOnce => (
            "split a long right side only once",
            "You split each long right side only once: keep splitting, in the helpers' rules \
             too, until no right side has more than two symbols.",
        ),
        Mistake::HelperNameInUse => (
            "gave a helper a name in use",
            "You gave a helper a name that was in use: the two symbols then share their rules, \
             so each helper needs a name that nothing else has.",
        ),
        Mistake::HelperHasOtherRules => (
            "replaced a terminal with a symbol that has other rules",
            "You replaced a terminal with a non-terminal that has other rules: a helper for `a` \
             must derive `a` and nothing else, so make a new one.",
        ),
        Mistake::HelperRulesMissing => (
            "did not print the helpers' rules",
            "You used helpers but did not print their rules: without a rule such as `X -> a`, \
             `X` derives nothing, so these rules belong in the final grammar.",
        ),
    }
}
