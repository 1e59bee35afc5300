//! Random grammars and fair exam variants from a seed.
