//! `cnfgrade collect`.
