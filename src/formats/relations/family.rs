//! Relations with parameters in their exponents, as in `[b,a] = c^k`.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use super::direct::{Definitions, Refusal, fits};
use super::pairs::{Letters, spoken_of};
use super::{Imported, Options, Relation, System, Unlisted};
use crate::algebra::poly::Poly;
use crate::base::limits::{Budget, Halt};
use crate::base::problem::Problem;
use crate::base::text::quoted;
use crate::groups::collect::Word;
use crate::groups::hall::{Tower, derive};
use crate::groups::parametric::{FamilyVerdict, Parameter, Parametric};
use crate::groups::presentation::Presentation;
use crate::language::parameters::{admit_degrees, assignments};

/// Collects in the relations that are known so far. It derives their law only for a word that needs it.
#[derive(Default)]
struct Collector(Option<Tower>);

impl Collector {
    fn collect(
        &mut self,
        word: &Word,
        family: &Parametric,
        budget: &Budget,
    ) -> Result<Vec<Poly>, Halt> {
        let (mut exponents, syllables) = (vec![Poly::ZERO; family.length()], word.syllables());
        budget.spend(family.length() + syllables.len())?;
        if syllables.is_sorted_by(|a, b| a.generator < b.generator) {
            syllables
                .iter()
                .for_each(|s| exponents[s.generator.index()] = s.exponent.to_poly());
            return Ok(exponents);
        }
        let tower = match self.0.take() {
            Some(tower) => tower,
            None => derive(family, budget, |_, _| Ok(ControlFlow::Continue(())))?,
        };
        let law = self.0.insert(tower).law(budget);
        for syllable in syllables {
            law.append(
                &mut exponents,
                syllable.generator,
                &syllable.exponent.to_poly(),
            )?;
        }
        Ok(exponents)
    }
}

/// The family with these relations in place of those for the same pairs, as `direct` does for integers.
pub(super) fn solve(
    mut family: Parametric,
    given: &[Relation],
    spoken: &BTreeSet<Letters>,
    budget: &Budget,
) -> Result<Parametric, Refusal> {
    let Definitions {
        defining,
        redundant,
    } = Definitions::among(given, spoken, budget)?;
    let (mut collector, mut level) = (Collector::default(), None);
    for (&pair, word) in defining.iter().rev() {
        if !fits(pair, word) {
            return Err(Refusal::Shape);
        } else if level.replace(pair.i) != Some(pair.i)
            || word.syllables().iter().any(|s| s.generator == pair.i)
        {
            collector = Collector::default();
        }
        let mut exponents = collector.collect(word, &family, budget)?;
        if !exponents[..pair.j.number()].iter().all(Poly::is_zero) {
            return Err(Refusal::Shape);
        }
        for k in pair.j.later(family.length()) {
            family.set(pair.with(k), std::mem::take(&mut exponents[k.index()]));
        }
    }
    admit_degrees(&family).map_err(Refusal::Failed)?;
    let mut collector = Collector::default();
    for (place, relation) in redundant {
        if collector.collect(&relation.left, &family, budget)?
            != collector.collect(&relation.right, &family, budget)?
        {
            let cause = "this relation does not follow from the others for all values";
            return Err(Refusal::Contradiction(Problem::at(
                &given[place].span,
                cause,
            )));
        }
    }
    Ok(family)
}

impl System {
    /// The values that the user gave are put in first, so the result is as if they had been typed.
    pub(super) fn solve_family(
        &self,
        blank: &Presentation,
        options: Options,
        budget: &Budget,
    ) -> Result<Imported, Problem> {
        if let Some(own) = self
            .parameters
            .iter()
            .find(|own| self.names.contains(&own.name))
        {
            return Err(Problem::new(format!(
                "{} is both a generator and a parameter",
                quoted(&own.name)
            )));
        }
        let given = |own: &Parameter| {
            let value = options
                .values
                .iter()
                .find(|set| own.is_called(&set.name))?
                .value
                .clone();
            Some(Parameter {
                value,
                ..own.clone()
            })
        };
        let mut settled = Vec::from_iter(self.parameters.iter().filter_map(given));
        let is_open = |own: &&Parameter| given(own).is_none();
        let undeclared = Vec::from_iter(
            self.parameters[self.declared..]
                .iter()
                .filter(is_open)
                .map(|own| own.name.clone()),
        );
        let mut system = self.with_values(&settled);
        let mut notes = Vec::from_iter(undeclared.iter().map(|name| {
            format!(
                "{} is no generator, so it is read as a parameter",
                quoted(name)
            )
        }));
        if let Some(first) = system
            .relations
            .iter()
            .find(|relation| relation.relator().has_parameters())
        {
            let fault = match system.as_family(blank, options, budget) {
                Ok(mut imported) => {
                    imported.notes.append(&mut notes);
                    return Ok(Imported {
                        settled,
                        ..imported
                    });
                }
                Err(Refusal::Failed(problem)) => return Err(problem),
                Err(Refusal::Contradiction(problem)) => problem,
                Err(Refusal::Shape) => Problem::at(
                    &first.span,
                    "these relations need the quotient algorithm, which takes integers",
                ),
            };
            if let Some(name) = undeclared.first() {
                let cause = format!(
                    "{} is not one of the generators, and as a parameter it needs a value",
                    quoted(name)
                );
                return Err(fault.during(cause).help(format!(
                    "give one, as in `--set {name}=2`, or write a number in its place"
                )));
            }
            let own = Vec::from_iter(self.parameters.iter().filter(is_open).cloned());
            notes.push(format!(
                "this is for {}, since {}",
                assignments(&own),
                fault.message
            ));
            settled.extend(own);
            system = self.with_values(&settled);
        }
        system.parameters.clear();
        let mut imported = system.solve(options, budget)?;
        imported.notes.append(&mut notes);
        Ok(Imported {
            settled,
            ..imported
        })
    }

    fn with_values(&self, values: &[Parameter]) -> System {
        let mut system = self.clone();
        for Parameter { name, value } in values {
            let Some(place) = self.parameters.iter().position(|own| own.name == *name) else {
                continue;
            };
            for side in system
                .relations
                .iter_mut()
                .flat_map(|relation| [&mut relation.left, &mut relation.right])
            {
                side.substitute(Parametric::var(place), value);
            }
        }
        system
    }

    fn as_family(
        &self,
        blank: &Presentation,
        options: Options,
        budget: &Budget,
    ) -> Result<Imported, Refusal> {
        let spoken = spoken_of(&self.relations, budget)?;
        let (unlisted, is_free) = (self.pairs_outside(&spoken), self.unlisted == Unlisted::Free);
        if is_free && (!unlisted.is_empty() || self.laws > 0 || options.class.is_some()) {
            return Err(Refusal::Shape);
        }
        let mut family = Parametric::from(blank);
        for Parameter { name, value } in &self.parameters {
            family.declare(name, value.clone());
        }
        let family = solve(family, &self.relations, &spoken, budget)?;
        if is_free && matches!(family.verdict(budget)?, FamilyVerdict::Never) {
            return Err(Refusal::Shape);
        }
        let imported = self.kept(family.current(), self.assumptions(&unlisted));
        Ok(Imported {
            family: family.pruned(),
            ..imported
        })
    }
}
