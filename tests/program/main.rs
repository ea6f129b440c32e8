//! Tests of the built program. Those in `external` and `other_programs` need GAP, nq, Python,
//! pdflatex or shells, and are opt-in.

mod command_line;
mod external;
mod files;
mod foreign;
mod manual;
mod ordinary_work;
mod other_programs;
mod paper;
mod questions;
mod reference;
mod support;
#[cfg(unix)]
mod terminal;
