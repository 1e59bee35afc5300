//! `cnfgrade grade`.
