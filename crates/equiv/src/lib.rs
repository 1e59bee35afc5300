//! Words of a context-free language, comparison of two, proofs and parsing.
