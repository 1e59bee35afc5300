//! What headings, prose and names speak of, in English, Romanian and Russian.

use std::sync::OnceLock;

use regex::Regex;

/// A regular expression that is compiled at first use.
pub(super) struct Words {
    source: &'static str,
    regex: OnceLock<Regex>,
}

impl Words {
    pub(super) const fn new(source: &'static str) -> Self {
        let regex = OnceLock::new();
        Self { source, regex }
    }

    pub(super) fn regex(&self) -> &Regex {
        let compile =
            || Regex::new(self.source).expect("every pattern is a constant that a test uses");
        self.regex.get_or_init(compile)
    }

    pub(super) fn occur_in(&self, text: &str) -> bool {
        self.regex().is_match(text)
    }
}

/// The normal form, by name.
pub(super) static NORMAL_FORM: Words = Words::new(
    r"(?i:(?:^|[^a-z])(?:cnf|cfn|fnc|нфх)|normal[ _-]?form|form[aă][ _-]?normal|homs?k[yi][ _'’s-]*(?:norm|form|nf)|нормальн[а-я]+ форм)|[a-z]C(?:NF|nf)",
);
/// Names this lab in a title, unless the words of another lab stand beside it.
pub(super) static CHOMSKY: Words = Words::new(r"(?i)homs?k[yi]|хомск|normali[sz]|нормализ");
/// The other labs of a course on formal languages.
pub(super) static OTHER_LAB: Words = Words::new(concat!(
    r"(?i)regular[ _-]?(?:gramm|expr|lang)|regex|finite[ _-]?(?:state[ _-]?)?automat|determinis|(?:^|[^a-z])(?:n?dfa|nfa|ast)(?:$|[^a-z])",
    r"|lexer|lexical|scanner|tokeni[sz]|parser|syntax[ _-]?tree|hierarch|classif|greibach|pushdown|precedence",
    r"|gramatic[a-zăi]* regula|expresi[a-z]* regula|automat[a-z]* finit|ierarh|analiz[a-zăo]* (?:lexic|sintact)",
    r"|регулярн|конечн[а-я]+ автомат|детермин|иерарх|лексер|лексическ|парсер|синтаксическ",
));
/// The course's own name, which heads every report and names no lab.
pub(super) static COURSE: Words = Words::new(
    r"(?i)(?:formal[ _-]*languages?|limbaje[ _-]*formale|формальные языки)[^\n]{0,8}?(?:finite[ _-]?automat|automate[ _-]?finite|конечные автомат)",
);
/// A heading that starts a lab's part of a longer document.
pub(super) static LAB_NUMBER: Words =
    Words::new(r"(?i)(?:lab|lucrare|assignment|homework|лаб)[^0-9\n]{0,30}[0-9]");
/// Work that is still to be done.
pub(super) static TO_DO: Words = Words::new(
    r"(?i)\[ \]|to[ -]?do(?:$|[^a-z ]| *[:-])|tbd|coming soon|not (?:yet )?(?:started|done|implemented)|de f[aă]cut|[iî]n cur[aâ]nd|не начат|не сделан|в планах|❌",
);
/// The steps before the last, each kind apart.
pub(super) static EARLY_STEPS: [Words; 3] = [
    Words::new(
        r"(?i)epsilon|ε[ -]?(?:prod|rule|free|прав)|nullable|null[ _-]?(?:prod|rule)|empty[ _-]?(?:prod|rule)|эпсилон|(?:remov|elimin)[a-z ]*ε",
    ),
    Words::new(r"(?i)unit[ _-]?(?:prod|rule)|renaming|redenum|unitar|цепн"),
    Words::new(r"(?i)n-?acc?ess?ib|reachab|productiv|useless|достижим|продуктивн"),
];
/// A heading over what came out.
pub(super) static OUTCOME: Words = Words::new(
    r"(?i)result|output|final|answer|console|terminal out|print|(?:^|[^a-z])run|execut|demo|conclu|screenshot|rezultat|r[aă]spuns|ie[sșş]ire|результ|вывод|итог|ответ",
);
/// A heading over the last of several stages.
pub(super) static LAST: Words =
    Words::new(r"(?i)final|resulting|converted|transformed|итог|финальн|конечн");
/// A heading over what only illustrates.
pub(super) static ILLUSTRATION: Words = Words::new(
    r"(?i)theor|example|for instance|e\.g\.|background|definition|overview|toy|expected|teor|exempl|теор|пример|ожида",
);
/// A path to a test's data or to an example.
pub(super) static TEST_DATA: Words = Words::new(
    r"(?i)(?:^|/)(?:_*tests?_*|test[_-]?(?:data|cases?|files?)|specs?|fixtures?|golden|_*snapshots?_*|examples?|samples?)/|expected",
);
/// A path to the course's own handouts, which every copy of its repository has.
pub(super) static HANDOUT: Words = Words::new(
    r"(?i)(?:^|/)(?:tasks?|variants|variante|syllabus|(?:report[_-]?)?template)\.[a-z]+$",
);

/// How many kinds of early step the text names.
pub(super) fn count_steps(text: &str) -> usize {
    EARLY_STEPS.iter().filter(|step| step.occur_in(text)).count()
}
