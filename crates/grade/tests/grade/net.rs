//! Something that the reader does not know, put into a right answer, never makes it a wrong one.

use cnfgrade_convert::Step;
use cnfgrade_grade::Verdict;
use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::support::{Failures, VARIANTS, five_steps, grade};

/// Before the rules, a left side (`@`) with its arrow, between alternatives, after them, between
/// left sides, after the rules, and an alternative (`@`).
const NOTATIONS: &[[&str; 7]] = &[
    ["", "@ -> ", " | ", "", "\n", "", "@"],
    ["", "@ → ", " | ", "", "\n", "", "@"],
    ["", "@->", "|", "", "\n", "", "@"],
    ["", "- @ → ", " | ", "", "\n", "", "@"],
    ["", "#. @ ::= ", " | ", "", "\n", "", "@"],
    ["", "@ => ", ", ", "", "\n", "", "@"],
    ["", "@ -> ", " / ", ";", "\n", "", "@"],
    ["", "@ -> ", " | ", "", "\n\n", "", "@"],
    ["", "@ -> ", "\n   | ", "", "\n", "", "@"],
    ["", "@: ", " | ", "", "\n", "", "@"],
    ["", "@ = ", " | ", "", "\n", "", "@"],
    ["", "| @ | ", ", ", " |", "\n", "", "@"],
    ["P = {\n", "    @ --> ", " | ", ",", "\n", "\n}", "@"],
    ["[", "@ -> ", " | ", "", ", ", "]", "@"],
    ["", "@ -> [", ", ", "]", "\n", "", "'@'"],
    ["Rules:\n", "@ -> {", ", ", "}", "\n", "", "@"],
    ["{", "@=[", ", ", "]", ", ", "}", "@"],
    ["P = {", "'@': [", ", ", "]", ", ", "}", "'@'"],
    ["{\n", "  \"@\": [", ", ", "]", ",\n", "\n}", "\"@\""],
];
const HELPERS: &[&str] = &["X#", "T_#", "Y.#", "D(#)", "N#", "<n#>"];
const HEADINGS: &[&str] = &["Chomsky normal form:", "=== STEP 5 ===", "Result", "Last", ""];

/// None of these is a symbol of the answer, and none is `|`, ε or an arrow, which it could mean.
#[rustfmt::skip]
const STRANGERS: &[&str] = &[
    "★", "†", "§", "¬", "×", "•", "°", "²", "✗", "✓", "⊕", "∪", "…", "🙂", "中", "ж", "é", "*", "**",
    "~", "~~", "^", "&", "%", "@", "!", "?", "+", "-", "--", "_", "#", "$", "`", "\\", "/", "//",
    ";", ".", ":", "=", "<", ">", "(", ")", "[", "]", "{", "}", "\"", "()x", "(*)", "[!]", "<!>",
    "note", "new", "also", "xyz", "of", "no", "OK", "NEW", "TODO", "WRONG", "Fixed", "vid", "şi", "или",
    "(new)", "[sic]", "see below", "\\quad", "&nbsp;", "<br>", "Page 2", "note:",
];
#[rustfmt::skip]
const LAYOUT: &[&str] = &[
    "\n", "\n\n", "\n    ", "\n\n\n\n", "\t", "      ", "\n-----\n", "\n\n7\n\n", "\nPage 2 of 3\n",
    "\n\ncontinued below\n\n", "\nHelpers:\n", "\n```\n", "\n* * *\n", "\n\u{c}\n",
];

