//! Files: our own presets, and the formats of other programs.

pub mod import;
pub mod preset;
