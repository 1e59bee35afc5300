//! The outcome of a comparison, and the grounds for it.

use cnfgrade_equiv::{
    Certificate, Comparison, Derivation, DifferenceKind, Language, LongWords, Relation,
};

use super::parse::derivation_text;
use super::spell;

/// The outcome in one line.
pub fn describe(language: &Language) -> String {
    match language {
        Language::Proved => "proved: the languages are equal at every length".to_owned(),
        Language::SameUpTo { bound } => {
            format!("same up to length {bound}: no word so far differs, but this is not a proof")
        }
        Language::Differs { word, kind } => {
            let word = spell::word(word);
            match kind {
                DifferenceKind::Missing => {
                    format!("differs: `{word}` is missing; only the expected grammar generates it")
                }
                DifferenceKind::Extra => {
                    format!("differs: `{word}` is extra; only the actual grammar generates it")
                }
            }
        }
    }
}

/// What was only sampled, if the outcome rests on that.
pub fn long_words_text(comparison: &Comparison) -> Option<String> {
    let LongWords { beyond, count, longest, .. } = comparison.long_words?;
    Some(match comparison.language.differs() {
        true => format!(
            "This word was sampled, and a shorter one may differ too. None does up to length {beyond}.\n"
        ),
        false => format!("They also agree on {count} sampled words of up to {longest} letters.\n"),
    })
}

/// How the side that has the differing word derives it.
pub fn difference_text(kind: DifferenceKind, derivation: &Derivation) -> String {
    let side = match kind {
        DifferenceKind::Missing => "expected",
        DifferenceKind::Extra => "actual",
    };
    format!("In the {side} grammar:\n{}", derivation_text(derivation))
}

/// The non-terminals that a proof pairs.
pub fn pairings_text(certificate: &Certificate) -> String {
    let mut rows = vec![["expected", "", "actual"].map(str::to_owned).to_vec()];
    for pairing in certificate.pairings() {
        let sign = match pairing.relation {
            Relation::Equal => "=",
            Relation::Subset => "⊆",
            Relation::Superset => "⊇",
        };
        let [expected, actual] =
            [&pairing.expected, &pairing.actual].map(|it| spell::name(it.name()));
        rows.push(vec![expected.into(), sign.to_owned(), actual.into()]);
    }
    format!(
        "The proof has {} checked claims. It pairs these non-terminals by their words, ε aside:\n{}",
        certificate.claims(),
        spell::columns(&rows)
    )
}
