//! Grammars and variants named on the command line.
