//! A nilpotent quotient with its torsion, as a torsion-free cover and a kernel.
//!
//! Class by class, the cover gets generators only for what the quotient gains. So short a cover may
//! have no torsion-free extension that reaches the next class. Then the work starts again, and one
//! more of the first layers stays that of the free nilpotent group, which always has one.

use ibig::IBig;

use super::layer::{Step, step};
use super::relators::demands;
use super::tails::Tails;
use super::{Finite, FreeWord, Stage};
use crate::algebra::lattice::Row;
use crate::base::index::{Gen, Pair};
use crate::base::integer::{Integer, balanced_quotient, floor_quotient, zeros};
use crate::base::limits::{Budget, Halt, MAX_LENGTH, Progress};
use crate::base::problem::{Problem, Remedy};
use crate::groups::group::{Element, Group};
use crate::groups::presentation::Presentation;
use crate::groups::subgroup::{BudgetedGroup, Filtered, Sequence, SequenceEntry};

/// A group as a torsion-free one over a normal subgroup.
pub struct Cover {
    pub group: Group,
    /// In Hermite's form.
    pub kernel: Sequence<Element>,
    /// The given generators.
    pub images: Vec<Element>,
}

pub struct Covered {
    /// `None` if the quotient is trivial.
    pub cover: Option<Cover>,
    pub class: usize,
    pub reached_the_bound: bool,
}

impl Cover {
    /// G(t) over the normal closure of relators in its own generators. `None` if t is inconsistent.
    pub fn on(
        t: &Presentation,
        relators: &[FreeWord],
        budget: &Budget,
    ) -> Result<Option<Cover>, Halt> {
        let Ok(group) = Group::check(t, budget)? else {
            return Ok(None);
        };
        let (on, images) = (
            &BudgetedGroup {
                group: &group,
                budget,
            },
            group.generators(),
        );
        let members = relators.iter().map(|relator| relator.element(on, &images));
        let members: Vec<Element> = members.collect::<Result<_, _>>()?;
        let kernel = Sequence::closure(on, members, &images)?.canonical(on)?;
        Ok(Some(Cover {
            group,
            kernel,
            images,
        }))
    }

    /// The constants with the least absolute values modulo the order of each generator.
    pub fn balanced(t: &Presentation, orders: &[Option<IBig>]) -> Presentation {
        let mut balanced = t.clone();
        for (triple, value) in t.non_zero() {
            if let Some(order) = &orders[triple.k.index()] {
                balanced.set(triple, value - balanced_quotient(value, order) * order);
            }
        }
        balanced
    }

    pub fn is_on_the_given_generators(&self) -> bool {
        self.images == self.group.generators()
    }

    pub(super) fn paying<'c>(&'c self, budget: &'c Budget) -> BudgetedGroup<'c> {
        BudgetedGroup {
            group: &self.group,
            budget,
        }
    }

    /// The same element of the quotient, with each exponent in the range of its relative order.
    pub fn reduced(&self, a: Element, budget: &Budget) -> Result<Element, Halt> {
        self.kernel
            .reduced(&self.paying(budget), 0, a, floor_quotient)
    }

    /// The order of a given generator in the quotient. `None` is infinite.
    pub fn order(&self, letter: usize, budget: &Budget) -> Result<Option<IBig>, Halt> {
        let images = vec![self.images[letter].clone()];
        let (group, kernel) = (self.group.clone(), self.kernel.clone());
        let cyclic = Cover {
            group,
            kernel,
            images,
        };
        Ok(super::Chain::new(&cyclic, budget)?
            .relative_orders()
            .remove(0))
    }

    fn of(
        t: &Presentation,
        rows: Vec<Row>,
        images: Vec<Row>,
        budget: &Budget,
    ) -> Result<Cover, Problem> {
        let group = Group::consistent(t, budget)?;
        let mut kernel = Sequence::empty(t.length());
        for element in rows.into_iter().map(Element::new) {
            if let Some(g) = element.depth() {
                let lead = element.exponent(g);
                kernel.put(g.index(), SequenceEntry { element, lead });
            }
        }
        let kernel = kernel.canonical(&BudgetedGroup {
            group: &group,
            budget,
        })?;
        let mut cover = Cover {
            group,
            kernel,
            images: Vec::new(),
        };
        let images = images
            .into_iter()
            .map(|image| cover.reduced(Element::new(image), budget));
        cover.images = images.collect::<Result<_, _>>()?;
        Ok(cover)
    }

