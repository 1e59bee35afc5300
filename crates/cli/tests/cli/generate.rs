//! `cnfgrade generate`.
