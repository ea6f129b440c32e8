//! Opening a system of relations with its torsion.

use super::direct;
use super::pairs::{Letters, spoken_of, syllable};
use super::system::{Relation, System, Unlisted};
use super::{Imported, Options};
use crate::base::integer::Integer;
use crate::base::limits::Budget;
use crate::base::problem::{Problem, Remedy};
use crate::groups::group::Element;
use crate::groups::presentation::Presentation;
use crate::groups::quotient::{Cover, FreeWord};
use crate::language::expr::plain_word;

fn is_less(sign: &str) -> Problem {
    Problem::new(format!(
        "the group is not nilpotent, or this presentation of it is inconsistent: in its largest nilpotent quotient {sign}"
    ))
    .help("written as < generators | relations >, that quotient opens with --torsion")
}

/// Whether it is a power, or a commutator or conjugate of a higher power of a generator.
fn is_about_a_power(word: &FreeWord) -> bool {
    let is_higher = |term| syllable(term).is_some_and(|(_, exponent)| exponent.bits() > 1);
    match word {
        FreeWord::Conjugate(pair) | FreeWord::Commutator(pair) => pair.iter().any(is_higher),
        _ => matches!(word, FreeWord::Power(..)),
    }
}

impl System {
    /// A finite presentation loses its torsion unless the options keep it. The other forms mean the
    /// group itself, and what is torsion-free has no kernel.
    pub fn solve(&self, options: Options, budget: &Budget) -> Result<Imported, Problem> {
        let is_free = self.unlisted == Unlisted::Free;
        let plain = self.solve_torsion_free(options, budget);
        if !self.parameters.is_empty() {
            return plain;
        }
        let budget = &budget.renewed();
        match plain {
            Ok(imported) if options.torsion && imported.dropped_torsion => {
                self.largest_quotient(options, budget)
            }
            Err(problem) if options.torsion && problem.remedy == Some(Remedy::Torsion) => {
                self.largest_quotient(options, budget)
            }
            Err(problem) if !is_free && problem.halt.is_none() && self.has_powers(budget)? => {
                self.whole(budget)
            }
            plain => plain,
        }
    }

    /// Whether there is a relation besides those that give commutators.
    fn has_powers(&self, budget: &Budget) -> Result<bool, Problem> {
        let count = self.pair_relations(budget)?.len();
        let others = self.relations.iter().filter(|r| !r.is_for_an_inverse());
        Ok(count < others.count() && Presentation::abelian(self.names.len()).is_ok())
    }

    fn pair_relations(&self, budget: &Budget) -> Result<Vec<Relation>, Problem> {
        let mut found = Vec::new();
        for relation in self.relations.iter().filter(|r| !r.is_for_an_inverse()) {
            if !is_about_a_power(&relation.left) && !relation.speaks_of(budget)?.is_empty() {
                found.push(relation.clone());
            }
        }
        Ok(found)
    }

    /// The constants, if the commutator relations alone are a nilpotent presentation.
    pub(super) fn own_constants(&self, budget: &Budget) -> Result<Option<Presentation>, Problem> {
        let Ok(blank) = Presentation::abelian(self.names.len()) else {
            return Ok(None);
        };
        let (relations, spoken) = (
            self.pair_relations(budget)?,
            spoken_of(&self.relations, budget)?,
        );
        let found = direct::solve(&blank, &relations, &spoken, &budget.renewed());
        budget.poll()?;
        Ok(found.ok())
    }

    /// The group on the author's generators, if the commutator relations are consistent by themselves.
    fn own_cover(&self, unlisted: &[Letters], budget: &Budget) -> Result<Option<Cover>, Problem> {
        Ok(match self.own_constants(budget)? {
            Some(t) => Cover::on(&t, &self.finite(unlisted).relators, budget)?,
            None => None,
        })
    }

    fn largest_quotient(&self, options: Options, budget: &Budget) -> Result<Imported, Problem> {
        let unlisted = self.unlisted_pairs(budget)?;
        let mut notes = self.assumptions(&unlisted);
        if unlisted.is_empty()
            && self.laws == 0
            && options.class.is_none()
            && let Some(cover) = self.own_cover(&unlisted, budget)?
        {
            return Ok(self.with_kernel(&cover, notes));
        }
        let covered = self.finite(&unlisted).covered(options.class, budget)?;
        let class = covered.class;
        notes.push(match covered.reached_the_bound {
            true => format!("the bound on the class was reached: this is the largest quotient of class {class}, and there may be larger ones"),
            false => format!("this is the largest nilpotent quotient of the given group, of class {class}"),
        });
        let trivial = || Problem::new("the largest nilpotent quotient of this group is trivial");
        Ok(self.with_kernel(&covered.cover.ok_or_else(trivial)?, notes))
    }

    /// The group itself. A nilpotent quotient that is seen to be less is refused.
    fn whole(&self, budget: &Budget) -> Result<Imported, Problem> {
        let unlisted = self.unlisted_pairs(budget)?;
        let mut notes = self.assumptions(&unlisted);
        if self.relative_orders().is_some() {
            let cover = self.polycyclic(budget)?;
            let cover =
                cover.ok_or_else(|| is_less("the relative orders are not the stated ones"))?;
            return Ok(self.with_kernel(&cover, notes));
        }
        if let Some(cover) = self.own_cover(&unlisted, budget)? {
            return Ok(self.with_kernel(&cover, notes));
        }
        let powers = self
            .relations
            .iter()
            .filter_map(|r| Some((syllable(&r.left)?, r)));
        let powers: Vec<_> = powers.collect();
        let digits = powers.iter().map(|((_, exponent), _)| exponent.bits());
        let bound = self.names.len() + 1 + digits.sum::<usize>();
        let covered = self.finite(&unlisted).covered(Some(bound), budget)?;
        if covered.reached_the_bound {
            return Err(self.never_ends(bound));
        }
        let cover = covered
            .cover
            .ok_or_else(|| is_less("every generator is trivial"))?;
        if let Some(letter) = cover.images.iter().position(Element::is_identity) {
            return Err(is_less(&format!("{} is trivial", self.names[letter])));
        }
        for ((letter, order), relation) in powers {
            if !relation.right.letters().is_empty() || order.is_zero() {
                continue;
            }
            let found = cover.order(letter, budget)?.unwrap_or_default();
            if found != &order * order.signum() {
                let name = &self.names[letter];
                let problem = is_less(&format!("{name} has order {found}"));
                return Err(problem.spanning(Some(relation.span.clone())));
            }
        }
        notes.push(format!(
            "this is the largest nilpotent quotient of the given group, of class {}",
            covered.class
        ));
        Ok(self.with_kernel(&cover, notes))
    }

    fn with_kernel(&self, cover: &Cover, notes: Vec<String>) -> Imported {
        let t = cover.group.presentation().clone();
        let imported = match cover.is_on_the_given_generators() {
            true => self.kept(t, notes),
            false => self.renamed(t, &cover.images, notes),
        };
        Imported {
            modulo: cover.kernel.elements().map(plain_word).collect(),
            ..imported
        }
    }
}
