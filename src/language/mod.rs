//! Mathematics as text: reading and evaluating expressions, and writing formulas.

pub mod expr;
pub mod notation;
pub mod worksheet;
