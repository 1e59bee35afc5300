//! `cnfgrade parse`.
