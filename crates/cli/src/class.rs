//! From the path on the command line to one graded entry for each student.
