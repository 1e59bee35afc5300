//! The instructor's decisions: checking them, finding their students, and applying them.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use cnfgrade_grade::result::Overridden;
use cnfgrade_grade::result::{Assessment, Finding, FindingKind};
use cnfgrade_grade::{Grader, Policy, Verdict};
use cnfgrade_intake::{Override, Overrides};
use cnfgrade_notation::read_answer;
use cnfgrade_variant::VariantId;

use super::student::Student;
use super::warn;
use crate::input::{find_variant, read_bytes};

pub(super) struct OverridesFile {
    path: PathBuf,
    decisions: Vec<Decision>,
}

/// One student's override, checked.
pub(super) struct Decision {
    /// The student's name as the file has it.
    pub(super) name: String,
    pub(super) variant: Option<VariantId>,
    verdict: Option<Verdict>,
    pub(super) stored: Override,
}

impl OverridesFile {
    pub(super) fn read(path: &Path, grader: &Grader<'_>) -> Result<Self> {
        let stored = Overrides::from_bytes(&read_bytes(path)?)
            .with_context(|| path.display().to_string())?;
        let decision = |(name, stored): (&String, &Override)| {
            Decision::new(name, stored, grader)
                .with_context(|| format!("{}: student `{name}`", path.display()))
        };
        let decisions = stored.students.iter().map(decision).collect::<Result<_>>()?;
        Ok(Self { path: path.to_owned(), decisions })
    }

    /// Gives each decision to the one student who has its name, and reports the others.
    pub(super) fn attach<'a>(&'a self, students: &mut [Student<'a>]) {
        let mut bearers = HashMap::<_, Vec<_>>::new();
        for (place, student) in students.iter().enumerate() {
            let label = student.submission.map(|found| found.label.as_str());
            for name in
                label.filter(|label| *label != student.name).into_iter().chain([student.name])
            {
                bearers.entry(name).or_default().push(place);
            }
        }
        for decision in &self.decisions {
            let (path, name) = (self.path.display(), decision.name.as_str());
            match bearers.get(name).map(Vec::as_slice) {
                Some(&[place]) if students[place].decision.is_none() => {
                    students[place].decision = Some(decision)
                }
                Some(_) => warn(&format!(
                    "{path}: the override for `{name}` is not applied: it is not the only one with that name"
                )),
                None => warn(&format!(
                    "{path}: the override for `{name}` matches no student; spell the name as the marks do"
                )),
            }
        }
    }

    /// Writes into the file which submission each new override is about.
    pub(super) fn pin(&self, fingerprints: &BTreeMap<String, String>) {
        if fingerprints.is_empty() {
            return;
        }
        // The instructor may have saved the file again since it was read.
        let written = cnfgrade_store::update(&self.path, |bytes| -> Result<_> {
            let now = Overrides::from_bytes(bytes)?;
            let mut new = fingerprints.clone();
            new.retain(|name, _| now.students.get(name).is_some_and(|it| it.seen.is_none()));
            let text = now.with_seen(&new).context("its layout cannot be kept")?;
            Ok((!new.is_empty()).then(|| text.into_bytes()))
        });
        if let Err(error) = written {
            let path = self.path.display();
            warn(&format!(
                "{path}: cannot add `seen` ({error:#}), so a change to these submissions will not be flagged"
            ));
        }
    }
}

impl Decision {
    fn new(name: &str, stored: &Override, grader: &Grader<'_>) -> Result<Self> {
        let variant = stored.variant.as_ref().map(VariantId::new);
        let given = variant.as_ref().map(|id| find_variant(grader.variants(), id)).transpose()?;
        let named = |name: &String| {
            let verdict =
                Verdict::ALL.into_iter().find(|verdict| verdict.code().eq_ignore_ascii_case(name));
            verdict.ok_or_else(|| {
                anyhow!(
                    "`{name}` is no verdict; write correct, incorrect, needs-review or no-answer"
                )
            })
        };
        let verdict = stored.verdict.as_ref().map(named).transpose()?;
        if let Some(score) = stored.score {
            let most = grader.policy().total() + grader.policy().bonus.points;
            ensure!((0.0..=most).contains(&score), "the score {score} is not between 0 and {most}");
            ensure!(
                verdict != Some(Verdict::NeedsReview),
                "an answer that needs review has no score; take out one of the two"
            );
        }
        if let Some(grammar) = &stored.grammar {
            ensure!(
                stored.file.is_none(),
                "`grammar` is judged in place of any file; take out one of the two"
            );
            let answer = read_answer(grammar, given.map(|variant| &variant.grammar))?;
            ensure!(
                answer.result().is_some(),
                "`grammar` has no rules; write them as `S -> A B | a`, one left side a line"
            );
        }
        Ok(Self { name: name.to_owned(), variant, verdict, stored: stored.clone() })
    }

    /// Sets the verdict, score and comment, and says in the findings what was set.
    pub(super) fn apply(&self, result: &mut Assessment, fingerprint: &str, policy: &Policy) {
        let Override { file, grammar, score, comment, seen, .. } = &self.stored;
        // A score settles a review, and full marks are what tells its outcome.
        let by_score = score.filter(|_| result.verdict == Verdict::NeedsReview);
        let by_score = by_score.map(|score| {
            if score >= policy.total() { Verdict::Correct } else { Verdict::Incorrect }
        });
        let verdict = self.verdict.or(by_score);
        let set = [
            self.variant.as_ref().map(|_| Overridden::Variant),
            file.as_ref().map(|_| Overridden::File),
            grammar.as_ref().map(|_| Overridden::Grammar),
            verdict.map(|_| Overridden::Verdict(result.verdict)),
            score.map(|_| Overridden::Score),
        ];
        let set: Vec<_> = set.into_iter().flatten().collect();
        if let Some(verdict) = verdict.filter(|verdict| *verdict != result.verdict) {
            result.set_verdict(verdict, policy);
        }
        if let Some(score) = score {
            result.set_score(*score, policy);
        }
        // The first finding is the reason for the verdict.
        if !set.is_empty() {
            let place = if verdict.is_some() { 0 } else { result.findings.len() };
            result.findings.insert(place, Finding::new(FindingKind::Override(set)));
        }
        result
            .findings
            .extend(comment.clone().map(|comment| Finding::new(FindingKind::Comment(comment))));
        if seen.as_deref().is_some_and(|seen| seen != fingerprint) {
            result.findings.push(Finding::new(FindingKind::StaleOverride));
            warn(&format!(
                "the submission of `{}` has changed since its override was made",
                self.name
            ));
        }
    }
}
