//! The checks of a variant's expected CNF.
