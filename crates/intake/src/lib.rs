//! Folders, archives, documents and rosters into texts per student.
//!
//! [`list_class`] names the submissions without opening them, and [`Submission::open`] turns one
//! into sources. Nothing here follows a link, writes a file or knows what a right answer is.
//!
//! ```
//! use cnfgrade_intake::{Layout, list_class, pdf_text};
//!
//! # let scratch = tempfile::tempdir()?;
//! # let folder = scratch.path();
//! std::fs::write(folder.join("student-1.md"), "# Result\n\nS -> AB | ~~aB~~\n")?;
//! let class = list_class(folder, Layout::default())?;
//! let opened = class.submissions[0].open(&pdf_text);
//! assert_eq!(class.submissions[0].name, "student-1");
//! assert!(opened.sources[0].text.ends_with("S -> AB\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod archive;
mod bounded;
mod class;
mod collected;
mod extract;
mod file;
mod folder;
mod input;
mod kind;
mod legacy;
mod limits;
mod obstacle;
mod overrides;
mod pdf_reader;
mod platform;
mod ration;
mod roster;
mod submission;
mod submodule;

pub use class::{Class, ClassError, Layout, list_class};
pub use collected::{Checkout, CheckoutNotes, Collected, CollectedError};
pub use extract::{code_in_listing, pdf_text};
pub use input::{InputError, read_input};
#[allow(deprecated, reason = "released items stay")]
pub use legacy::{Contents, Document, Heading, Picture, PictureSource};
pub use obstacle::{Obstacle, Unread};
pub use overrides::{Override, Overrides, OverridesError};
pub use pdf_reader::{PdfLayout, PdfReader, PdfText};
pub use platform::{Delivery, Platform, PlatformId};
pub use ration::rationed;
pub use roster::{Matching, Pairing, Roster, RosterError, Row, group_key, name_key};
pub use submission::{Opened, Submission, SubmittedFile};
