//! From maps on the factors to an isomorphism.
//!
//! The constant t_ijk has the defect w(k) − w(i) − w(j), and the shear that makes gi into gi gk has
//! the degree w(k) − w(i). The changes of basis that keep all constants of defect below d move those
//! of defect d by a lattice. So one linear system for each defect decides whether there is a lift.

use ibig::IBig;

use super::graded::{Graded, Matrix};
use crate::algebra::lattice::{Row, hermite_with_transform, leading, product, subtract_multiple};
use crate::base::index::Pair;
use crate::base::integer::{Integer, by_squaring, zeros};
use crate::base::limits::Halt;
use crate::groups::group::Element;
use crate::groups::subgroup::{BudgetedGroup, Filtered};

/// An element for each generator of the source. If they lie in the source itself, their exponents
/// are a change that applies to any other basis.
type Basis = Vec<Element>;

/// A change of basis, and what it adds to the constants of one defect.
struct Move {
    change: Basis,
    effect: Row,
}

/// What has been learnt about the source, which serves every attempt.
pub struct Lifter<'l> {
    source: &'l Graded<'l>,
    /// Of each generator, counted from 0.
    layer: Vec<usize>,
    /// For each defect from 1, moves whose effects are in Hermite's form.
    levels: Vec<Vec<Move>>,
    /// With the shears of higher degree, these generate the changes that keep all those defects.
    fixing: Vec<Basis>,
}

fn on<'g>(graded: &'g Graded) -> BudgetedGroup<'g> {
    BudgetedGroup {
        group: &graded.group,
        budget: graded.budget,
    }
}

impl<'l> Lifter<'l> {
    pub fn new(source: &'l Graded<'l>) -> Self {
        let layers = source.layers.iter().enumerate();
        let layer = layers.flat_map(|(layer, places)| places.clone().map(move |_| layer));
        Lifter {
            source,
            layer: layer.collect(),
            levels: Vec::new(),
            fixing: Vec::new(),
        }
    }

    /// The images of the source's generators under an isomorphism with these maps on the factors.
    pub fn lift(&mut self, target: &Graded, maps: Vec<Matrix>) -> Result<Option<Basis>, Halt> {
        let (n, mut basis, mut inverses) = (self.layer.len(), Basis::new(), Vec::new());
        for (map, places) in maps.into_iter().zip(&target.layers) {
            let padded =
                |row: &Row| [zeros(places.start), row.clone(), zeros(n - places.end)].concat();
            basis.extend(map.iter().map(padded).map(Element::new));
            inverses.push(target.inverse(map)?);
        }
        for defect in 1..target.layers.len().saturating_sub(1) {
            if self.levels.len() < defect {
                self.add_level(defect)?;
            }
            let mut excess = self.excess(on(target), &basis, defect, Some(&inverses))?;
            let mut steps = Vec::new();
            for Move { change, effect } in &self.levels[defect - 1] {
                let pivot = leading(effect).unwrap_or(0);
                let times = &excess[pivot] / &effect[pivot];
                subtract_multiple(&mut excess, effect, &times);
                steps.push((change, -times));
            }
            if leading(&excess).is_some() {
                return Ok(None);
            }
            for (change, times) in steps.iter().filter(|(_, times)| !times.is_zero()) {
                basis = self.changed(
                    on(target),
                    &basis,
                    &self.power(change, times, defect)?,
                    defect,
                )?;
            }
        }
        Ok(Some(basis))
    }

    /// Where the generators end that lie at most this many layers below a given one.
    fn end(&self, layer: usize, further: usize) -> usize {
        self.source
            .layers
            .get(layer + further)
            .map_or(self.layer.len(), |places| places.end)
    }

