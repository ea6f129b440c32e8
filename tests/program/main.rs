//! Tests of the built program. Those in `external` need GAP, Python or pdflatex, and are opt-in.

mod command_line;
mod external;
mod files;
mod manual;
mod paper;
mod reference;
mod support;
#[cfg(unix)]
mod terminal;
