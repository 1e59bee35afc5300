//! Reads a variant file, keeping the lines that messages point to.

use std::ops::Range;

use cnfgrade_convert::Method;
use cnfgrade_grammar::{Grammar, NonTerminal, Rule, Terminal};
use cnfgrade_notation::{CheckedGrammar, Line, check_rule_list, show_rule};
use cnfgrade_settings::{Invalid, Refusal};
use serde::Deserialize;
use toml::Spanned;

use crate::id::Name;
use crate::{Declared, Mending, Slip, Variant, VariantError, VariantId, VariantProblem};

impl Variant {
    /// Reads a variant file that states its id.
    pub fn from_toml(text: &str) -> Result<Self, VariantError> {
        Ok(VariantFile::read(text, None)?.variant)
    }
}

/// A variant and the places of its parts in its file.
#[derive(Clone, Debug)]
pub struct VariantFile {
    /// The variant.
    pub variant: Variant,
    /// The line of the grammar's `rules`.
    pub grammar_line: Line,
    /// The line of the expected CNF's `rules`.
    pub expected_line: Option<Line>,
}

impl VariantFile {
    /// Reads a variant file. `name`, the file's name less its extension, stands in for no `id`.
    pub fn read(text: &str, name: Option<&str>) -> Result<Self, VariantError> {
        let source = Source(text);
        let form = cnfgrade_settings::read::<FileForm, VariantError>(text)?;
        let id = form.id.map(|id| VariantId::as_written(&String::from(id)));
        let id = id.or(name.map(VariantId::new));
        let id = id.filter(|id| !id.as_str().is_empty());
        let given = form.grammar.ok_or(whole(VariantProblem::NoGrammar))?;
        let grammar_line = source.line(&given.rules.span());
        let (read, declared) = source.given(given)?;
        let mut variant = Variant::checked(id.ok_or(whole(VariantProblem::NoId))?, read);
        variant.declared = declared;
        let slips = form.slips.into_iter();
        let slips = slips.map(|slip| source.slip(slip, &variant));
        variant.slips = slips.collect::<Result<_, _>>()?;
        let ExpectedForm { method, cnf } = form.expected.unwrap_or_default();
        variant.method = method;
        let expected_line = cnf.as_ref().map(|cnf| source.line(&cnf.rules.span()));
        variant.expected = cnf.map(|cnf| source.cnf(cnf, &variant)).transpose()?;
        Ok(Self { variant, grammar_line, expected_line })
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FileForm {
    #[serde(rename = "format")]
    _format: Option<i64>,
    id: Option<Name>,
    grammar: Option<GrammarForm>,
    #[serde(default)]
    slips: Vec<SlipForm>,
    expected: Option<ExpectedForm>,
}

pub(crate) type RuleList = Vec<Spanned<String>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct GrammarForm {
    pub(crate) start: Option<Spanned<String>>,
    pub(crate) nonterminals: Option<Vec<Name>>,
    pub(crate) terminals: Option<Spanned<Vec<Name>>>,
    pub(crate) rules: Spanned<RuleList>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SlipForm {
    symbol: Option<String>,
    note: String,
    #[serde(default)]
    mendings: Vec<MendingForm>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct MendingForm {
    #[serde(default)]
    remove: RuleList,
    #[serde(default)]
    add: RuleList,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct ExpectedForm {
    method: Option<Method>,
    cnf: Option<GrammarForm>,
}

impl Refusal for VariantError {
    fn invalid(fault: Invalid) -> Self {
        Self { line: Some(Line(fault.line as u32)), problem: VariantProblem::Toml(fault.cause) }
    }

    fn unknown_format(format: i64, line: usize) -> Self {
        Self { line: Some(Line(line as u32)), problem: VariantProblem::UnknownFormat(format) }
    }
}

pub(crate) fn whole(problem: VariantProblem) -> VariantError {
    let line = None;
    VariantError { line, problem }
}

fn symbols<T>(names: Vec<Name>, new: fn(String) -> T) -> Vec<T> {
    names.into_iter().map(String::from).map(new).collect()
}

#[derive(Clone, Copy)]
pub(crate) struct Source<'a>(pub(crate) &'a str);

impl Source<'_> {
    pub(crate) fn line(self, span: &Range<usize>) -> Line {
        Line::at(self.0, span.start)
    }

    pub(crate) fn error(self, span: &Range<usize>, problem: VariantProblem) -> VariantError {
        let line = Some(self.line(span));
        VariantError { line, problem }
    }

    /// The grammar, and the symbols that the table lists; a list that it omits is empty.
    fn grammar(
        self,
        form: GrammarForm,
        known: &Declared,
    ) -> Result<(CheckedGrammar, Declared), VariantError> {
        let terminals_span = form.terminals.as_ref().map_or(0..0, Spanned::span);
        let terminals = form.terminals.map(Spanned::into_inner);
        let listed = Declared {
            nonterminals: symbols(form.nonterminals.unwrap_or_default(), NonTerminal::new),
            terminals: symbols(terminals.unwrap_or_default(), Terminal::new),
        };
        let all = Declared {
            nonterminals: [&known.nonterminals[..], &listed.nonterminals].concat(),
            terminals: [&known.terminals[..], &listed.terminals].concat(),
        };
        let start = form.start.map(|start| NonTerminal::new(start.get_ref()));
        let read = self.rules(form.rules.get_ref(), start.as_ref(), &all);
        let is_nonterminal = |name| listed.nonterminals.contains(&NonTerminal::new(name));
        let mut terminals = listed.terminals.iter().map(Terminal::name);
        if let Some(name) = terminals.find(|name| is_nonterminal(*name)) {
            // Quotes in the rules can tell the two apart.
            let is_used =
                |it: &CheckedGrammar| it.grammar.terminals().contains(&Terminal::new(name));
            if !read.as_ref().is_ok_and(is_used) {
                let problem = VariantProblem::DeclaredTwice(name.to_owned());
                return Err(self.error(&terminals_span, problem));
            }
        }
        Ok((read?, listed))
    }

    pub(crate) fn given(
        self,
        form: GrammarForm,
    ) -> Result<(CheckedGrammar, Declared), VariantError> {
        if form.rules.get_ref().is_empty() {
            return Err(self.error(&form.rules.span(), VariantProblem::NoRules));
        }
        let start_span = form.start.as_ref().map_or(0..0, Spanned::span);
        let none = Declared { nonterminals: Vec::new(), terminals: Vec::new() };
        let (read, mut declared) = self.grammar(form, &none)?;
        let (grammar, start) = (&read.grammar, read.grammar.start());
        if !declared.nonterminals.contains(start) && !grammar.by_left().contains_key(start) {
            let problem = VariantProblem::UnknownStart(start.to_string());
            return Err(self.error(&start_span, problem));
        }
        let used = Declared::used_by(grammar);
        if declared.nonterminals.is_empty() {
            declared.nonterminals = used.nonterminals;
        }
        if declared.terminals.is_empty() {
            declared.terminals = used.terminals;
        }
        Ok((read, declared))
    }

    fn cnf(self, form: GrammarForm, variant: &Variant) -> Result<Grammar, VariantError> {
        Ok(self.grammar(form, &Declared::used_by(&variant.grammar))?.0.grammar)
    }

    fn rules(
        self,
        list: &[Spanned<String>],
        start: Option<&NonTerminal>,
        known: &Declared,
    ) -> Result<CheckedGrammar, VariantError> {
        let texts: Vec<&str> = list.iter().map(|rule| rule.get_ref().as_str()).collect();
        let in_file = |place: Line| {
            let rule = list.get(place.0.saturating_sub(1) as usize).or(list.first());
            rule.map(|rule| self.line(&rule.span()))
        };
        match check_rule_list(start, &known.nonterminals, &known.terminals, &texts) {
            Ok(read) => Ok(read.placed(in_file)),
            Err(error) => Err(VariantError {
                line: in_file(error.line.unwrap_or(Line(1))),
                problem: VariantProblem::Rule(error.problem),
            }),
        }
    }

    fn slip(self, form: SlipForm, variant: &Variant) -> Result<Slip, VariantError> {
        let mendings = form.mendings.iter();
        let mendings = mendings.map(|mending| self.mending(mending, &variant.grammar));
        Ok(Slip {
            mendings: mendings.collect::<Result<_, _>>()?,
            symbol: form.symbol,
            note: form.note,
        })
    }

    fn mending(self, form: &MendingForm, sheet: &Grammar) -> Result<Mending, VariantError> {
        let known = Declared::used_by(sheet);
        let read = |list| -> Result<Vec<Rule>, VariantError> {
            let rules = self.rules(list, Some(sheet.start()), &known)?.grammar.into_rules();
            Ok(rules.into_iter().collect())
        };
        let (removed, added) = (read(&form.remove)?, read(&form.add)?);
        if let Some(rule) = removed.iter().find(|rule| !sheet.rules().contains(*rule)) {
            let problem = VariantProblem::NoSuchRule(show_rule(rule));
            return Err(self.error(&form.remove[0].span(), problem));
        }
        let kept = sheet.rules().iter().filter(|rule| !removed.contains(rule));
        let grammar = Grammar::new(sheet.start().clone(), kept.chain(&added).cloned());
        Ok(Mending { removed, added, grammar })
    }
}
