//! What a student's converter did in the harness.
