//! C++.

use std::collections::BTreeSet;

use super::{BUILD, Code, Language, Pattern, Recipe, Syntax, Target, Tool, path, word, words};

pub(super) static CPP: Language = Language {
    extensions: &["cpp", "cc", "cxx", "h", "hpp"],
    syntax: Syntax::C,
    tools: &[&COMPILER],
    starts: |code| MAIN.is_in(&code.bare),
    // A header stands for the source file of the same name too.
    declares: |file, _| vec![path::stem(file)],
    mentions: |code| includes(code).into_iter().map(path::stem).collect(),
    routine: None,
    recipes,
    out_of_input: &[],
    too_new: &["error: "],
};

static COMPILER: Tool = Tool {
    name: "g++",
    places: &["bin/g++", "bin/g++-*"],
    version_option: "-dumpfullversion",
    wanted: &[11],
    install: "sudo apt install g++",
};

static MAIN: Pattern = Pattern::new(r"\b(int|auto)\s+main\s*\(");
static INCLUDE: Pattern = Pattern::new(r#"^\s*#\s*include\s*["<]([^">\n]+)"#);

/// What consoles on Windows need in order to show ε.
const WINDOWS_HEADER: &str = "#pragma once\n#define CP_UTF8 65001\n\
    inline int SetConsoleOutputCP(int) { return 1; }\ninline int SetConsoleCP(int) { return 1; }\n";

fn includes(code: &Code) -> Vec<&str> {
    INCLUDE.groups(&code.text)
}

fn recipes(target: &Target<'_>) -> Vec<Recipe> {
    let included = target.reached.iter().flat_map(|unit| includes(&unit.code));
    let included: BTreeSet<_> = included.map(path::name).collect();
    let is_compiled = |file: &str| {
        !path::extension(file).starts_with('h') && !included.contains(path::name(file))
    };
    let rest = target.reached[1..].iter().filter(|it| is_compiled(&it.path) && !it.starts());
    let files = words([target.entry()].into_iter().chain(rest.copied()));
    let folders = target.reached.iter().flat_map(|unit| path::folders_above(&unit.path).take(2));
    let folders: BTreeSet<_> = folders.chain([BUILD]).collect();
    let folders: String = folders.into_iter().map(|it| format!(" -I{}", word(it))).collect();
    let headers = included.iter().filter(|name| name.eq_ignore_ascii_case("windows.h"));
    let support = headers.map(|name| (format!("{BUILD}/{name}"), WINDOWS_HEADER.to_owned()));
    let plain = Recipe {
        support: support.collect(),
        run: target.in_folder(&target.word(&format!("{BUILD}/lab"))),
        ..Recipe::default()
    };
    let build =
        |options: &str| Some(format!("g++ -std=c++20 -w{options}{folders} -o {BUILD}/lab {files}"));
    // Other compilers' headers bring in more of one another. Including them all is slow.
    let cures = &["is not a member of", "was not declared", "does not name a", "incomplete type"];
    let lenient =
        Recipe { cures, build: build(" -fpermissive -include bits/stdc++.h"), ..plain.clone() };
    vec![Recipe { build: build(""), ..plain }, lenient]
}
