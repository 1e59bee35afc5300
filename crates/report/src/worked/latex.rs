//! LaTeX for `pdflatex`, with no packages beyond the fonts and the margins.

use cnfgrade_convert::Working;
use cnfgrade_grammar::{Grammar, NonTerminal, OrderedSet, Rule, Symbol, Terminal};

use super::block::{Block, Formula, Line, Row, groups, set_line};
use super::spell;
use crate::escape::escape_latex;

/// The lines that a document needs between `\documentclass` and `\begin{document}`.
pub const LATEX_PREAMBLE: &str = r"\usepackage[T1]{fontenc}
\usepackage{lmodern}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6ex}
\newlength{\cnfcolumn}
\newcommand{\cnfcell}[1]{\makebox[\ifdim\width<\cnfcolumn\cnfcolumn\else\width\fi][l]{#1}}
\newenvironment{cnflist}[1]{\begin{list}{}{\settowidth{\labelwidth}{#1}%
  \leftmargin=\labelwidth \advance\leftmargin 2em \topsep=0.3ex \partopsep=0pt
  \itemsep=0pt \parsep=0pt}\raggedright}{\end{list}}
";

/// The most characters in a rule or a left side that a column makes room for.
const WIDEST_COLUMN: usize = 24;
/// A grammar within both of these fits half a page, and is kept on one.
const MOST_LINES_UNBROKEN: usize = 24;
const MOST_RULES_UNBROKEN: usize = 150;

/// A whole document with this body.
pub fn latex_document(body: &str) -> String {
    format!(
        "\\documentclass[a4paper,11pt]{{article}}\n\\usepackage[margin=25mm]{{geometry}}\n\
         {LATEX_PREAMBLE}\\begin{{document}}\n\\raggedright\n\n{body}\\end{{document}}\n"
    )
}

/// How the names of one document are set.
pub(super) struct Style {
    /// Whether `X1` is set as `X_1` is, which it is unless both are in use.
    lowers_digits: bool,
}

impl Style {
    pub(super) fn of<'a>(grammars: impl IntoIterator<Item = &'a Grammar>) -> Self {
        let names = grammars.into_iter().flat_map(Grammar::nonterminals);
        let names: OrderedSet<_> = names.map(NonTerminal::name).collect();
        let has_twin = |name: &&str| {
            let twin = split_digits(name).map(|(stem, digits)| format!("{stem}_{digits}"));
            twin.is_some_and(|twin| names.contains(twin.as_str()))
        };
        let lowers_digits = !names.iter().any(has_twin);
        Self { lowers_digits }
    }

    pub(super) fn of_working(working: &Working) -> Self {
        let results = working.steps.iter().map(|worked| &worked.grammar);
        Self::of(results.chain([&working.input]))
    }

    fn line(&self, line: &Line) -> String {
        set_line(line, escape_latex, |formula| match formula {
            Formula::Name(name) => format!("${}$", self.name(name)),
            Formula::Rule(rule) => self.rule(rule),
            Formula::Set(members) if members.is_empty() => r"$\emptyset$".to_owned(),
            Formula::Set(members) => {
                let names: Vec<_> = members.iter().map(|name| self.name(name)).collect();
                format!("$\\{{{}\\}}$", names.join("$, $"))
            }
        })
    }

    fn changes(&self, rows: &[Row]) -> String {
        let length = |row: &Row| spell::rule(&row.rule).chars().count();
        let fitting = rows.iter().filter(|row| length(row) <= WIDEST_COLUMN);
        let column = fitting.max_by_key(|row| length(row));
        let column = column.map(|row| self.rule(&row.rule)).unwrap_or_default();
        let mut items = format!("\\settowidth{{\\cnfcolumn}}{{{column}\\quad}}\n");
        for row in rows {
            let (mut rule, reason) = (self.rule(&row.rule), self.line(&row.reason));
            if length(row) <= WIDEST_COLUMN {
                rule = format!("\\cnfcell{{{rule}}}");
            }
            items += &format!("\\item[{}\\hfill] {rule}\\quad {reason}\n", row.verb);
        }
        list("Remove", &items)
    }

    fn grammar(&self, grammar: &Grammar) -> String {
        let groups = groups(grammar);
        let label = |left: &NonTerminal| format!("${} \\to$", self.name(left));
        let is_short =
            grammar.rules().len() <= MOST_RULES_UNBROKEN && groups.len() <= MOST_LINES_UNBROKEN;
        let mut items = String::from(if is_short { "\\samepage\n" } else { "" });
        items += &format!("\\item[Start:] ${}$\n", self.name(grammar.start()));
        for (left, rules) in &groups {
            let rights = rules.iter().map(|rule| self.right(&rule.right));
            let rights = rights.collect::<Vec<_>>().join(" \\mid ");
            items += &format!("\\item[{{{}}}] ${rights}$\n", label(left));
        }
        if groups.is_empty() {
            items += "\\item[] There are no rules.\n";
        }
        let fitting = groups.keys().filter(|left| left.name().len() <= WIDEST_COLUMN);
        let widest = fitting.max_by_key(|left| left.name().len());
        let widest = widest.filter(|left| left.name().len() > 3);
        list(&widest.map_or("Start:".to_owned(), |left| label(left)), &items)
    }

    fn rule(&self, rule: &Rule) -> String {
        let (left, right) = (self.name(&rule.left), self.right(&rule.right));
        format!("${left} \\to {right}$")
    }

    fn right(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() {
            return r"\varepsilon".to_owned();
        }
        let set = |symbol: &Symbol| match symbol {
            Symbol::NonTerminal(name) => self.name(name),
            Symbol::Terminal(letter) => terminal(letter),
        };
        let is_short = |symbol: &Symbol| symbol.name().chars().count() == 1;
        let gap = match (symbols.iter().all(is_short), symbols.len() > 8) {
            (true, false) => "",
            (true, true) => r"\allowbreak ",
            (false, false) => r"\:",
            (false, true) => r"\:\allowbreak ",
        };
        symbols.iter().map(set).collect::<Vec<_>>().join(gap)
    }

    fn name(&self, symbol: &NonTerminal) -> String {
        let name = symbol.name();
        if !spell::is_plain_name(symbol) {
            return format!("\\langle {}\\rangle ", italic(&spell::visible(name)));
        }
        let bare = name.trim_end_matches('\'');
        let primes = &name[bare.len()..];
        let parts = match bare.split_once('_') {
            Some((stem, index)) if stem.chars().count() == 1 && !index.is_empty() => {
                Some((stem, index))
            }
            _ => split_digits(bare).filter(|_| self.lowers_digits),
        };
        match parts {
            Some((stem, index)) => format!("{}_{{{}}}{primes}", italic(stem), italic(index)),
            None => format!("{}{primes}", italic(bare)),
        }
    }
}

pub(super) fn set<'a>(blocks: impl IntoIterator<Item = Block<'a>>, style: &Style) -> String {
    let block = |block| match block {
        Block::Title(title) => format!("\\section*{{{}}}\n\n", escape_latex(&title)),
        Block::Heading(heading) => format!("\\subsection*{{{}}}\n\n", escape_latex(&heading)),
        Block::Sentence(sentence) => format!("{}\n\n", style.line(&sentence)),
        Block::List(lines) => {
            let item = |line| format!("\\item[] {}\n", style.line(line));
            list("", &lines.iter().map(item).collect::<String>())
        }
        Block::Changes(rows) => style.changes(&rows),
        Block::Caption(words) => format!("{}\\par\\nopagebreak\n", escape_latex(&words)),
        Block::Grammar(grammar) => style.grammar(grammar),
        Block::Conclusion(words) => format!("{}\n\n", escape_latex(&words)),
    };
    blocks.into_iter().map(block).collect()
}

/// A tight list with room for this label. Unlike a table, it breaks across lines and pages.
fn list(widest_label: &str, items: &str) -> String {
    format!("\\begin{{cnflist}}{{{widest_label}}}\n{items}\\end{{cnflist}}\n\n")
}

/// `X` and `12` of `X12`.
fn split_digits(name: &str) -> Option<(&str, &str)> {
    let (stem, digits) = name.trim_end_matches('\'').split_at_checked(1)?;
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then_some((stem, &name[1..]))
}

fn italic(text: &str) -> String {
    let is_number = text.bytes().all(|byte| byte.is_ascii_digit());
    if is_number || matches!(text.as_bytes(), [byte] if byte.is_ascii_alphabetic()) {
        text.to_owned()
    } else if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        format!("\\mathit{{{text}}}")
    } else {
        format!("\\textit{{{}}}", escape_latex(text))
    }
}

fn terminal(symbol: &Terminal) -> String {
    let name = symbol.name();
    if name.is_ascii() && spell::is_plain_letter(symbol) && name.starts_with(char::is_alphanumeric)
    {
        return name.to_owned();
    }
    let text = escape_latex(&spell::visible(name));
    let text = text.replace(' ', r"\textvisiblespace{}");
    // The typewriter face marks a terminal, but ε looks the same in it.
    let quote = if name.is_ascii() && !name.is_empty() || spell::is_plain_letter(symbol) {
        ""
    } else {
        r"\textquotesingle{}"
    };
    format!("\\texttt{{{quote}{text}{quote}}}")
}
