//! Writes files so that nothing a person wrote is lost.
//!
//! - What a command makes goes through a [`Folder`], which a [`Claim`] opens. It never replaces an
//!   input, keeps edited files, deletes only what it wrote, and admits one run at a time.
//! - A person's own file is changed by [`update`], which loses no edit made meanwhile.
//!
//! Both survive being killed: the next run finishes or clears what was left.
//!
//! ```
//! use cnfgrade_store::Claim;
//!
//! # let scratch = tempfile::tempdir()?;
//! # let out = scratch.path();
//! let run = |marks: &str| {
//!     let folder = Claim::new(out, ".record", &["marks.csv"]).open()?;
//!     folder.write("marks.csv", marks)?;
//!     folder.commit()
//! };
//! run("first")?;
//! std::fs::write(out.join("marks.csv"), "retyped")?;
//! let notices = run("second")?;
//!
//! assert_eq!(notices.len(), 1);
//! assert_eq!(std::fs::read(out.join("marks.kept-1.csv"))?, b"retyped");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod claim;
mod error;
mod folder;
mod install;
mod lock;
mod paths;
mod record;
mod update;

pub use claim::Claim;
pub use error::{StoreError, remedy};
pub use folder::Folder;
pub use install::Notice;
pub use paths::is_kept_copy;
pub use record::Digest;
pub use update::{replace, update};
