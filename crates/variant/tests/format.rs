//! Variant files, ids and the built-in set.

use cnfgrade_notation::{read_grammar, show_rule};
use cnfgrade_variant::{Variant, VariantFile, VariantId, VariantSet};

#[test]
fn spellings_of_one_id_are_equal() {
    let sevens = "7|07| 007 |V7|v-07|Variant 7|variant_7|Varianta nr. 7|var.7|#7|7.0|Вариант №7";
    for text in sevens.split('|') {
        assert_eq!(VariantId::new(text).as_str(), "7", "{text}");
    }
    for text in ["7.5", "70", "7b", "Vega", "November", "v", "ε7"] {
        assert_eq!(VariantId::new(text).as_str(), text);
    }
    assert_eq!(VariantId::new("Variant B"), VariantId::new("b"));
    assert_eq!(VariantId::new("00").number(), Some(0));
}

#[test]
fn ids_sort_as_people_count() {
    let mut ids = ["b10", "10", "a", "B9", "02"].map(VariantId::new);
    ids.sort();
    assert_eq!(ids.map(|id| id.to_string()), ["2", "10", "a", "B9", "b10"]);
}

#[test]
fn the_built_in_set_is_the_32_and_each_reads_back() {
    let set = VariantSet::builtin();
    assert_eq!(set.len(), 32);
    for number in 1..=32 {
        let variant = set.get(&VariantId::new(format!("{number:02}"))).unwrap();
        assert_eq!(variant.id.as_str(), number.to_string());
        assert_eq!(Variant::from_toml(&variant.to_toml()).as_ref(), Ok(variant));
        assert_eq!(variant.slips.is_empty(), ![16, 19, 32].contains(&number));
    }
    assert_eq!(set.get(&VariantId::new("33")), None);
}

#[test]
fn variant_19_comes_with_its_mended_grammar() {
    let set = VariantSet::builtin();
    let variant = set.get(&VariantId::new("19")).unwrap();
    let (_, mending) = variant.mendings().next().unwrap();
    let (sheet, mended) = (variant.grammar.rules(), mending.grammar.rules());
    let changed: Vec<_> = sheet.symmetric_difference(mended).map(show_rule).collect();
    assert_eq!(changed, ["B -> bA", "B -> dA"]);
}

#[test]
fn rules_alone_make_a_variant() {
    let text = "[grammar]\nrules = ['E -> a E b | T', 'T -> c']";
    let variant = VariantFile::read(text, Some("04")).unwrap().variant;
    assert_eq!(variant.id.as_str(), "4");
    let grammar = read_grammar("E -> a E b | T\nT -> c").unwrap();
    assert_eq!(variant, Variant::new(VariantId::new("4"), grammar));
}

#[test]
fn a_set_refuses_one_id_twice() {
    let read = |id| Variant::from_toml(&format!("id = {id}\n[grammar]\nrules = ['S -> a']"));
    let error = VariantSet::new(["7", "8", "'V07'"].map(|id| read(id).unwrap())).unwrap_err();
    assert_eq!(error.0.number(), Some(7));
}

#[test]
fn errors_name_the_line_and_the_cause() {
    let cases = [
        ("format = 2\nnovel = 1", "line 2: this file has format 2"),
        ("[grammar]\nrules = ['S -> a']\nstrat = 'S'", "line 4: unknown field `strat`"),
        ("[grammar]\nrules = [S]", "line 3: "),
        ("[grammar]\nrules = []", "line 3: the grammar has no rules"),
        ("[grammar]\nrules = [\n'S -> a',\n'nonsense',\n]", "line 5: "),
        ("[grammar]\nrules = ['S -> a']\nstart = 'T'", "line 4: the start `T` has no rules"),
        (
            "[grammar]\nrules = ['S -> a']\nnonterminals = ['S']\nterminals = ['a', 'S']",
            "line 5: `S` is in both",
        ),
        (
            "[grammar]\nrules = ['S -> a']\n[[slips]]\nnote = ''\nmendings = [{remove = ['S -> b']}]",
            "line 6: the mending removes `S -> b`",
        ),
        ("", "there is no [grammar]"),
    ];
    for (text, start) in cases {
        let error = Variant::from_toml(&format!("id = 1\n{text}")).unwrap_err();
        assert!(error.to_string().starts_with(start), "{text}\n{error}");
    }
}
