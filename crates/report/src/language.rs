//! Comparisons, proofs, derivations and CYK tables.
