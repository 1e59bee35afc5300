//! `cnfgrade verify`.
