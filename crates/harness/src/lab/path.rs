//! Paths within a submission. They have `/` between their parts, and the root is empty.

pub(super) fn folder(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}

pub(super) fn name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// The name without its extension.
pub(super) fn stem(path: &str) -> &str {
    name(path).rsplit_once('.').map_or(name(path), |(stem, _)| stem)
}

pub(super) fn extension(path: &str) -> &str {
    name(path).rsplit_once('.').map_or("", |(_, extension)| extension)
}

pub(super) fn parts(path: &str) -> impl DoubleEndedIterator<Item = &str> {
    path.split('/').filter(|part| !matches!(*part, "" | "."))
}

/// The folders around it, from its own to the root.
pub(super) fn folders_above(path: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(folder(path)), |it| (!it.is_empty()).then(|| folder(it)))
}

pub(super) fn is_inside(path: &str, folder: &str) -> bool {
    folder.is_empty() || path.strip_prefix(folder).is_some_and(|rest| rest.starts_with('/'))
}

/// How many parts they begin with alike.
pub(super) fn shared(one: &str, other: &str) -> usize {
    parts(one).zip(parts(other)).take_while(|(one, other)| one == other).count()
}

/// Where a relative path leads from a folder, unless that is outside the submission.
pub(super) fn resolve(folder: &str, relative: &str) -> Option<String> {
    let mut whole = Vec::new();
    for part in parts(folder).chain(parts(relative)) {
        if part == ".." {
            whole.pop()?;
        } else {
            whole.push(part);
        }
    }
    Some(whole.join("/"))
}

/// The way from a folder to a path, spelt so that no program takes it for an option.
pub(super) fn relative(folder: &str, path: &str) -> String {
    let shared = shared(folder, path);
    let up = parts(folder).skip(shared).map(|_| "..");
    let way = up.chain(parts(path).skip(shared)).collect::<Vec<_>>().join("/");
    match way.chars().next() {
        None => ".".to_owned(),
        Some('-' | '@' | '+') => format!("./{way}"),
        Some(_) => way,
    }
}

/// As one word of a POSIX shell.
pub(super) fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_./:+".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_path_leaves_the_submission_or_reads_as_an_option() {
        assert_eq!(resolve("a/b", "../c/./d.txt").as_deref(), Some("a/c/d.txt"));
        assert_eq!(resolve("a", "../../d.txt"), None);
        assert_eq!(relative("a/b", "a/c/d.py"), "../c/d.py");
        assert_eq!(relative("a", "a/-c.py"), "./-c.py");
        assert_eq!(relative("", "@list.java"), "./@list.java");
        assert_eq!(quoted("it's $HOME"), r"'it'\''s $HOME'");
    }
}
