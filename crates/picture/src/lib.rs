//! Reads the text in a screenshot of a console, and says what it could not read.
//!
//! A console's characters stand on a grid. The reader finds that grid and names each cell with a
//! small network. Handwriting and proportional fonts fit no grid, and come back as unread ink.
//!
//! ```
//! let page = cnfgrade_picture::read(include_bytes!("../tests/pictures/console.png"))?;
//! assert_eq!(page.lines[1].text(), "S -> X1 A | a");
//! assert!(page.lines[1].glyphs.iter().all(|glyph| glyph.confidence > 0.9));
//! assert!(page.unread.is_empty());
//! # Ok::<(), cnfgrade_picture::Error>(())
//! ```
//!
//! The modules, in the order of the work:
//!
//! | Module | Makes |
//! |---|---|
//! | `decode` | A plane of greys |
//! | `ink` | Each pixel's distance from its background |
//! | `shapes` | Connected ink, less frames |
//! | `segments` | Shapes side by side at one height |
//! | `grid` | The pitch of the cells, and where each segment's cells start |
//! | `strip`, `network`, `cells` | A glyph for each cell |
//! | `layout` | Lines in reading order, and the room around them |
//! | `context` | A choice where two characters are close |
//!
//! The same bytes give the same page on any machine: the arithmetic is integer, or is one of the
//! operations on floats that IEEE 754 defines exactly.

mod cells;
mod context;
mod decode;
mod grid;
mod ink;
mod layout;
mod network;
mod page;
mod plane;
mod segments;
mod shapes;
mod strip;

pub use decode::{Error, MAX_BYTES, MAX_PIXELS};
pub use page::{Area, Glyph, Line, Page, Room, UNKNOWN};

use cells::Piece;
use ink::Ink;
use shapes::Shape;

/// What the trainer shares with the reader. It changes with the weights, and is no stable API.
#[doc(hidden)]
pub mod training {
    pub use crate::decode::decode;
    pub use crate::ink::Ink;
    pub use crate::network::{CLASSES, WIDTHS, alphabet};
    pub use crate::plane::Plane;
    pub use crate::strip::{Cells, Strip, WHITE, Window};
}

/// A screenshot of a whole desktop may show an editor and a console in two sizes of type.
const SIZES: usize = 2;
/// A line with less mean confidence than this is not text of the grid.
const LETTERS_QUALITY: f32 = 0.6;
/// The same for a line with no letters, since any specks in a row look somewhat like dots.
const SIGNS_QUALITY: f32 = 0.85;

/// Reads a PNG, JPEG, GIF, WebP or BMP file, whatever its name says that it is.
///
/// # Errors
///
/// If it is none of these, is broken, or is past [`MAX_BYTES`] or [`MAX_PIXELS`].
pub fn read(bytes: &[u8]) -> Result<Page, Error> {
    let mut ink = Ink::new(decode::decode(bytes)?);
    let (width, height) = (ink.amount.width, ink.amount.height);
    let Some(mut unread) = shapes::find(&mut ink) else {
        let everything = Area { left: 0, top: 0, right: width as u32, bottom: height as u32 };
        return Ok(layout::page(&ink, Vec::new(), [everything].into_iter()));
    };
    let mut pieces = Vec::new();
    for _ in 0..SIZES {
        let found = read_commonest_size(&ink, &mut unread);
        if found.is_empty() {
            break;
        }
        pieces.extend(found);
    }
    let mut page = layout::page(&ink, pieces, unread.iter().map(|shape| shape.area));
    context::settle(&mut page.lines);
    Ok(page)
}

/// Reads the text of one size, and takes its shapes out of `unread`.
fn read_commonest_size(ink: &Ink, unread: &mut Vec<Shape>) -> Vec<Piece> {
    let Some(letter) = shapes::letter_height(unread.iter().map(|shape| shape.area)) else {
        return Vec::new();
    };
    let segments = segments::of_letters(unread, letter);
    let Some(pitch) = grid::pitch(&segments, letter) else { return Vec::new() };
    let letter = segments::capital_height(&segments).unwrap_or(letter).max(0.85 * pitch);
    let read = |segments: &[segments::Segment], unread: &mut Vec<Shape>, least_quality| {
        let placed = segments.iter().flat_map(|segment| grid::place(segment, pitch, letter));
        let pieces = cells::read_all(&ink.amount, placed, least_quality);
        cells::remove_covered(unread, &pieces);
        pieces
    };
    let mut pieces = read(&segments, unread, LETTERS_QUALITY);
    if !pieces.is_empty() {
        let signs = segments::of_signs(unread, letter);
        pieces.extend(read(&signs, unread, SIGNS_QUALITY));
    }
    pieces
}
