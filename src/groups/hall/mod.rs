//! Hall polynomials and the consistency verdict, by the method of Sims that Eick and Engel use.
//!
//! Expanded, the product polynomials of a long group are enormous. So the law is kept as a
//! [`Tower`]: for each generator gs, the map that conjugates the later generators by gs^y. The
//! tower multiplies vectors of polynomials, and its compiled [`Machine`] multiplies integers.

mod conditions;
mod derive;
mod formulas;
mod generic;
mod overlap;
mod tower;

pub use conditions::{Condition, collapse, paper_conditions, violated_condition};
pub use derive::{Law, Verdict, central_extension, derive};
pub use formulas::{Formula, Operation, formulas};
pub use generic::{generic_formulas, generic_tower};
pub use overlap::{Inconsistency, Overlap};
pub use tower::{Conjugation, Increment, Tower};
