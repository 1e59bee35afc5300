//! Which lab a file that was not read belongs to, by its path and its neighbours.

use cnfgrade_notation::Source;
use cnfgrade_notation::choose::{Outline, Subject, lab_number, weights};
use cnfgrade_notation::vocabulary::{Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(super) struct Places<'a> {
    /// The numbers that this lab has in the submission, and those that other labs have.
    own_numbers: FxHashSet<u32>,
    other_numbers: FxHashSet<u32>,
    /// For each folder with files that tell, whether one of those is this lab's.
    folders: FxHashMap<&'a str, bool>,
}

impl<'a> Places<'a> {
    /// `reports` are this lab's paths with their numbers.
    pub(super) fn new(
        sources: &'a [Source],
        outlines: &[Outline],
        code: &'a [Source],
        reports: impl Iterator<Item = (&'a str, Option<u32>)>,
        programs: &[&'a Source],
    ) -> Self {
        let mut places = Self::default();
        let parts = sources
            .iter()
            .zip(outlines)
            .flat_map(|(source, it)| it.parts.iter().map(move |part| (source, part)));
        let others = parts.filter(|(_, part)| part.subject == Subject::OtherLab);
        let others = others.map(|(source, part)| (source.path.as_str(), part.number));
        let other_code = code.iter().filter(|it| Subject::of_path(&it.path) == Subject::OtherLab);
        for (path, number) in
            others.chain(other_code.map(|it| (it.path.as_str(), number_of(&it.path))))
        {
            places.other_numbers.extend(number);
            places.folders.insert(folder_of(path), false);
        }
        for (path, number) in
            reports.chain(programs.iter().map(|it| (it.path.as_str(), number_of(&it.path))))
        {
            places.own_numbers.extend(number);
            places.folders.insert(folder_of(path), true);
        }
        places
    }

    /// For a picture, which a folder of other labs' files accounts for.
    pub(super) fn may_be_this_labs(&self, path: &str) -> bool {
        let folders = std::iter::successors(Some(folder_of(path)), |it| {
            (!it.is_empty()).then(|| folder_of(it))
        });
        let by_neighbours = || folders.into_iter().find_map(|it| self.folders.get(it).copied());
        self.by_name(path).or_else(by_neighbours).unwrap_or(true)
    }

    /// For a document or an archive, which only its own path can account for.
    pub(super) fn may_hide_work(&self, path: &str) -> bool {
        self.by_name(path).unwrap_or(true)
    }

    /// Code that speaks of ε, in a numbered lab of which nothing says that it is another.
    pub(super) fn unexplained<'c>(&self, code: &'c [Source]) -> Option<&'c Source> {
        let is_open =
            |file: &&Source| number_of(&file.path).is_some() && self.may_hide_work(&file.path);
        let files: Vec<_> = code
            .iter()
            .filter(is_open)
            .map(|it| (it, Terms::of(&it.code) | Terms::of(&it.path)))
            .collect();
        let others: FxHashSet<_> = files
            .iter()
            .filter(|it| it.1.names_other_lab())
            .map(|it| number_of(&it.0.path))
            .collect();
        let is_unexplained = |(file, terms): &(&Source, Terms)| {
            terms.has(Term::Epsilon) && !others.contains(&number_of(&file.path))
        };
        files.into_iter().find(is_unexplained).map(|(file, _)| file)
    }

    fn by_name(&self, path: &str) -> Option<bool> {
        match Subject::of_path(path) {
            Subject::Unknown => number_of(path).map(|number| {
                let has_labs = !self.folders.is_empty();
                let is_taken = self.other_numbers.contains(&number)
                    || has_labs && number < weights::LOWEST_LAB_NUMBER;
                self.own_numbers.contains(&number) || self.own_numbers.is_empty() && !is_taken
            }),
            subject => Some(subject == Subject::ThisLab),
        }
    }
}

fn number_of(path: &str) -> Option<u32> {
    path.rsplit('/').find_map(lab_number)
}

fn folder_of(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}
