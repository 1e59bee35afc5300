//! What the reports are given about one student.

use cnfgrade_grade::result::{Assessment, ProgramRun};
use cnfgrade_intake::PlatformId;
use cnfgrade_notation::Transcript;

/// A result, and what the reports need of the submission.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Record {
    /// The result. Overrides and the instructor's comment are among its findings.
    pub result: Assessment,
    /// With an assignment, a record for each problem in its order. `result` is then their sum, and
    /// has only the findings about the submission as a whole.
    pub problems: Vec<Record>,
    /// The text of the result's source file, line for line.
    pub text: Option<String>,
    /// The pictures that may show the result.
    pub pictures: Vec<Picture>,
    /// The run of the student's program, if it matters to the result.
    pub run: Option<Box<ProgramRun>>,
    /// The parts of `text` that were read from pictures.
    pub transcripts: Vec<Transcript>,
    /// What else the student is called.
    pub identity: Identity,
    /// The commit that was graded.
    pub commit: Option<String>,
    /// When the work was committed or handed in: ISO 8601, in UTC or in the platform's own time.
    pub handed_in: Option<String>,
    /// The group whose submission this is, if the student is one of its members.
    pub group: Option<String>,
    /// The names of the submission's entries in the class's folder or zip.
    pub entries: Vec<String>,
}

impl Record {
    /// The record for a result whose submission adds nothing.
    pub fn new(result: Assessment) -> Self {
        Self {
            result,
            problems: Vec::new(),
            text: None,
            pictures: Vec::new(),
            run: None,
            transcripts: Vec::new(),
            identity: Identity::default(),
            commit: None,
            handed_in: None,
            group: None,
            entries: Vec::new(),
        }
    }
}

/// A picture in a submission.
#[derive(Clone, Debug)]
pub struct Picture {
    /// Its path, its link, or the path of the document that holds it.
    pub name: String,
    /// Its bytes, if the submission has them.
    pub bytes: Option<Vec<u8>>,
}

/// What finds a student's row in a platform's file.
#[derive(Clone, Debug, Default)]
pub struct Identity {
    /// The id in the names of Moodle's or Canvas's download.
    pub platform_id: Option<PlatformId>,
    /// The name that the submission has, where the roster's is another.
    pub submitted_as: Option<String>,
    /// The roster's ids, logins and email addresses.
    pub aliases: Vec<String>,
}
