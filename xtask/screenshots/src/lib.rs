//! Draws screenshots of consoles in open fonts, and trains the picture reader's weights on them.
//! Tests and benchmarks draw theirs here too, in fonts that training never sees.
//!
//! ```no_run
//! use screenshots::{Font, HELD_OUT, Style, draw};
//!
//! let font = Font::load(&HELD_OUT[0])?;
//! let png = draw("S -> a S b | ε", &font, &Style::plain(9.0)).canvas.png()?;
//! # anyhow::Ok(())
//! ```

mod canvas;
mod draw;
mod fonts;
mod outline;
mod train;

pub use canvas::Canvas;
pub use draw::{Drawing, Style, draw};
pub use fonts::{Font, FontFile, HELD_OUT, PROPORTIONAL, TRAINING};
pub use train::train;
