//! A made-up class from a seed: every answer differs, and every second one is wrong.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use cnfgrade_convert::{EmptyWord, Method, Mistake, Working, work, work_with_mistake};
use cnfgrade_equiv::Reference;
use cnfgrade_grammar::{Grammar, NonTerminal, Rule};
use cnfgrade_variant::VariantSet;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::notation::NOTATIONS;

/// Writes a folder of answers, and gives the path of its roster.
pub(crate) fn write(folder: &Path, size: usize) -> Result<PathBuf> {
    fs::create_dir(folder)?;
    let path = folder.with_extension("csv");
    let mut roster = BufWriter::new(File::create(&path)?);
    writeln!(roster, "student,variant")?;
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let set = VariantSet::builtin();
    let variants: Vec<_> = set.iter().map(|it| (&it.id, Reference::new(&it.grammar))).collect();
    for student in 0..size {
        let (id, reference) = variants.choose(&mut rng).context("no variants")?;
        let text = answer(reference, student % 2 == 1, &mut rng)?;
        let text = format!("Submitted by student-{student:06}\n\n{text}");
        fs::write(folder.join(format!("student-{student:06}.txt")), text)?;
        writeln!(roster, "student-{student:06},{id}")?;
    }
    roster.flush()?;
    Ok(path)
}

/// A conversion that may have a known mistake, or else up to three slips in its result. The
/// language may survive either.
pub(super) fn flawed(grammar: &Grammar, rng: &mut ChaCha8Rng) -> Result<(Working, Grammar)> {
    let method = any_method(rng);
    if rng.random_bool(0.5) {
        let mistake = *Mistake::ALL.choose(rng).context("no mistakes")?;
        let working = work_with_mistake(grammar, &method, mistake)?;
        let result = working.result().clone();
        return Ok((working, result));
    }
    let working = work(grammar, &method, EmptyWord::Keep)?;
    let mut rules: Vec<_> = working.result().rules().iter().cloned().collect();
    for _ in 0..rng.random_range(1..=3) {
        let [one, other] = [(); 2].map(|()| rng.random_range(0..rules.len()));
        let misplaced = Rule::new(rules[other].left.clone(), rules[one].right.clone());
        match rng.random_range(0..4) {
            0 => rules.push(misplaced),
            1 => rules[one].right.reverse(),
            _ => drop(rules.remove(one)),
        }
    }
    let result = Grammar::new(working.result().start().clone(), rules);
    Ok((working, result))
}

/// The lab's method half of the time.
fn any_method(rng: &mut ChaCha8Rng) -> Method {
    let other = Method::NAMES.choose(rng).filter(|_| rng.random_bool(0.6));
    other.and_then(|name| Method::named(name)).unwrap_or_else(Method::lab)
}

fn answer(reference: &Reference, is_wrong: bool, rng: &mut ChaCha8Rng) -> Result<String> {
    let input = reference.grammar();
    let (working, result) = loop {
        if !is_wrong {
            let working = work(input, &any_method(rng), EmptyWord::Keep)?;
            let result = working.result().clone();
            break (working, result);
        }
        let (working, result) = flawed(input, rng)?;
        if !result.is_cnf() || !reference.resembles(&result) {
            break (working, result);
        }
    };
    let print = *NOTATIONS.choose(rng).context("no notations")?;
    let (prefix, first) =
        (["X", "Y", "N", "T_", "Q"][rng.random_range(0..5)], rng.random_range(0..50));
    let shows_steps = rng.random_bool(0.3);
    let mut text = String::new();
    let own = input.nonterminals();
    let all = working.steps.iter().flat_map(|step| step.grammar.nonterminals());
    let mut helpers =
        cnfgrade_grammar::OrderedSet::from_iter(all.filter(|name| !own.contains(name)));
    helpers.shift_remove(result.start());
    let rename = |name: &NonTerminal| match helpers.get_index_of(name) {
        Some(place) => NonTerminal::new(format!("{prefix}{}", first + place)),
        None => name.clone(),
    };
    if shows_steps {
        text += &format!("Original grammar:\n{}\n", print(input));
        for step in working.steps.iter().take(working.steps.len().saturating_sub(1)) {
            let shown = print(&step.grammar.renamed(rename));
            text += &format!("After the {} step:\n{shown}\n", step.step);
        }
    }
    let mut rules: Vec<_> = result.renamed(rename).into_rules().into_iter().collect();
    rules.shuffle(rng);
    rules.sort_by_key(|rule| rule.left != *result.start());
    let shown = print(&Grammar::new(result.start().clone(), rules));
    Ok(text + &format!("Chomsky normal form:\n{shown}"))
}
