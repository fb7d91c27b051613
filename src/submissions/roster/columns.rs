//! What the columns of a sheet hold, and which platform wrote it.

use std::fmt;

use super::Key;
use crate::sections::Words;
use crate::sheet::Row;

/// A course platform that takes grades as a sheet.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Platform {
    /// Canvas's gradebook.
    Canvas,
    /// Moodle's offline grading worksheet.
    Moodle,
    /// Blackboard's Grade Center.
    Blackboard,
    /// Brightspace's grades.
    Brightspace,
}

impl fmt::Display for Platform {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Role {
    Key(Key),
    Name,
    FirstName,
    LastName,
    Other,
}

/// Headings, folded and without a leading `student`.
const HEADINGS: [(Role, &str); 8] = [
    (Role::Key(Key::Canvas), "canvasid canvasuserid"),
    (
        Role::Key(Key::Number),
        "number no nr num sid sisid sisuserid idnumber idno orgdefinedid emplid matrikelnummer matrikelnr matricula \
         matricola matricule matriculationnumber rollno rollnumber registrationnumber regno universityid \
         numeroetudiant",
    ),
    (
        Role::Key(Key::Login),
        "username user login loginid sisloginid netid github githubusername githublogin benutzername anmeldename \
         usuario",
    ),
    (Role::Key(Key::Email), "email emailaddress mail emailadresse correo direcciondecorreo courriel adressedecourriel"),
    (Role::Key(Key::Id), "id uid userid identifier rosteridentifier identificador identifiant identificativo"),
    (Role::Name, "name fullname displayname sortablename vollstandigername nombrecompleto nomcomplet nomecompleto"),
    (Role::FirstName, "firstname first givenname givennames forename vorname prenom nombre nome"),
    (Role::LastName, "lastname last surname familyname nachname nom nomdefamille apellido apellidos cognome"),
];

pub fn role(heading: &str) -> Role {
    let words = Words::new(heading);
    let key = match words.folded().strip_prefix("student") {
        Some("" | "s") => "name",
        Some("id") => "sid",
        rest => rest.unwrap_or(words.folded()),
    };
    HEADINGS.iter().find(|(_, known)| known.split(' ').any(|known| known == key)).map_or(Role::Other, |(role, _)| *role)
}

pub fn roles(header: &Row, platform: Option<Platform>) -> Vec<Role> {
    let mut roles: Vec<Role> = header.texts().map(role).collect();
    for (column, role) in roles.iter_mut().enumerate() {
        match platform {
            Some(Platform::Canvas) if *role == Role::Key(Key::Id) => *role = Role::Key(Key::Canvas),
            Some(Platform::Moodle) if column == 0 => *role = Role::Key(Key::Moodle),
            Some(Platform::Moodle) if column == 1 && *role == Role::FirstName => *role = Role::Name,
            _ => {}
        }
    }
    roles
}

pub fn platform(header: &Row, first: Option<&Row>) -> Option<Platform> {
    let has = |wanted: &str| header.texts().any(|heading| Words::new(heading).folded() == wanted);
    // Moodle's headings are translated, but its ids are always a word and a number, and a heading ends `(grade)`.
    let id = first.map_or("", |row| row.text(0));
    let word = id.trim_end_matches(|sign: char| sign.is_ascii_digit());
    let is_worded = word.len() > 5 && word.len() < id.len();
    let has_date = header.texts().any(|heading| heading.ends_with([')', '）']));
    let is_worksheet = is_worded && (word.starts_with("Participant") || (has_date && header.width() > 5));
    if has("id") && has("section") && (has("student") || has("lastname")) {
        Some(Platform::Canvas)
    } else if has("endoflineindicator") || has("orgdefinedid") {
        Some(Platform::Brightspace)
    } else if has("username") && header.texts().any(|heading| heading.contains('|') || heading == "Last Access") {
        Some(Platform::Blackboard)
    } else {
        (is_worksheet || has("lastmodifiedgrade")).then_some(Platform::Moodle)
    }
}
