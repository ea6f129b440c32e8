//! Subgroups as a file describes them, and the quotients by them.

use super::groups::{GroupId, Source};
use super::value::{Value, too_deep};
use super::{Followed, Script};
use crate::base::index::Gen;
use crate::base::limits::{Budget, Halt, MAX_NESTING};
use crate::base::problem::{Problem, Span};
use crate::formats::relations::{Imported, Options, Relation, Unlisted};
use crate::groups::group::{Element, Group};
use crate::groups::quotient::{Finite, FreeWord, Torsion};
use crate::groups::subgroup::{BudgetedGroup, Filtered, NoSection, Subgroup};

#[derive(Clone, Debug)]
pub enum Recipe {
    Whole,
    Generated(Vec<FreeWord>),
    Centre(Box<Recipe>),
    /// So many steps down the lower central series.
    Lower(Box<Recipe>, usize),
    /// The normal closure of the second under the first.
    Closure(Box<[Recipe; 2]>),
    Commutator(Box<[Recipe; 2]>),
    /// It may be asked about, but not divided by.
    Unknown,
}

impl Recipe {
    pub const TRIVIAL: Recipe = Recipe::Generated(Vec::new());

    /// A subgroup of this group, or the one that a list of its words generates.
    pub fn of(value: &Value, group: GroupId) -> Recipe {
        let word = |entry: &Value| match entry {
            Value::Word(own, word) if *own == group => Some(word.clone()),
            _ => None,
        };
        let recipe = match value {
            Value::List(entries) => entries
                .iter()
                .map(word)
                .collect::<Option<_>>()
                .map(Recipe::Generated),
            _ => value
                .subgroup()
                .filter(|(own, _)| *own == group)
                .map(|(_, recipe)| recipe),
        };
        recipe.unwrap_or(Recipe::Unknown)
    }

    fn parts(&self) -> &[Recipe] {
        match self {
            Recipe::Centre(of) | Recipe::Lower(of, _) => std::slice::from_ref(of),
            Recipe::Closure(pair) | Recipe::Commutator(pair) => &**pair,
            _ => &[],
        }
    }

    pub fn depth(&self) -> usize {
        1 + self.parts().iter().map(Recipe::depth).max().unwrap_or(0)
    }

    pub fn size(&self) -> usize {
        match self {
            Recipe::Generated(words) => 1 + words.iter().map(FreeWord::size).sum::<usize>(),
            _ => 1 + self.parts().iter().map(Recipe::size).sum::<usize>(),
        }
    }
}

/// The value of a word in the group's own basis.
fn element(word: &FreeWord, on: &BudgetedGroup) -> Result<Element, Halt> {
    let value = |word| element(word, on);
    match word {
        FreeWord::Letter(letter) => Ok(on.group.generator(Gen::at(*letter))),
        FreeWord::Product(factors) => {
            factors.iter().try_fold(on.group.identity(), |left, right| {
                on.multiply(&left, &value(right)?)
            })
        }
        FreeWord::Power(base, exponent) => on.power(&value(base)?, exponent),
        FreeWord::Raised(..) => unreachable!("a program is read without parameters"),
        FreeWord::Conjugate(pair) => on.conjugate(&value(&pair[0])?, &value(&pair[1])?),
        FreeWord::Commutator(pair) => on.commutator(&value(&pair[0])?, &value(&pair[1])?),
    }
}

impl Script<'_> {
    pub(super) fn section(
        &mut self,
        parent: GroupId,
        top: Recipe,
        bottom: Recipe,
        span: &Span,
    ) -> Followed {
        let ancestors = std::iter::successors(Some(parent), |id| match self.groups[*id].source {
            Source::Section { parent, .. } => Some(parent),
            _ => None,
        });
        if ancestors.count() > MAX_NESTING {
            return Err(too_deep());
        }
        Ok(Value::Group(self.add(
            Source::Section {
                parent,
                top,
                bottom,
            },
            span,
        )))
    }

    /// Whether we open this group itself. The centre of a proper quotient would be another one.
    fn opens_whole(&self, id: GroupId) -> Followed<bool> {
        Ok(match &self.groups[id].source {
            Source::Presented {
                system,
                nilpotent: Some(own),
            } => {
                let finite = Finite {
                    generators: system.names.len(),
                    laws: system.laws,
                    relators: system.relations.iter().map(Relation::relator).collect(),
                };
                let quotient = finite.quotient(own.class, self.budget)?;
                quotient.torsion == Torsion::None && !quotient.had_torsion_early
            }
            Source::Presented { system, .. } => system.unlisted != Unlisted::Free,
            Source::Quoted(..) => false,
            _ => true,
        })
    }

    pub(super) fn solve_section(
        &self,
        parent: GroupId,
        recipes: [&Recipe; 2],
        options: Options,
    ) -> Followed<Imported> {
        if !self.opens_whole(parent)? {
            let what = "a subgroup of a group that may not be torsion-free nilpotent";
            return Err(self.language.cannot_follow(what));
        }
        let (above, budget) = (self.solve(parent, options)?, &self.budget.renewed());
        let group = Group::check(&above.presentation, budget)?
            .map_err(|_| Problem::new("this is made from a presentation that is inconsistent"))?;
        let has_our_basis = above.given.is_empty() && self.groups[parent].rank().is_some();
        let [top, bottom] =
            recipes.map(|recipe| self.compute(recipe, &group, has_our_basis, budget));
        let (top, bottom) = (top?, bottom?);
        if top.is_whole() && bottom.hirsch_length() == 0 {
            return Ok(above);
        }
        match top.section(&bottom, budget)? {
            Ok(section) => Ok(section.presentation.into()),
            Err(NoSection::Trivial) => Err(Problem::new("this group is trivial")),
            Err(NoSection::NotContained(_) | NoSection::NotNormal(_)) => Err(Problem::new(
                "this divides by what is not a normal subgroup",
            )),
            Err(NoSection::Torsion { order, .. }) => Err(Problem::new(format!(
                "this quotient has an element of order {order}, but the group must be torsion-free"
            ))),
        }
    }

    fn compute(
        &self,
        recipe: &Recipe,
        group: &Group,
        has_our_basis: bool,
        budget: &Budget,
    ) -> Followed<Subgroup> {
        let part = |recipe| self.compute(recipe, group, has_our_basis, budget);
        Ok(match recipe {
            Recipe::Whole => Subgroup::whole(group),
            Recipe::Generated(words) if has_our_basis || words.is_empty() => {
                let on = BudgetedGroup { group, budget };
                let elements = words.iter().map(|word| element(word, &on));
                Subgroup::generated(group, &elements.collect::<Result<Vec<_>, _>>()?, budget)?
            }
            Recipe::Generated(_) => {
                let what = "words in generators that are numbered otherwise than ours";
                return Err(self.language.cannot_follow(what));
            }
            Recipe::Centre(of) => {
                let of = part(of)?;
                of.centraliser(&of.generators(), budget)?
            }
            Recipe::Lower(of, steps) => {
                let of = part(of)?;
                (0..group.length().min(*steps))
                    .try_fold(of.clone(), |term, _| of.commutator(&term, budget))?
            }
            Recipe::Closure(pair) => part(&pair[0])?.normal_closure(&part(&pair[1])?, budget)?,
            Recipe::Commutator(pair) => part(&pair[0])?.commutator(&part(&pair[1])?, budget)?,
            Recipe::Unknown => return Err(self.language.cannot_follow("the subgroup in this")),
        })
    }
}
