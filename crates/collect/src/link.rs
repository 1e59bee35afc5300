//! What students paste as the link to their repository.

use std::path::Path;

use percent_encoding::percent_decode_str;

use crate::error::{Failure, Result};

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Link {
    /// A URL of a known scheme, `user@host:path` or an absolute path: never an option.
    pub(crate) repository: String,
    /// `branch/folder`, from a link to a web page. A branch's name may have slashes too.
    pub(crate) page: Option<String>,
}

/// What GitLab, GitHub and Gitea put between a repository and a branch or commit.
const PAGES: [&str; 10] = [
    "/-/tree/",
    "/-/blob/",
    "/-/commit/",
    "/src/branch/",
    "/src/commit/",
    "/src/tag/",
    "/tree/",
    "/blob/",
    "/commit/",
    "/commits/",
];

impl Link {
    /// A relative path is taken from the roster's folder, else from the current one.
    pub(crate) fn parse(written: &str, roster_folder: &Path) -> Result<Self> {
        let text = plain(written)?;
        match text.split_once("://") {
            Some((scheme, rest)) if scheme.eq_ignore_ascii_case("file") => {
                Ok(Self::split(&format!("file://{rest}"), "file://".len()))
            }
            Some(_) => Self::remote(text),
            None => Self::local(text, roster_folder).map_or_else(|| Self::remote(text), Ok),
        }
    }

    /// A link to another machine, whatever files this one has.
    pub(crate) fn remote(written: &str) -> Result<Self> {
        let text = plain(written)?;
        let (scheme, rest) = text.split_once("://").unwrap_or(("", text));
        let authority = rest.split('/').next().unwrap_or_default();
        let is_plain = |c: char| c.is_alphanumeric() || ".-_@:%~[]".contains(c);
        let is_host = authority.chars().all(is_plain)
            && !authority.is_empty()
            && !authority.starts_with('-')
            && !authority.contains("@-");
        match scheme.to_ascii_lowercase().as_str() {
            scheme @ ("http" | "https") if is_host => Ok(Self::web(scheme, rest)),
            scheme @ ("ssh" | "git") if is_host => Ok(Self::whole(format!("{scheme}://{rest}"))),
            "" if is_host && authority.contains('@') && authority.contains(':') => {
                Ok(Self::whole(text.into()))
            }
            // `github.com/student/labs`, as a browser's address bar shows it.
            "" if is_host
                && authority.trim_matches('.').contains('.')
                && rest.matches('/').count() >= 2 =>
            {
                Ok(Self::web("https", rest))
            }
            _ => Err(Failure::NotALink),
        }
    }

    /// Whether its host or its form says that it is a repository.
    pub(crate) fn is_at_forge(&self) -> bool {
        let address = self.repository.to_lowercase();
        let (scheme, rest) = address.split_once("://").unwrap_or(("", &address));
        let (host, path) = rest.split_once(['/', ':']).unwrap_or((rest, ""));
        let is_forge = host
            .split('.')
            .any(|it| it.starts_with("git") || matches!(it, "bitbucket" | "codeberg"));
        (is_forge && path.contains('/'))
            || path.ends_with(".git")
            || matches!(scheme, "ssh" | "git")
            || self.page.is_some()
    }

    fn local(text: &str, roster_folder: &Path) -> Option<Self> {
        let links = [Self::whole(text.into()), Self::split(text, 1)];
        links.into_iter().find_map(|link| {
            let paths = [roster_folder.join(&link.repository), link.repository.clone().into()];
            let path = paths.into_iter().find(|path| path.exists())?;
            let repository = std::path::absolute(path).ok()?.to_str()?.to_owned();
            Some(Self { repository, ..link })
        })
    }

    fn web(scheme: &str, rest: &str) -> Self {
        let rest = rest.split(['?', '#']).next().unwrap_or_default().trim_end_matches('/');
        let url = format!("{scheme}://{rest}");
        // A user or a repository may itself be named `tree`.
        let after_name = url.match_indices('/').nth(4).map_or(url.len(), |(at, _)| at);
        match url[after_name..].strip_prefix("/src/") {
            Some(page) if rest.starts_with("bitbucket.org/") => {
                Self::with_page(&url[..after_name], page)
            }
            _ => Self::split(&url, after_name),
        }
    }

    /// Splits at the first sign of a page that comes after `from`.
    fn split(url: &str, from: usize) -> Self {
        let signs =
            PAGES.iter().filter_map(|sign| Some((from + url.get(from..)?.find(sign)?, sign.len())));
        match signs.min() {
            Some((at, length)) => Self::with_page(&url[..at], &url[at + length..]),
            None => Self::whole(url.into()),
        }
    }

    fn with_page(repository: &str, page: &str) -> Self {
        let page = percent_decode_str(page.trim_end_matches('/')).decode_utf8_lossy();
        Self { repository: repository.into(), page: Some(page.into()) }
    }

    fn whole(repository: String) -> Self {
        Self { repository, page: None }
    }
}

/// The text, unless git could take it for an option or a command.
fn plain(written: &str) -> Result<&str> {
    let text = written.trim().trim_matches(['<', '>']);
    let is_helper = text.split('/').next().is_some_and(|start| start.contains("::"));
    if text.starts_with('-') || is_helper || text.contains(char::is_control) {
        return Err(Failure::NotALink);
    }
    Ok(text)
}

/// The text without the `user:token@` of any web link in it.
pub(crate) fn without_password(text: &str) -> String {
    let Some((before, rest)) =
        text.split_once("://").filter(|(before, _)| !before.ends_with("ssh"))
    else {
        return text.to_owned();
    };
    let authority = rest.split('/').next().unwrap_or_default();
    format!("{before}://{}", &rest[authority.rfind('@').map_or(0, |at| at + 1)..])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Link> {
        Link::parse(text, Path::new(""))
    }

    #[test]
    fn a_web_page_gives_its_repository_and_its_place() {
        let repository = "https://git.example/one/labs";
        let cases = [
            ("https://git.example/one/labs/", None),
            ("git.example/one/labs?tab=readme#top", None),
            ("<HTTPS://git.example/one/labs/tree/lab/5>", Some("lab/5")),
            (
                "https://git.example/one/labs/-/blob/main/Lab%205/a.md?plain=1",
                Some("main/Lab 5/a.md"),
            ),
            ("https://git.example/one/labs/src/branch/main/tree/x", Some("main/tree/x")),
        ];
        for (text, page) in cases {
            let link = parse(text).unwrap();
            assert_eq!(
                (link.repository.as_str(), link.page.as_deref()),
                (repository, page),
                "{text}"
            );
        }
        for whole in ["https://git.example/tree/blob", "git@git.example:one/labs.git"] {
            assert_eq!(parse(whole).unwrap(), Link::whole(whole.into()));
        }
    }

    #[test]
    fn options_and_commands_are_no_links() {
        let texts = [
            "--upload-pack=x",
            "ext::sh -c x",
            "fd::7",
            "ssh://-oProxyCommand=x/a",
            "a@-oX:b",
            "ftp://a.example/b/c",
            "see my email",
        ];
        for text in texts {
            assert!(parse(text).is_err(), "{text}");
        }
    }

    #[test]
    fn a_typed_link_is_never_a_path() {
        for text in [".", "src", "../cli", "/", "file:///srv/git/one.git", "./a@b:c", "C:/one/labs"]
        {
            assert!(Link::remote(text).is_err(), "{text}");
        }
    }

    #[test]
    fn a_token_is_not_recorded() {
        assert_eq!(without_password("https://me:token@git.example/a@b"), "https://git.example/a@b");
    }
}
