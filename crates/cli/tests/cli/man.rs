//! `cnfgrade man`.

use crate::support::Scratch;

#[test]
fn the_page_has_each_command_of_the_help_with_its_options() {
    let scratch = Scratch::new();
    let page = scratch.run(&["man"]).exits(0).stdout;
    assert_eq!(scratch.run(&["man", "--format", "json"]).json()["page"], page);
    assert_eq!(page.matches("\n.TH ").count(), 1);

    let help = scratch.run(&["--help"]).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let listed = listed.map_while(|line| line.split_whitespace().next());
    let listed: Vec<_> = listed.filter(|name| *name != "help").collect();
    let sections = page.split("\n.SH \"cnfgrade ").skip(1).filter_map(|it| it.split_once('"'));
    let (names, texts): (Vec<_>, Vec<_>) = sections.unzip();
    assert!(names == listed && names.contains(&"grade"), "{names:?}");
    assert!(texts.iter().all(|text| text.contains(r"\-\-format")));
}
