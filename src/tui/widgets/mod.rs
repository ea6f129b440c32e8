//! What ratatui lacks: formulas that wrap, a text field, and places that the mouse can hit.

pub mod canvas;
pub mod field;
pub mod flow;
pub mod selection;
