//! Groups with torsion, as G(t)/N: the arithmetic is the cover's, and each result is reduced by N.

use std::sync::Arc;

use ibig::IBig;
use ibig::ops::DivRemEuclid;

use super::{Element, Group};
use crate::base::index::{Gen, Triple};
use crate::base::integer::{Integer, gcd, zeros};
use crate::base::limits::{Budget, Halt, admit_bits};
use crate::base::problem::Problem;
use crate::groups::arithmetic::Exponents;
use crate::groups::subgroup::{BudgetedGroup, Filtered, Sequence, SequenceEntry, Subgroup};

/// Up to so many bits, squaring and reducing in machine words beats Newton's formula in the cover.
const SQUARING_BITS: usize = 12;

/// A normal subgroup N of the cover, other than the trivial one.
#[derive(Debug)]
pub(super) struct Kernel {
    cover: Group,
    sequence: Arc<Sequence<Element>>,
    rows: Vec<Element>,
    relations: Vec<PowerRelation>,
    /// From this depth on, every generator has a power relation.
    finite_from: usize,
    /// The product of their relative orders.
    finite_size: IBig,
    /// About how many of the machine's steps a reduction takes.
    pub(super) steps: usize,
}

/// `generator^order = value` modulo N, where the value is a word in later generators.
#[derive(Debug)]
struct PowerRelation {
    generator: Gen,
    order: IBig,
    /// The order, if it fits a word.
    short_order: Option<i64>,
    /// `None` for the identity.
    value: Option<Element>,
}

impl Kernel {
    fn new(cover: Group, sequence: Sequence<Element>) -> Result<Self, Halt> {
        let mut relations = Vec::new();
        for (depth, row) in sequence.rows() {
            let generator = Gen::at(depth);
            let power = cover.syllable(generator, row.lead.clone());
            let value = cover.left_quotient(&row.element, &power)?;
            relations.push(PowerRelation {
                generator,
                order: row.lead.clone(),
                short_order: i64::try_from(&row.lead).ok(),
                value: Some(value).filter(|value| !value.is_identity()),
            });
        }
        let last_infinite = (0..cover.length()).rfind(|&depth| sequence.row(depth).is_none());
        let finite_from = last_infinite.map_or(0, |depth| depth + 1);
        let finite_size = sequence
            .rows()
            .filter(|(depth, _)| *depth >= finite_from)
            .try_fold(IBig::from(1), |size, (_, row)| {
                admit_bits(size.bits() + row.lead.bits()).map(|()| size * &row.lead)
            })?;
        let values = relations.iter().filter_map(|r| r.value.as_ref());
        let steps = values
            .map(|value| 4 * cover.length() + cover.law.machine.steps(&value.0))
            .sum();
        Ok(Kernel {
            steps,
            cover,
            rows: sequence.elements().cloned().collect(),
            sequence: sequence.into(),
            relations,
            finite_from,
            finite_size,
        })
    }

    #[inline(never)]
    pub(super) fn multiply(&self, a: &Element, b: &Element) -> Result<Element, Halt> {
        self.reduce(self.cover.multiply(a, b)?)
    }

    /// Applies the power relations from the first generator to the last.
    #[inline(never)]
    pub(super) fn reduce(&self, mut a: Element) -> Result<Element, Halt> {
        for relation in &self.relations {
            let Some(times) = relation.take_from(&mut a.0) else {
                continue;
            };
            if let Some(value) = &relation.value {
                // The value stands where the power stood: before the later syllables.
                let later = relation.generator.number();
                let tail = Element(self.cover.identity().0.spliced(later, &a.0));
                let carried = self.cover.power(value, &self.shortened(value, &times))?;
                a = Element(a.0.spliced(later, &self.cover.multiply(&carried, &tail)?.0));
            }
        }
        Ok(a)
    }

    /// An exponent that gives the same power of a, and is no longer than a finite group's order.
    fn shortened(&self, a: &Element, x: &IBig) -> IBig {
        match a.depth() {
            Some(depth) if depth.index() < self.finite_from => x.clone(),
            _ => x % &self.finite_size,
        }
    }

    pub(super) fn power(&self, group: &Group, a: &Element, x: &IBig) -> Result<Element, Halt> {
        let x = &self.shortened(a, x);
        if (2..=SQUARING_BITS).contains(&x.bits()) && a.sole_generator().is_none() {
            return group.power_by_squaring(a, x);
        }
        self.reduce(self.cover.power(a, x)?)
    }
}

