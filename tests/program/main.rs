//! Tests of the built program. Those in `external` and `other_programs` need GAP, nq, Python,
//! pdflatex or shells, and one in `web_page` needs Chromium. They are opt-in.

mod calculator;
mod command_line;
mod exports;
mod external;
mod files;
mod foreign;
#[cfg(unix)]
mod gap_process;
mod handouts;
mod manual;
mod matrices_and_laws;
mod nilmanifolds;
mod ordinary_work;
mod other_programs;
mod paper;
mod parameters;
mod power_relations;
mod printed;
mod questions;
mod quotients;
mod read_back;
mod reference;
mod scripts;
mod sharing;
mod support;
mod symbols;
mod table;
#[cfg(unix)]
mod terminal;
mod web_page;
