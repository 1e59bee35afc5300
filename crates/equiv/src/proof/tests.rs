//! Spoilt and forged certificates.

use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Symbol, Terminal};
use smallvec::SmallVec;

use super::certificate::{Certificate, Claim, End, Part, Reason, Side};
use crate::{Options, compare};

/// Between them, the proofs of these pairs use every reason and every kind of part.
const PAIRS: [[&str; 2]; 3] = [
    ["S -> a S b E S | ε | x B; E -> ε; B -> B", "T -> ε | S; S -> X S | X; X -> a S b | a b"],
    ["S -> S S | a | b", "S -> a | b | a a | a b | b a | b b | a S a | a S b | b S a | b S b"],
    ["E -> E p E | l E r | x", "E -> E p T | T; T -> l E r | x"],
];

fn grammar(text: &str) -> Grammar {
    cnfgrade_notation::read_grammar(&text.replace(';', "\n")).unwrap()
}

fn proved() -> impl Iterator<Item = ([Grammar; 2], Certificate)> {
    PAIRS.into_iter().map(|pair| {
        let [a, b] = pair.map(grammar);
        let certificate = compare(&a, &b, &Options::default()).certificate.unwrap();
        ([a, b], certificate)
    })
}

#[test]
fn a_certificate_with_a_spoilt_claim_is_refused() {
    let spoilers: [fn(&mut Claim) -> Option<()>; 7] = [
        |claim| claim.premises.pop().map(drop),
        |claim| claim.premises.first_mut().map(|premise| *premise = u32::MAX),
        |claim| claim.form.pop().map(drop),
        |claim| claim.form.first_mut().map(|part| *part = u32::MAX),
        |claim| (!claim.form.is_empty()).then(|| claim.form.insert(0, 0)),
        |claim| (claim.within != u32::MAX).then(|| claim.within = u32::MAX),
        |claim| matches!(claim.reason, Reason::Lemma).then(|| claim.rank = 0),
    ];
    let mut uses = [0; 7];
    for ([a, b], certificate) in proved() {
        assert!(certificate.check(&a, &b));
        for place in 0..certificate.claims.len() {
            for (kind, spoil) in spoilers.iter().enumerate() {
                let mut spoilt = certificate.clone();
                if spoil(&mut spoilt.claims[place]).is_some() {
                    uses[kind] += 1;
                    assert!(!spoilt.check(&a, &b), "{kind}: {:?}", spoilt.claims[place]);
                }
            }
        }
    }
    assert!(!uses.contains(&0));
}

#[test]
fn a_certificate_is_refused_for_a_changed_grammar_with_another_language() {
    let mut refused = 0;
    for ([a, b], certificate) in proved() {
        let changed = mutants(&a).map(|a| (a, b.clone()));
        for (a, b) in changed.chain(mutants(&b).map(|b| (a.clone(), b))) {
            let options = Options::up_to(9).with_empty_word(crate::EmptyWord::Ignored);
            if compare(&a, &b, &options).language.differs() {
                assert!(!certificate.check(&a, &b), "{a:?} {b:?}");
                refused += 1;
            }
        }
    }
    assert!(refused > 200, "{refused}");
}

/// The grammar with one rule more or less, or one symbol changed. Other rules keep their places.
fn mutants(grammar: &Grammar) -> impl Iterator<Item = Grammar> {
    let names = grammar.nonterminals().into_iter().cloned();
    let letters = grammar.terminals().into_iter().cloned().map(Symbol::from);
    let symbols: Vec<_> = names.clone().map(Symbol::from).chain(letters).collect();
    let rules: Vec<_> = grammar.rules().iter().cloned().collect();
    let mut changes = Vec::new();
    for left in names {
        let rights = symbols.iter().map(|symbol| vec![symbol.clone()]).chain([vec![]]);
        changes.extend(rights.map(|right| (rules.len(), Rule::new(left.clone(), right))));
    }
    for (index, rule) in rules.iter().enumerate() {
        changes.push((index, Rule::new(rule.left.clone(), [rule.left.clone().into()])));
        for (place, symbol) in
            (0..rule.right.len()).flat_map(|at| symbols.iter().map(move |it| (at, it)))
        {
            let mut rule = rule.clone();
            rule.right[place] = symbol.clone();
            changes.push((index, rule));
        }
    }
    changes.into_iter().map(move |(index, rule)| {
        let after = rules.iter().skip(index + 1).cloned();
        let rules = rules[..index].iter().cloned().chain([rule]).chain(after);
        Grammar::new(grammar.start().clone(), rules)
    })
}

