//! For which values of its parameters a family is consistent.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::Parametric;
use super::conditions::{has_no_zero, simplified};
use crate::algebra::poly::Poly;
use crate::base::limits::{Budget, Halt};
use crate::groups::hall::{OverlapCheck, Tower, derive};

#[derive(Clone, Debug)]
pub enum FamilyVerdict {
    /// The law of every member, with the parameters as symbols.
    Always(Arc<Tower>),
    Never,
    /// The consistent values are the common zeros of these. They are not solved, so there may be none.
    When(Vec<Poly>),
}

impl Parametric {
    /// A level is right wherever the overlaps below it hold, so the differences from all the
    /// levels vanish together exactly at the consistent values.
    pub fn verdict(&self, budget: &Budget) -> Result<FamilyVerdict, Halt> {
        let mut pattern = self.blank.clone();
        self.non_zero()
            .for_each(|(triple, _)| pattern.set(triple, 1.into()));
        let (check, mut differences) = (OverlapCheck::new(&pattern), Vec::new());
        let tower = derive(self, budget, |tower, level| {
            budget.report(self.length() - level.index(), self.length());
            differences.extend(check.differences(self, tower, level, budget)?);
            Ok(match differences.iter().any(has_no_zero) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            })
        })?;
        if differences.is_empty() {
            return Ok(FamilyVerdict::Always(Arc::new(tower)));
        }
        Ok(simplified(&differences, budget)?.map_or(FamilyVerdict::Never, FamilyVerdict::When))
    }
}
