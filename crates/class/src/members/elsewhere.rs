//! Signs from outside a submission that the work is elsewhere.

use cnfgrade_grade::result::FindingKind;
use cnfgrade_intake::{Checkout, CheckoutNotes, Submission};

use crate::Student;

const MOST_NAMED: usize = 3;

/// Notes where finding no work for a student does not show that there is none.
pub(super) fn add_against_zeros(students: &mut [Student], ownerless: &[String], has_groups: bool) {
    let is_stray = |student: &&Student| {
        let is_unmatched =
            |it: &_| matches!(it, FindingKind::NotInRoster | FindingKind::PerhapsListed(_));
        student.doubts.iter().any(is_unmatched)
    };
    let strays = students.iter().filter(is_stray).map(|student| &student.name);
    let unclaimed: Vec<_> = strays.chain(ownerless).take(MOST_NAMED).cloned().collect();
    let is_unnamed = has_groups || students.iter().any(|it| it.is_in_group || is_anonymous(it));
    for student in students.iter_mut().filter(|student| student.row.is_some()) {
        // A platform keeps all of a student's files under their name, and so does a repository.
        let submission = student.submission.as_ref();
        let is_whole = submission.is_some_and(|it| it.delivery.is_from_platform)
            || (submission.is_some() && student.checkout.is_some());
        if is_unnamed && submission.is_none() {
            student.doubts.push(FindingKind::UnnamedWork);
        } else if !unclaimed.is_empty() && !is_whole {
            student.doubts.push(FindingKind::UnclaimedWork(unclaimed.clone()));
        }
    }
}

/// The platform's id stands in the place of a name: `anon_x7Yz`, or `Participant 4711`.
fn is_anonymous(student: &Student) -> bool {
    let is_withheld = |found: &Submission, id: &str| {
        let word = student.name.strip_suffix(id).map(str::trim_end);
        word.is_some_and(|word| word == "anon_" || word == found.name)
    };
    let found = student.submission.as_deref();
    found.is_some_and(|found| {
        found.platform_id.as_ref().is_some_and(|it| is_withheld(found, &it.id))
    })
}

/// What `collect` has noticed.
pub(super) fn of_checkout(checkout: &Checkout, notes: Option<&CheckoutNotes>) -> Vec<FindingKind> {
    let mut doubts = Vec::from_iter(checkout.error.clone().map(FindingKind::NotCollected));
    let Some(notes) = notes.filter(|_| checkout.error.is_none()) else {
        return doubts;
    };
    if !notes.unmerged_branches.is_empty() {
        doubts.push(FindingKind::UnmergedBranches(notes.unmerged_branches.clone()));
    }
    doubts.extend(notes.has_files_beside_link.then_some(FindingKind::FilesBesideLink));
    doubts.extend(notes.submodules.first().map(|path| FindingKind::Unread {
        code: "submodule",
        cause: format!("`{path}` is a submodule, which was not fetched; ask for its own link"),
    }));
    doubts
}
