//! The binary, end to end: one module for each subcommand.

mod audit;
mod class;
mod collect;
mod completions;
mod convert;
mod equiv;
mod fill;
mod generate;
mod grade;
mod init;
mod keeping;
mod man;
mod odd_input;
mod parse;
mod review;
mod run;
mod setup;
mod sheets;
mod support;
mod tutorial;
mod verify;
mod words;
