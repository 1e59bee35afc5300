//! `cnfgrade completions`.

use crate::support::Scratch;

#[test]
fn a_script_knows_the_subcommands() {
    let script = Scratch::new().run(&["completions", "bash"]).exits(0).stdout;
    assert!(script.contains("cnfgrade") && script.contains("verify"));
}

#[test]
fn each_commands_help_begins_with_its_line_in_the_list() {
    let scratch = Scratch::new();
    let help = scratch.run(&["--help"]).exits(0).stdout;
    let list = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands = Vec::from_iter(list.map_while(|line| line.trim().split_once(' ')));
    assert!(commands.len() > 10, "{help}");
    for (name, about) in commands.into_iter().filter(|(name, _)| *name != "help") {
        let own = scratch.run(&[name, "--help"]).exits(0).stdout;
        assert_eq!(own.lines().next(), Some(about.trim()));
    }
}
