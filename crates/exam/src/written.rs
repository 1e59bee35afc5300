//! What was written, and what each part is for.

use std::path::PathBuf;

use crate::files::{self, ROSTER};
use crate::record::{self, Record};

/// An exam that is in its folder.
#[derive(Clone, Debug)]
pub struct Written {
    /// What was done with files that a person had made or changed.
    pub warnings: Vec<String>,
    pub(crate) out: PathBuf,
    pub(crate) record: Record,
    pub(crate) students: usize,
}

impl Written {
    /// Each of its files.
    pub fn files(&self) -> Vec<PathBuf> {
        let names = files::names(self.record.count, self.students > 0);
        names.iter().map(|name| self.out.join(name)).collect()
    }

    /// Its size and seed, and a line for each of its parts.
    pub fn summary(&self) -> String {
        let Self { ref out, ref record, students, .. } = *self;
        let (count, seed, method) = (record.count, record.seed, &record.method);
        let plural = if count == 1 { "" } else { "s" };
        let mut text =
            format!("Wrote {count} variant{plural} with seed {seed}, by the {method} method.");
        if let Some(sizes) = record.profile.cnf_rules {
            text += &format!(" Each answer has {sizes} rules.");
        }
        if students > count {
            text += &format!("\nThe {students} students share them in turn.");
        }
        let mut parts = vec![
            ("sheets", "to hand out: all.html, all.tex, and a page for each variant"),
            ("keys", "worked solutions, in the same forms and as plain text"),
            ("moodle.xml", "a question bank, with the keys for graders"),
            ("variants", "for `grade --variants`; these hold the answers too"),
            (files::POLICY, "points for the steps of this method, for `grade --policy`"),
            (record::FILE, "the seed and options, for `--extend`"),
        ];
        parts.extend(
            (students > 0).then_some((ROSTER, "who has which variant, for `grade --roster`")),
        );
        let width = out.join(files::POLICY).display().to_string().chars().count();
        text += "\n\n";
        for (name, purpose) in parts {
            text += &format!("  {:width$}  {purpose}\n", out.join(name).display());
        }
        text
    }
}
