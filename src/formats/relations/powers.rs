//! Polycyclic presentations with power relations: the group, or the reason why it does not open.

use ibig::IBig;

use super::pairs::syllable;
use super::system::{Relation, System};
use crate::base::integer::Integer;
use crate::base::limits::Budget;
use crate::base::problem::{Problem, Remedy};
use crate::groups::quotient::{Chain, Cover, Extension, Flaw, FreeWord, PowerOverlap};
use crate::groups::subgroup::{BudgetedGroup, Filtered};

impl Relation {
    fn first_letter(&self) -> Option<usize> {
        self.left.letters().into_iter().min()
    }
}

impl System {
    fn stated_orders(&self) -> Vec<Option<IBig>> {
        let orders = self.relative_orders().unwrap_or_default();
        let order = |letter| orders.get(&letter).map(|(order, _)| order.clone());
        (0..self.names.len()).map(order).collect()
    }

    /// The presentation of the subgroup that the generators from this one on generate.
    fn starting_at(&self, first: usize) -> System {
        let mut below = System::new(self.names[first..].to_vec(), self.unlisted);
        let shifted = |word: &FreeWord| word.renumbered(&|letter| letter - first);
        let own = self
            .relations
            .iter()
            .filter(|r| r.first_letter() >= Some(first));
        below.relations.extend(own.map(|relation| Relation {
            left: shifted(&relation.left),
            right: shifted(&relation.right),
            span: relation.span.clone(),
        }));
        below
    }

    /// A cover on the given generators, with the constants as written or else with small ones:
    /// other programs print −1 modulo 5 as 4. A quotient with the stated relative orders is the group.
    fn cover_as_stated(&self, budget: &Budget) -> Result<Option<Cover>, Problem> {
        let Some(written) = self.own_constants(budget)? else {
            return Ok(None);
        };
        let orders = self.stated_orders();
        let relators = self.finite(&self.unlisted_pairs(budget)?).relators;
        let mut tries = vec![written.clone(), Cover::balanced(&written, &orders)];
        tries.dedup();
        for t in tries {
            let has_the_orders = |cover: &Cover| {
                let lead = |depth| cover.kernel.row(depth).map(|row| row.lead.clone());
                (0..t.length()).map(lead).eq(orders.iter().cloned())
            };
            if let Some(cover) = Cover::on(&t, &relators, budget)?.filter(has_the_orders) {
                return Ok(Some(cover));
            }
        }
        Ok(None)
    }

    /// The largest nilpotent quotient, if it is the whole group.
    fn cover_by_classes(&self, budget: &Budget) -> Result<Option<Cover>, Problem> {
        let covered = self
            .finite(&self.unlisted_pairs(budget)?)
            .covered(None, budget);
        // No bound on the class could help, since the group itself is meant.
        let covered = covered.map_err(|mut problem| {
            problem.remedy = problem.halt.as_ref().and(Some(Remedy::Budget));
            problem
        })?;
        let Some(cover) = covered.cover else {
            return Ok(None);
        };
        let is_whole = Chain::new(&cover, budget)?.relative_orders() == self.stated_orders();
        Ok(is_whole.then_some(cover))
    }

    /// The group of a system that has relative orders. `None` if it fails for no reason that we can name.
    pub(super) fn polycyclic(&self, budget: &Budget) -> Result<Option<Cover>, Problem> {
        if let Some(cover) = self.cover_as_stated(budget)? {
            return Ok(Some(cover));
        }
        // An infinite group that is not nilpotent may have quotients of every class, so it is checked first.
        if self.stated_orders().iter().all(Option::is_some)
            && let Some(cover) = self.cover_by_classes(budget)?
        {
            return Ok(Some(cover));
        }
        let mut below = None;
        for first in (0..self.names.len()).rev() {
            let (system, budget) = (self.starting_at(first), &budget.renewed());
            let stated = system.cover_as_stated(budget)?;
            if let (None, Some(below)) = (&stated, &below)
                && !system.check_first_generator(below, budget)?
            {
                return Ok(None);
            }
            below = match stated {
                None => system.cover_by_classes(budget)?,
                stated => stated,
            };
            if below.is_none() {
                break;
            }
        }
        Ok(below)
    }

