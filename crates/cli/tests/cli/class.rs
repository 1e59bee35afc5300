//! `cnfgrade grade` on submissions as they arrive.
