//! A submission's source files, and which of them uses which.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use super::code::Code;
use super::files::{Files, MOST_CODE_BYTES};
use super::language::Language;
use super::path;
use super::unit::Unit;

/// No student's program comes near this many source files.
const MOST_UNITS: usize = 1000;
/// Nor does a course come near this many labs, each with its own `Main`.
const MOST_NAMESAKES: usize = 32;
/// Folders of bundles, which are made from the sources beside them.
const BUILT: [&str; 3] = ["dist", "coverage", "wwwroot"];

pub(super) struct Project {
    pub(super) units: Vec<Unit>,
    /// Each unit's language.
    pub(super) languages: Vec<&'static Language>,
    /// The units that each one uses.
    uses: Vec<OnceCell<Vec<usize>>>,
    /// The units that a name can mean.
    named: OnceCell<HashMap<String, Vec<usize>>>,
}

impl Project {
    pub(super) fn read(files: &Files<'_>) -> Self {
        let is_built = |it: &str| path::parts(it).any(|part| BUILT.contains(&part));
        let paths = files.paths().filter(|it| !is_built(it));
        let texts = paths.filter_map(|it| Some((it, Language::of(it)?, files.text(it)?)));
        let mut room = MOST_CODE_BYTES;
        let units = texts.take(MOST_UNITS).map_while(|(path, language, text)| {
            room = room.checked_sub(text.len())?;
            let code = Code::parse(&text, language.syntax);
            Some((Unit::new(path, code, language.starts), language))
        });
        let (units, languages): (Vec<_>, _) = units.unzip();
        Self { uses: vec![OnceCell::new(); units.len()], units, languages, named: OnceCell::new() }
    }

    pub(super) fn units_at(&self, places: &[usize]) -> Vec<&Unit> {
        places.iter().map(|&it| &self.units[it]).collect()
    }

    pub(super) fn written_in(&self, language: &Language) -> Vec<&Unit> {
        let all = self.units.iter().zip(&self.languages);
        all.filter(|(_, it)| std::ptr::eq(**it, language)).map(|(unit, _)| unit).collect()
    }

    /// The unit, then all that it uses, directly or not, the nearest first.
    pub(super) fn reach(&self, start: usize) -> Vec<usize> {
        let (mut reached, mut seen) = (vec![start], BTreeSet::from([start]));
        let mut next = 0;
        while let Some(&unit) = reached.get(next) {
            reached.extend(self.uses(unit).iter().filter(|&&used| seen.insert(used)));
            next += 1;
        }
        reached
    }

    fn uses(&self, index: usize) -> &[usize] {
        let (unit, language) = (&self.units[index], self.languages[index]);
        self.uses[index].get_or_init(|| {
            let names: BTreeSet<_> = (language.mentions)(&unit.code).into_iter().collect();
            let meant = names.into_iter().flat_map(|name| self.meant(unit, language, name));
            meant.filter(|&other| other != index).collect()
        })
    }

    /// Every lab has its own `Grammar`, so a name means the one that is imported, or the nearest.
    fn meant(&self, user: &Unit, language: &Language, name: &str) -> Vec<usize> {
        let all = self.named().get(name).into_iter().flatten().copied();
        let all = all.filter(|&it| std::ptr::eq(self.languages[it], language));
        let fit = |index: &usize| {
            let other = &self.units[*index].path;
            let folder = path::name(path::folder(other));
            let spellings = [".", "/"].map(|mark| format!("{folder}{mark}{name}"));
            let is_imported = spellings.iter().any(|it| user.code.text.contains(it));
            let shared = path::shared(path::folder(other), path::folder(&user.path));
            (!folder.is_empty() && is_imported, shared, Reverse(path::parts(other).count()))
        };
        let all: Vec<_> = all.collect();
        if all.len() < 2 {
            return all;
        }
        // A header and its source file are both meant, wherever they lie.
        let kind = |index: &usize| path::extension(&self.units[*index].path);
        let mut best = HashMap::new();
        for index in &all {
            let so_far = best.entry(kind(index)).or_default();
            *so_far = Some(fit(index)).max(*so_far);
        }
        all.iter().filter(|it| best[kind(it)] == Some(fit(it))).copied().collect()
    }

    fn named(&self) -> &HashMap<String, Vec<usize>> {
        self.named.get_or_init(|| {
            let mut named = HashMap::<_, Vec<_>>::new();
            for (index, unit) in self.units.iter().enumerate() {
                let names = (self.languages[index].declares)(&unit.path, &unit.code);
                for name in names.into_iter().collect::<BTreeSet<_>>() {
                    let namesakes = named.entry(name.to_owned()).or_default();
                    namesakes.extend((namesakes.len() < MOST_NAMESAKES).then_some(index));
                }
            }
            named
        })
    }
}
