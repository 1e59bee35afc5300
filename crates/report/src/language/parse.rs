//! Whether and how a grammar derives a word.

use cnfgrade_equiv::{CykTable, Derivation, TreeNode};
use cnfgrade_grammar::{NonTerminal, Rule, Symbol, Terminal};
use serde::Serialize;

use super::spell;

/// Sentential forms and a drawn tree grow as the square of a derivation, so are left out of one
/// whose rules have more symbols than this.
const MAX_SHOWN_SYMBOLS: usize = 2000;
/// The most letters whose CYK table is drawn.
const MAX_DRAWN_LETTERS: usize = 40;

/// All that `parse` found about a word.
#[derive(Debug)]
pub struct Parse<'a> {
    /// The word.
    pub word: &'a [Terminal],
    /// A letter of it that no rule has.
    pub unknown_letter: Option<&'a Terminal>,
    /// Its derivation, if the grammar generates it.
    pub derivation: Option<Derivation>,
    /// Its table, if the grammar is in CNF.
    pub cyk: Option<CykTable>,
}

#[derive(Serialize)]
struct Json<'a> {
    word: &'a [Terminal],
    generated: bool,
    rules: Option<&'a [Rule]>,
    derivation: Option<Vec<Vec<Symbol>>>,
    tree: Option<Vec<JsonNode>>,
    cyk: Option<&'a [Vec<Vec<NonTerminal>>]>,
}

#[derive(Serialize)]
struct JsonNode {
    symbol: Option<Symbol>,
    depth: usize,
}

impl Parse<'_> {
    /// The JSON value.
    pub fn json(&self) -> impl Serialize {
        let derivation = self.derivation.as_ref();
        let node = |TreeNode { symbol, depth, .. }| JsonNode { symbol, depth };
        Json {
            word: self.word,
            generated: derivation.is_some(),
            rules: derivation.map(Derivation::rules),
            derivation: derivation.filter(|it| is_short(it)).map(|it| it.forms().collect()),
            tree: derivation.map(|it| it.tree().into_iter().map(node).collect()),
            cyk: self.cyk.as_ref().map(CykTable::rows),
        }
    }

    /// The text for a terminal.
    pub fn text(&self) -> String {
        let word = spell::word(self.word);
        let mut text = match (&self.derivation, self.unknown_letter) {
            (Some(derivation), _) => {
                let steps = match derivation.rules().len() {
                    1 => "1 step".to_owned(),
                    steps => format!("{steps} steps"),
                };
                let shown = derivation_text(derivation);
                format!("The grammar generates `{word}`.\n\nLeftmost derivation, {steps}:\n{shown}")
            }
            (None, Some(letter)) => {
                let letter = spell::name(letter.name());
                format!("The grammar does not generate `{word}`: no rule has `{letter}`.\n")
            }
            (None, None) => format!("The grammar does not generate `{word}`.\n"),
        };
        if let Some(derivation) = self.derivation.as_ref().filter(|it| is_short(it)) {
            text += &format!("\nParse tree:\n{}", tree_text(&derivation.tree()));
        }
        match (&self.cyk, self.word.len()) {
            (None, _) | (_, 0) => {}
            (Some(table), ..=MAX_DRAWN_LETTERS) => text += &cyk_text(table, self.word),
            (Some(_), _) => text += "\nThe CYK table is too wide to draw; --format json has it.\n",
        }
        text
    }
}

fn is_short(derivation: &Derivation) -> bool {
    let sizes = derivation.rules().iter().map(|rule| rule.right.len().max(1));
    sizes.sum::<usize>() <= MAX_SHOWN_SYMBOLS
}

/// One line a step, with the sentential form and the rule that made it. A very long derivation
/// has the rules alone.
pub fn derivation_text(derivation: &Derivation) -> String {
    let rules = derivation.rules();
    let gap = spell::gap(rules.iter().flat_map(|rule| &rule.right).map(Symbol::name));
    let rules = rules.iter().map(|rule| spell::rule(rule, gap));
    if !is_short(derivation) {
        return rules.map(|rule| format!("  {rule}\n")).collect();
    }
    let mut forms = derivation.forms().map(|form| spell::row(form.iter().map(Symbol::name), gap));
    let mut rows = Vec::from_iter(forms.next().map(|start| vec![format!("   {start}")]));
    let step = |(form, rule)| vec![format!("=> {form}"), format!("by {rule}")];
    rows.extend(forms.zip(rules).map(step));
    spell::columns(&rows)
}

fn tree_text(tree: &[TreeNode]) -> String {
    let mut text = String::new();
    // What each ancestor below the root leaves in the margin.
    let mut margins = Vec::new();
    for node in tree {
        margins.truncate(node.depth.saturating_sub(1));
        let (branch, margin) = match (node.depth, node.is_last) {
            (0, _) => ("", None),
            (_, true) => ("└─ ", Some("   ")),
            (_, false) => ("├─ ", Some("│  ")),
        };
        let label = spell::row(node.symbol.iter().map(Symbol::name), "");
        text += &format!("  {}{branch}{label}\n", margins.concat());
        margins.extend(margin);
    }
    text
}

fn cyk_text(table: &CykTable, word: &[Terminal]) -> String {
    let cell = |names: &Vec<NonTerminal>| match names.as_slice() {
        [] => "-".to_owned(),
        names => spell::row(names.iter().map(NonTerminal::name), ","),
    };
    let row = |(index, cells): (usize, &Vec<_>)| {
        let length = format!("{:>2} │", index + 1);
        [length].into_iter().chain(cells.iter().map(cell)).collect()
    };
    let mut rows: Vec<Vec<_>> = table.rows().iter().enumerate().rev().map(row).collect();
    let letters = word.iter().map(|letter| spell::name(letter.name()).into());
    rows.push([String::new()].into_iter().chain(letters).collect());
    format!(
        "\nCYK table (row n has what derives the n letters from each column on):\n{}",
        spell::columns(&rows)
    )
}
