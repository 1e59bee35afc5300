//! `cnfgrade fill`.
