//! `cnfgrade fill`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use cnfgrade_convert::Method;
use cnfgrade_notation::decode;
use cnfgrade_report::printable;
use cnfgrade_variant::fill;

use crate::exit::Exit;
use crate::input::{error_at, for_variant_files, load_method, read_bytes, stem_of};
use crate::output::{Format, print_json, print_text};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A folder of variant files, or one such file
    dir: PathBuf,
    /// lab, sipser, lecture, lesson, compact or a method file [default: each file's own, else lab]
    #[arg(long, value_name = "M")]
    method: Option<String>,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let method = args.method.as_deref().map(load_method).transpose()?;
    // No file is written until all have been read and converted.
    let files = for_variant_files(&args.dir, |path| {
        let old = read_bytes(path)?;
        Ok(filled(path, &old, method.as_ref())?.map(|new| (old, new)))
    })?;
    let mut written = Vec::new();
    for (path, change) in &files {
        let Some((old, new)) = change else {
            continue;
        };
        let change = |now: &[u8]| match now == old {
            true => Ok(Some(new.clone())),
            false => filled(path, now, method.as_ref()),
        };
        if cnfgrade_store::update(path, change)? {
            written.push(path.display().to_string());
        }
    }
    match args.format {
        Format::Json => print_json(&written)?,
        Format::Text => {
            let lines = written.iter().map(|path| format!("filled {}\n", printable(path)));
            let (filled, others) = (written.len(), files.len() - written.len());
            let summary = format!("{filled} filled, {others} already up to date\n");
            print_text(&lines.chain([summary]).collect::<String>())?;
        }
    }
    Ok(Exit::Success)
}

/// The file's new contents, if it needs any.
fn filled(path: &Path, old: &[u8], method: Option<&Method>) -> Result<Option<Vec<u8>>> {
    let text = decode(old).map_err(|error| error_at(path, error.line, error.problem))?;
    let new = fill(&text, stem_of(path), method);
    let Some(new) = new.map_err(|error| error_at(path, error.line, error.problem))? else {
        return Ok(None);
    };
    let name = path.display();
    ensure!(
        !text.contains('\u{FFFD}') || str::from_utf8(old).is_ok(),
        "{name} has damaged characters, which rewriting it would lose; save it as UTF-8"
    );
    ensure!(
        !fs::metadata(path)?.permissions().readonly(),
        "{name} is read-only; make it writable, or fill a copy"
    );
    Ok(Some(saved_like(old, &new)))
}

/// The text with the old file's line endings and byte order mark. With no mark, it is UTF-8.
fn saved_like(old: &[u8], text: &str) -> Vec<u8> {
    let mut bytes = old.iter().filter(|&&byte| byte != 0);
    let is_windows = bytes.find(|byte| b"\r\n".contains(byte)) == Some(&b'\r');
    let text = text.replace('\n', if is_windows { "\r\n" } else { "\n" });
    let utf16 = || [0xFEFF].into_iter().chain(text.encode_utf16());
    match old {
        [0xFF, 0xFE, ..] => utf16().flat_map(u16::to_le_bytes).collect(),
        [0xFE, 0xFF, ..] => utf16().flat_map(u16::to_be_bytes).collect(),
        [0xEF, 0xBB, 0xBF, ..] => format!("\u{FEFF}{text}").into_bytes(),
        _ => text.into_bytes(),
    }
}
