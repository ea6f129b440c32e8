//! The law up to length 5, written out in Rust. At that size interpreting a program would cost
//! more than the arithmetic.
//!
//! The monomials are fixed, and their coefficients are read off the derived tower. A shorter group
//! is padded with central generators.

use super::compile::Wanted;
use crate::algebra::poly::Var;
use crate::base::index::Gen;
use crate::groups::hall::Tower;

pub const LENGTH: usize = 5;

/// Arithmetic that gives `None` where it would overflow.
pub trait MachineInteger: Copy + From<i64> {
    fn plus(self, other: Self) -> Option<Self>;
    fn minus(self, other: Self) -> Option<Self>;
    fn times(self, other: Self) -> Option<Self>;
    fn halved(self) -> Self;
    /// Divides by 3. The number must be a multiple of 3.
    fn third(self) -> Self;
}

macro_rules! word {
    ($word:ty, $multiply:expr, $inverse_of_three:expr) => {
        impl MachineInteger for $word {
            #[inline(always)]
            fn plus(self, other: Self) -> Option<Self> {
                self.checked_add(other)
            }

            #[inline(always)]
            fn minus(self, other: Self) -> Option<Self> {
                self.checked_sub(other)
            }

            #[inline(always)]
            fn times(self, other: Self) -> Option<Self> {
                $multiply(self, other)
            }

            #[inline(always)]
            fn halved(self) -> Self {
                self >> 1
            }

            #[inline(always)]
            fn third(self) -> Self {
                self.wrapping_mul($inverse_of_three)
            }
        }
    };
}

word!(i64, i64::checked_mul, (u64::MAX / 3 * 2 + 1) as i64);
word!(
    i128,
    super::number::double_word_product,
    (u128::MAX / 3 * 2 + 1) as i128
);

/// The degrees of a monomial in y, a2, a3 and a4, in the binomial basis.
type Degrees = [usize; 4];

/// What conjugation by gs^y adds to ak: s, k, and the monomials in the order of [`UnrolledLaw::run`].
#[rustfmt::skip]
const INCREMENTS: [(usize, usize, &[Degrees]); 6] = [
    (1, 5, &[
        [1, 1, 0, 0], [1, 0, 1, 0], [1, 0, 0, 1], [1, 2, 0, 0], [1, 3, 0, 0], [1, 1, 1, 0], [1, 0, 2, 0],
        [2, 1, 0, 0], [2, 0, 1, 0], [2, 2, 0, 0],
        [3, 1, 0, 0],
    ]),
    (1, 4, &[[1, 1, 0, 0], [1, 0, 1, 0], [1, 2, 0, 0], [2, 1, 0, 0]]),
    (1, 3, &[[1, 1, 0, 0]]),
    (2, 5, &[[1, 0, 1, 0], [1, 0, 0, 1], [1, 0, 2, 0], [2, 0, 1, 0]]),
    (2, 4, &[[1, 0, 1, 0]]),
    (3, 5, &[[1, 0, 0, 1]]),
];

#[derive(Debug)]
pub struct UnrolledLaw([i64; 22]);

#[inline(always)]
fn s2<W: MachineInteger>(x: W) -> Option<W> {
    Some(x.times(x.minus(1.into())?)?.halved())
}

#[inline(always)]
fn s3<W: MachineInteger>(x: W, s2: W) -> Option<W> {
    Some(s2.times(x.minus(2.into())?)?.third())
}

#[inline(always)]
fn dot<W: MachineInteger, const N: usize>(coefficients: &[i64], values: [W; N]) -> Option<W> {
    let mut sum = W::from(0);
    for (&coefficient, value) in coefficients.iter().zip(values) {
        sum = sum.plus(value.times(coefficient.into())?)?;
    }
    Some(sum)
}

impl UnrolledLaw {
    /// `None` if the group is longer, or a coefficient does not fit a word.
    pub fn of(tower: &Tower) -> Option<Self> {
        let (length, mut coefficients) = (Some(tower.length()).filter(|n| *n <= LENGTH)?, [0; 22]);
        let places = || {
            INCREMENTS.iter().flat_map(|(s, k, monomials)| {
                monomials.iter().map(move |degrees| (*s, *k, *degrees))
            })
        };
        for s in Gen::all(length) {
            for (k, poly) in tower.increments(s) {
                for term in poly.terms() {
                    let degrees = [
                        Var::Y,
                        Var::A(Gen::at(1)),
                        Var::A(Gen::at(2)),
                        Var::A(Gen::at(3)),
                    ]
                    .map(|var| term.monomial.degree_in(var));
                    let place =
                        places().position(|known| known == (s.number(), k.number(), degrees))?;
                    coefficients[place] = i64::try_from(&term.coefficient).ok()?;
                }
            }
        }
        Some(UnrolledLaw(coefficients))
    }

    #[inline(always)]
    pub fn run<W: MachineInteger>(
        &self,
        wanted: Wanted,
        a: &[i64],
        b: &[i64],
    ) -> Option<[W; LENGTH]> {
        let padded = |v: &[i64]| std::array::from_fn(|k| W::from(v.get(k).copied().unwrap_or(0)));
        let ([a1, a2, mut a3, mut a4, mut a5], [b1, b2, b3, b4, b5]) = (padded(a), padded(b));
        // The power of gs to append, and the exponent of gs in the result.
        let step = |a: W, b: W| match wanted {
            Wanted::Product => Some((b, a.plus(b)?)),
            Wanted::LeftQuotient => b.minus(a).map(|y| (y, y)),
        };
        let c = &self.0;

        let (y, z1) = step(a1, b1)?;
        let (y2, a22) = (s2(y)?, s2(a2)?);
        let linear = dot(
            &c[0..],
            [a2, a3, a4, a22, s3(a2, a22)?, a2.times(a3)?, s2(a3)?],
        )?;
        a5 = a5
            .plus(y.times(linear)?)?
            .plus(y2.times(dot(&c[7..], [a2, a3, a22])?)?)?;
        a5 = a5.plus(s3(y, y2)?.times(dot(&c[10..], [a2])?)?)?;
        a4 = a4
            .plus(y.times(dot(&c[11..], [a2, a3, a22])?)?)?
            .plus(y2.times(dot(&c[14..], [a2])?)?)?;
        a3 = a3.plus(y.times(dot(&c[15..], [a2])?)?)?;

        let (y, z2) = step(a2, b2)?;
        // s2(a3) overflows easily and its coefficient is usually zero, so skip it if possible.
        let a32 = if c[18] == 0 { 0.into() } else { s2(a3)? };
        a5 = a5
            .plus(y.times(dot(&c[16..], [a3, a4, a32])?)?)?
            .plus(s2(y)?.times(dot(&c[19..], [a3])?)?)?;
        a4 = a4.plus(y.times(dot(&c[20..], [a3])?)?)?;

        let (y, z3) = step(a3, b3)?;
        a5 = a5.plus(y.times(dot(&c[21..], [a4])?)?)?;
        Some([z1, z2, z3, step(a4, b4)?.1, step(a5, b5)?.1])
    }
}
