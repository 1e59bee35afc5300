//! Exam sheets, keys, question banks and audits.
