//! A leftmost derivation, seen as rules, as sentential forms or as a tree.

use cnfgrade_grammar::{Rule, Symbol};

/// A leftmost derivation of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    rules: Vec<Rule>,
}

/// A node of a parse tree. The tree is flat, so that no depth can overflow the stack.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeNode {
    /// The symbol, or `None` for the ε under an ε rule.
    pub symbol: Option<Symbol>,
    /// The distance from the root.
    pub depth: usize,
    /// Whether no sibling follows.
    pub is_last: bool,
}

impl Derivation {
    pub(super) fn new(rules: Vec<Rule>) -> Self {
        Self { rules }
    }

    /// The rule of each step. Each rewrites the leftmost non-terminal.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The sentential forms, from the start to the word: one more than there are steps.
    pub fn forms(&self) -> impl Iterator<Item = Vec<Symbol>> {
        let mut rules = self.rules.iter();
        std::iter::successors(Some(Vec::from_iter(self.root())), move |form| {
            let place = form.iter().position(|one| one.nonterminal().is_some())?;
            Some([&form[..place], &rules.next()?.right, &form[place + 1..]].concat())
        })
    }

    /// The parse tree in preorder: each node comes before its children.
    pub fn tree(&self) -> Vec<TreeNode> {
        let node = |symbol, depth, is_last| TreeNode { symbol, depth, is_last };
        let mut rules = self.rules.iter();
        let mut tree = Vec::new();
        let mut pending = vec![node(self.root(), 0, true)];
        while let Some(parent) = pending.pop() {
            if let Some(Symbol::NonTerminal(_)) = parent.symbol
                && let Some(rule) = rules.next()
            {
                let depth = parent.depth + 1;
                pending.extend(rule.is_epsilon().then(|| node(None, depth, true)));
                for (place, symbol) in rule.right.iter().rev().enumerate() {
                    pending.push(node(Some(symbol.clone()), depth, place == 0));
                }
            }
            tree.push(parent);
        }
        tree
    }

    fn root(&self) -> Option<Symbol> {
        self.rules.first().map(|rule| rule.left.clone().into())
    }
}
