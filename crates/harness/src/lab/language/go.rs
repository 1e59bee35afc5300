//! Go.

use super::{
    BUILD, Code, Language, Pattern, Recipe, Syntax, Target, Tool, identifiers, in_folder, path,
};

pub(super) static GO: Language = Language {
    extensions: &["go"],
    syntax: Syntax::C,
    tools: &[&COMPILER],
    starts: |code| MAIN.is_in(&code.bare),
    declares,
    mentions: |code| identifiers(&code.bare),
    routine: None,
    recipes,
    out_of_input: &["EOF"],
    too_new: &["requires go", "is not in GOROOT", "is not in std", "undefined: "],
};

static COMPILER: Tool = Tool {
    name: "Go",
    places: &["bin/go", "go/bin/go", "lib/go-*/bin/go"],
    version_option: "version",
    wanted: &[1, 23],
    install: "sudo apt install golang-go",
};

static MAIN: Pattern = Pattern::new(r"^func\s+main\s*\(");
static DECLARATION: Pattern = Pattern::new(r"^(?:func(?:\s*\([^)]*\))?|type|var|const)\s+(\w+)");

/// Nothing is fetched, and no C compiler is started. Not optimising halves the first build.
const GO_BUILD: &str = "CGO_ENABLED=0 GOPROXY=off GOTOOLCHAIN=local GOWORK=off \
    go build -trimpath -buildvcs=false -gcflags=all='-N -l -dwarf=false' -ldflags=-w";

fn declares<'a>(_file: &'a str, code: &'a Code) -> Vec<&'a str> {
    DECLARATION.groups(&code.bare).into_iter().filter(|name| *name != "main").collect()
}

fn recipes(target: &Target<'_>) -> Vec<Recipe> {
    let entry = target.entry();
    let folder = path::folder(&entry.path);
    let program = format!("{BUILD}/lab");
    let from_folder = |file: &str| path::quoted(&path::relative(folder, file));
    // Files are named one by one, since a folder may hold several programs and no `go.mod`.
    let beside = target.kin().filter(|unit| {
        path::folder(&unit.path) == folder && !unit.starts() && !unit.path.ends_with("_test.go")
    });
    let files: Vec<_> = [entry].into_iter().chain(beside).map(|it| from_folder(&it.path)).collect();
    let build = format!("{GO_BUILD} -o {} {}", from_folder(&program), files.join(" "));
    vec![Recipe {
        build: Some(in_folder(folder, &build)),
        // The standard library takes a hundred times longer to compile than a lab does.
        shares_cache: true,
        run: target.in_folder(&target.word(&program)),
        ..Recipe::default()
    }]
}
