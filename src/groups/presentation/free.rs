//! Free nilpotent groups on Hall's basic commutators.
//!
//! Magnus's embedding sends the free generator x to 1 + X among power series in non-commuting
//! letters, cut off above the class. The lowest terms of the basic commutators of one weight are
//! linearly independent, so an element's exponents can be read off one weight after another.

use std::collections::BTreeMap;

use ibig::IBig;

use super::Presentation;
use crate::base::index::Pair;
use crate::base::integer::{Integer, binomials, gcd, zeros};
use crate::base::limits::MAX_LENGTH;

/// The Hirsch length by Witt's formula, or any number past the limit.
pub fn length(rank: usize, class: usize) -> usize {
    if rank == 1 {
        return 1;
    }
    // Counted by weight: rank^w is the sum of d · count(d) over the divisors d of w.
    let mut counts: Vec<usize> = Vec::new();
    for weight in 1..=class {
        let divisors = (1..weight).filter(|d| weight % d == 0);
        let periodic: usize = divisors.map(|d| d * counts[d - 1]).sum();
        counts.push((rank.saturating_pow(weight as u32) - periodic) / weight);
        if counts.iter().sum::<usize>() > MAX_LENGTH {
            break;
        }
    }
    counts.iter().sum()
}

/// A word in the letters: its length, and its letters as the digits of a number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct LetterString {
    length: usize,
    digits: usize,
}

type Series = BTreeMap<LetterString, IBig>;

/// The group element 1 + `series`.
struct BasicCommutator {
    weight: usize,
    /// The place of v, if this is [u, v].
    right: Option<usize>,
    series: Series,
    inverse: Series,
}

/// Elements are 1 + u, and only u is stored.
struct Magnus {
    rank: usize,
    class: usize,
}

impl Magnus {
    fn ring_product(&self, u: &Series, v: &Series) -> Series {
        let mut product = Series::new();
        for (left, c) in u {
            for (right, d) in v
                .iter()
                .take_while(|(w, _)| left.length + w.length <= self.class)
            {
                let digits = left.digits * self.rank.pow(right.length as u32) + right.digits;
                *product
                    .entry(LetterString {
                        length: left.length + right.length,
                        digits,
                    })
                    .or_default() += c * d;
            }
        }
        product
    }

    fn product(&self, u: &Series, v: &Series) -> Series {
        let one = IBig::from(1);
        let mut product = self.ring_product(u, v);
        add_multiple(&mut product, u, &one);
        add_multiple(&mut product, v, &one);
        product
    }

    /// By the binomial series, which ends because u is nilpotent.
    fn power(&self, u: &Series, exponent: &IBig) -> Series {
        let (mut power, mut u_to_the_k) = (Series::new(), u.clone());
        for coefficient in binomials(exponent).skip(1).take(self.class) {
            add_multiple(&mut power, &u_to_the_k, &coefficient);
            u_to_the_k = self.ring_product(&u_to_the_k, u);
        }
        power
    }

    fn commutator(&self, x: &BasicCommutator, y: &BasicCommutator) -> Series {
        // [x, y] − 1 = x⁻¹ y⁻¹ (xy − yx), and the bracket has high weight, which keeps this short.
        let mut commutator = self.ring_product(&x.series, &y.series);
        add_multiple(
            &mut commutator,
            &self.ring_product(&y.series, &x.series),
            &IBig::from(-1),
        );
        for inverse in [&y.inverse, &x.inverse] {
            let correction = self.ring_product(inverse, &commutator);
            add_multiple(&mut commutator, &correction, &IBig::from(1));
        }
        commutator
    }

    fn basis(&self) -> Vec<BasicCommutator> {
        let basic = |weight, right, series: Series| BasicCommutator {
            weight,
            right,
            inverse: self.power(&series, &IBig::from(-1)),
            series,
        };
        let letter = |digits| Series::from([(LetterString { length: 1, digits }, IBig::from(1))]);
        let mut basis: Vec<_> = (0..self.rank).map(|x| basic(1, None, letter(x))).collect();
        for weight in 2..=self.class {
            for Pair { i, j } in Pair::all(basis.len()) {
                let (u, v) = (&basis[j.index()], &basis[i.index()]);
                if u.weight + v.weight == weight && u.right.is_none_or(|r| r <= i.index()) {
                    basis.push(basic(weight, Some(i.index()), self.commutator(u, v)));
                }
            }
        }
        basis
    }
}

fn add_multiple(sum: &mut Series, series: &Series, factor: &IBig) {
    for (word, coefficient) in series {
        *sum.entry(*word).or_default() += coefficient * factor;
    }
    sum.retain(|_, coefficient| !coefficient.is_zero());
}

/// The lowest terms of the basic commutators of one weight, in echelon form.
struct Layer {
    weight: usize,
    rows: Vec<Combination>,
}

/// `terms` is the combination of the basic commutators' lowest terms that `exponents` gives.
struct Combination {
    terms: Series,
    exponents: Vec<IBig>,
}

impl Layer {
    fn new(basis: &[BasicCommutator], weight: usize) -> Self {
        let mut layer = Layer {
            weight,
            rows: Vec::new(),
        };
        for (place, basic) in basis.iter().enumerate().filter(|(_, b)| b.weight == weight) {
            let (mut row, scale) = layer.reduce(&basic.series, basis.len());
            row.exponents[place] = scale;
            layer.rows.push(row);
        }
        layer
    }

    /// Clears the pivots from `scale` times the lowest terms, without fractions.
    fn reduce(&self, series: &Series, length: usize) -> (Combination, IBig) {
        let lowest = series
            .iter()
            .take_while(|(word, _)| word.length <= self.weight);
        let terms = lowest.map(|(word, c)| (*word, c.clone())).collect();
        let (mut rest, mut scale) = (
            Combination {
                terms,
                exponents: zeros(length),
            },
            IBig::from(1),
        );
        for row in &self.rows {
            let Some((word, pivot)) = row.terms.first_key_value() else {
                continue;
            };
            let Some(entry) = rest.terms.get(word) else {
                continue;
            };
            let divisor = gcd(pivot, entry) * pivot.signum();
            let (stretch, multiple) = (pivot / &divisor, -entry / &divisor);
            rest.terms
                .values_mut()
                .chain(&mut rest.exponents)
                .for_each(|c| *c *= &stretch);
            scale *= stretch;
            add_multiple(&mut rest.terms, &row.terms, &multiple);
            rest.exponents
                .iter_mut()
                .zip(&row.exponents)
                .for_each(|(e, r)| *e += r * &multiple);
        }
        (rest, scale)
    }
}

pub fn fill(t: &mut Presentation, rank: usize, class: usize) {
    if rank == 1 {
        return;
    }
    let magnus = Magnus { rank, class };
    let basis = magnus.basis();
    let layers: Vec<_> = (1..=class)
        .map(|weight| Layer::new(&basis, weight))
        .collect();
    for pair in Pair::all(basis.len()) {
        let (u, v) = (&basis[pair.j.index()], &basis[pair.i.index()]);
        if u.weight + v.weight > class {
            continue;
        }
        let mut rest = magnus.commutator(u, v);
        for layer in &layers[u.weight + v.weight - 1..] {
            let (row, scale) = layer.reduce(&rest, basis.len());
            for k in pair
                .j
                .later(basis.len())
                .filter(|k| !row.exponents[k.index()].is_zero())
            {
                let negated = &row.exponents[k.index()] / &scale;
                rest = magnus.product(&magnus.power(&basis[k.index()].series, &negated), &rest);
                t.set(pair.with(k), -negated);
            }
        }
    }
}
