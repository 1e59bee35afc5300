//! How a grammar derives a word.

mod derivation;
mod earley;
mod follow;

use cnfgrade_grammar::{Grammar, Terminal};

pub use self::derivation::{Derivation, TreeNode};
use crate::Limit;
use crate::numbered::{Alphabet, Numbered};

/// A leftmost derivation of the word in any grammar, or `None` if there is none.
pub fn derive(grammar: &Grammar, word: &[Terminal]) -> Result<Option<Derivation>, Limit> {
    let alphabet = Alphabet::of(&[grammar]);
    let word: Option<Vec<_>> = word.iter().map(|letter| alphabet.id(letter)).collect();
    let (Some(word), Some((numbered, _))) = (word, Numbered::new(grammar, &alphabet)) else {
        return Ok(None);
    };
    let rule = |index: u32| grammar.rules()[index as usize].clone();
    let indices = earley::leftmost_rules(&numbered, &word)?;
    Ok(indices.map(|indices| Derivation::new(indices.into_iter().map(rule).collect())))
}
