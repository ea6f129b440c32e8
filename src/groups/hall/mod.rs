//! Hall polynomials and the consistency verdict, by the method of Sims that Eick and Engel use.
//!
//! Expanded, the product polynomials of a long group are enormous. So the law is kept as a
//! [`Tower`]: for each generator gs, the map that conjugates the later generators by gs^y. The
//! tower multiplies vectors of polynomials, and its compiled [`Machine`] multiplies integers.

mod compile;
mod conditions;
mod derive;
mod exponents;
mod formulas;
mod generic;
mod limbs;
mod machine;
mod newton;
mod number;
mod overlap;
mod short;
mod tower;
mod wide;

pub use conditions::{Condition, collapse, paper_conditions, violated_condition};
pub use derive::{Law, Verdict, central_extension, derive};
pub use exponents::{Exponents, SmallExponents};
pub use formulas::{Formula, Operation, formulas};
pub use generic::{generic_formulas, generic_tower};
pub use machine::Machine;
pub use newton::{Newton, NoRoot};
pub use overlap::{Inconsistency, Overlap};
pub use tower::Tower;
