//! The overlaps of a polycyclic presentation with power relations.
//!
//! Let the generators after g present a nilpotent group H. By the theory of cyclic extensions, g can
//! be added exactly if conjugation by it is an automorphism of H which, where g^m = w, fixes w and
//! has conjugation by w as its m-th power.

use ibig::IBig;

use super::Cover;
use crate::algebra::lattice::Row;
use crate::base::integer::{Integer, by_squaring, floor_quotient};
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Element;
use crate::groups::subgroup::{BudgetedGroup, Filtered, Sequence};

/// A covered group with the subgroups that its last given generators generate.
pub struct Chain<'c> {
    cover: &'c Cover,
    on: BudgetedGroup<'c>,
    /// The preimage of ⟨hk, …⟩ for each k, and last the kernel.
    terms: Vec<Sequence<Element>>,
}

/// One more generator g before those of a chain.
pub struct Extension {
    /// h^g for each generator h of the chain.
    pub conjugates: Vec<Element>,
    /// m and g^m.
    pub power: Option<(IBig, Element)>,
}

/// The numbers are places in the chain.
pub enum PowerOverlap {
    /// (hk hj) g and hk (hj g).
    Triple { j: usize, k: usize },
    /// (hj^m) g and hj^(m-1) (hj g).
    PowerFirst { j: usize },
    /// hj (g^m) and (hj g) g^(m-1).
    PowerLast { j: usize },
    /// (g^m) g and g (g^m).
    OwnPower,
}

pub enum Flaw {
    /// The exponents of its two normal forms, with that of g first.
    Overlap(PowerOverlap, [Row; 2]),
    NotInvertible,
    /// Repeated commutators with g never become trivial.
    NotNilpotent,
}

fn index(above: &Sequence<Element>, below: &Sequence<Element>) -> Option<IBig> {
    above.rows().try_fold(IBig::from(1), |index, (depth, row)| {
        Some(index * (&below.row(depth)?.lead / &row.lead))
    })
}

impl<'c> Chain<'c> {
    pub fn new(cover: &'c Cover, budget: &'c Budget) -> Result<Self, Halt> {
        let (on, mut terms) = (cover.paying(budget), vec![cover.kernel.clone()]);
        for image in cover.images.iter().rev() {
            let members: Vec<Element> = terms[0].elements().chain([image]).cloned().collect();
            terms.insert(0, Sequence::closure(&on, members.clone(), &members)?);
        }
        Ok(Chain { cover, on, terms })
    }

    /// `None` is infinite.
    pub fn relative_orders(&self) -> Vec<Option<IBig>> {
        self.terms
            .windows(2)
            .map(|two| index(&two[0], &two[1]))
            .collect()
    }

    /// The exponents of the normal form in the given generators.
    pub fn coordinates(&self, a: &Element) -> Result<Row, Halt> {
        let (on, mut rest, mut exponents) = (&self.on, a.clone(), Vec::new());
        for (h, below) in self.cover.images.iter().zip(&self.terms[1..]) {
            // Each depth at which a power of h leaves the next term gives one digit of the exponent.
            let (mut exponent, mut unit) = (IBig::from(0), IBig::from(1));
            loop {
                let power = below.reduced(on, 0, on.power(h, &unit)?, floor_quotient)?;
                let Some(g) = power.depth() else { break };
                let wanted = below
                    .reduced(on, 0, rest.clone(), floor_quotient)?
                    .exponent(g);
                let (digit, base) = match below.row(g.index()) {
                    None => (wanted / power.exponent(g), IBig::from(0)),
                    Some(row) => {
                        let (divisor, inverse, _) = power.exponent(g).extended_gcd(&row.lead);
                        let (digit, base) = (inverse * (wanted / &divisor), &row.lead / divisor);
                        (&digit - floor_quotient(&digit, &base) * &base, base)
                    }
                };
                let step = digit * &unit;
                rest = on.left_quotient(&on.power(h, &step)?, &rest)?;
                exponent += step;
                unit *= base;
            }
            exponents.push(exponent);
        }
        Ok(exponents)
    }

