//! What two neighbouring syllables that are out of order become.

use std::sync::Arc;

use ibig::IBig;
use rustc_hash::FxHashMap;

use super::{Exponent, PowerRelation, Relations, Syllable, Word};
use crate::base::index::{Gen, Pair};
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Group;
use crate::groups::hall::Constants;
use crate::groups::presentation::Presentation;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum StepSize {
    #[default]
    Letter,
    Syllable,
}

impl StepSize {
    pub const ALL: [StepSize; 2] = [StepSize::Letter, StepSize::Syllable];

    pub fn name(self) -> &'static str {
        match self {
            StepSize::Letter => "letter",
            StepSize::Syllable => "syllable",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// g^x g^y = g^(x+y).
    Merge,
    /// The same, where the signs differ.
    Cancel,
    /// gj^x gi^y = gi^y gj^x, where [gj, gi] = 1.
    Commute,
    /// gj gi = gi gj [gj, gi].
    Relation,
    /// Its consequence for gj⁻¹ or gi⁻¹.
    InverseRelation,
    /// gj^x gi^y by the swap polynomials.
    Swap,
    /// g^x = g^r w^q, where g^m = w and x = q m + r.
    Power,
}

impl Rule {
    pub fn name(self) -> &'static str {
        match self {
            Rule::Merge => "merge",
            Rule::Cancel => "cancel",
            Rule::Commute => "commute",
            Rule::Relation => "relation",
            Rule::InverseRelation => "inverse relation",
            Rule::Swap => "swap",
            Rule::Power => "power relation",
        }
    }
}

/// The rewriting of the syllables from `position` on.
#[derive(Clone, Debug)]
pub struct Step {
    pub position: usize,
    pub rule: Rule,
    /// Two neighbours, or one syllable for a power relation.
    pub replaced: Vec<Syllable>,
    /// The one that it applies.
    pub power_relation: Option<Arc<PowerRelation>>,
    /// The right side of the rule's equation.
    pub right_side: Arc<Word>,
}

impl Step {
    /// The position after the syllables that it replaces.
    pub fn end(&self) -> usize {
        self.position + self.replaced.len()
    }

    /// The left side of the rule's equation. A relation takes one letter from each syllable.
    pub fn left_side(&self) -> Vec<Syllable> {
        match self.rule {
            Rule::Relation | Rule::InverseRelation => {
                self.replaced.iter().map(first_letter).collect()
            }
            _ => self.replaced.clone(),
        }
    }

    /// What the rule leaves before and after its left side; the exponent may be zero.
    pub fn remainders(&self) -> [Syllable; 2] {
        [0, self.replaced.len() - 1].map(|side| {
            let whole = &self.replaced[side];
            match self.rule {
                Rule::Relation | Rule::InverseRelation => Syllable::new(
                    whole.generator,
                    whole.exponent.plus(&first_letter(whole).exponent.negated()),
                ),
                _ => Syllable::new(whole.generator, IBig::from(0)),
            }
        })
    }

    /// What stands in place of the syllables afterwards.
    pub fn replacement(&self) -> Word {
        let [before, after] = self.remainders();
        [before]
            .into_iter()
            .chain(self.right_side.syllables().iter().cloned())
            .chain([after])
            .collect()
    }
}

fn is_inverse(syllable: &Syllable) -> bool {
    syllable
        .exponent
        .as_integer()
        .is_some_and(Integer::is_negative)
}

fn first_letter(syllable: &Syllable) -> Syllable {
    Syllable::new(
        syllable.generator,
        IBig::from(if is_inverse(syllable) { -1 } else { 1 }),
    )
}

#[derive(Clone, Debug)]
pub struct Rules {
    relations: Relations,
    /// For syllable steps, which need the polynomials and so a consistent presentation.
    group: Option<Group>,
    known: FxHashMap<(Pair, [bool; 2]), Arc<Word>>,
    /// By generator. It is empty unless the group is a quotient.
    powers: Vec<Option<Arc<PowerRelation>>>,
}

impl Rules {
    /// Letter steps, which apply to words with integer exponents.
    pub fn letters(t: Arc<Presentation>) -> Self {
        Rules {
            relations: Relations::new(t),
            group: None,
            known: FxHashMap::default(),
            powers: Vec::new(),
        }
    }

    pub fn syllables(group: &Group) -> Self {
        Rules {
            group: Some(group.cover()),
            ..Rules::letters(Arc::new(group.presentation().clone()))
        }
    }

    /// With this group's power relations, if it has any.
    pub fn reducing_in(mut self, group: Option<&Group>) -> Result<Self, Halt> {
        if let Some(group) = group.filter(|group| group.has_kernel()) {
            let relation = |g| Ok(PowerRelation::of(g, group)?.map(Arc::new));
            self.powers = Gen::all(group.length())
                .map(relation)
                .collect::<Result<_, Halt>>()?;
        }
        Ok(self)
    }

