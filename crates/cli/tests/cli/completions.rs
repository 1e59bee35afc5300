//! `cnfgrade completions`.

use crate::support::Scratch;

#[test]
fn a_script_knows_the_subcommands() {
    let script = Scratch::new().run(&["completions", "bash"]).exits(0).stdout;
    assert!(script.contains("cnfgrade") && script.contains("verify"));
}
