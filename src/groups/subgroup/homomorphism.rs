//! Homomorphisms, held by the images of the source's sequence.

use ibig::IBig;

use super::{BudgetedGroup, Filtered, Membership, Sequence, SequenceEntry, Subgroup};
use crate::base::index::Pair;
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Element;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Homomorphism {
    pub source: Subgroup,
    pub target: Subgroup,
    pub images: Vec<Element>,
}

/// Why some images define no homomorphism.
pub enum Defect {
    /// The given elements do not generate this one.
    NotGenerated(Element),
    ImageOutside(Element),
    /// [a, b] is `commutator` in the source, and the two sides go to different elements.
    Relation {
        pair: [Element; 2],
        commutator: Element,
        sides: [Element; 2],
    },
    /// `generator^order` is `power` in the source, and the two sides go to different elements.
    Power {
        generator: Element,
        order: IBig,
        power: Element,
        sides: [Element; 2],
    },
    /// The images of the other generators send this one elsewhere.
    Dependent {
        generator: Element,
        given: Element,
        forced: Element,
    },
}

/// An element of the source that carries its image along.
struct Shadowed<'s> {
    source: BudgetedGroup<'s>,
    target: BudgetedGroup<'s>,
}

impl Filtered for Shadowed<'_> {
    type Item = [Element; 2];

    fn height(&self) -> usize {
        self.source.height()
    }

    fn depth(&self, a: &Self::Item) -> Option<usize> {
        self.source.depth(&a[0])
    }

    fn coordinate(&self, a: &Self::Item, depth: usize) -> IBig {
        self.source.coordinate(&a[0], depth)
    }

    fn multiply(&self, a: &Self::Item, b: &Self::Item) -> Result<Self::Item, Halt> {
        Ok([
            self.source.multiply(&a[0], &b[0])?,
            self.target.multiply(&a[1], &b[1])?,
        ])
    }

    fn power(&self, a: &Self::Item, x: &IBig) -> Result<Self::Item, Halt> {
        Ok([self.source.power(&a[0], x)?, self.target.power(&a[1], x)?])
    }

    fn commutator(&self, a: &Self::Item, b: &Self::Item) -> Result<Self::Item, Halt> {
        Ok([
            self.source.commutator(&a[0], &b[0])?,
            self.target.commutator(&a[1], &b[1])?,
        ])
    }
}

impl Shadowed<'_> {
    /// The canonical sequence of the subgroup that the pairs generate, with the images.
    fn sequence(&self, pairs: &[[Element; 2]]) -> Result<Vec<[Element; 2]>, Halt> {
        let (group, mut kernel) = (self.source.group, Sequence::empty(self.height()));
        for (depth, row) in group.kernel_sequence().rows() {
            let (element, lead) = (
                [row.element.clone(), self.target.group.identity()],
                row.lead.clone(),
            );
            kernel.put(depth, SequenceEntry { element, lead });
        }
        let in_cover = &Shadowed {
            source: self.source.cover(),
            target: self.target,
        };
        let preimage = kernel
            .closed(in_cover, pairs.to_vec(), pairs)?
            .canonical(in_cover)?;
        Ok(preimage
            .rows()
            .filter(|(depth, row)| !group.vanishes_at(*depth, &row.lead))
            .map(|(_, row)| row.element.clone())
            .collect())
    }
}

