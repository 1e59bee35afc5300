//! An open submission, in the form in which the grader takes it.

use std::cell::OnceCell;
use std::mem::take;

use cnfgrade_grade::result::{Finding, FindingKind};
use cnfgrade_grade::{Decision, Grader, Verdict, Work};
use cnfgrade_harness::lab::Entry;
use cnfgrade_intake::{Opened, PdfReader, Unread};
use cnfgrade_notation::{Source, SourceKind};

use crate::Student;
use crate::pictures::{self, Album};
use crate::student::Assigned;

/// All that a student is judged on.
pub(crate) struct Material<'a> {
    pub(crate) student: &'a Student,
    pub(crate) grader: &'a Grader<'a>,
    pub(crate) pdf: PdfReader<'a>,
    /// The files. Their sources and what was not read are in the fields below.
    pub(crate) opened: Opened,
    pub(crate) sources: Vec<Source>,
    /// What was not read, and so may hold the result.
    pub(crate) unread: Vec<Finding>,
    /// Whether results list their candidates.
    pub(crate) explains: bool,
    pub(crate) album: Album,
    /// The files that start the student's program. One search serves every problem.
    pub(crate) entries: OnceCell<Vec<Entry>>,
}

impl<'a> Material<'a> {
    pub(crate) fn open(student: &'a Student, grader: &'a Grader<'a>, pdf: PdfReader<'a>) -> Self {
        let mut opened = student.submission.as_ref().map(|it| it.open(pdf)).unwrap_or_default();
        let sources = take(&mut opened.sources);
        let unread = take(&mut opened.unread).into_iter().map(unread).collect();
        Self {
            student,
            grader,
            pdf,
            opened,
            sources,
            unread,
            explains: false,
            album: Album::default(),
            entries: OnceCell::new(),
        }
    }

    /// Looks for the answer to each problem, or for the one answer: in the texts, and again with
    /// the pictures if that leaves a result open.
    pub(crate) fn search(&mut self, assigned: &Assigned, reads_pictures: bool) -> Vec<Decision> {
        self.album.put_away(&mut self.sources);
        let by_text = self.assess(assigned.clone());
        let is_open = |it: &&Decision| it.result.verdict == Verdict::NeedsReview;
        let mut open = by_text.iter().filter(is_open).peekable();
        if !reads_pictures || open.peek().is_none() {
            return by_text;
        }
        let likely: Vec<_> = open.flat_map(|it| &it.pictures).copied().collect();
        if !self.album.add(&self.opened, self.pdf, &mut self.sources, &likely) {
            return by_text;
        }
        self.assess(assigned.clone())
    }

    fn assess(&self, assigned: Assigned) -> Vec<Decision> {
        let mut work = Work::new(&self.student.name, &self.sources);
        (work.is_lone, work.unread) = (self.opened.files().len() == 1, &self.unread);
        self.with_files(work, assigned, |work| match self.grader.assignment() {
            Some(_) => self.grader.assess_problems(work),
            None => vec![self.grader.assess(work)],
        })
    }

    /// Takes this source as the answer to the problem at this place, or as the one answer.
    pub(crate) fn assess_alone(
        &self,
        source: &Source,
        problem: usize,
        assigned: Assigned,
    ) -> Decision {
        let grader = self.grader.problems().get(problem).unwrap_or(self.grader);
        let work = Work::new(&self.student.name, std::slice::from_ref(source));
        self.with_files(work, assigned, |work| {
            // A file that the instructor names may answer the other problems too.
            let is_shared = source.kind != SourceKind::Override && self.grader.problems().len() > 1;
            let share = is_shared.then(|| self.grader.assess_problem(work, problem)).flatten();
            share.filter(|it| it.result.grammar.is_some()).unwrap_or_else(|| grader.assess(work))
        })
    }

    fn with_files<T>(
        &self,
        work: Work<'_>,
        assigned: Assigned,
        assess: impl Fn(&Work<'_>) -> T,
    ) -> T {
        let (pictures, code) = (self.album.unread_files(&self.opened), || self.opened.code());
        let mut work = work;
        (work.assigned, work.code, work.pictures) = (assigned, &code, &pictures);
        work.explains = self.explains;
        assess(&work)
    }

    /// The text of one file, whatever its kind, or the reason why there is none.
    pub(crate) fn file(&mut self, path: &str) -> Result<Source, Finding> {
        let read = self.sources.iter().find(|it| it.path == path && it.kind == SourceKind::Text);
        let read = read.cloned().or_else(|| pictures::source(&self.opened, path));
        match read.map(Ok).or_else(|| self.opened.source(path, self.pdf)) {
            Some(read) => read.map_err(|obstacle| unread(Unread { path: path.into(), obstacle })),
            None => Err(Finding::new(FindingKind::NoSuchFile(path.into()))),
        }
    }
}

fn unread(Unread { path, obstacle }: Unread) -> Finding {
    let finding =
        Finding::new(FindingKind::Unread { code: obstacle.code(), cause: obstacle.to_string() });
    if path.is_empty() { finding } else { finding.in_file(path) }
}
