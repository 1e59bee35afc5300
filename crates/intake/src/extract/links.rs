//! Addresses that are spelled out in a text or kept in a shortcut file.

use cnfgrade_notation::{Line, Link, Source};

use super::{once, tag};

const MOST_LINKS: usize = 1000;

/// Adds the addresses in the text to those that its markup gave.
pub(super) fn add_spelled(source: &mut Source) {
    let may_have = |text: &str| ["/", "@", "w.", "W."].iter().any(|sign| text.contains(sign));
    let text = if may_have(&source.text) { source.text.as_str() } else { "" };
    let lines = text.split('\n').zip(1..).filter(|(line, _)| may_have(line));
    let found =
        lines.flat_map(|(text, line)| spelled(text).map(move |url| Link::new(Line(line), url)));
    source.links.extend(found.take(MOST_LINKS));
    source.links.sort_by_key(|link| link.line);
    source.links.dedup();
}

/// The address in a `.url`, `.webloc` or `.desktop` file, which may be text, XML or binary.
pub(super) fn shortcut(bytes: &[u8]) -> Option<String> {
    let text = cnfgrade_notation::decode(bytes);
    let text = text.unwrap_or_else(|_| String::from_utf8_lossy(bytes).into_owned());
    let url = spelled(&text).find(|url| !url.ends_with(".dtd"))?;
    Some(tag::unescaped(url))
}

pub(super) fn spelled(text: &str) -> impl Iterator<Item = &str> {
    let address = once!(
        r#"(?i-u)(?:https?://|\b(?:www\.|git@|(?:github\.com|gitlab\.com|bitbucket\.org|[a-z]+\.google\.com)/))(?u:[^\s\x00-\x1F<>"'`\x{FFFD}]+)"#
    );
    let end = ['.', ',', ';', ':', '!', '?', ')', ']', '*'];
    address.find_iter(text).map(move |found| found.as_str().trim_end_matches(end))
}
