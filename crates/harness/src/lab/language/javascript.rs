//! JavaScript and TypeScript, on Node.js. Types are not checked.

use super::{BUILD, Code, Language, Pattern, Recipe, Syntax, Target, Tool, path, word};

pub(super) static JAVASCRIPT: Language = Language {
    extensions: &["js", "mjs", "cjs", "ts", "mts", "cts"],
    syntax: Syntax::C,
    tools: &[&NODE, &BUNDLER],
    starts: |code| STATEMENT.is_in(&code.bare),
    declares: |file, _| match path::stem(file) {
        "index" => vec!["index", path::name(path::folder(file))],
        stem => vec![stem],
    },
    mentions,
    routine: None,
    recipes,
    out_of_input: &["ERR_USE_AFTER_CLOSE", "unsettled top-level await"],
    too_new: &["SyntaxError", "is not a function"],
};

static NODE: Tool = Tool {
    name: "Node.js",
    places: &["bin/node"],
    version_option: "--version",
    wanted: &[20],
    install: "sudo apt install nodejs",
};

static BUNDLER: Tool = Tool {
    name: "esbuild",
    places: &["bin/esbuild"],
    version_option: "--version",
    wanted: &[0, 17],
    install: "sudo apt install esbuild",
};

/// A line at the margin that calls something or heads a block that may.
static STATEMENT: Pattern =
    Pattern::new(r"^((if|for|while|try)\b|(await |new |void )?[\w.$]+\(|\(\s*(async|function|\())");
static IMPORT: Pattern = Pattern::new(r#"\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']"#);

/// What Node.js says of imports that only a bundler accepts.
const BAD_IMPORT: [&str; 5] = [
    "MODULE_NOT_FOUND",
    "ERR_UNSUPPORTED_DIR_IMPORT",
    "ERR_REQUIRE_ESM",
    "ES module",
    "SyntaxError",
];

fn mentions(code: &Code) -> Vec<&str> {
    let imports = IMPORT.groups(&code.text).into_iter();
    imports.flat_map(|import| [path::name(import), path::stem(import)]).collect()
}

fn recipes(target: &Target<'_>) -> Vec<Recipe> {
    let entry = &target.entry().path;
    let node = |file: &str| target.in_folder(&format!("node {}", target.word(file)));
    // The bundle lies beside the entry, where `__dirname` means the same.
    let bundle = path::resolve(path::folder(entry), &format!("{BUILD}.cjs")).unwrap_or_default();
    let options = "--bundle --platform=node --packages=external --log-level=error";
    let bundled = Recipe {
        also_needs: Some(&BUNDLER),
        build: Some(format!("esbuild {} {options} --outfile={}", word(entry), word(&bundle))),
        run: node(&bundle),
        ..Recipe::default()
    };
    if path::extension(entry).ends_with("ts") {
        return vec![bundled];
    }
    vec![Recipe { run: node(entry), ..Recipe::default() }, Recipe { cures: &BAD_IMPORT, ..bundled }]
}