impl Homomorphism {
    /// Each pair is a generator and its image. Every relation is checked.
    pub fn new(
        source: &Subgroup,
        target: &Subgroup,
        pairs: &[[Element; 2]],
        budget: &Budget,
    ) -> Result<Result<Self, Defect>, Halt> {
        let both = &Shadowed {
            source: source.on(budget),
            target: target.on(budget),
        };
        let reduced = |[a, image]: &[Element; 2]| {
            Ok([source.group().reduced(a)?, target.group().reduced(image)?])
        };
        let pairs = &pairs
            .iter()
            .map(reduced)
            .collect::<Result<Vec<_>, Halt>>()?;
        let is_the_sequence = pairs
            .iter()
            .map(|[generator, _]| generator)
            .eq(source.sequence());
        let rows: Vec<[Element; 2]> = match is_the_sequence {
            true => pairs.to_vec(),
            false => both.sequence(pairs)?,
        };
        let (sequence, images): (Vec<_>, Vec<_>) =
            rows.into_iter().map(|[row, image]| (row, image)).unzip();
        if !sequence.iter().eq(source.sequence()) {
            let generated = Subgroup::generated(source.group(), &sequence, budget)?;
            let stray = generated
                .misses(source, budget)?
                .or(source.misses(&generated, budget)?);
            return Ok(Err(Defect::NotGenerated(
                stray.unwrap_or_else(|| source.group().identity()),
            )));
        }
        let map = Homomorphism {
            source: source.clone(),
            target: target.clone(),
            images,
        };
        for Pair { i, j } in Pair::all(sequence.len()) {
            let commutator = both
                .source
                .commutator(&sequence[j.index()], &sequence[i.index()])?;
            let sides = [
                both.target
                    .commutator(&map.images[j.index()], &map.images[i.index()])?,
                map.of_member(&commutator, budget)?,
            ];
            if sides[0] != sides[1] {
                return Ok(Err(Defect::Relation {
                    pair: [j, i].map(|g| sequence[g.index()].clone()),
                    commutator,
                    sides,
                }));
            }
        }
        let orders = source.relative_orders(&Subgroup::trivial(source.group()));
        for ((generator, image), (_, order)) in sequence.iter().zip(&map.images).zip(orders) {
            let Some(order) = order else { continue };
            let power = both.source.power(generator, &order)?;
            let sides = [
                both.target.power(image, &order)?,
                map.of_member(&power, budget)?,
            ];
            if sides[0] != sides[1] {
                return Ok(Err(Defect::Power {
                    generator: generator.clone(),
                    order,
                    power,
                    sides,
                }));
            }
        }
        for [generator, given] in pairs {
            let forced = map.of_member(generator, budget)?;
            if forced != *given {
                return Ok(Err(Defect::Dependent {
                    generator: generator.clone(),
                    given: given.clone(),
                    forced,
                }));
            } else if !target.contains(given, budget)? {
                return Ok(Err(Defect::ImageOutside(given.clone())));
            }
        }
        Ok(Ok(map))
    }

    /// `None` if the element is not in the source.
    pub fn apply(&self, a: &Element, budget: &Budget) -> Result<Option<Element>, Halt> {
        match self.source.membership(a, budget)? {
            Membership::Member(exponents) => self
                .target
                .on(budget)
                .word(&self.images, &exponents)
                .map(Some),
            Membership::Outside { .. } => Ok(None),
        }
    }

    pub(super) fn of_member(&self, a: &Element, budget: &Budget) -> Result<Element, Halt> {
        Ok(self
            .apply(a, budget)?
            .unwrap_or_else(|| self.target.group().identity()))
    }

    pub fn image(&self, budget: &Budget) -> Result<Subgroup, Halt> {
        Subgroup::generated(self.target.group(), &self.images, budget)
    }

    pub fn kernel(&self, budget: &Budget) -> Result<Subgroup, Halt> {
        self.preimage(&Subgroup::trivial(self.target.group()), budget)
    }

    /// Of a subgroup of the target's group.
    pub fn preimage(&self, of: &Subgroup, budget: &Budget) -> Result<Subgroup, Halt> {
        let on = &self.source.on(budget);
        let residue = |x: &Element| {
            of.sequence
                .residue(&self.target.on(budget), self.of_member(x, budget)?)
        };
        Subgroup::of(
            on,
            Sequence::clone(&self.source.sequence)
                .descend(on, residue)?
                .kernel,
        )
    }

    /// Some member that goes to b, if any does.
    pub fn representative(&self, b: &Element, budget: &Budget) -> Result<Option<Element>, Halt> {
        let backwards = Shadowed {
            source: self.target.on(budget),
            target: self.source.on(budget),
        };
        let pairs = self
            .images
            .iter()
            .zip(self.source.sequence())
            .map(|(b, a)| [b.clone(), a.clone()]);
        let lifts = backwards
            .sequence(&Vec::from_iter(pairs))?
            .into_iter()
            .map(|[_, a]| a);
        match self.image(budget)?.membership(b, budget)? {
            Membership::Member(exponents) => backwards
                .target
                .word(&Vec::from_iter(lifts), &exponents)
                .map(Some),
            Membership::Outside { .. } => Ok(None),
        }
    }
}