    /// The image of an element under the map that sends the given generators to these.
    pub fn mapped(&self, a: &Element, images: &[Element]) -> Result<Element, Halt> {
        let image = self.on.word(images, &self.coordinates(a)?)?;
        self.cover.reduced(image, self.on.budget)
    }

    fn iterated(&self, images: &[Element], times: &IBig) -> Result<Vec<Element>, Halt> {
        by_squaring(&images.to_vec(), times, |first, then| {
            first.iter().map(|a| self.mapped(a, then)).collect()
        })
    }

    /// The first overlap that fails.
    fn overlap(&self, extension: &Extension) -> Result<Option<Flaw>, Halt> {
        let (on, own, images) = (&self.on, &self.cover.images, &extension.conjugates);
        let mut sides = Vec::new();
        for (j, order) in self.relative_orders().iter().enumerate() {
            if let Some(m) = order {
                let left = self.mapped(&on.power(&own[j], m)?, images)?;
                sides.push((
                    PowerOverlap::PowerFirst { j },
                    [left, on.power(&images[j], m)?],
                ));
            }
            for k in j + 1..own.len() {
                let left = self.mapped(&on.multiply(&own[k], &own[j])?, images)?;
                let right = on.multiply(&images[k], &images[j])?;
                sides.push((PowerOverlap::Triple { j, k }, [left, right]));
            }
        }
        if let Some((m, w)) = &extension.power {
            sides.push((PowerOverlap::OwnPower, [self.mapped(w, images)?, w.clone()]));
            for (j, image) in self.iterated(images, m)?.iter().enumerate() {
                let both = [on.multiply(&own[j], w)?, on.multiply(w, image)?];
                sides.push((PowerOverlap::PowerLast { j }, both));
            }
        }
        for (overlap, [left, right]) in sides {
            if self
                .cover
                .kernel
                .remainder(on, on.left_quotient(&left, &right)?)?
                .is_some()
            {
                let of_g = IBig::from(u8::from(!matches!(overlap, PowerOverlap::PowerLast { .. })));
                let form =
                    |side| Ok::<Row, Halt>([vec![of_g.clone()], self.coordinates(side)?].concat());
                return Ok(Some(Flaw::Overlap(overlap, [form(&left)?, form(&right)?])));
            }
        }
        Ok(None)
    }

    /// Why the extension is no nilpotent group with this chain in it.
    pub fn flaw(&self, extension: &Extension) -> Result<Option<Flaw>, Halt> {
        if let Some(flaw) = self.overlap(extension)? {
            return Ok(Some(flaw));
        }
        let (on, kernel, images) = (&self.on, &self.cover.kernel, &extension.conjugates);
        let members: Vec<Element> = kernel.elements().chain(images).cloned().collect();
        let reached = Sequence::closure(on, members.clone(), &members)?;
        if index(&self.terms[0], &reached) != Some(1.into()) {
            return Ok(Some(Flaw::NotInvertible));
        }
        // If G is nilpotent, [H, G, …, G] is trivial after as many steps as the Hirsch length of H and
        // the prime factors of its torsion together.
        let all: Vec<Element> = self.terms[0].elements().cloned().collect();
        let most = all.len() + kernel.rows().map(|(_, row)| row.lead.bits()).sum::<usize>();
        let mut term = self.terms[0].clone();
        for _ in 0..=most {
            let mut members: Vec<Element> = kernel.elements().cloned().collect();
            for a in term.elements() {
                members.push(on.left_quotient(a, &self.mapped(a, images)?)?);
                for h in &self.cover.images {
                    members.push(on.commutator(a, h)?);
                }
            }
            term = Sequence::closure(on, members, &all)?;
            if index(&term, kernel) == Some(1.into()) {
                return Ok(None);
            }
        }
        Ok(Some(Flaw::NotNilpotent))
    }
}