impl PowerRelation {
    /// Brings the generator's exponent into `0..order`. If the value must make up for that, it
    /// returns how many times.
    #[inline]
    fn take_from(&self, a: &mut Exponents) -> Option<IBig> {
        let place = self.generator.index();
        if let (Some(order), Some(words)) = (self.short_order, a.words_mut()) {
            let exponent = words[place];
            if (0..order).contains(&exponent) {
                return None;
            }
            words[place] = exponent.rem_euclid(order);
            return self
                .value
                .as_ref()
                .map(|_| exponent.div_euclid(order).into());
        }
        let (times, rest) = a.get(place).div_rem_euclid(&self.order);
        if times.is_zero() {
            return None;
        }
        a.set(place, rest);
        Some(times)
    }
}

impl Group {
    /// The quotient by the normal closure of these elements.
    pub fn modulo(&self, words: &[Element], budget: &Budget) -> Result<Group, Halt> {
        let cover = self.cover();
        let on = &BudgetedGroup {
            group: &cover,
            budget,
        };
        let conjugators = Subgroup::whole(&cover).generators();
        let sequence = Sequence::clone(&self.kernel_sequence())
            .closed(on, words.iter().cloned(), &conjugators)?
            .canonical(on)?;
        if sequence.rows().next().is_none() {
            return Ok(cover);
        }
        let cover = cover.member();
        Ok(Group {
            kernel: Some(Kernel::new(cover.clone(), sequence)?.into()),
            ..cover
        })
    }

    /// The generators of this group come first.
    pub fn direct_product(&self, other: &Group, budget: &Budget) -> Result<Group, Problem> {
        let (n, m) = (self.length(), other.length());
        let mut t = self.presentation().resized(n + m).map_err(Problem::new)?;
        for (Triple { i, j, k }, value) in other.presentation().non_zero() {
            let [i, j, k] = [i, j, k].map(|g| Gen::at(n + g.index()));
            t.set(Triple { i, j, k }, value.clone());
        }
        let ours = self
            .kernel()
            .iter()
            .map(|a| [a.exponents(), &zeros(m)].concat());
        let theirs = other
            .kernel()
            .iter()
            .map(|a| [&zeros(n), a.exponents()].concat());
        Ok(Group::consistent(&t, budget)?.modulo(
            &Vec::from_iter(ours.chain(theirs).map(Element::new)),
            budget,
        )?)
    }

    pub fn has_kernel(&self) -> bool {
        self.kernel.is_some()
    }

    /// The canonical sequence of N, as elements of the cover.
    pub fn kernel(&self) -> &[Element] {
        self.kernel.as_ref().map_or(&[], |kernel| &kernel.rows)
    }

    pub(in crate::groups) fn kernel_sequence(&self) -> Arc<Sequence<Element>> {
        match &self.kernel {
            Some(kernel) => kernel.sequence.clone(),
            None => Sequence::empty(self.length()).into(),
        }
    }

    pub(in crate::groups) fn kernel_row(&self, depth: usize) -> Option<&SequenceEntry<Element>> {
        self.kernel.as_ref()?.sequence.row(depth)
    }

    /// Whether N has this lead at this depth.
    pub(in crate::groups) fn vanishes_at(&self, depth: usize, lead: &IBig) -> bool {
        self.kernel_row(depth).is_some_and(|row| row.lead == *lead)
    }

    /// The torsion-free group G(t).
    pub fn cover(&self) -> Group {
        self.as_cover().clone()
    }

    pub(in crate::groups) fn as_cover(&self) -> &Group {
        self.kernel.as_ref().map_or(self, |kernel| &kernel.cover)
    }

    /// The normal form of an element of the cover.
    pub fn reduced(&self, a: &Element) -> Result<Element, Halt> {
        self.normal_form(a.0.clone())
    }

    /// The least power of g that is a word in later generators. `None` is infinite.
    pub fn relative_order(&self, g: Gen) -> Option<IBig> {
        self.kernel_row(g.index()).map(|row| row.lead.clone())
    }

    /// `None` is infinite.
    pub fn order(&self, a: &Element, budget: &Budget) -> Result<Option<IBig>, Halt> {
        let on = BudgetedGroup {
            group: self,
            budget,
        };
        let (mut rest, mut order) = (self.reduced(a)?, IBig::from(1));
        while let Some(depth) = rest.depth() {
            let Some(relative) = self.relative_order(depth) else {
                return Ok(None);
            };
            let factor = &relative / gcd(&relative, &rest.exponent(depth));
            rest = on.power(&rest, &factor)?;
            order *= factor;
        }
        Ok(Some(order))
    }

    /// Refuses `what`, such as "a root", where it would be computed in the cover instead.
    pub fn require_torsion_free(&self, what: &str) -> Result<(), Problem> {
        if !self.has_kernel() {
            return Ok(());
        }
        Err(Problem::new(format!(
            "{what} needs a torsion-free group, and this one has power relations"
        ))
        .help("G/TorsionSubgroup(G) gives its largest torsion-free quotient, without them"))
    }
}
