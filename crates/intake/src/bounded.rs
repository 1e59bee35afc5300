//! Reading no more of a stream than is wanted.

use std::io::{self, Read};

pub(crate) fn first_bytes(reader: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    reader.take(16).read_to_end(&mut bytes).map_or(Vec::new(), |_| bytes)
}

/// `None` if there is more than `limit`. The declared size is believed only when it is too large.
pub(crate) fn read_at_most(
    reader: impl Read,
    declared: u64,
    limit: u64,
) -> io::Result<Option<Vec<u8>>> {
    if declared > limit {
        return Ok(None);
    }
    let mut bytes = Vec::with_capacity(declared as usize + 1);
    reader.take(limit + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= limit).then_some(bytes))
}
