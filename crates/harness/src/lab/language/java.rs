//! Java, with the compiler alone.

use std::collections::BTreeSet;

use super::{
    BUILD, Language, Pattern, Recipe, Syntax, Target, Tool, Unit, identifiers, path, search_path,
    word, words,
};

pub(super) static JAVA: Language = Language {
    extensions: &["java"],
    syntax: Syntax::C,
    tools: &[&JDK],
    starts: |code| MAIN.is_in(&code.bare),
    declares: |_, code| TYPE.groups(&code.bare),
    mentions: |code| identifiers(&code.bare),
    routine: Some(&ROUTINE),
    recipes,
    out_of_input: &["java.util.Scanner."],
    too_new: &["error: ", "Main method"],
};

static JDK: Tool = Tool {
    name: "Java",
    places: &["bin/javac", "lib/jvm/*/bin/javac"],
    version_option: "-J-fullversion",
    wanted: &[25],
    install: "sudo apt install openjdk-25-jdk-headless",
};

static MAIN: Pattern = Pattern::new(r"\bvoid\s+main\s*\(");
static TYPE: Pattern = Pattern::new(r"\b(?:class|interface|enum|record)\s+(\w+)");
static ROUTINE: Pattern = Pattern::new(r"\bstatic\s+void\s+(\w+)\s*\(\s*\)");
static PACKAGE: Pattern = Pattern::new(r"^\s*package\s+([\w.]+)\s*;");
static IMPORT: Pattern = Pattern::new(r"^\s*import\s+([\w.]+\*?)\s*;");

/// A short run is quickest without the optimising compiler.
const JAVAC: &str = "javac -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC -encoding UTF-8 -proc:none";
const CALL_METHOD: &str = "class CallMethod {
    public static void main(String[] names) throws Exception {
        java.lang.reflect.Method method = Class.forName(names[0]).getDeclaredMethod(names[1]);
        method.setAccessible(true);
        method.invoke(null);
    }
}
";
/// The platform's own packages, and Lombok, whose annotations change what a class does.
const NO_STAND_IN: [&str; 6] = ["java", "javax", "jdk", "sun", "lombok", "org.w3c"];

fn recipes(target: &Target<'_>) -> Vec<Recipe> {
    let entry = target.entry();
    let missing = format!("{BUILD}/missing");
    // An input may be loaded as a resource.
    let resources = target.inputs.copies.values().map(|file| path::folder(file));
    let classes = target.search_path([BUILD].into_iter().chain(resources));
    let class = package(entry).into_iter().chain([main_class(entry)]).collect::<Vec<_>>().join(".");
    let (mut support, mut more, mut start) = (stand_ins(target), String::new(), word(&class));
    if let Some(name) = target.routine {
        support.push((format!("{BUILD}/CallMethod.java"), CALL_METHOD.to_owned()));
        (more, start) =
            (format!(" {BUILD}/CallMethod.java"), format!("CallMethod {start} {}", word(name)));
    }
    let recipe = |sources: String, files: String| Recipe {
        support: support.clone(),
        build: Some(format!("{JAVAC} -d {BUILD} -sourcepath {sources} {files}{more}")),
        run: target.in_folder(&format!("java -cp {classes} {start}")),
        ..Recipe::default()
    };
    let roots = target.reached.iter().map(|unit| source_root(unit)).chain([missing.as_str()]);
    // The compiler finds just what is used, unless a class is not where its name says, or a
    // module's descriptor asks for libraries.
    vec![
        recipe(search_path("", roots), word(&entry.path)),
        recipe(missing, words(target.reached.iter().copied())),
    ]
}

fn package(unit: &Unit) -> Option<&str> {
    PACKAGE.groups(&unit.code.bare).first().copied()
}

fn source_root(unit: &Unit) -> &str {
    let depth = package(unit).map_or(0, |package| package.split('.').count());
    path::folders_above(&unit.path).nth(depth).unwrap_or_default()
}

/// The last class at the margin before `main`, or else the one that the file is named for.
fn main_class(unit: &Unit) -> &str {
    static OUTER_BEFORE_MAIN: Pattern = Pattern::new(
        r"^(?:public |final )*class\s+(\w+)(?:.*\n(?:[^}].*\n|\n)*?)??.*\bvoid\s+main\s*\(",
    );
    OUTER_BEFORE_MAIN.groups(&unit.code.bare).first().copied().unwrap_or(path::stem(&unit.path))
}

/// An empty annotation for each import from a library. An import that is unused, or only marks a
/// test, then compiles, and any other use of the library still fails.
fn stand_ins(target: &Target<'_>) -> Vec<(String, String)> {
    let own: BTreeSet<_> = target.kin().filter_map(package).chain(NO_STAND_IN).collect();
    let imports = target.reached.iter().flat_map(|unit| IMPORT.groups(&unit.code.bare));
    let is_own =
        |import: &str| import.match_indices('.').any(|(at, _)| own.contains(&import[..at]));
    let missing: BTreeSet<_> = imports.filter(|import| !is_own(import)).collect();
    let stand_in = |import: &str| {
        let (package, name) = import.rsplit_once('.')?;
        let name = name.replace('*', "Missing");
        let file = format!("{BUILD}/missing/{}/{name}.java", package.replace('.', "/"));
        Some((file, format!("package {package}; public @interface {name} {{}}\n")))
    };
    missing.into_iter().filter_map(stand_in).collect()
}