    /// By how much the constants of this defect pass the source's, if the lower ones agree. The
    /// relations with a generator of the first layer imply the others.
    fn excess(
        &self,
        on: BudgetedGroup,
        basis: &Basis,
        defect: usize,
        inverses: Option<&[Matrix]>,
    ) -> Result<Row, Halt> {
        let mut excess = Row::new();
        for pair in Pair::all(basis.len()).take_while(|pair| pair.i.index() < self.source.rank()) {
            let layer = self.layer[pair.j.index()] + 1 + defect;
            let Some(places) = self.source.layers.get(layer) else {
                continue;
            };
            let word = on.word(
                &basis[..places.end],
                &self.source.group.presentation().commutator_vector(pair),
            )?;
            let rest = on.left_quotient(
                &word,
                &on.commutator(&basis[pair.j.index()], &basis[pair.i.index()])?,
            )?;
            let row = rest.exponents()[places.clone()].to_vec();
            on.budget.spend(2 * basis.len())?;
            excess.extend(match inverses {
                Some(inverses) => product(&[row], &inverses[layer]).concat(),
                None => row,
            });
        }
        Ok(excess)
    }

    /// Shears of a higher degree do not matter yet, and are dropped.
    fn changed(
        &self,
        on: BudgetedGroup,
        basis: &Basis,
        change: &Basis,
        degree: usize,
    ) -> Result<Basis, Halt> {
        let new = |(word, layer): (&Element, &usize)| {
            let mut exponents = on.word(basis, word.exponents())?.exponents().to_vec();
            exponents[self.end(*layer, degree)..].fill(IBig::from(0));
            on.budget.spend(basis.len())?;
            Ok(Element::new(exponents))
        };
        change.iter().zip(&self.layer).map(new).collect()
    }

    fn unchanged(&self) -> Basis {
        self.source.group.generators()
    }

    fn inverse(&self, change: &Basis, degree: usize) -> Result<Basis, Halt> {
        let on = on(self.source);
        let sifted = |(mut rest, layer): (Element, &usize)| {
            let mut exponents = zeros(change.len());
            while let Some(g) = rest
                .depth()
                .filter(|g| g.index() < self.end(*layer, degree))
            {
                exponents[g.index()] = rest.exponent(g);
                rest =
                    on.left_quotient(&on.power(&change[g.index()], &exponents[g.index()])?, &rest)?;
            }
            Ok(Element::new(exponents))
        };
        self.unchanged()
            .into_iter()
            .zip(&self.layer)
            .map(sifted)
            .collect()
    }

    /// For `times` ≠ 0.
    fn power(&self, change: &Basis, times: &IBig, degree: usize) -> Result<Basis, Halt> {
        let base = if times.is_negative() {
            self.inverse(change, degree)?
        } else {
            change.clone()
        };
        by_squaring(&base, times, |a, b| {
            self.changed(on(self.source), a, b, degree)
        })
    }

    /// The changes go from the lowest degree up, so the kernel comes out as an induced sequence.
    fn add_level(&mut self, defect: usize) -> Result<(), Halt> {
        let (on, mut changes) = (on(self.source), std::mem::take(&mut self.fixing));
        for (place, layer) in self.layer.iter().enumerate() {
            for later in self
                .source
                .layers
                .get(layer + defect)
                .into_iter()
                .cloned()
                .flatten()
            {
                let mut shear = self.unchanged();
                on.budget.spend_on_memory(shear.len().pow(2))?;
                shear[place] = on.multiply(&shear[place], &shear[later])?;
                changes.push(shear);
            }
        }
        let effects = changes
            .iter()
            .map(|change| self.excess(on, change, defect, None));
        let (effects, recipes) =
            hermite_with_transform(effects.collect::<Result<_, _>>()?, on.budget)?;
        let mut level = Vec::new();
        for (effect, recipe) in effects.into_iter().zip(recipes) {
            let mut change = self.unchanged();
            for (part, times) in changes
                .iter()
                .zip(&recipe)
                .filter(|(_, times)| !times.is_zero())
            {
                change = self.changed(on, &change, &self.power(part, times, defect)?, defect)?;
            }
            match leading(&effect) {
                Some(_) => level.push(Move { change, effect }),
                None => self.fixing.push(change),
            }
        }
        self.levels.push(level);
        Ok(())
    }
}