const LETTER_A: u32 = 0;
const LETTER_B: u32 = 1;
const EXPECTED: u32 = 2;
const ACTUAL: u32 = 3;
const ANY: u32 = 4;
const CASES: Reason = Reason::Cases { at: 0, end: End::First };

fn claim(form: &[u32], within: u32, reason: Reason, premises: &[u32]) -> Claim {
    Claim {
        form: SmallVec::from_slice(form),
        within,
        rank: 1,
        reason,
        premises: SmallVec::from_slice(premises),
    }
}

/// Whether these claims, numbered from 2, pass for the expected grammar being within `S -> a`.
fn is_accepted(expected: &str, barren: Option<u32>, forged: &[Claim]) -> bool {
    let start = |side| Part::Name(side, NonTerminal::new("S"));
    let [a, b] = ["a", "b"].map(|name| Part::Letter(Terminal::new(name)));
    let mut claims = vec![
        claim(&[ACTUAL], EXPECTED, CASES, &[1]),
        claim(&[LETTER_A], EXPECTED, Reason::Rules, &[]),
    ];
    claims.extend_from_slice(forged);
    let certificate = Certificate {
        parts: vec![a, b, start(Side::Expected), start(Side::Actual), Part::Any],
        is_barren: (0..5).map(|part| barren == Some(part)).collect(),
        any_letters: vec![Terminal::new("a")],
        claims,
        is_reshaped: false,
    };
    certificate.check(&grammar(expected), &grammar("S -> a"))
}

#[test]
fn forged_arguments_are_refused() {
    let a = || claim(&[LETTER_A], ACTUAL, Reason::Rules, &[]);
    let both = || claim(&[EXPECTED], ACTUAL, CASES, &[3, 4]);
    let only_a = [claim(&[EXPECTED], ACTUAL, CASES, &[3]), a()];
    assert!(is_accepted("S -> a", None, &only_a));
    let b = |reason, premises| claim(&[LETTER_B], ACTUAL, reason, premises);
    let itself = |part| Claim { rank: 0, ..claim(&[part], part, Reason::Rules, &[]) };
    let forgeries = [
        ("one direction", None, vec![]),
        ("a case left out", None, only_a.to_vec()),
        ("a barren letter", Some(LETTER_B), only_a.to_vec()),
        ("a barren start", Some(EXPECTED), vec![claim(&[EXPECTED], ACTUAL, CASES, &[])]),
        ("one case twice", None, vec![both(), a(), a()]),
        ("another claim's case", None, vec![both(), a(), itself(LETTER_B)]),
        ("a rule that is not there", None, vec![both(), a(), b(Reason::Rules, &[])]),
        ("the cases of a letter", None, vec![both(), a(), b(CASES, &[])]),
        ("a circle", None, vec![both(), a(), b(Reason::Lemma, &[5, 4]), itself(LETTER_B)]),
        (
            "a circle the other way",
            None,
            vec![both(), a(), b(Reason::Lemma, &[4, 5]), itself(ACTUAL)],
        ),
        (
            "a letter that is not among any",
            None,
            vec![
                Claim { rank: 2, ..both() },
                a(),
                Claim { rank: 2, ..b(Reason::Lemma, &[5, 6]) },
                claim(&[LETTER_B], ANY, Reason::Rules, &[]),
                claim(&[ANY], ACTUAL, CASES, &[3]),
            ],
        ),
    ];
    for (name, barren, claims) in forgeries {
        assert!(!is_accepted("S -> a | b", barren, &claims), "{name}");
    }
}
