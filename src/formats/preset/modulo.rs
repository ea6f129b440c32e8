//! The words that a preset factors out of its cover.

use super::{Loaded, Preset};
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::groups::group::{Checked, Group};
use crate::groups::parametric::{Parameter, Parametric};
use crate::language::expr::{Environment, Scope, plain_word};
use crate::language::parameters;

impl Preset {
    /// The group that it stands for: that of its constants, modulo its words.
    pub fn group(&self, budget: &Budget) -> Result<Checked, Problem> {
        Ok(match Group::check(&self.presentation, budget)? {
            Ok(cover) => Ok(self.quotient_of(&cover, self.parameters(), budget)?),
            inconsistent => inconsistent,
        })
    }

    /// The same for other constants, where the parameters have these values.
    pub fn quotient_of(
        &self,
        cover: &Group,
        values: &[Parameter],
        budget: &Budget,
    ) -> Result<Group, Problem> {
        if self.modulo.is_empty() {
            return Ok(cover.clone());
        }
        let mut scope = self.scope_of_words(values, Environment::elements(cover, budget));
        scope.quotient(cover, &self.modulo, budget)
    }

    /// Named elements are computed in the cover, and only as far as the words need them.
    fn scope_of_words(&self, values: &[Parameter], context: Environment) -> Scope {
        let mut scope = Scope::new(self.presentation.length(), &self.generators);
        scope.brought = self.elements.iter().map(|own| own.name.clone()).collect();
        for Parameter { name, value } in values {
            scope.define(name, &format!("0 + ({value})"), context);
        }
        // `u_2` may be written `u2`, so the first letter is all that is sure to be there.
        let may_occur = |name: &str| {
            self.modulo
                .iter()
                .any(|word| name.starts_with(|c| word.contains(c)))
        };
        let needed = self.elements.iter().rposition(|own| may_occur(&own.name));
        for own in &self.elements[..needed.map_or(0, |last| last + 1)] {
            scope.define(&own.name, &own.expression, context);
        }
        scope
    }

    /// The words without the preset's names, which a share code cannot carry. A word that has no
    /// value stays as it is, and is refused when the code is read.
    pub fn plain_modulo(&self) -> Vec<String> {
        if self.modulo.is_empty() {
            return Vec::new();
        }
        let budget = &Budget::default();
        let letters = self
            .family
            .as_ref()
            .map(parameters::letters)
            .unwrap_or_default();
        let letter = |name: &str| {
            let place = self.parameters().iter().position(|own| own.name == name)?;
            letters.get(place).cloned()
        };
        let written = self.scope_of_words(
            self.parameters(),
            Environment::words(&self.presentation, None, &budget.brief()),
        );
        let mut computed = None;
        let mut value = |word: &str| {
            let (cover, scope): &mut (Group, Scope) = computed
                .get_or_insert_with(|| {
                    let cover = Group::check(&self.presentation, budget).ok()?.ok()?;
                    let scope = self
                        .scope_of_words(self.parameters(), Environment::elements(&cover, budget));
                    Some((cover, scope))
                })
                .as_mut()?;
            Some(plain_word(&scope.relator(word, cover, budget).ok()?))
        };
        let plain = |word: &String| {
            written
                .respelt_plainly(word, letter)
                .or_else(|| value(word))
                .unwrap_or_else(|| word.clone())
        };
        self.modulo.iter().map(plain).collect()
    }

    /// What a table can vary: the family, and as further parameters the named integers of the words.
    pub fn variables(&self) -> Parametric {
        let mut family = self.parametric();
        for own in self
            .elements
            .iter()
            .filter(|own| self.factors_out_with(&own.name))
        {
            if let Ok(value) = own.expression.trim().parse() {
                family.declare(&own.name, value);
            }
        }
        family
    }

    /// Whether one of the words speaks of this name.
    pub fn factors_out_with(&self, name: &str) -> bool {
        let scope = Scope::new(self.presentation.length(), &self.generators);
        self.modulo.iter().any(|word| scope.mentions(word, name))
    }
}

impl Loaded {
    /// `GROUP/<…>`. It has no origin, so that saving never overwrites the cover's file.
    pub(super) fn modulo(mut self, words: Vec<String>, values: &[Parameter]) -> Self {
        if words.is_empty() {
            return self;
        }
        let (preset, listed) = (&mut self.preset, words.join(", "));
        if !preset.name.is_empty() {
            preset.name = format!("{} modulo {listed}", preset.name);
        }
        if !preset.description.is_empty() {
            preset.description = format!(
                "This is the following group modulo the normal closure of {listed}.\n\n{}",
                preset.description
            );
        }
        preset.modulo.extend(words);
        self.settle_in_words(values);
        Loaded {
            origin: None,
            ..self
        }
    }

    /// A parameter that only the words hold becomes a named number. Its first value counts.
    pub(super) fn settle_in_words(&mut self, values: &[Parameter]) {
        for parameter in values {
            let (preset, name) = (&self.preset, &parameter.name);
            let is_taken = preset.generators.contains(name)
                || preset.elements.iter().any(|own| own.name == *name)
                || preset.parameters().iter().any(|own| own.name == *name);
            if !is_taken && preset.factors_out_with(name) {
                self.settle(parameter.clone());
            }
        }
    }
}
