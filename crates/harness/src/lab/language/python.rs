//! Python.

use super::{BUILD, Code, Language, Pattern, Recipe, Syntax, Target, Tool, identifiers, path};

pub(super) static PYTHON: Language = Language {
    extensions: &["py"],
    syntax: Syntax::Python,
    tools: &[&INTERPRETER],
    starts: |code| STATEMENT.is_in(&code.bare),
    declares: |file, _| match path::stem(file) {
        "__init__" => vec![path::name(path::folder(file))],
        stem => vec![stem],
    },
    mentions,
    routine: Some(&ROUTINE),
    recipes,
    out_of_input: &["EOFError"],
    too_new: &["SyntaxError", "ImportError", "is not subscriptable", "operand type(s) for |"],
};

static INTERPRETER: Tool = Tool {
    name: "Python",
    places: &["bin/python3", "bin/python3.*"],
    version_option: "--version",
    wanted: &[3, 12],
    install: "sudo apt install python3",
};

/// A line at the margin that calls something or heads a block that may.
static STATEMENT: Pattern =
    Pattern::new(r"^(if |for |while |try:|with |[\w.]+\(|\w[\w., ]*=\s*[\w.]+\()");
static IMPORT: Pattern =
    Pattern::new(r"^[ \t]*(from[ \t]+[\w.]+[ \t]+import[ \t]*\([^)]*|(?:from|import)[ \t].*)");
static MODULES: Pattern =
    Pattern::new(r"^[ \t]*(?:from|import)[ \t]+([\w.]+(?:[ \t\w]*,[ \t]*[\w.]+)*)");
static ROUTINE: Pattern = Pattern::new(r"^def (\w+)\(\s*\)");
static RELATIVE_IMPORT: Pattern = Pattern::new(r"^\s*from\s+\.");

/// The standard modules that converters use.
const STANDARD: &str = "__future__ abc argparse collections copy dataclasses enum functools \
    itertools json math operator os pathlib pprint random re string sys time typing unittest";

fn mentions(code: &Code) -> Vec<&str> {
    IMPORT.groups(&code.bare).into_iter().flat_map(identifiers).collect()
}

fn recipes(target: &Target<'_>) -> Vec<Recipe> {
    let entry = &target.entry().path;
    // An IDE puts the project's root on the path, and any folder that is marked as a source.
    let reached = target.reached.iter().flat_map(|unit| path::folders_above(&unit.path));
    let folders = target.search_path([BUILD].into_iter().chain(reached));
    let program = if let Some(name) = target.routine {
        let call = format!("import runpy, sys; runpy.run_path(sys.argv[1])[\"{name}\"]()");
        format!("-c {} {}", path::quoted(&call), target.word(entry))
    } else if RELATIVE_IMPORT.is_in(&target.entry().code.bare) {
        let packages = path::parts(path::folder(entry)).rev().take_while(|it| !it.contains('.'));
        let mut names: Vec<_> = [path::stem(entry)].into_iter().chain(packages).collect();
        names.reverse();
        format!("-m {}", path::quoted(&names.join(".")))
    } else {
        target.word(entry)
    };
    let stand_ins = (format!("{BUILD}/sitecustomize.py"), include_str!("stand_ins.py").to_owned());
    vec![Recipe {
        support: Vec::from_iter(imports_packages(target).then_some(stand_ins)),
        // Unbuffered, so that what was printed before a time limit is not lost.
        run: target.in_folder(&format!("PYTHONPATH={folders} python3 -u {program}")),
        ..Recipe::default()
    }]
}

/// Whether it may import what is neither the student's nor Python's own.
fn imports_packages(target: &Target<'_>) -> bool {
    let is_own = |name: &str| {
        target.kin().any(|unit| path::parts(&unit.path).any(|part| path::stem(part) == name))
    };
    let lists = target.reached.iter().flat_map(|unit| MODULES.groups(&unit.code.bare));
    let modules =
        lists.flat_map(|list| list.split(',')).filter_map(|it| identifiers(it).first().copied());
    modules.filter(|name| !STANDARD.split(' ').any(|it| it == *name)).any(|name| !is_own(name))
}
