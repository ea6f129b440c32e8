//! A group that knows the law of its whole family.

use std::sync::Arc;

use super::Group;
use crate::algebra::poly::Names;
use crate::base::limits::{Budget, Halt};
use crate::groups::hall::Tower;
use crate::groups::parametric::{FamilyVerdict, Parametric};

/// A family that is consistent for all values, with its law in the parameters.
#[derive(Debug)]
pub struct FamilyLaw {
    pub constants: Parametric,
    pub tower: Arc<Tower>,
}

impl Group {
    /// `self` is the current member of `family`. If that is always consistent, the calculator, the
    /// tracer and the Lie algebra of the result keep the parameters as symbols. The arithmetic on
    /// [`super::Element`]s stays that of the member.
    pub fn in_family(&self, family: &Parametric, budget: &Budget) -> Result<Group, Halt> {
        let mut group = self.member();
        // The kernel belongs to the current values, so no symbols are kept beside it.
        if !self.has_kernel()
            && let FamilyVerdict::Always(tower) = family.verdict(budget)?
        {
            let constants = family.clone();
            group.family = Some(Arc::new(FamilyLaw { constants, tower }));
        }
        Ok(group)
    }

    pub fn family(&self) -> Option<&FamilyLaw> {
        self.family.as_deref()
    }

    /// The names of the parameters that it keeps as symbols.
    pub fn parameter_names(&self) -> Names {
        self.family()
            .map(|family| family.constants.names())
            .unwrap_or_default()
    }

    /// The group at the current values alone.
    pub fn member(&self) -> Group {
        Group {
            family: None,
            ..self.clone()
        }
    }

    /// The law with the parameters as symbols, if there are any.
    pub fn tower_in_symbols(&self) -> &Tower {
        self.family().map_or(self.tower(), |family| &family.tower)
    }
}