#[derive(Clone, Debug)]
struct Style {
    notation: [&'static str; 7],
    helpers: &'static str,
    glue: &'static str,
    heading: &'static str,
    is_one_a_line: bool,
    /// How many of the input and the four early steps are printed.
    working: usize,
}

fn styles() -> impl Strategy<Value = Style> {
    let parts = (select(NOTATIONS), select(HELPERS), select(&["", " "][..]), select(HEADINGS));
    (parts, any::<bool>(), select(&[0, 1, 5][..])).prop_map(
        |((notation, helpers, glue, heading), is_one_a_line, working)| Style {
            notation,
            helpers,
            glue,
            heading,
            is_one_a_line: is_one_a_line && notation[3].is_empty(),
            working,
        },
    )
}

impl Style {
    fn print(&self, grammar: &Grammar) -> String {
        let [open, left, bar, end, between, close, alternative] = self.notation;
        let right = |rule: &&Rule| {
            let names: Vec<_> = rule.right.iter().map(Symbol::name).collect();
            let text = if names.is_empty() { "ε".to_owned() } else { names.join(self.glue) };
            alternative.replace('@', &text)
        };
        let groups = grammar.by_left();
        let size = if self.is_one_a_line { 1 } else { usize::MAX };
        let line = |(rules, number): (&[&Rule], usize)| {
            let left = left.replace('#', &number.to_string()).replace('@', rules[0].left.name());
            format!("{left}{}{end}", rules.iter().map(right).collect::<Vec<_>>().join(bar))
        };
        let lines = groups.values().flat_map(|rules| rules.chunks(size)).zip(1..).map(line);
        format!("{open}{}{close}", lines.collect::<Vec<_>>().join(between))
    }

    /// All that comes before the right result, and that result.
    fn answer(&self, input: &Grammar) -> (String, String) {
        let mut stages = five_steps(input, None);
        let (_, result) = stages.pop().unwrap();
        stages.insert(0, (Step::Start, input.clone()));
        let titled = |(number, (_, stage)): (usize, &(Step, Grammar))| {
            let title = if number == 0 { "Input".to_owned() } else { format!("Step {number}") };
            format!("{title}\n{}\n\n", self.print(stage))
        };
        let working: String = stages.iter().enumerate().take(self.working).map(titled).collect();
        let (given, all) = (input.nonterminals(), result.nonterminals());
        let result = result.renamed(|name| match all.get_index_of(name) {
            Some(place) if !given.contains(name) => {
                NonTerminal::new(self.helpers.replace('#', &place.to_string()))
            }
            _ => name.clone(),
        });
        (format!("{working}{}\n", self.heading), self.print(&result))
    }
}

#[test]
fn the_unknown_never_makes_a_right_answer_wrong() {
    // `PROPTEST_CASES` asks for more, and `PROPTEST_RNG_SEED` for others.
    let mut config = ProptestConfig::default();
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    let answers = config.cases as usize;
    let mut runner = TestRunner::new(config);
    let variants: Vec<_> = VARIANTS.iter().collect();
    let blanks = || select(&["", " "][..]);
    let sign = (blanks(), select(STRANGERS), blanks()).prop_map(|(a, b, c)| [a, b, c].concat());
    let stranger = prop_oneof![3 => sign, 1 => select(LAYOUT).prop_map(str::to_owned)];
    let cases =
        (any::<Index>(), styles(), proptest::collection::vec((stranger, any::<Index>()), 8));
    let mut failures = Failures::default();
    for _ in 0..answers {
        let (variant, style, strangers) = cases.new_tree(&mut runner).unwrap().current();
        let variant = variant.get(&variants);
        let (before, result) = style.answer(&variant.grammar);
        let clean = grade(variant, &format!("{before}{result}\n"));
        failures.check(clean.verdict == Verdict::Correct, &format!("{style:?}"), &result, &clean);
        let places: Vec<_> =
            result.char_indices().map(|(at, _)| at).chain([result.len()]).collect();
        for (stranger, place) in strangers {
            // A second separator is an edit, and nothing unknown.
            let is_separator = stranger.trim() == style.notation[2].trim();
            let stranger = if is_separator { "‖".to_owned() } else { stranger };
            let (head, tail) = result.split_at(*place.get(&places));
            let text = format!("{before}{head}{stranger}{tail}\n");
            let marked = grade(variant, &text);
            let holds = matches!(marked.verdict, Verdict::Correct | Verdict::NeedsReview);
            let (near, far) =
                (head.lines().last().unwrap_or(""), tail.lines().next().unwrap_or(""));
            let what = format!("{near:?} {stranger:?} {far:?} in variant {}", variant.id);
            failures.check(holds, &what, &text, &marked);
        }
    }
    failures.finish(answers * 9);
}
