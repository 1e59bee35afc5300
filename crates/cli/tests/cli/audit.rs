//! `cnfgrade audit`.
