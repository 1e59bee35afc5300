//! Random grammars meet their profiles.

use cnfgrade_generate::{Feature, Profile, random_grammar};
use cnfgrade_notation::{read_grammar, write_rules};

#[test]
fn sizes_are_within_the_profile() {
    let large = Profile {
        nonterminals: 26.into(),
        terminals: (10..=25).into(),
        rules: (90..=100).into(),
        longest_right_side: 7,
        ..Profile::default()
    };
    let tiny = Profile {
        nonterminals: (1..=2).into(),
        terminals: 1.into(),
        rules: (1..=3).into(),
        longest_right_side: 1,
        ..Profile::default()
    };
    for profile in [Profile::default(), large, tiny] {
        for seed in 0..200 {
            let grammar = random_grammar(seed, &profile).unwrap();
            assert!(profile.nonterminals.contains(grammar.nonterminals().len()));
            assert!(profile.terminals.contains(grammar.terminals().len()));
            assert!(profile.rules.contains(grammar.rules().len()));
            let longest = grammar.rules().iter().map(|rule| rule.right.len()).max();
            assert!(longest <= Some(profile.longest_right_side));
            assert_eq!(grammar.by_left().len(), grammar.nonterminals().len());
            assert!(grammar.productive().contains(grammar.start()));
        }
    }
}

#[test]
fn any_two_features_and_all_together_can_be_required() {
    let all = Feature::ALL.iter();
    let pairs = all.flat_map(|&a| Feature::ALL.iter().map(move |&b| vec![a, b]));
    for (seed, features) in (0..).zip(pairs.chain([Feature::ALL.to_vec()])) {
        let profile = Profile {
            nonterminals: (3..=9).into(),
            rules: (5..=25).into(),
            features,
            optional_features: Vec::new(),
            ..Profile::default()
        };
        let grammar = random_grammar(seed, &profile).unwrap();
        assert!(profile.features.iter().all(|it| it.occurs_in(&grammar)));
    }
}

#[test]
fn each_feature_is_told_from_a_near_miss() {
    use Feature::*;
    let cases = [
        (EpsilonRule, "S -> a | ε", "S -> a"),
        (IndirectNullable, "S -> A A;A -> ε", "S -> A a;A -> ε"),
        (SeveralNullable, "S -> A a A;A -> ε", "S -> A a S;A -> ε"),
        (EmptyWord, "S -> A;A -> ε", "S -> a A;A -> ε"),
        (OnlyEpsilon, "S -> a A;A -> ε", "S -> a A;A -> a | ε"),
        (UnitRule, "S -> A;A -> a", "S -> S | a"),
        (UnitChain, "S -> A;A -> B;B -> a", "S -> A;A -> S | a"),
        (UnitCycle, "S -> A;A -> S | a", "S -> A;A -> B;B -> a"),
        (SelfLoop, "S -> S | a", "S -> S S | a"),
        (Inaccessible, "S -> a;A -> S", "S -> A;A -> a"),
        (InaccessibleChain, "S -> a;A -> B;B -> a", "S -> a;A -> a A"),
        (Nonproductive, "S -> a | A;A -> a A", "S -> a;A -> a A"),
        (Stranded, "S -> a | A;A -> B A;B -> a", "S -> B | A;A -> B A;B -> a"),
        (LongRule, "S -> a a a", "S -> a a"),
        (MixedRule, "S -> a S | a", "S -> S S | a"),
        (StartOnRight, "S -> a S | a", "S -> a"),
    ];
    assert_eq!(cases.map(|case| case.0), Feature::ALL);
    let read = |text: &str| read_grammar(&text.replace(';', "\n")).unwrap();
    for (feature, with, without) in cases {
        assert!(feature.occurs_in(&read(with)), "{feature}");
        assert!(!feature.occurs_in(&read(without)), "{feature}");
    }
}

#[test]
fn the_default_profile_gives_varied_grammars_with_every_feature() {
    let draw = |seed| random_grammar(seed, &Profile::default()).unwrap();
    let grammars: Vec<_> = (0..200).map(draw).collect();
    for feature in Feature::ALL {
        let count = grammars.iter().filter(|it| feature.occurs_in(it)).count();
        assert!((5..200).contains(&count), "{feature}: {count}");
    }
    let texts: std::collections::BTreeSet<_> = grammars.iter().map(write_rules).collect();
    assert_eq!(texts.len(), 200);
}

#[test]
fn an_impossible_profile_names_its_constraint() {
    let error = |change: fn(&mut Profile)| {
        let mut profile = Profile::default();
        change(&mut profile);
        random_grammar(1, &profile).unwrap_err().to_string()
    };
    assert!(error(|it| it.terminals = 0.into()).contains("`terminals` is 0"));
    assert!(error(|it| it.rules = 1.into()).contains("`rules` is too small"));
    assert!(error(|it| it.features = Feature::ALL.to_vec()).contains("`nonterminals`"));
    let short = error(|it| (it.longest_right_side, it.features) = (2, vec![Feature::LongRule]));
    assert!(short.contains("`long-rule` needs `longest_right_side` of 3"));
    assert!(error(|it| (it.terminals, it.rules) = (25.into(), 4.into())).contains("`terminals`"));
}
