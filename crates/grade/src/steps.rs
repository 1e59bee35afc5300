//! Marks the working by the cheapest explanation of the whole chain of printed grammars.
//!
//! Each file uses only those above it:
//!
//! | File | Its job |
//! |---|---|
//! | [`heading`], [`costs`] | What a heading says, and what each assumption costs |
//! | [`chain`] | The printed stages |
//! | [`fit`] | Whether right steps lead from one grammar to another |
//! | [`explanation`] | What each stage is taken to be |
//! | [`labels`] | The steps that a change can be called |
//! | [`readings`] | Everything that one stage could be, with its cost |
//! | [`search`] | The cheapest explanations |
//! | [`omissions`] | What a step has left undone |
//! | [`working`], [`blame`] | The marks that one explanation gives, and those that several share |

mod blame;
mod chain;
mod costs;
mod explanation;
mod fit;
mod heading;
mod labels;
mod omissions;
mod readings;
mod search;
mod working;

pub(crate) use chain::Chain;

pub(crate) use working::Working;

/// Marks a working. Where several explanations are about as cheap, it says what they share.
pub(crate) fn mark(chain: &Chain) -> Working {
    let explanations = search::cheapest(chain);
    let workings = explanations.iter().map(|it| blame::working(chain, it));
    workings.reduce(Working::shared_with).unwrap_or_default()
}
