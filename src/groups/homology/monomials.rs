//! The integral group ring, in the ordered monomials of xi = gi − 1, up to a weight.

use std::rc::Rc;

use ibig::IBig;
use rustc_hash::FxHashMap;

use crate::base::index::{Gen, Pair};
use crate::base::integer::{Integer, binomials};
use crate::base::limits::{Budget, Halt};
use crate::groups::presentation::Presentation;

/// A list of generators in order, by its number. Without repeats it also names a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(u32);

impl Monomial {
    pub const ONE: Monomial = Monomial(0);
}

#[derive(Clone, Copy)]
pub struct Shape {
    pub weight: usize,
    pub length: usize,
    /// It is `None` for 1, and so less than every generator.
    pub last: Option<Gen>,
    /// What stands before the last factor.
    pub prefix: Monomial,
}

#[derive(Clone)]
pub struct Term {
    pub weight: usize,
    pub monomial: Monomial,
    pub coefficient: IBig,
}

/// Terms by rising weight, which are complete up to `limit` and may go further.
pub struct Truncated<T> {
    pub limit: usize,
    pub terms: Rc<[T]>,
}

pub struct GroupRing<'r> {
    t: &'r Presentation,
    /// That of gk is at least the sum of those of gi and gj, wherever t_ijk is not zero.
    pub weights: Vec<usize>,
    shapes: Vec<Shape>,
    longer: FxHashMap<(Monomial, Gen), Monomial>,
    products: FxHashMap<[Monomial; 2], Truncated<Term>>,
    pub budget: &'r Budget,
}

/// The least weights that suit these constants.
pub fn weights(t: &Presentation) -> Vec<usize> {
    let mut triples: Vec<_> = t.non_zero().map(|(triple, _)| triple).collect();
    triples.sort_by_key(|triple| triple.k);
    let mut weights = vec![1_usize; t.length()];
    for triple in triples {
        let sum = weights[triple.i.index()].saturating_add(weights[triple.j.index()]);
        weights[triple.k.index()] = weights[triple.k.index()].max(sum);
    }
    weights
}

impl<'r> GroupRing<'r> {
    pub fn new(t: &'r Presentation, budget: &'r Budget) -> Self {
        let one = Shape {
            weight: 0,
            length: 0,
            last: None,
            prefix: Monomial::ONE,
        };
        GroupRing {
            t,
            weights: weights(t),
            shapes: vec![one],
            longer: FxHashMap::default(),
            products: FxHashMap::default(),
            budget,
        }
    }

    pub fn shape(&self, monomial: Monomial) -> Shape {
        self.shapes[monomial.0 as usize]
    }

    /// With one more factor, which must not come before the last.
    pub fn appended(&mut self, prefix: Monomial, g: Gen) -> Monomial {
        let Shape { weight, length, .. } = self.shape(prefix);
        *self.longer.entry((prefix, g)).or_insert_with(|| {
            let weight = weight + self.weights[g.index()];
            self.shapes.push(Shape {
                weight,
                length: length + 1,
                last: Some(g),
                prefix,
            });
            Monomial(self.shapes.len() as u32 - 1)
        })
    }

    pub fn monomial(&mut self, factors: &[Gen]) -> Monomial {
        factors
            .iter()
            .fold(Monomial::ONE, |prefix, g| self.appended(prefix, *g))
    }

    fn term(&self, monomial: Monomial, coefficient: IBig) -> Term {
        Term {
            weight: self.shape(monomial).weight,
            monomial,
            coefficient,
        }
    }

