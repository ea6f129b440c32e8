//! Files: our own presets, and the formats of other programs.

mod cut;
pub mod gap;
mod input;
pub mod latex;
pub mod magma;
mod matrices;
pub mod named;
pub mod nq;
pub mod oscar;
pub mod preset;
pub mod program;
pub mod python;
pub mod relations;

pub use input::Options;
