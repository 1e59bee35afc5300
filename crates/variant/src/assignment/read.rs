//! Reads an assignment file.

use cnfgrade_convert::Method;
use cnfgrade_notation::Line;
use serde::Deserialize;
use toml::Spanned;

use super::{Ask, Assignment, Problem, ProblemId};
use crate::id::Name;
use crate::read::{GrammarForm, RuleList, Source, whole};
use crate::{Variant, VariantError, VariantId, VariantProblem, VariantSet};

/// Each submission is read against each problem.
const MOST_PROBLEMS: usize = 50;
/// Scores are exact to the hundredth.
const POINTS: std::ops::RangeInclusive<f64> = 0.01..=1e6;

/// An assignment whose folders of variants are not read yet.
///
/// ```
/// use cnfgrade_variant::{Ask, AssignmentFile, VariantSet};
///
/// let text = "format = 1\n[[problems]]\nask = 'no-unit'\nrules = ['S -> A | a S', 'A -> b']";
/// let no_folders = |folder: &str| Err::<VariantSet, _>(format!("no {folder}"));
/// let assignment = AssignmentFile::read(text)?.load(no_folders)?;
/// assert_eq!(assignment.problems[0].ask, Ask::NoUnit);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct AssignmentFile {
    assignment: Assignment,
    /// For each problem, the line of its grammar, and the folder that stands for one.
    places: Vec<(Line, Option<String>)>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FileForm {
    format: Option<i64>,
    title: Option<String>,
    method: Option<Method>,
    #[serde(default)]
    problems: Vec<Spanned<ProblemForm>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ProblemForm {
    id: Option<Name>,
    #[serde(default)]
    ask: Ask,
    points: Option<f64>,
    prompt: Option<String>,
    variants: Option<String>,
    start: Option<Spanned<String>>,
    nonterminals: Option<Vec<Name>>,
    terminals: Option<Spanned<Vec<Name>>>,
    rules: Option<Spanned<RuleList>>,
}

impl AssignmentFile {
    /// Reads the file's text.
    pub fn read(text: &str) -> Result<Self, VariantError> {
        let FileForm { format, title, method, problems: forms } =
            cnfgrade_settings::read::<FileForm, VariantError>(text)?;
        format.ok_or(whole(VariantProblem::NoFormat))?;
        if !(1..=MOST_PROBLEMS).contains(&forms.len()) {
            return Err(whole(VariantProblem::ProblemCount(MOST_PROBLEMS)));
        }
        let (source, mut problems, mut places) = (Source(text), Vec::<Problem>::new(), Vec::new());
        for form in forms {
            let (span, form) = (form.span(), form.into_inner());
            let refuse = |problem| Err(source.error(&span, problem));
            let id = form.id.map_or_else(|| (problems.len() + 1).to_string(), String::from);
            if !id.contains(char::is_alphanumeric) || problems.iter().any(|it| it.id.is_called(&id))
            {
                return refuse(VariantProblem::ProblemId(id));
            }
            if form.points.is_some_and(|it| !POINTS.contains(&it)) {
                return refuse(VariantProblem::Points);
            }
            let ProblemForm { ask, points, prompt, start, nonterminals, terminals, .. } = form;
            let describes_rules = start.is_some() || nonterminals.is_some() || terminals.is_some();
            let line = source.line(&form.rules.as_ref().map_or(span.clone(), Spanned::span));
            let variants = match (form.rules, &form.variants) {
                (Some(rules), None) => {
                    let form = GrammarForm { start, nonterminals, terminals, rules };
                    let (read, declared) = source.given(form)?;
                    let variant = Variant::checked(VariantId::as_written(&id), read);
                    VariantSet::of_one(Variant { declared, ..variant })
                }
                (None, Some(_)) if !describes_rules => VariantSet::none(),
                _ => return refuse(VariantProblem::RulesOrVariants),
            };
            problems.push(Problem { id: ProblemId::new(&id), ask, points, prompt, variants });
            places.push((line, form.variants));
        }
        Ok(Self { assignment: Assignment { title, method, problems }, places })
    }

    /// For each problem, its line, and the folder that has its variants if it has no `rules`.
    pub fn places(&self) -> impl Iterator<Item = (Line, Option<&str>)> {
        self.places.iter().map(|(line, folder)| (*line, folder.as_deref()))
    }

    /// The assignment. `variants` is given each folder as the file names it.
    pub fn load<E>(
        mut self,
        mut variants: impl FnMut(&str) -> Result<VariantSet, E>,
    ) -> Result<Assignment, E> {
        for (problem, (_, folder)) in self.assignment.problems.iter_mut().zip(self.places) {
            if let Some(folder) = folder {
                problem.variants = variants(&folder)?;
            }
        }
        Ok(self.assignment)
    }
}
