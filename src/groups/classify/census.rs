//! Sorting many groups of one length into isomorphism classes.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::classify;
use super::frame::Found;
use crate::base::limits::Budget;
use crate::groups::group::Group;
use crate::groups::presentation::Presentation;
use crate::groups::subgroup::{AbelianGroup, Subgroup};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    /// From 1, by first appearance.
    pub number: usize,
    pub canonical_form: Option<Arc<Presentation>>,
}

/// The classes met so far. Groups with one number are isomorphic, and groups with two are not.
#[derive(Default)]
pub struct Census {
    by_form: HashMap<Presentation, Class>,
    /// The factors of both central series, for each class that has no canonical form.
    invariants: HashSet<[Vec<AbelianGroup>; 2]>,
}

impl Census {
    /// `None` if the group is neither known to lie in an earlier class, nor known to lie in none.
    pub fn class_of(&mut self, group: &Group, budget: &Budget) -> Found<Option<Class>> {
        let found = classify(group, budget)?;
        let form = found.form.presentation;
        if let Some(class) = self.by_form.get(&form) {
            return Ok(Some(class.clone()));
        }
        if !found.is_canonical {
            let structure = Subgroup::whole(group).structure(budget)?;
            let factors = [structure.lower, structure.upper]
                .map(|series| series.into_iter().map(|term| term.factor).collect());
            if !self.invariants.insert(factors) {
                return Ok(None);
            }
        }
        let class = Class {
            number: self.by_form.len() + 1,
            canonical_form: found.is_canonical.then(|| Arc::new(form.clone())),
        };
        self.by_form.insert(form, class.clone());
        Ok(Some(class))
    }
}
