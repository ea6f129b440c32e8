//! Our own presets and the formats of other programs, each with its reader beside its writer.
//!
//! Readers share `relations`, and `input` chooses among them. Those of programs share `script`.
//! Writers share `named` and `program`. `preset` opens files in any of the formats, and no other
//! format depends on it.

mod brackets;
pub mod cells;
mod formula;
pub mod gap;
pub mod html;
mod identifiers;
mod input;
pub mod latex;
mod law;
pub mod lie;
pub mod magma;
mod matrices;
pub mod named;
pub mod nq;
pub mod oscar;
pub mod powers;
pub mod preset;
pub mod program;
pub mod python;
pub mod relations;
mod relators;
mod sage;
mod script;

pub use relations::Options;
