//! How a grammar derives a word.

mod cyk;
mod derivation;
mod earley;
mod follow;

use cnfgrade_grammar::{Grammar, Terminal};

pub use self::cyk::{CykTable, cyk};
pub use self::derivation::{Derivation, TreeNode};
pub(crate) use self::earley::Recogniser;
use crate::Limit;
use crate::numbered::{Alphabet, Numbered};

/// A leftmost derivation of the word in any grammar, or `None` if there is none.
pub fn derive(grammar: &Grammar, word: &[Terminal]) -> Result<Option<Derivation>, Limit> {
    let alphabet = Alphabet::of(&[grammar]);
    let word: Option<Vec<_>> = word.iter().map(|letter| alphabet.id(letter)).collect();
    let Some(word) = word else {
        return Ok(None);
    };
    let rule = |index: u32| grammar.rules()[index as usize].clone();
    let indices = earley::leftmost_rules(&Numbered::over(grammar, &alphabet), &word)?;
    Ok(indices.map(|indices| Derivation::new(indices.into_iter().map(rule).collect())))
}
