//! `cnfgrade words`.
