//! Hall polynomials and the consistency verdict, by the method of Sims that Eick and Engel use.
//!
//! Expanded, the product polynomials of a long group are enormous. So the law is kept as a
//! [`Tower`]: for each generator gs, the map that conjugates the later generators by gs^y. The
//! tower multiplies vectors over any ring, and `arithmetic` compiles it for integers.
//!
//! Read `tower`, `law`, `derive` and `overlap` in that order. The other files apply them.

mod conditions;
mod derive;
mod extension;
mod formulas;
mod generic;
mod law;
mod overlap;
mod tower;

pub use conditions::{Condition, collapse, paper_conditions, violated_condition};
pub use derive::{Constants, derive};
pub use extension::CentralExtension;
pub use formulas::{Formula, Operation, formulas};
pub use generic::{generic_formulas, generic_tower};
pub use law::{GroupLaw, TowerLaw};
pub use overlap::{Inconsistency, Overlap, OverlapCheck};
pub use tower::Tower;
