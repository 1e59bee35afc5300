//! The grader, from an answer's text to its result.

mod cases;
mod evidence;
mod methods;
mod mistakes;
mod policy;
mod real;
mod slips;
mod support;
mod work;