    /// The terms of a·b by rising weight. Those above the limit may be missing.
    pub fn times(&mut self, a: Monomial, b: Monomial, limit: usize) -> Result<Rc<[Term]>, Halt> {
        if let Some(known) = self
            .products
            .get(&[a, b])
            .filter(|known| known.limit >= limit)
        {
            return Ok(known.terms.clone());
        }
        let (left, right) = (self.shape(a), self.shape(b));
        let (terms, limit) = match (left.last, right.last) {
            (None, _) => (vec![self.term(b, 1.into())], usize::MAX),
            (_, None) => (vec![self.term(a, 1.into())], usize::MAX),
            (_, Some(g)) if right.length > 1 => {
                let last = self.monomial(&[g]);
                let start = self.times(a, right.prefix, limit - self.weights[g.index()])?;
                (
                    self.sum_of_products(&start, limit - self.weights[g.index()], limit, |m| {
                        [m, last]
                    })?,
                    limit,
                )
            }
            (Some(j), Some(i)) if j <= i => {
                let both = self.appended(a, i);
                (vec![self.term(both, 1.into())], usize::MAX)
            }
            (Some(j), Some(i)) if left.length == 1 => (self.swapped(Pair { i, j }, limit)?, limit),
            (Some(j), _) => {
                let (last, room) = (self.monomial(&[j]), limit - self.shape(left.prefix).weight);
                let end = self.times(last, b, room)?;
                (
                    self.sum_of_products(&end, room, limit, |m| [left.prefix, m])?,
                    limit,
                )
            }
        };
        self.budget.spend_on_memory(12 + 4 * terms.len())?;
        let terms: Rc<[Term]> = terms.into();
        self.products.insert(
            [a, b],
            Truncated {
                limit,
                terms: terms.clone(),
            },
        );
        Ok(terms)
    }

    /// Multiplies out each term of weight at most `room`, with a factor on one side of it.
    fn sum_of_products(
        &mut self,
        terms: &[Term],
        room: usize,
        limit: usize,
        factors: impl Fn(Monomial) -> [Monomial; 2],
    ) -> Result<Vec<Term>, Halt> {
        let mut sum = Vec::new();
        for term in terms.iter().take_while(|term| term.weight <= room) {
            let [a, b] = factors(term.monomial);
            for part in self
                .times(a, b, limit)?
                .iter()
                .take_while(|part| part.weight <= limit)
            {
                self.budget
                    .spend(1 + (term.coefficient.bits() + part.coefficient.bits()) / 32)?;
                sum.push(Term {
                    coefficient: &term.coefficient * &part.coefficient,
                    ..*part
                });
            }
        }
        sum.sort_unstable_by_key(|term| (term.weight, term.monomial));
        sum.dedup_by(|term, kept| {
            (term.monomial == kept.monomial)
                .then(|| kept.coefficient += &term.coefficient)
                .is_some()
        });
        sum.retain(|term| !term.coefficient.is_zero());
        Ok(sum)
    }

    /// xj xi = xi xj + (1 + xi)(1 + xj)(\[gj, gi\] − 1)
    fn swapped(&mut self, pair: Pair, limit: usize) -> Result<Vec<Term>, Halt> {
        let (Pair { i, j }, mut terms) = (pair, Vec::new());
        for factors in [&[][..], &[i], &[j], &[i, j]] {
            let start = self.monomial(factors);
            let mut product = vec![self.term(start, 1.into())];
            for (k, exponent) in self.t.commutator(pair) {
                for Term {
                    mut monomial,
                    coefficient,
                    ..
                } in std::mem::take(&mut product)
                {
                    for binomial in binomials(exponent).take_while(|b| !b.is_zero()) {
                        if self.shape(monomial).weight > limit {
                            break;
                        }
                        self.budget
                            .spend_on_memory(8 + (coefficient.bits() + binomial.bits()) / 64)?;
                        product.push(self.term(monomial, &coefficient * binomial));
                        monomial = self.appended(monomial, k);
                    }
                }
            }
            terms.extend(
                product
                    .into_iter()
                    .filter(|term| term.monomial != start || factors.len() == 2),
            );
        }
        terms.sort_unstable_by_key(|term| term.weight);
        Ok(terms)
    }
}
