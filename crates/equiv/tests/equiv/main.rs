//! The public interface, against stated cases and the plain enumerator.

mod compare;
mod deep;
mod parse;
mod support;
mod words;
