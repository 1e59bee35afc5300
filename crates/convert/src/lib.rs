//! Conversion to Chomsky normal form: steps, methods and known mistakes.