    /// Refuses a first generator that does not extend the group of the others to a nilpotent one.
    /// `false` if a relation of it has a form that cannot be checked.
    fn check_first_generator(&self, below: &Cover, budget: &Budget) -> Result<bool, Problem> {
        let on = &BudgetedGroup {
            group: &below.group,
            budget,
        };
        let own = &below.images;
        let mut extension = Extension {
            conjugates: own.clone(),
            power: None,
        };
        let (mut spans, mut for_inverses) = (vec![None; self.names.len()], Vec::new());
        for relation in self
            .relations
            .iter()
            .filter(|r| r.first_letter() == Some(0))
        {
            let right = relation
                .right
                .renumbered(&|letter| letter - 1)
                .element(on, own)?;
            let (j, conjugate) = match &relation.left {
                FreeWord::Conjugate(pair) | FreeWord::Commutator(pair) => {
                    let is_a_conjugate = matches!(relation.left, FreeWord::Conjugate(_));
                    match (&**pair, pair.each_ref().map(syllable)) {
                        ([FreeWord::Letter(j @ 1..), FreeWord::Letter(0)], _) if is_a_conjugate => {
                            (*j, right)
                        }
                        ([FreeWord::Letter(j @ 1..), FreeWord::Letter(0)], _) => {
                            (*j, on.multiply(&own[j - 1], &right)?)
                        }
                        ([FreeWord::Letter(0), FreeWord::Letter(j @ 1..)], _)
                            if !is_a_conjugate =>
                        {
                            (
                                *j,
                                on.multiply(&own[j - 1], &on.power(&right, &(-1).into())?)?,
                            )
                        }
                        (_, [Some((j @ 1.., sign)), Some((0, by))]) if is_a_conjugate => {
                            let base = on.power(&own[j - 1], &sign)?;
                            let sides = if by.is_one() {
                                [base, right]
                            } else {
                                [right, base]
                            };
                            for_inverses.push((j, sides, relation));
                            continue;
                        }
                        _ => return Ok(false),
                    }
                }
                power => {
                    extension.power = syllable(power).map(|(_, order)| (order, right));
                    spans[0] = Some(relation.span.clone());
                    continue;
                }
            };
            extension.conjugates[j - 1] = conjugate;
            spans[j] = Some(relation.span.clone());
        }
        if for_inverses.iter().any(|(j, ..)| spans[*j].is_none()) {
            return Ok(false);
        }
        let chain = Chain::new(below, budget)?;
        if let Some(flaw) = chain.flaw(&extension)? {
            let about = match &flaw {
                Flaw::Overlap(
                    PowerOverlap::PowerFirst { j } | PowerOverlap::Triple { j, .. },
                    _,
                ) => spans[j + 1].clone(),
                Flaw::Overlap(..) => spans[0].clone(),
                _ => None,
            };
            let span = about.or_else(|| spans[1..].iter().flatten().next().cloned());
            return Err(self.explained(&flaw).spanning(span));
        }
        for (_, [from, to], relation) in for_inverses {
            let image = chain.mapped(&from, &extension.conjugates);
            if image? != below.reduced(to, budget)? {
                return Err(
                    Problem::at(&relation.span, "this relation contradicts the others")
                        .help("relations for inverses follow from those for the generators"),
                );
            }
        }
        Ok(true)
    }

    fn explained(&self, flaw: &Flaw) -> Problem {
        let (g, orders) = (&self.names[0], self.stated_orders());
        let (overlap, forms) = match flaw {
            Flaw::Overlap(overlap, forms) => (overlap, forms),
            Flaw::NotInvertible => {
                return Problem::new(format!(
                    "the presentation is inconsistent: conjugation by {g} is not invertible on the later generators"
                ));
            }
            Flaw::NotNilpotent => {
                return Problem::new(format!(
                    "the group is not nilpotent: repeated commutators of the later generators with {g} never become trivial"
                ))
                .help("written as < generators | relations >, its largest nilpotent quotient opens with --torsion");
            }
        };
        let power = |letter: usize, less: u8| {
            let exponent = orders[letter].clone().unwrap_or_default() - IBig::from(less);
            FreeWord::Letter(letter)
                .power(exponent)
                .written(&self.names)
        };
        let name = |place: &usize| &self.names[place + 1];
        let [left, right] = match overlap {
            PowerOverlap::Triple { j, k } => {
                let (j, k) = (name(j), name(k));
                [format!("({k}*{j})*{g}"), format!("{k}*({j}*{g})")]
            }
            PowerOverlap::PowerFirst { j } => [
                format!("({})*{g}", power(j + 1, 0)),
                format!("{}*({}*{g})", power(j + 1, 1), name(j)),
            ],
            PowerOverlap::PowerLast { j } => [
                format!("{}*({})", name(j), power(0, 0)),
                format!("({}*{g})*{}", name(j), power(0, 1)),
            ],
            PowerOverlap::OwnPower => [
                format!("({})*{g}", power(0, 0)),
                format!("{g}*({})", power(0, 0)),
            ],
        };
        let [first, second] = forms.each_ref().map(|exponents| {
            let present = exponents.iter().enumerate().filter(|(_, e)| !e.is_zero());
            let syllables = present.map(|(letter, e)| FreeWord::Letter(letter).power(e.clone()));
            FreeWord::Product(syllables.collect()).written(&self.names)
        });
        Problem::new(format!(
            "the presentation is inconsistent: the overlap {left} collects to {first}, but {right} to {second}"
        ))
        .help("written as < generators | relations >, the smaller group that these relations define opens with --torsion")
    }
}
