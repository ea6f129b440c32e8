//! What everything else uses: integers, text, indices, problems with a place, and the budget.

pub mod index;
pub mod integer;
pub mod limits;
pub mod problem;
pub mod text;
