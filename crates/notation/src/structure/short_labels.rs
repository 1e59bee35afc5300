//! Tells the declarations `S = S`, `V = {…}` and `P = {}` from rules for `S`, `V` and `P`.
//!
//! A rule is written like the rules beside it, and a declaration like the other declarations.

use super::scanner::labelled::{declaration, is_empty_collection, is_list};
use super::{Arrow, Declared, Group, Item, Prose, Role, Tokens};

pub(super) fn settle(tokens: &Tokens, items: &mut [Item]) {
    for index in 0..items.len() {
        let Some(group) = items[index].group().filter(|group| is_short_label(group)) else {
            continue;
        };
        let value = group.right.clone();
        let is_single = value.clone().filter(|&token| tokens.is_atom(token)).count() == 1;
        let is_name = is_single && !tokens.source(value.clone()).contains(char::is_lowercase);
        let is_list = is_list(tokens, value.clone());
        let beside = |side: &mut dyn Iterator<Item = &Item>| neighbour(side, group);
        let sides =
            [beside(&mut items[..index].iter().rev()), beside(&mut items[index + 1..].iter())];
        let is_among_rules = sides.contains(&Neighbour::LikeRule);
        let is_by_declaration = sides.contains(&Neighbour::Declaration);
        let is_by_other_rules = sides.contains(&Neighbour::UnlikeRule);
        let names_itself = tokens.atom(value.start) == group.left;
        let declare = |what| declaration(tokens, what, group.first, value.clone());
        let prose = |role| {
            Item::Prose(Prose { tokens: value.start - 2..value.end, role, line: group.line })
        };
        items[index] = match group.left.as_str() {
            "Start" | "start" if is_name && sides.contains(&Neighbour::DeclarationWithArrow) => {
                declare(Declared::Start)
            }
            _ if group.arrow == Arrow::True => continue,
            "s" if is_name && !is_among_rules => declare(Declared::Start),
            "S" if is_list && !is_by_declaration && !(is_name && is_by_other_rules) => continue,
            "P" if value.is_empty() && is_by_declaration => prose(Role::RulesLabel),
            "S" if is_name && (!is_among_rules || (names_itself && is_by_declaration)) => {
                declare(Declared::Start)
            }
            _ if is_among_rules => continue,
            "V" | "N" if is_list => declare(Declared::NonTerminals),
            "T" if is_list => declare(Declared::Terminals),
            "P" | "R" if is_empty_collection(tokens, value.clone()) => Item::NoRules(group.line),
            "P" | "R" if value.is_empty() => prose(Role::RulesLabel),
            "G" if is_list || value.is_empty() => prose(Role::RulesLabel),
            _ => continue,
        };
    }
}

fn is_short_label(group: &Group) -> bool {
    let names = ["S", "V", "N", "T", "P", "R", "G", "s", "Start", "start"];
    group.arrow != Arrow::Pair && group.lead.is_none() && names.contains(&group.left.as_str())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Neighbour {
    /// A rule with the same arrow at the same depth.
    LikeRule,
    /// A rule with a true arrow, or the bracket round a rule set.
    UnlikeRule,
    Declaration,
    /// One such as `Vn -> [S, A]`.
    DeclarationWithArrow,
    Other,
}

fn neighbour(side: &mut dyn Iterator<Item = &Item>, group: &Group) -> Neighbour {
    let is_like = |other: &Group| other.arrow == group.arrow && other.depth == group.depth;
    for item in side.take(16) {
        match item {
            Item::Blank => {}
            Item::Group(other)
                if is_like(other) && is_short_label(other) && other.left != group.left => {}
            Item::Group(other) if is_like(other) && !crate::word_class::has_prose(&other.left) => {
                return Neighbour::LikeRule;
            }
            Item::Declaration(declaration) if declaration.has_arrow => {
                return Neighbour::DeclarationWithArrow;
            }
            Item::Declaration(_) => return Neighbour::Declaration,
            Item::Group(other) if other.arrow == Arrow::True => return Neighbour::UnlikeRule,
            Item::Edge if group.depth == 0 => return Neighbour::UnlikeRule,
            _ => break,
        }
    }
    Neighbour::Other
}
