//! Runs a student's converter in a sandbox and shrinks what breaks it.
