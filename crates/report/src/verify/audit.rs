//! The weaknesses of a set of variants, in words.

use cnfgrade_convert::Step;
use cnfgrade_grammar::{OrderedSet, Symbol};
use cnfgrade_variant::{Audit, Flaw, LanguageFlaw, ProblemAudit, VariantId, Weakness, is_even};
use serde::Serialize;
use serde_json::{Value, json};

use super::{flaws, printable_lines};
use crate::worked::mistake_label;

/// The most ids that one line of text lists.
const MAX_LISTED: usize = 32;

/// The weaknesses of each variant that has any, and then the facts of the whole set.
pub fn audit_text(audits: &[Audit]) -> String {
    let mut text = String::new();
    for audit in audits.iter().filter(|it| !it.weaknesses.is_empty()) {
        text += &format!("Variant {}\n{}\n", audit.id, weakness_lines(audit));
    }
    text += "The set\n";
    text.extend(facts(audits).iter().map(|fact| format!("  {fact}\n")));
    let weak = audits.iter().filter(|it| !it.weaknesses.is_empty()).count();
    text += &format!("\n{} sound, {weak} weak\n", audits.len() - weak);
    printable_lines(&text)
}

/// The flaws and weaknesses of each problem of an assignment that has any.
pub fn problems_audit_text(audits: &[ProblemAudit]) -> String {
    let mut text = String::new();
    for found in audits.iter().filter(|it| !it.is_sound()) {
        text += &format!("In {}\n", flaws::name(found.problem, &found.audit.id));
        text.extend(found.flaws.iter().map(|flaw| format!("  {}\n", flaws::words(flaw).1)));
        text += &(weakness_lines(&found.audit) + "\n");
    }
    let sound = audits.iter().filter(|it| it.is_sound()).count();
    text += &format!("{sound} sound, {} weak\n", audits.len() - sound);
    printable_lines(&text)
}

fn weakness_lines(audit: &Audit) -> String {
    let (mut text, mut mistakes) = (String::new(), Vec::new());
    for weakness in &audit.weaknesses {
        match weakness {
            Weakness::Unnoticed(mistake) => mistakes.push(mistake_label(*mistake)),
            _ => text += &format!("  {}\n", words(weakness).1),
        }
    }
    if !mistakes.is_empty() {
        text += &format!("  {UNNOTICED}:\n    {}\n", mistakes.join("\n    "));
    }
    text
}

/// One entry for each variant.
pub fn audit_json(audits: &[Audit]) -> impl Serialize + use<> {
    Vec::from_iter(audits.iter().map(|audit| entry(audit, &[])))
}

/// One entry for each variant of each problem.
pub fn problems_audit_json(audits: &[ProblemAudit]) -> impl Serialize + use<> {
    let with_problem = |found: &ProblemAudit| {
        let mut entry = entry(&found.audit, &found.flaws);
        entry["problem"] = json!(found.problem.id);
        entry["ask"] = json!(found.problem.ask);
        entry
    };
    Vec::from_iter(audits.iter().map(with_problem))
}

fn entry(audit: &Audit, flaws: &[Flaw]) -> Value {
    let worded = |(code, message)| json!({ "code": code, "message": message });
    let weakness = |weakness: &Weakness| {
        let mut entry = worded(words(weakness));
        match weakness {
            Weakness::Undeclared(it) | Weakness::Unused(it) => entry["symbol"] = json!(it),
            Weakness::IdleStep(step) => entry["step"] = json!(step),
            Weakness::Unnoticed(mistake) => entry["mistake"] = json!(mistake),
            Weakness::SameAs(ids) => entry["variants"] = json!(ids),
            Weakness::SameAsLab(id) => entry["variants"] = json!([id]),
            _ => {}
        }
        entry
    };
    let flaws = flaws.iter().map(flaws::words).map(worded);
    let weaknesses = Vec::from_iter(flaws.chain(audit.weaknesses.iter().map(weakness)));
    json!({
        "variant": audit.id,
        "ok": weaknesses.is_empty(),
        "method": audit.method.name(),
        "cnf_rules": audit.cnf_rules,
        "empty_word": audit.has_empty_word,
        "nonproductive": audit.nonproductive,
        "steps_with_work": audit.busy_steps,
        "weaknesses": weaknesses,
    })
}

