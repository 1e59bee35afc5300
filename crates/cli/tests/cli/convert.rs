//! `cnfgrade convert`.
