//! `cnfgrade equiv`.
