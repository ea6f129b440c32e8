//! What a kernel and the relators demand of a central extension of the cover.
//!
//! Each row of the kernel gets a tail too, as a power relation does in nq. The lifted rows must
//! span a normal subgroup that holds the relators.

use ibig::IBig;

use super::equations::LinearForm;
use super::tails::{Extended, forms, lifted, unknown};
use super::{Finite, Stage};
use crate::algebra::lattice::{Row, leading};
use crate::algebra::poly::Poly;
use crate::base::limits::{Budget, Halt};
use crate::groups::hall::{GroupLaw, Tower};
use crate::groups::subgroup::{Filtered, Sequence, SequenceEntry};

/// The extension, filtered as the cover is. The last exponent only rides along.
struct WithTails<'e> {
    tower: &'e Tower,
    budget: &'e Budget,
}

impl Filtered for WithTails<'_> {
    type Item = Vec<Poly>;

    fn height(&self) -> usize {
        self.tower.length() - 1
    }

    fn depth(&self, a: &Vec<Poly>) -> Option<usize> {
        a[..self.height()].iter().position(|e| !e.is_zero())
    }

    fn coordinate(&self, a: &Vec<Poly>, depth: usize) -> IBig {
        a[depth].as_integer().unwrap_or_default()
    }

    fn multiply(&self, a: &Vec<Poly>, b: &Vec<Poly>) -> Result<Vec<Poly>, Halt> {
        self.budget.spend(a.len())?;
        self.tower.law(self.budget).multiply(a, b)
    }

    fn power(&self, a: &Vec<Poly>, x: &IBig) -> Result<Vec<Poly>, Halt> {
        let law = self.tower.law(self.budget);
        match i8::try_from(x) {
            Ok(1) => Ok(a.clone()),
            Ok(-1) => law.inverse(a),
            _ => law.power(a, &x.clone().into()),
        }
    }

    fn commutator(&self, a: &Vec<Poly>, b: &Vec<Poly>) -> Result<Vec<Poly>, Halt> {
        self.tower.law(self.budget).commutator(a, b)
    }
}

/// The forms that must vanish. The tails of the kernel's rows are the unknowns from `first` on.
pub fn demands(
    finite: &Finite,
    stage: &Stage,
    kernel: &[Row],
    extended: &Extended,
    first: usize,
    budget: &Budget,
) -> Result<Vec<LinearForm>, Halt> {
    let (tower, weights) = (&extended.tower, &stage.weights);
    let (on, n) = (&WithTails { tower, budget }, weights.len());
    let mut rows = Sequence::empty(n);
    for (place, row) in kernel.iter().enumerate() {
        if let Some(depth) = leading(row) {
            let (element, lead) = (
                lifted(row.clone(), unknown(first + place)),
                row[depth].clone(),
            );
            rows.put(depth, SequenceEntry { element, lead });
        }
    }
    let mut found = std::collections::BTreeSet::new();
    let mut demand = |member: Vec<Poly>| {
        let rest = rows.sift(on, member, n)?.rest;
        debug_assert!(on.depth(&rest).is_none());
        found.extend(forms(&rest[n], first + kernel.len()));
        Ok(())
    };
    for (depth, row) in rows.rows() {
        for k in (0..n).filter(|k| weights[*k] + weights[depth] <= stage.class + 1) {
            let mut generator = tower.identity();
            generator[k] = IBig::from(1).into();
            demand(on.commutator(&row.element, &generator)?)?;
        }
    }
    let mut letters = extended.letters.clone();
    letters.resize(finite.generators + finite.laws, tower.identity());
    for relator in &finite.relators {
        let mut variables = relator.letters();
        variables.retain(|letter| *letter >= finite.generators);
        variables.sort_unstable();
        variables.dedup();
        let mut impose = |letters: &[Vec<Poly>]| demand(relator.value(tower, letters, budget)?);
        let places = variables
            .iter()
            .flat_map(|letter| (0..n).map(|k| (*letter, k)));
        let places: Vec<_> = places.collect();
        each_instance(&mut letters, &places, weights, stage.class + 1, &mut impose)?;
        // Those instances have no central part, which matters if a letter's exponents do not add up to 0.
        for &variable in &variables {
            for image in &extended.letters {
                letters[variable] = image.clone();
                impose(&letters)?;
            }
            letters[variable] = tower.identity();
        }
    }
    Ok(found.into_iter().collect())
}

/// Raises the exponents at these places, each a letter and a generator, in every way whose weight
/// fits the room. In a group of that class, a law that holds for these holds for all (Higman's lemma).
fn each_instance(
    letters: &mut [Vec<Poly>],
    places: &[(usize, usize)],
    weights: &[usize],
    room: usize,
    visit: &mut impl FnMut(&[Vec<Poly>]) -> Result<(), Halt>,
) -> Result<(), Halt> {
    visit(letters)?;
    for (place, &(letter, k)) in places.iter().enumerate() {
        if let Some(room) = room.checked_sub(weights[k]) {
            let before = letters[letter][k].clone();
            letters[letter][k] = (before.as_integer().unwrap_or_default() + IBig::from(1)).into();
            each_instance(letters, &places[place..], weights, room, visit)?;
            letters[letter][k] = before;
        }
    }
    Ok(())
}
