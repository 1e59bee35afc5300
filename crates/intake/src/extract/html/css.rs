//! The little of CSS that strikes, hides, colours or lowers text.

use std::collections::HashMap;

use crate::extract::look::{Look, Style};
use crate::extract::once;
use crate::extract::tag::Tag;

/// What a page's own style sheets say of each class. Google Docs styles all text that way.
pub(super) struct Sheet(HashMap<String, Declared>);

#[derive(Clone, Copy, Default)]
struct Declared {
    look: Option<Look>,
    is_subscript: bool,
}

impl Sheet {
    pub(super) fn of(page: &str) -> Self {
        let mut classes = HashMap::new();
        for sheet in once!(r"(?is)<style[^<>]*>([^<]*)").captures_iter(page) {
            // What holds only for print or for small screens is not what a reader sees.
            let sheet =
                once!(r"@media[^{}]*\{(?:[^{}]*\{[^{}]*\})*\s*\}").replace_all(&sheet[1], "");
            for (selectors, rules) in sheet.split('}').filter_map(|rule| rule.split_once('{')) {
                let declared = Declared::of(rules);
                let class = |it| once!(r"^\s*[a-z]*\.([\w-]+)\s*$").captures(it);
                for class in selectors.split(',').filter_map(class) {
                    classes.insert(class[1].to_owned(), declared);
                }
            }
        }
        Self(classes)
    }

    /// The style inside an element.
    pub(super) fn style(&self, tag: &Tag, mut style: Style) -> Style {
        let classes = tag.get("class").unwrap_or_default().split_whitespace();
        let look = match tag.name.as_str() {
            "del" | "s" | "strike" => Some(Look::Gone),
            "menclose" if tag.get("notation").is_some_and(|it| it.contains("strike")) => {
                Some(Look::Gone)
            }
            "mark" => Some(Look::Marked),
            _ if tag.get("hidden").is_some() => Some(Look::Gone),
            _ => tag.get("color").or(tag.get("mathcolor")).map(Look::of_colour),
        };
        let own = Declared { look, is_subscript: tag.name == "sub" };
        let by_class = classes.clone().filter_map(|class| self.0.get(class)).copied();
        for declared in [own].into_iter().chain(by_class).chain(tag.get("style").map(Declared::of))
        {
            style.look = style.look.with(declared.look.unwrap_or(style.look));
            style.is_subscript |= declared.is_subscript;
        }
        // KaTeX writes each formula twice, and its MathML is the plainer.
        let unseen = "script style title template annotation annotation-xml mphantom xml";
        style.is_ignored |=
            super::is_in(unseen, &tag.name) || { classes }.any(|it| it == "katex-html");
        style
    }
}

impl Declared {
    fn of(rules: &str) -> Self {
        let mut declared = Self::default();
        let rules = rules.to_ascii_lowercase();
        for (property, value) in rules.split(';').filter_map(|rule| rule.split_once(':')) {
            let value = value.trim_end_matches("!important").trim();
            let look = match (property.trim(), value) {
                ("display", "none") | ("visibility", "hidden") | ("opacity", "0") => Look::Gone,
                ("text-decoration" | "text-decoration-line", _)
                    if value.contains("line-through") =>
                {
                    Look::Gone
                }
                ("opacity", _) if value.parse().is_ok_and(|share: f32| share <= 0.6) => Look::Faint,
                ("color", _) => Look::of_colour(value),
                ("vertical-align", "sub") => {
                    declared.is_subscript = true;
                    continue;
                }
                _ => continue,
            };
            declared.look = Some(declared.look.unwrap_or_default().with(look));
        }
        declared
    }
}
