//! The grammars on which a converter is tried.

mod plain;

use cnfgrade_generate::{Profile, random_grammar};
use cnfgrade_grade::Exercise;
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::read_grammar;
use cnfgrade_variant::{Variant, VariantSet};
use serde::Deserialize;

use crate::protocol::arranged;

/// One named grammar.
pub struct Case {
    name: String,
    pub(crate) exercise: Exercise,
}

impl Case {
    /// The case of converting this grammar.
    pub fn new(name: impl Into<String>, grammar: &Grammar) -> Self {
        Self { name: name.into(), exercise: Exercise::new(&arranged(grammar)) }
    }

    /// The case of a variant, with the names that its sheet has.
    pub fn of_variant(variant: &Variant) -> Self {
        Self::new(format!("variant-{}", variant.id), &variant.grammar)
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its grammar.
    pub fn grammar(&self) -> &Grammar {
        self.exercise.grammar()
    }
}

/// What [`default_cases`] includes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CaseOptions {
    /// How many random grammars; `None` for as many as make 100 cases, and at least 40.
    pub random: Option<usize>,
    /// What the random grammars are drawn from.
    pub seed: u64,
    /// Whether symbols may be other than single capitals and small letters.
    pub any_names: bool,
}

/// The edge cases, simplest first, then the variants, then random grammars.
pub fn default_cases(variants: &VariantSet, options: CaseOptions) -> Vec<Case> {
    let edges = edge_cases().filter(|case| options.any_names || plain::is_plain(case.grammar()));
    let mut cases: Vec<_> = edges.collect();
    for case in variants.iter().map(Case::of_variant) {
        if options.any_names || plain::is_plain(case.grammar()) {
            cases.push(case);
        } else {
            let renamed = plain::renamed(case.grammar());
            cases.extend(renamed.map(|grammar| Case::new(case.name, &grammar)));
        }
    }
    let enough = 100_usize.saturating_sub(cases.len()).max(40);
    let count = options.random.unwrap_or(enough);
    cases.extend(random_cases(options.seed).take(count));
    cases
}

fn edge_cases() -> impl Iterator<Item = Case> {
    #[derive(Deserialize)]
    struct File {
        case: Vec<Edge>,
    }
    #[derive(Deserialize)]
    struct Edge {
        name: String,
        rules: Vec<String>,
    }
    const TESTED: &str = "a test reads every edge case";
    let file: File = toml::from_str(include_str!("cases/edge.toml")).expect(TESTED);
    file.case.into_iter().map(|edge| {
        let grammar = read_grammar(&edge.rules.join("\n")).expect(TESTED);
        Case::new(edge.name, &grammar)
    })
}

fn random_cases(seed: u64) -> impl Iterator<Item = Case> {
    let profile = Profile::default();
    // Neighbouring seeds must not share grammars.
    let first = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (1_u64..).filter_map(move |number| {
        let grammar = random_grammar(first.wrapping_add(number), &profile).ok()?;
        Some(Case::new(format!("random-{number}"), &grammar))
    })
}