    /// Factors out rows of the kernel that lead with 1, each central once the later ones are gone.
    /// That leaves the cover torsion-free.
    fn shortened(self, budget: &Budget) -> Result<Cover, Problem> {
        let (on, t) = (&self.paying(budget), self.group.presentation());
        let (all, mut gone) = (self.group.generators(), Sequence::empty(t.length()));
        'rows: for (depth, row) in self
            .kernel
            .rows()
            .rev()
            .filter(|(_, row)| row.lead.is_one())
        {
            for generator in &all {
                let commutator = on.commutator(&row.element, generator)?;
                if gone.remainder(on, commutator)?.is_some() {
                    continue 'rows;
                }
            }
            gone.put(depth, row.clone());
        }
        let kept: Vec<Gen> = Gen::all(t.length())
            .filter(|g| gone.row(g.index()).is_none())
            .collect();
        let (true, Ok(mut short)) = (kept.len() < t.length(), Presentation::abelian(kept.len()))
        else {
            return Ok(self);
        };
        let image = |a: &Element| {
            let a = gone.reduced(on, 0, a.clone(), floor_quotient)?;
            Ok::<Row, Halt>(kept.iter().map(|g| a.exponent(*g)).collect())
        };
        for pair in Pair::all(kept.len()) {
            let (i, j) = (kept[pair.i.index()], kept[pair.j.index()]);
            let commutator = Element::new(t.commutator_vector(Pair { i, j }));
            short.set_commutator(pair, &image(&commutator)?);
        }
        let rows = self
            .kernel
            .elements()
            .map(image)
            .collect::<Result<_, _>>()?;
        let images = self.images.iter().map(image).collect::<Result<_, _>>()?;
        Cover::of(&short, rows, images, budget)
    }
}

impl Finite {
    /// The largest nilpotent quotient, of class at most `bound`.
    pub fn covered(&self, bound: Option<usize>, budget: &Budget) -> Result<Covered, Problem> {
        let mut free_layers = 1;
        loop {
            match self.covered_with(free_layers, bound, budget)? {
                Ok(covered) => return Ok(covered),
                Err(class) if free_layers < class => free_layers += 1,
                Err(_) => return Err(Problem::new("no cover was found; please report this")),
            }
        }
    }

    /// The inner error is the class of a cover that turned out too short.
    fn covered_with(
        &self,
        free_layers: usize,
        bound: Option<usize>,
        budget: &Budget,
    ) -> Result<Result<Covered, usize>, Problem> {
        let (mut stage, mut kernel) = (Stage::trivial(self.generators), Vec::<Row>::new());
        while Some(stage.class) != bound {
            let (n, class) = (stage.t.length(), stage.class);
            // The generators of weight 1 generate the quotient, but perhaps not the cover.
            let tails = Tails::new(&stage, &stage.weights).with_every_overlap();
            let first = tails.owners.len();
            let spared = if class < free_layers {
                tails.newest()
            } else {
                0
            };
            let found = tails.consistent(kernel.len(), budget).and_then(|extended| {
                let demands = demands(self, &stage, &kernel, &extended, first, budget)?;
                step(extended.equations, demands, spared, budget)
            });
            let stopped = |halt: Halt| match bound {
                None if halt.can_be_raised() && class > 1 => Problem::from(halt)
                    .during(format!(
                        "the quotient is still growing at class {class}, with a cover of length {n}"
                    ))
                    .remedy(Remedy::ClassBound),
                _ => halt.into(),
            };
            let layer = match found.map_err(stopped)? {
                Step::Layer(layer) => layer,
                Step::End => break,
                Step::CoverTooShort => return Ok(Err(class)),
            };
            let length = n + layer.solution.rank;
            stage = tails.extended(&layer.solution).ok_or_else(|| {
                Problem::new(format!(
                    "at class {} the torsion-free cover has length {length}, and the limit is {MAX_LENGTH}",
                    class + 1
                ))
                .remedy(Remedy::ClassBound)
            })?;
            for (row, tail) in kernel.iter_mut().zip(&layer.solution.values[first..]) {
                row.resize(length, 0.into());
                tail.iter()
                    .for_each(|(k, exponent)| row[n + k] = exponent.clone());
            }
            kernel.extend(layer.kernel.into_iter().map(|row| [zeros(n), row].concat()));
            budget.report_progress(Progress::Quotient {
                class: stage.class,
                length,
            });
        }
        let budget = &budget.renewed();
        let cover = match stage.class {
            0 => None,
            _ => Some(Cover::of(&stage.t, kernel, stage.images, budget)?.shortened(budget)?),
        };
        let (class, reached_the_bound) = (stage.class, Some(stage.class) == bound);
        Ok(Ok(Covered {
            cover,
            class,
            reached_the_bound,
        }))
    }
}
