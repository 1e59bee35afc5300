//! A graded class, for people and for platforms.
