//! Which source file starts this lab's program.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use cnfgrade_notation::Line;
use cnfgrade_notation::vocabulary::{Term, Terms};

use super::files::Files;
use super::inputs::Inputs;
use super::language::{Language, Recipe, Target};
use super::pattern::Pattern;
use super::project::Project;
use super::unit::Unit;
use super::{path, routine};

// What speaks for an entry, and against it.
/// Nearly every program has its variant built in, or in a file that it names.
const HOLDS_VARIANT: i32 = 8;
const REACHES_VARIANT: i32 = 7;
/// It speaks of the conversion itself, and does not merely import a file that can convert.
const CALLS_CONVERTER: i32 = 3;
const NAMED_FOR_LAB: i32 = 1;
/// The next lab often starts from a copy of this one, with an input of its own.
const NAMED_FOR_OTHER_LAB: i32 = -3;
const USED_BY_OTHER_ENTRY: i32 = -2;
/// Tests seldom print, and their grammars are often toys.
const TEST: i32 = -6;

/// An entry this close to the best could as well be the one that the student meant.
const RIVAL_MARGIN: i32 = 2;
const MOST_RIVALS: usize = 3;
/// Ranking an entry reads all that it reaches, so a submission gets only so many tries.
const MOST_RANKED: usize = 40;
const MOST_FOLLOWED: usize = 200;

static READS_INPUT: Pattern = Pattern::new(
    r"\binput\(|[sS]tdin\b|System\.in\b|Console\.(Read|In\b)|\bcin\b|\bscanf|fmt\.Scan|readln|readline|readFileSync\(0",
);
static READS_ARGUMENTS: Pattern = Pattern::new(r"\barg[sv]\s*[\[.]|os\.Args|argparse");

/// A file that starts the student's conversion, with all that is needed to run it.
pub struct Entry {
    path: String,
    code: String,
    pieces: Vec<(String, u32)>,
    variant_rank: i32,
    pub(super) reads_input: bool,
    pub(super) reads_arguments: bool,
    pub(super) language: &'static Language,
    pub(super) inputs: Inputs,
    pub(super) recipes: Vec<Recipe>,
    /// The ways to call its function for this lab, if its main program does not.
    pub(super) routine: Vec<Recipe>,
}

impl Entry {
    /// The likeliest entry, then its close rivals. There is none where the lab's code is not.
    ///
    /// `holds_variant` says whether a piece of code or data spells out some variant's rules.
    pub fn find(files: &Files<'_>, holds_variant: &dyn Fn(&str) -> bool) -> Vec<Self> {
        let project = Project::read(files);
        if !may_convert(project.units.iter()) {
            return Vec::new();
        }
        let starts = (0..project.units.len()).filter(|&it| project.units[it].starts());
        let reaches = starts.take(MOST_FOLLOWED).map(|start| project.reach(start));
        let reaches = reaches.filter(|reach| may_convert(project.units_at(reach).into_iter()));
        let reaches: Vec<_> = reaches.take(MOST_RANKED).collect();
        let by_programs = reaches.iter().filter(|reach| !project.units[reach[0]].is_test());
        let used: BTreeSet<_> = by_programs.flat_map(|reach| &reach[1..]).collect();

        let mut ranked = Vec::new();
        for reach in &reaches {
            let units = project.units_at(reach);
            let entry = Self::new(files, &project, reach, holds_variant);
            let variant = entry.variant_rank;
            if variant > 0 || surely_converts(&units) {
                let use_rank = if used.contains(&reach[0]) { USED_BY_OTHER_ENTRY } else { 0 };
                ranked.push((variant + word_rank(units[0]) + use_rank, entry));
            }
        }
        ranked.sort_by_key(|(rank, _)| Reverse(*rank));
        let least = ranked.first().map_or(0, |(best, _)| best - RIVAL_MARGIN);
        let rivals = ranked.into_iter().take_while(|(rank, _)| *rank >= least);
        rivals.take(MOST_RIVALS).map(|(_, entry)| entry).collect()
    }

    /// The entry with this path, if that is a source file in a known language.
    pub fn at(files: &Files<'_>, path: &str, holds_variant: &dyn Fn(&str) -> bool) -> Option<Self> {
        let project = Project::read(files);
        let path = path::resolve("", &path.replace('\\', "/"))?;
        let start = project.units.iter().position(|unit| unit.path == path)?;
        Some(Self::new(files, &project, &project.reach(start), holds_variant))
    }

