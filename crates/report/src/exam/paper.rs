//! An assignment as one student gets it.

use std::collections::BTreeSet;

use cnfgrade_convert::ConvertError;
use cnfgrade_grammar::Grammar;
use cnfgrade_notation::write_text;
use cnfgrade_variant::{Ask, Assignment, Problem, ProblemId, VariantId};

use super::question::{Answer, Question};
use super::{Markup, html, latex, wording};
use crate::marks::unique_stems;
use crate::solution;
use crate::worked::working_text;

/// An assignment's problems, each with the grammar of one variant.
#[derive(Clone, Debug)]
pub struct Paper<'a> {
    assignment: &'a Assignment,
    variant: Option<&'a VariantId>,
    file_stem: Option<String>,
    grammars: Vec<&'a Grammar>,
}

/// Why an assignment cannot be printed. The caller adds the file's name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum PaperError {
    /// Another problem has this variant, and this one does not.
    #[error("problem {0} has no variant {1}, as another has; give their folders the same ids")]
    NoVariant(ProblemId, VariantId),
    /// The key to this problem cannot be worked out.
    #[error("the key to problem {0} cannot be written: {1}")]
    NoKey(ProblemId, ConvertError),
}

impl<'a> Paper<'a> {
    /// One paper for each variant, or the only one if everyone has the same grammars.
    pub fn all(assignment: &'a Assignment) -> Result<Vec<Self>, PaperError> {
        let varying = assignment.problems.iter().filter(|it| it.variants.len() > 1);
        let ids: BTreeSet<_> = varying.flat_map(|it| it.variants.ids()).collect();
        let paper = |variant: Option<&'a VariantId>, file_stem| {
            let grammar = |Problem { id, variants, .. }: &'a Problem| {
                let own = variant.filter(|_| variants.len() > 1);
                let found = own.map_or_else(|| variants.iter().next(), |it| variants.get(it));
                let wanted = || variant.cloned().unwrap_or_else(|| VariantId::new(id.as_str()));
                found
                    .map(|it| &it.grammar)
                    .ok_or_else(|| PaperError::NoVariant(id.clone(), wanted()))
            };
            let grammars = assignment.problems.iter().map(grammar).collect::<Result<_, _>>()?;
            Ok(Self { assignment, variant, file_stem, grammars })
        };
        if ids.is_empty() {
            return Ok(vec![paper(None, None)?]);
        }
        let names: Vec<_> = ids.iter().map(|id| format!("variant-{id}")).collect();
        let stems = unique_stems(&Vec::from_iter(names.iter().map(String::as_str)));
        ids.into_iter().zip(stems).map(|(id, stem)| paper(Some(id), Some(stem))).collect()
    }

    /// The assignment's title, or a plain one.
    pub fn title(&self) -> &'a str {
        self.assignment.title.as_deref().unwrap_or("Context-free grammars")
    }

    /// A name for a variant's own files, which no other paper of the assignment has.
    pub fn file_stem(&self) -> Option<&str> {
        self.file_stem.as_deref()
    }

    /// What a student is given, for a document in [`Markup::frame`]. It begins on a new page.
    pub fn sheet(&self, markup: Markup) -> String {
        let questions: Vec<_> = self.questions().collect();
        let label = self.variant.map(|id| format!("Variant {id}")).unwrap_or_default();
        let first = self.assignment.problems.first().filter(|_| questions.len() > 1);
        let typing = wording::typing(first.map(|it| &it.id));
        match markup {
            Markup::Html => html::paper(self.title(), &label, &questions, &typing),
            Markup::Latex => latex::paper(self.title(), &label, &questions, &typing),
        }
    }

    /// The worked solutions, for a document in [`Markup::frame`]. They begin on a new page.
    pub fn key(&self, markup: Markup) -> Result<String, PaperError> {
        let label = self.variant.map_or("Key".into(), |id| format!("Key to variant {id}"));
        Ok(match markup {
            Markup::Html => html::paper_key(self.title(), &label, &self.answers()?),
            Markup::Latex => latex::paper_key(self.title(), &label, &self.answers()?),
        })
    }

    /// The key as plain text. Handed in as an answer, it gets full marks.
    pub fn key_text(&self) -> Result<String, PaperError> {
        let text = |(problem, answer): (&Problem, Answer<'_>)| {
            let text = match &answer.working {
                Some(working) if problem.ask == Ask::Cnf => working_text(working),
                Some(working) => write_text(working.result()),
                None => write_text(answer.grammar),
            };
            format!("Problem {}\n\n{text}", problem.id)
        };
        let answers = self.assignment.problems.iter().zip(self.answers()?).map(text);
        let variant = self.variant.map(|id| format!("Variant {id}\n"));
        Ok(Vec::from_iter(variant.into_iter().chain(answers)).join("\n"))
    }

    fn questions(&self) -> impl Iterator<Item = Question<'a>> {
        let Assignment { method, problems, .. } = self.assignment;
        problems.iter().zip(&self.grammars).map(|(problem, &grammar)| {
            let (task, condition) = wording::task(problem.ask);
            Question {
                heading: wording::heading(problem),
                prompt: problem.prompt.as_deref().unwrap_or(task),
                grammar: (problem.ask != Ask::Language).then_some(grammar),
                method: method.as_ref().filter(|_| problem.ask == Ask::Cnf),
                condition,
            }
        })
    }

    fn answers(&self) -> Result<Vec<Answer<'a>>, PaperError> {
        let method = self.assignment.method.clone().unwrap_or_default();
        let problems = self.assignment.problems.iter().zip(&self.grammars);
        let answer = |(question, (problem, &grammar)): (_, (&Problem, &&'a Grammar))| {
            let working = solution::working(problem.ask, grammar, &method);
            let working = working.map_err(|cause| PaperError::NoKey(problem.id.clone(), cause))?;
            Ok(Answer { question, grammar, working, others: wording::other_answers(problem.ask) })
        };
        self.questions().zip(problems).map(answer).collect()
    }
}
