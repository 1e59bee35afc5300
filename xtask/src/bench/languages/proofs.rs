//! How often a flawed conversion that keeps its language is proved to.

use std::collections::BTreeSet;

use anyhow::Result;
use cnfgrade_equiv::{Budget, EmptyWord, Language, Options, Reference};
use cnfgrade_variant::VariantSet;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::class::flawed;

const TRIES_PER_VARIANT: usize = 100;

pub(super) fn report() -> Result<()> {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let small = Options::default().with_empty_word(EmptyWord::MayBeMissing);
    let large = Options { budget: Budget::Large, ..small };
    let (mut equal, mut quickly, mut at_all) = (0, 0, 0);
    for variant in VariantSet::builtin().iter() {
        let reference = Reference::new(&variant.grammar);
        let mut seen = BTreeSet::new();
        for _ in 0..TRIES_PER_VARIANT {
            let (_, actual) = flawed(&variant.grammar, &mut rng)?;
            if !seen.insert(BTreeSet::from_iter(actual.rules().iter().cloned())) {
                continue;
            }
            let mut language = reference.compare(&actual, &small).language;
            quickly += u32::from(language == Language::Proved);
            if let Language::SameUpTo { .. } = language {
                language = reference.compare(&actual, &large).language;
            }
            equal += u32::from(!language.differs());
            at_all += u32::from(language == Language::Proved);
        }
    }
    let share = |proved| format!("{:.1}%", 100.0 * f64::from(proved) / f64::from(equal));
    println!(
        "Of {equal} distinct flawed conversions in which no word differs, `grade` proves {} and `equiv` {}.",
        share(quickly),
        share(at_all)
    );
    Ok(())
}
