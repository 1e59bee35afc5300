//! Folders, archives, documents and rosters into texts per student.
