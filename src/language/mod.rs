//! Mathematics as text: reading and evaluating expressions, and writing formulas.

pub mod assignments;
pub mod exercise;
pub mod expr;
pub mod grammar;
pub mod notation;
pub mod parameters;
pub mod prose;
pub mod worksheet;
