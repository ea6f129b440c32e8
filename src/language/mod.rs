//! Mathematics as text: reading and evaluating expressions, and writing formulas.

pub mod exercise;
pub mod expr;
// The formats' readers have yet to move to it.
#[allow(dead_code, unused_imports)]
pub mod grammar;
pub mod notation;
#[allow(dead_code)]
pub mod prose;
pub mod worksheet;