    /// Its path in the submission.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// Its code, the files that it reads and the code that it reaches, all without comments.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// The file and the line in it that a line of [`Self::code`] comes from.
    pub fn origin(&self, line: Line) -> (&str, Line) {
        let piece = self.pieces.iter().rfind(|(_, before)| *before < line.0);
        piece.map_or((&self.path, line), |(file, before)| (file, Line(line.0 - before)))
    }

    fn new(
        files: &Files<'_>,
        project: &Project,
        reach: &[usize],
        holds_variant: &dyn Fn(&str) -> bool,
    ) -> Self {
        let units = &project.units_at(reach);
        let (start, language) = (units[0], project.languages[reach[0]]);
        let any = |pattern: &Pattern| units.iter().any(|unit| pattern.is_in(&unit.code.bare));
        let (reads_input, reads_arguments) = (any(&READS_INPUT), any(&READS_ARGUMENTS));
        let mut inputs = Inputs::find(files, units, |name| Language::of(name).is_some());
        let is_own = start.holds_variant(holds_variant)
            || inputs.texts.iter().any(|it| holds_variant(&it.1));
        let variant_rank = if is_own {
            HOLDS_VARIANT
        } else if units[1..].iter().any(|unit| unit.holds_variant(holds_variant))
            || (reads_input || reads_arguments) && inputs.offer(files, &start.path, holds_variant)
        {
            REACHES_VARIANT
        } else {
            0
        };
        let kin = &project.written_in(language);
        let mut target = Target { files, kin, reached: units, inputs: &inputs, routine: None };
        let recipes = (language.recipes)(&target);
        target.routine =
            is_own.then(|| routine::uncalled(language, units, holds_variant)).flatten();
        let routine = target.routine.map(|_| (language.recipes)(&target)).unwrap_or_default();
        let (code, pieces) = joined(units, &inputs);
        Self {
            path: start.path.clone(),
            code,
            pieces,
            variant_rank,
            reads_input,
            reads_arguments,
            language,
            inputs,
            recipes,
            routine,
        }
    }
}

/// The entry's code, its inputs and the rest of its code, and how many lines come before each file.
fn joined(units: &[&Unit], inputs: &Inputs) -> (String, Vec<(String, u32)>) {
    let mut texts: Vec<_> = units.iter().map(|unit| (&unit.path, &unit.code.text)).collect();
    texts.splice(1..1, inputs.texts.iter().map(|(path, text)| (path, text)));
    let (mut code, mut pieces, mut lines) = (String::new(), Vec::new(), 0);
    for (path, text) in texts {
        pieces.push((path.clone(), lines));
        code.extend([text, "\n"]);
        lines += Line::at(text, text.len()).0;
    }
    (code, pieces)
}

fn word_rank(start: &Unit) -> i32 {
    let (code, path) = (start.terms, Terms::of(&start.path));
    let is_greibach = (code | path).has(Term::Greibach);
    let weights = [
        (code.names_normal_form() || code.early_steps() == 3, CALLS_CONVERTER),
        (path.names_normal_form(), NAMED_FOR_LAB),
        (is_greibach || (path.names_other_lab() && !path.names_normal_form()), NAMED_FOR_OTHER_LAB),
        (start.is_test(), TEST),
    ];
    weights.into_iter().filter(|(holds, _)| *holds).map(|(_, weight)| weight).sum()
}

/// Whether the words would do for a program that holds a variant. ε alone is in all code, as
/// `null` or `empty`, and "Chomsky" alone is in the lab on automata.
fn may_convert<'a>(units: impl Iterator<Item = &'a Unit>) -> bool {
    let terms = units.fold(Terms::default(), |terms, unit| terms | unit.terms);
    terms.has(Term::NormalForm) || terms.early_steps() >= 2
}

/// Whether the words leave no doubt, although the input is no variant or cannot be found.
fn surely_converts(units: &[&Unit]) -> bool {
    let terms = units.iter().fold(Terms::default(), |terms, unit| terms | unit.terms);
    let is_converter =
        |unit: &&Unit| unit.terms.early_steps() == 3 && unit.terms.has(Term::Removal);
    (terms.names_normal_form() && terms.early_steps() >= 2 && terms.has(Term::Unit))
        || (terms.has(Term::NormalForm) && terms.early_steps() >= 2)
        || units.iter().any(is_converter)
}
