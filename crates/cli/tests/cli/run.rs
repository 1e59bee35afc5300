//! `cnfgrade run`.