    pub fn has_power_relations(&self) -> bool {
        !self.powers.is_empty()
    }

    /// The power relation that applies to this syllable, with the syllable's exponent.
    pub(super) fn power_relation<'s>(
        &self,
        syllable: &'s Syllable,
    ) -> Option<(Arc<PowerRelation>, &'s IBig)> {
        let relation = self.powers.get(syllable.generator.index())?.as_ref()?;
        let exponent = syllable.exponent.as_integer()?;
        relation
            .applies_to(exponent)
            .then(|| (relation.clone(), exponent))
    }

    pub(super) fn reduce(
        &mut self,
        position: usize,
        syllable: Syllable,
        budget: &Budget,
    ) -> Result<Option<Step>, Halt> {
        let Some((relation, exponent)) = self.power_relation(&syllable) else {
            return Ok(None);
        };
        let right_side = Arc::new(relation.applied_to(exponent, &mut self.relations, budget)?);
        Ok(Some(Step {
            position,
            rule: Rule::Power,
            replaced: vec![syllable],
            power_relation: Some(relation),
            right_side,
        }))
    }

    pub fn size(&self) -> StepSize {
        if self.group.is_some() {
            StepSize::Syllable
        } else {
            StepSize::Letter
        }
    }

    pub(super) fn rewrite(
        &mut self,
        position: usize,
        pair: [Syllable; 2],
        budget: &Budget,
    ) -> Result<Step, Halt> {
        let [left, right] = &pair;
        let generators = Pair {
            i: right.generator,
            j: left.generator,
        };
        let (rule, right_side) = if generators.i == generators.j {
            let sum = Syllable::new(generators.i, left.exponent.plus(&right.exponent));
            let numeric = sum.exponent.as_integer().is_some();
            let cancels =
                sum.exponent.is_zero() || numeric && is_inverse(left) != is_inverse(right);
            (
                if cancels { Rule::Cancel } else { Rule::Merge },
                Arc::new(Word::from_iter([sum])),
            )
        } else if self.commute(generators) {
            (
                Rule::Commute,
                Arc::new(Word::from_iter([right.clone(), left.clone()])),
            )
        } else if let Some(group) = &self.group {
            (Rule::Swap, Arc::new(swap(group, left, right, budget)?))
        } else {
            let inverses = pair.each_ref().map(is_inverse);
            let rule = if inverses == [false; 2] {
                Rule::Relation
            } else {
                Rule::InverseRelation
            };
            (rule, self.relation(generators, inverses, budget)?)
        };
        Ok(Step {
            position,
            rule,
            replaced: pair.into(),
            power_relation: None,
            right_side,
        })
    }

    /// In a family they must commute for all values.
    fn commute(&self, pair: Pair) -> bool {
        match self.group.as_ref().and_then(Group::family) {
            Some(family) => family.constants.relation(pair).is_none(),
            None => self.relations.commute(pair),
        }
    }

    fn relation(
        &mut self,
        pair: Pair,
        inverses: [bool; 2],
        budget: &Budget,
    ) -> Result<Arc<Word>, Halt> {
        if let Some(word) = self.known.get(&(pair, inverses)) {
            return Ok(word.clone());
        }
        let [x, y] = inverses.map(|inverse| IBig::from(if inverse { -1 } else { 1 }));
        // Deriving the relation is itself a collection, so it fails as one that is too long.
        let too_long = |halt: Halt| {
            budget
                .admit_steps(usize::MAX)
                .err()
                .filter(|_| halt != Halt::Cancelled)
                .unwrap_or(halt)
        };
        let mut exponents = self
            .relations
            .conjugate(pair, &x, &y, budget)
            .map_err(too_long)?;
        exponents[pair.i.index()] = y;
        Ok(self
            .known
            .entry((pair, inverses))
            .or_insert(Arc::new(Word::normal(&exponents)))
            .clone())
    }
}

fn swap(group: &Group, left: &Syllable, right: &Syllable, budget: &Budget) -> Result<Word, Halt> {
    if let (Exponent::Integer(x), Exponent::Integer(y)) = (&left.exponent, &right.exponent)
        && group.family().is_none()
    {
        let (a, b) = (
            group.syllable(left.generator, x.clone()),
            group.syllable(right.generator, y.clone()),
        );
        let product = group.multiply(&a, &b)?;
        budget.spend(
            product
                .exponents()
                .iter()
                .map(|exponent| exponent.bits() / 64)
                .sum(),
        )?;
        return Ok(Word::normal(product.exponents()));
    }
    let mut product = group
        .tower()
        .syllable(left.generator, left.exponent.to_poly());
    group.tower_in_symbols().law(budget).append(
        &mut product,
        right.generator,
        &right.exponent.to_poly(),
    )?;
    Ok(Word::normal(&product))
}
