//! The beginnings of the words for each term, in lower case and without accents.
//!
//! A blank parts the words of a phrase. A final `.` asks for the whole word, a final `!` for no
//! misspelling, and a first `*` lets the stem stand anywhere in a word.

use super::Term;

#[rustfmt::skip]
pub(super) const STEMS: &[(Term, &[&str])] = &[
    (Term::NormalForm, &[
        "*cnf", "cfn.", "fnc.", "*normalform", "normal form", "form normal", "chomsky form",
        "chomsky norm", "chomsky nf.", "нфх.", "нормальн форм",
    ]),
    (Term::Chomsky, &["*homsk", "chomsky", "normaliz!", "normalis!", "normal.", "хомск", "нормализ"]),
    (Term::Course, &["formal lang", "limbaje formal", "формальн язык"]),
    (Term::Automata, &["finite automat", "finite state", "automat finit", "конечн автомат"]),
    (Term::Regex, &["regular expr", "regex", "expresi regula", "регулярн выраж"]),
    (Term::Hierarchy, &["hierarch", "ierarh", "classif", "clasific", "иерарх", "классифи"]),
    (Term::Greibach, &["greibach", "gnf.", "грейбах"]),
    (Term::OtherLab, &[
        "regular gramm", "regular lang", "determinis!", "nondeterminis", "dfa.", "nfa.", "ndfa.",
        "ast.", "lexer", "lexical", "scanner!", "tokeniz", "tokenis", "parser", "syntax tree",
        "pushdown", "precedence", "gramatic regula", "analiz lexic", "analiz sintact",
        "регулярн грамм", "детерминир", "лексер", "лексическ", "парсер", "синтаксическ",
    ]),
    (Term::Lab, &["lab.", "labs.", "laborator", "lucrare", "report", "raport", "отчет", "отчёт", "assignment", "homework", "лаб"]),
    (Term::ToDo, &[
        "todo.", "tbd.", "coming soon", "not started", "not done", "not yet", "not implemented",
        "de. facut", "in. curand", "не. начат", "не. сделан", "в. планах", "❌",
    ]),

    (Term::Epsilon, &[
        "ε", "ϵ", "ɛ", "λ", "epsilon", "eps.", "lambda", "null", "empty", "del.", "vid.", "vide.",
        "e. prod", "эпсилон", "пуст", "лямбда",
    ]),
    (Term::Unit, &[
        "unit.", "units.", "unitar", "unitprod", "renam", "chain", "redenum", "цепн", "единичн",
        "переимен",
    ]),
    (Term::Inaccessible, &[
        "inaccessib", "unaccessib", "nonaccessib", "inaccesib", "accessib", "unreach", "reachab",
        "недостижим", "достижим", "недоступн",
    ]),
    (Term::Nonproductive, &[
        "productiv!", "nonproductiv!", "unproductiv", "neproductiv", "nongenerat", "non. generating",
        "generating symb", "generating var", "generating non",
        "непродуктивн", "продуктивн!", "непроизводящ", "непорождающ", "бесплодн",
    ]),
    (Term::Useless, &["useless", "inutil", "бесполезн"]),
    (Term::Start, &["start", "axiom", "стартов", "аксиом"]),
    (Term::Terminals, &["term.", "terminal!", "терминал!"]),
    (Term::Split, &["split", "bin.", "binar", "long", "break", "lung", "длинн", "разби"]),
    (Term::New, &[
        "new", "fresh", "add", "creat", "insert", "introduce!", "introducing!", "nou", "adaug", "нов", "добав",
    ]),
    (Term::Removal, &["remov", "delet", "elimin", "replac", "удал", "устран"]),

    (Term::Input, &[
        "original", "initial!", "input", "given", "intrare", "исходн", "начальн", "входн",
    ]),
    (Term::Before, &["before", "inainte", "до.", "перед."]),
    (Term::After, &["after.", "dupa.", "после."]),
    (Term::Step, &["step.", "pass.", "stage.", "phase.", "pas.", "pasul", "etapa", "шаг", "этап"]),
    (Term::Final, &[
        "final", "resulting!", "converted!", "transformed!", "итог", "финальн",
        "конечн грамм", "окончат",
    ]),
    (Term::Result, &["result", "answer", "rezultat", "raspuns", "результ", "ответ"]),
    (Term::Output, &[
        "output", "console", "print", "run.", "runs.", "running", "execut", "demo", "conclu",
        "iesire", "afis", "вывод", "запуск",
    ]),
    (Term::Example, &[
        "example", "for instance", "e. g.", "toy.", "illustrat", "textbook", "exempl", "пример",
        "например",
    ]),
    (Term::Theory, &[
        "theor", "background", "definition", "overview", "lecture", "seminar", "notes.", "teor",
         "теор", "лекци", "конспект",
    ]),
    (Term::Expected, &["expect", "by. hand", "manual", "on. paper", "asteptat", "ожида"]),
    (Term::Excerpt, &[
        "excerpt", "partial", "fragment", "snippet", "abridg", "abbreviat", "truncat", "shortened",
        "first lines", "first few", "part of.", "extras.", "фрагмент", "часть.", "сокращ",
    ]),
    (Term::Own, &["my.", "mine.", "own.", "assigned.", "mea.", "meu.", "мой.", "моего.", "моем."]),
    (Term::Bonus, &["bonus", "extra.", "another", "other variant", "suplimentar", "бонус", "дополнит"]),
    (Term::Test, &["test", "spec.", "specs.", "fixture", "golden", "snapshot", "sample", "тест"]),
    (Term::Handout, &[
        "task", "variants.", "variante.", "variantele.", "syllabus", "template", "handout", "sarcin",
        "варианты.", "задани",
    ]),
    (Term::Elsewhere, &[
        "attach", "link.", "see.", "next page", "other file", "on. paper", "notebook", "continu", "vezi.",
        "atasat", "см.", "прилож", "продолж",
        "screen", "picture", "image", "photo", "figure", "fig.", "captur", "imagin", "poza.",
        "скрин", "рисун", "фото",
    ]),
    (Term::Format, &[
        "format", "notati", "layout", "shape", "convention!", "sample", "look like", "like this",
        "something like", "such as.", "this. form.", "following form.",
        "arata", "de. forma.", "de. genul", "формат", "нотаци", "выгляд", "вида.", "образец",
    ]),
    (Term::Correction, &[
        "oops", "should be.", "should read", "i. mean", "instead!", "typo", "correction!",
        "ar. trebui", "trebuia!", "de. fapt.", "in. loc.", "greseal!", "corectie!",
        "должн быть", "вместо", "опечат", "исправ", "точнее",
    ]),
];
