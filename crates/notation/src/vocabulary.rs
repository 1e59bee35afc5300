//! The lab's words in English, Romanian and Russian. What they say is only ever a hint.
//!
//! ```
//! use cnfgrade_notation::vocabulary::{Term, Terms};
//!
//! assert!(Terms::of("Eliminarea simbolurilor neproductive").has(Term::Nonproductive));
//! assert!(Terms::of("src/toChomskyNormalForm.java").names_normal_form());
//! ```

mod matching;
mod numeral;
mod stems;

pub use numeral::Numeral;
pub(crate) use numeral::opens_problem;

/// Something that a heading, a path, a sentence or a piece of code can speak of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Term {
    /// The normal form, by name.
    NormalForm,
    /// Chomsky, or normalising. The lab on automata names him too.
    Chomsky,
    /// The course's own name, which heads every report.
    Course,
    /// Finite automata: another lab, unless it is part of the course's name.
    Automata,
    /// Regular expressions, a lab that numbers its variants by itself.
    Regex,
    /// The Chomsky hierarchy.
    Hierarchy,
    /// Greibach normal form, which some students go on to.
    Greibach,
    /// Any other lab's subject.
    OtherLab,
    /// A lab or a homework, whichever it is.
    Lab,
    /// Work that is still to be done.
    ToDo,

    /// ε rules.
    Epsilon,
    /// Unit rules.
    Unit,
    /// Inaccessible symbols.
    Inaccessible,
    /// Non-productive symbols.
    Nonproductive,
    /// Both kinds of useless symbol.
    Useless,
    /// The start symbol.
    Start,
    /// Terminals.
    Terminals,
    /// Splitting long rules.
    Split,
    /// Something new.
    New,
    /// Removing or replacing something.
    Removal,

    /// The grammar that was given.
    Input,
    /// "Before removing ε" names a step that its grammar has not had yet.
    Before,
    /// "After".
    After,
    /// A step of the working, whichever it is.
    Step,
    /// The last of several grammars.
    Final,
    /// A result or an answer.
    Result,
    /// What a program printed.
    Output,
    /// An illustration.
    Example,
    /// Theory, or a lecture.
    Theory,
    /// What should have come out.
    Expected,
    /// Only a part of something.
    Excerpt,
    /// "My", "mine".
    Own,
    /// Work beyond the task.
    Bonus,
    /// A test or its data.
    Test,
    /// What the course hands out.
    Handout,
    /// Another place where the work is: a picture, a file, a page.
    Elsewhere,
    /// Words that take back what was just written.
    Correction,
    /// How something is written or looks, as against what it is.
    Format,
}

/// All that a text speaks of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Terms(u64);

impl Terms {
    /// Reads a text of any length. Case, accents, `camelCase` and small misspellings do not count.
    pub fn of(text: &str) -> Self {
        matching::terms(text)
    }

    /// Whether it speaks of this.
    pub fn has(self, term: Term) -> bool {
        self.0 & 1 << term as u64 != 0
    }

    /// Whether it speaks of any of these.
    pub fn has_any(self, terms: &[Term]) -> bool {
        terms.iter().any(|&term| self.has(term))
    }

    /// How many of the three kinds of early step it names: ε, unit rules, useless symbols.
    pub fn early_steps(self) -> usize {
        let useless = self.has_any(&[Term::Inaccessible, Term::Nonproductive, Term::Useless]);
        [self.has(Term::Epsilon), self.has(Term::Unit), useless].map(usize::from).iter().sum()
    }

    /// Whether it names a step that cannot be the last.
    pub fn names_early_step(self) -> bool {
        self.early_steps() > 0
    }

    /// Whether it names Chomsky normal form.
    pub fn names_normal_form(self) -> bool {
        let is_other_form = self.has(Term::Greibach) && !self.has(Term::Chomsky);
        (self.has(Term::NormalForm) && !is_other_form)
            || (self.has(Term::Chomsky) && !self.has(Term::Hierarchy))
    }

    /// Whether it names the subject of another lab.
    pub fn names_other_lab(self) -> bool {
        self.has_any(&[Term::OtherLab, Term::Regex, Term::Hierarchy, Term::Greibach])
            || (self.has(Term::Automata) && !self.has(Term::Course))
    }

    /// Whether it says that the conversion's outcome follows.
    pub fn names_result(self) -> bool {
        self.names_normal_form() || self.has_any(&[Term::Final, Term::Result])
    }

    /// Whether it says that something was done to a rule.
    pub(crate) fn names_change(self) -> bool {
        self.has_any(&[Term::New, Term::Removal])
    }
}

impl std::ops::BitOr for Terms {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl From<Term> for Terms {
    fn from(term: Term) -> Self {
        Self(1 << term as u64)
    }
}