const UNNOTICED: &str = "the result is right even if a student";

/// The code and the message.
fn words(weakness: &Weakness) -> (&'static str, String) {
    let named = |symbol: &Symbol| match symbol {
        Symbol::NonTerminal(name) => format!("the non-terminal `{name}`"),
        Symbol::Terminal(letter) => format!("the terminal `{letter}`"),
    };
    let renamed = "ε and the terminals' names aside";
    match weakness {
        Weakness::Undeclared(it) => {
            ("undeclared-symbol", format!("{} is used and not declared", named(it)))
        }
        Weakness::Unused(it) => {
            ("unused-symbol", format!("{} is declared and no rule has it", named(it)))
        }
        Weakness::IdleStep(step) => ("idle-step", format!("the step `{step}` has no work to do")),
        Weakness::Language(flaw) => (flaw_code(*flaw), format!("the language {flaw}")),
        Weakness::Unnoticed(mistake) => {
            ("unnoticed-mistake", format!("{UNNOTICED} {}", mistake_label(*mistake)))
        }
        Weakness::SameAs(ids) => {
            ("same-language", format!("the language is also that of {}, {renamed}", listed(ids)))
        }
        Weakness::SameAsLab(id) => {
            ("same-as-lab", format!("the language is that of the lab's variant {id}, {renamed}"))
        }
        Weakness::Uneven { rules, usual } => (
            "uneven-effort",
            format!("its CNF has {rules} rules, and the usual is {} to {}", usual[0], usual[1]),
        ),
        Weakness::Unworkable(error) => ("limit", error.to_string()),
        Weakness::Uncountable => {
            ("limit", "its words are too many to count, so its language was not audited".to_owned())
        }
    }
}

fn flaw_code(flaw: LanguageFlaw) -> &'static str {
    match flaw {
        LanguageFlaw::Finite => "finite",
        LanguageFlaw::FewShortWords => "few-short-words",
        LanguageFlaw::NoMiddlingWords => "no-middling-words",
        LanguageFlaw::Dense => "dense",
        LanguageFlaw::EveryWord => "every-word",
    }
}

fn facts(audits: &[Audit]) -> Vec<String> {
    let those = |test: &dyn Fn(&Audit) -> bool| {
        let ids: Vec<_> = audits.iter().filter(|it| test(it)).map(|it| it.id.clone()).collect();
        match ids.len() {
            0 => "none".to_owned(),
            count if count == audits.len() => "all".to_owned(),
            _ => listed(&ids),
        }
    };
    let with = |test: fn(&Weakness) -> bool| those(&|it| it.weaknesses.iter().any(test));
    let every_word = |it: &Weakness| *it == Weakness::Language(LanguageFlaw::EveryWord);
    let mut facts = vec![
        format!("generate every word, ε aside: {}", with(every_word)),
        format!("have ε in the language: {}", those(&|it| it.has_empty_word)),
        format!(
            "have a non-productive symbol as given: {}",
            those(&|it| !it.nonproductive.is_empty())
        ),
        format!(
            "use a symbol that is not declared: {}",
            with(|it| matches!(it, Weakness::Undeclared(_)))
        ),
        format!(
            "declare a symbol that no rule has: {}",
            with(|it| matches!(it, Weakness::Unused(_)))
        ),
    ];
    let steps = audits.iter().flat_map(|audit| audit.method.steps());
    for step in steps.collect::<OrderedSet<&Step>>() {
        let busy = those(&|audit| audit.busy_steps.contains(step));
        facts.push(format!("give the step `{step}` work: {busy}"));
    }
    let sizes = audits.iter().filter_map(|audit| audit.cnf_rules);
    if let (Some(least), Some(most)) = (sizes.clone().min(), sizes.max()) {
        let verdict = if is_even(least, most) { "even" } else { "uneven" };
        facts.push(format!("rules in the CNF: {least} to {most}, which is {verdict}"));
    }
    facts
}

fn listed(ids: &[VariantId]) -> String {
    let shown: Vec<_> = ids.iter().take(MAX_LISTED).map(VariantId::as_str).collect();
    match ids.len() - shown.len() {
        0 => shown.join(", "),
        others => format!("{} and {others} more", shown.join(", ")),
    }
}
