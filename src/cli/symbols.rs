//! Opening a group for the commands that keep parameters as symbols.

use super::Failure;
use super::commands::Commands;
use crate::formats::preset::{Loaded, Preset};
use crate::groups::group::Group;

impl Commands<'_> {
    /// The group with its family's law, if it has parameters and is consistent for all values.
    /// Power relations reduce only integers, so a quotient has no such law.
    pub fn whole_family(&self, loaded: &Loaded) -> Result<Option<Group>, Failure> {
        let (Some(family), []) = (&loaded.preset.family, &*loaded.preset.modulo) else {
            return Ok(None);
        };
        let member = Group::check(&loaded.preset.presentation, &self.budget.renewed())?.ok();
        let group = member.map(|member| member.in_family(family, &self.budget.renewed()));
        let group = group.transpose()?.filter(|group| group.family().is_some());
        if group.is_none() {
            super::parameters::note(
                "the family is not consistent for all values, so this takes one member of it",
            );
        }
        Ok(group)
    }

    /// The whole family if it is always consistent, and otherwise one member.
    pub fn in_symbols(&self, loaded: Loaded) -> Result<(Preset, Group), Failure> {
        match self.whole_family(&loaded)? {
            Some(group) => Ok((loaded.preset, group)),
            None => self.with_group(self.integers(loaded)?),
        }
    }
}
