//! The candidates of a submission and their evidence, for `--explain`.

use std::borrow::Cow;

use cnfgrade_grade::result::{Assessment, Considered};
use cnfgrade_notation::choose::{ClueKind, Fact};
use cnfgrade_notation::{Line, SourceKind};
use cnfgrade_variant::VariantId;
use serde::Serialize;

use super::Terms;
use super::numbers::{ends, hundredths};

/// One candidate, for the JSON and for the text.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Candidate {
    kind: SourceKind,
    file: String,
    lines: Option<[Line; 2]>,
    result_lines: Option<[Line; 2]>,
    variant: VariantId,
    #[serde(skip)]
    has_variant: bool,
    weight: f64,
    /// Whether it is the grammar that was marked.
    chosen: bool,
    evidence: Vec<Evidence>,
}

#[derive(Clone, Debug, Serialize)]
struct Evidence {
    code: &'static str,
    message: Cow<'static, str>,
    weight: f64,
}

pub(super) fn candidates(result: &Assessment, terms: Terms) -> Vec<Candidate> {
    let candidate = |it: &Considered| {
        let evidence = it.evidence.iter().map(|evidence| {
            let (code, message) = words(evidence.fact);
            let is_about_number = match evidence.fact {
                Fact::Clue(kind) => !matches!(kind, ClueKind::Input | ClueKind::MiscopiedInput),
                fact => matches!(fact, Fact::NamedAsVariant | Fact::ExtraVariant),
            };
            let message = if is_about_number { message.into() } else { terms.say(message) };
            Evidence { code, message, weight: hundredths(evidence.weight.into()) }
        });
        let is_marked = result.grammar.is_some() && result.variant.as_ref() == Some(&it.variant);
        Candidate {
            kind: it.source.kind,
            file: it.source.file.clone(),
            lines: it.source.lines.as_ref().map(ends),
            result_lines: it.source.result_lines.as_ref().map(ends),
            variant: it.variant.clone(),
            has_variant: terms.has_variant || result.variant.is_none(),
            weight: hundredths(it.evidence.iter().map(|it| f64::from(it.weight)).sum()),
            chosen: is_marked && result.source.as_ref() == Some(&it.source),
            evidence: evidence.collect(),
        }
    };
    result.candidates.iter().map(candidate).collect()
}

impl Candidate {
    /// A line that says where it is, then one for each fact.
    pub(super) fn lines(&self) -> impl Iterator<Item = String> {
        let place = self.result_lines.map(|[from, to]| format!(", lines {from} to {to}"));
        let chosen = if self.chosen { ": marked" } else { "" };
        let variant = self.has_variant.then(|| format!(", as variant {}", self.variant));
        let (place, variant) = (place.unwrap_or_default(), variant.unwrap_or_default());
        let head = format!("  {:6.1}  {}{place}{variant}{chosen}", self.weight, self.file);
        let facts =
            self.evidence.iter().map(|it| format!("          {:+5.1}  {}", it.weight, it.message));
        std::iter::once(head).chain(facts)
    }
}

#[rustfmt::skip]
#[warn(clippy::wildcard_enum_match_arm, reason = "every fact needs its words")]
fn words(fact: Fact) -> (&'static str, &'static str) {
    match fact {
        Fact::PrintsInput => ("prints-input", "it begins with the variant's grammar"),
        Fact::PrintsMiscopiedInput => ("prints-miscopied-input", "it begins with nearly the variant's grammar"),
        Fact::PrintsOtherInput => ("prints-other-input", "it begins with another input"),
        Fact::Descends => ("descends", "its right sides come from the variant's"),
        Fact::Unrelated => ("unrelated", "it has little of the variant"),
        Fact::HasOnlyGivenSides => ("only-given-sides", "what little it has comes from the variant"),
        Fact::ShowsWorking => ("shows-working", "it follows from the stages before it"),
        Fact::NormalShape => ("normal-shape", "it has the shape of the normal form"),
        Fact::HasHelpers => ("has-helpers", "it has helpers"),
        Fact::Regular => ("regular", "it is a regular grammar"),
        Fact::ForeignLetters => ("foreign-letters", "it has terminals that the variant lacks"),
        Fact::IsInput => ("is-input", "it is an input"),
        Fact::Fragment => ("fragment", "it is only a few rules"),
        Fact::Superseded => ("superseded", "a later stage follows from it"),
        Fact::HeadedAsResult => ("headed-as-result", "it is headed as the normal form, or as final"),
        Fact::HeadedAsOutput => ("headed-as-output", "it is headed as a result or an output"),
        Fact::AmongResults => ("among-results", "it is in a section of results"),
        Fact::HeadedAsExcerpt => ("headed-as-excerpt", "it is headed as only a part"),
        Fact::HeadedAsStep => ("headed-as-step", "it is headed as an early step"),
        Fact::HeadedAsExample => ("headed-as-example", "it stands under theory or an example"),
        Fact::HeadedAsExtra => ("headed-as-extra", "it is headed as a bonus, as expected, or as another form"),
        Fact::ExtraVariant => ("extra-variant", "it is an example on another variant than the stated one"),
        Fact::NamedAsVariant => ("named-as-variant", "the words before it name the variant"),
        Fact::NamedAsOtherVariant => ("named-as-other-variant", "the words before it name another variant"),
        Fact::Bare => ("bare", "it stands in plain output, with no report around it"),
        Fact::InThisLab => ("in-this-lab", "its part of the file is about this lab"),
        Fact::InOtherLab => ("in-other-lab", "its part of the file is about another lab"),
        Fact::InTests => ("in-tests", "its file is among tests or examples"),
        Fact::InCourseMaterial => ("in-course-material", "its file is a handout or a lecture's notes"),
        Fact::InBuildFolder => ("in-build-folder", "its file is in a build's folder"),
        Fact::Clue(kind) => clue(kind),
        _ => ("other", "other evidence"),
    }
}

#[rustfmt::skip]
fn clue(kind: ClueKind) -> (&'static str, &'static str) {
    match kind {
        ClueKind::Stated => ("variant-stated", "the report states the variant"),
        ClueKind::Input => ("variant-input", "a file holds the variant's rules"),
        ClueKind::StatedInCode => ("variant-in-code", "the code names the variant"),
        ClueKind::MiscopiedInput => ("variant-miscopied", "a file holds most of the variant's rules"),
        ClueKind::StatedElsewhere => ("variant-elsewhere", "a README or another lab names the variant"),
        _ => ("variant-mentioned", "the report mentions the variant"),
    }
}
