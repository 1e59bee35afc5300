//! What a column's title says that it holds.

use super::name::fold;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Student,
    /// A whole name, or the family name if a column of first names stands beside it.
    Name,
    FirstName,
    LastName,
    /// Moodle's participant, or what the instructor calls a student in GitHub Classroom.
    Identifier,
    GithubLogin,
    Alias,
    Variant,
    /// Such as `Variant (lab 5)`.
    VariantLike,
    /// A link, and how surely it is to the student's repository.
    Repository(u8),
    Group,
    HandedIn,
}

/// The titles of each role, in lower case, without accents and with only their letters.
const TITLES: [(Role, &str); 10] = [
    (Role::Student, "student студент rosteridentifier"),
    (
        Role::Name,
        "students studentul studenti name fullname studentname nameofstudent namesurname nume \
         numele numeprenume numesiprenume numeleprenumele numelesiprenumele numestudent \
         numecomplet фио фамилияимя полноеимя vollstandigername nomcomplet nombrecompleto",
    ),
    (Role::FirstName, "firstname first givenname prenume prenumele имя"),
    (Role::LastName, "lastname last surname familyname фамилия"),
    (Role::Identifier, "identifier identifiant identificador identificator идентификатор"),
    (Role::GithubLogin, "githubusername githublogin"),
    (
        Role::Alias,
        "id studentid idnumber studentnumber userid sisuserid sisloginid login username email \
         emailaddress mail studentrepositoryname",
    ),
    (Role::Variant, "variant varianta variante вариант var"),
    (
        Role::Group,
        "group groupname team teamname grup grupa echipa gruppe groupe grupo группа команда",
    ),
    (Role::HandedIn, "submissiontimestamp lastmodifiedsubmission"),
];

impl Role {
    pub(super) fn of(title: &str) -> Option<Self> {
        let letters: String = fold(title).chars().filter(|c| c.is_alphanumeric()).collect();
        let known = TITLES.iter().find(|(_, titles)| titles.split(' ').any(|it| it == letters));
        if let Some((role, _)) = known {
            return Some(*role);
        }
        let has = |parts: &[&str]| parts.iter().any(|part| letters.contains(part));
        let is_repository = has(&["repo", "репозитори"]);
        let is_link = has(&["url", "link", "ссылка"]);
        if has(&["variant", "вариант"]) && title.len() < 60 {
            Some(Self::VariantLike)
        } else if has(&["report"]) || letters == "githubid" {
            None
        } else if is_repository || is_link || has(&["github", "gitlab"]) {
            let is_the_courses = has(&["assignment", "starter", "template"]);
            Some(Self::Repository(2 * u8::from(is_repository) + u8::from(!is_the_courses)))
        } else {
            None
        }
    }

    /// Whether it is an id, a login or an address.
    pub(super) fn is_alias(self) -> bool {
        matches!(self, Self::Identifier | Self::GithubLogin | Self::Alias)
    }
}
