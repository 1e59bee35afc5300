//! C#, with the compiler of the .NET SDK alone.

use super::{
    BUILD, Code, Language, Pattern, Recipe, Syntax, Target, Tool, Unit, identifiers, path, words,
};

pub(super) static CSHARP: Language = Language {
    extensions: &["cs"],
    syntax: Syntax::C,
    tools: &[&SDK],
    starts: |code| MAIN.is_in(&code.bare) || has_top_level_statements(code),
    declares: |_, code| [TYPE.groups(&code.bare), EXTENSION.groups(&code.bare)].concat(),
    mentions: |code| identifiers(&code.bare),
    routine: None,
    recipes,
    out_of_input: &["Console.ReadKey", "Cannot read keys"],
    too_new: &["error CS"],
};

static SDK: Tool = Tool {
    name: ".NET",
    places: &["bin/dotnet", "dotnet", "lib/dotnet/dotnet", "share/dotnet/dotnet"],
    version_option: "--list-sdks",
    wanted: &[8],
    install: "sudo apt install dotnet-sdk-10.0",
};

static MAIN: Pattern = Pattern::new(r"\bstatic\s[\w\s<>]*\bMain\s*\(");
static TYPE: Pattern = Pattern::new(r"\b(?:class|interface|enum|struct|record)\s+([A-Za-z]\w*)");
static EXTENSION: Pattern = Pattern::new(r"(\w+)\s*(?:<[^<>()]*>)?\(\s*this\s+\w");
static NAMESPACE: Pattern = Pattern::new(r"\bnamespace\s+([\w.]+)");
static TEST_LIBRARY: Pattern = Pattern::new(r"\b(Xunit|NUnit|UnitTesting)\b|\[(Fact|Test\w*)\]");
static NO_STATEMENT: Pattern = Pattern::new(
    r"^(\[|(namespace|public|internal|static|sealed|abstract|partial|class|interface|enum|struct|record|delegate|file|readonly)\b)",
);

const IMPLICIT_USINGS: &str = "global using System; global using System.Collections.Generic; \
    global using System.IO; global using System.Linq; global using System.Threading; \
    global using System.Threading.Tasks;\n";
const RUNTIME: &str = r#"{"runtimeOptions": {"rollForward": "LatestMajor",
  "framework": {"name": "Microsoft.NETCore.App", "version": "5.0.0"},
  "configProperties": {"System.Globalization.Invariant": true}}}
"#;

fn has_top_level_statements(code: &Code) -> bool {
    let is_preamble = |line: &&str| {
        line.is_empty() || ["using ", "global ", "#"].iter().any(|it| line.starts_with(it))
    };
    let first = code.bare.lines().map(str::trim).find(|line| !is_preamble(line));
    first.is_some_and(|line| !NO_STATEMENT.is_in(line))
}

fn recipes(target: &Target<'_>) -> Vec<Recipe> {
    let entry = target.entry();
    let project = target.above(|name| name.ends_with(".csproj"));
    let settings = project.and_then(|file| target.files.text(file));
    // In an older project these could clash with the student's names.
    let has_usings = settings.is_none_or(|text| text.contains("<ImplicitUsings>"));
    let support = [
        ("compile.sh", include_str!("csharp.sh")),
        ("usings.cs", if has_usings { IMPLICIT_USINGS } else { "" }),
        ("lab.runtimeconfig.json", RUNTIME),
    ];
    let support = support.map(|(name, text)| (format!("{BUILD}/{name}"), text.to_owned()));
    let run = target.in_folder(&format!("dotnet {}", target.word(&format!("{BUILD}/lab.dll"))));
    let recipe = |units: &[&Unit]| {
        let has_rival = units[1..].iter().any(|unit| MAIN.is_in(&unit.code.bare));
        let main = main_class(entry).filter(|_| has_rival);
        let main = main.map(|class| format!(" -main:{}", path::quoted(&class))).unwrap_or_default();
        let files = words(units.iter().copied());
        Recipe {
            support: support.to_vec(),
            build: Some(format!("sh {BUILD}/compile.sh{main} {files}")),
            run: run.clone(),
            ..Recipe::default()
        }
    };
    // The rest of the project can matter without being named, as a global `using` does.
    let folder = path::folder(project.unwrap_or(&entry.path));
    let rest = target.kin().filter(|unit| {
        path::is_inside(&unit.path, folder)
            && !target.reached.iter().any(|it| it.path == unit.path)
            && !unit.starts()
            && !TEST_LIBRARY.is_in(&unit.code.bare)
    });
    let whole: Vec<_> = target.reached.iter().copied().chain(rest).collect();
    let mut recipes = vec![recipe(&whole)];
    if whole.len() > target.reached.len() {
        recipes.push(recipe(target.reached));
    }
    recipes
}

fn main_class(unit: &Unit) -> Option<String> {
    let (before, _) = unit.code.bare.split_once(" Main")?;
    let class = TYPE.groups(before).pop()?;
    Some(NAMESPACE.groups(before).pop().into_iter().chain([class]).collect::<Vec<_>>().join("."))
}
