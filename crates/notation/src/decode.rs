//! Bytes to text, however the file was saved.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1253};

use crate::{Problem, ReadError};

/// Decodes UTF-8, UTF-16 or a legacy code page, with `\n` for every kind of line ending.
pub fn decode(bytes: &[u8]) -> Result<String, ReadError> {
    let (text, _, _) = encoding_of(bytes).decode(bytes);
    if is_binary(&text) {
        return Err(ReadError::whole(Problem::Binary));
    }
    if !text.contains('\r') {
        return Ok(text.into_owned());
    }
    // Text-mode output piped through a second text-mode writer ends lines with CR CR LF.
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    Ok(text.replace('\r', "\n"))
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return encoding;
    }
    // Mostly ASCII text in UTF-16 has a zero in every other byte.
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |parity| sample.iter().skip(parity).step_by(2).filter(|&&b| b == 0).count();
    let (even, odd) = if sample.contains(&0) { (zeros(0), zeros(1)) } else { (0, 0) };
    if odd * 4 > sample.len() && even * 16 < odd {
        return UTF_16LE;
    }
    if even * 4 > sample.len() && odd * 16 < even {
        return UTF_16BE;
    }
    if is_mostly_utf8(bytes) {
        return UTF_8;
    }
    // A lone ε is too little for the detector to go by.
    if bytes.iter().all(|&byte| byte.is_ascii() || byte == 0xe5) {
        return WINDOWS_1253;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(1 << 16)], true);
    detector.guess(None, Utf8Detection::Deny)
}

/// One damaged character must not turn every `→` and `ε` into three wrong ones.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    if str::from_utf8(bytes).is_ok() {
        return true;
    }
    let (mut whole, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        whole += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        broken += usize::from(!chunk.invalid().is_empty());
    }
    whole > 2 * broken
}

fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(8192)];
    // Without branches, many bytes are counted at once.
    let is_control = |byte| (byte < 7) | (14..26).contains(&byte) | (28..32).contains(&byte);
    let controls: u16 = sample.iter().map(|&byte| u16::from(is_control(byte))).sum();
    usize::from(controls) * 50 > sample.len()
}
