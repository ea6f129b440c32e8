//! Type (2, 1, 2). With t123 = a and Smith's form d1 | d2 in t134 and t235, the row (t124, t125)
//! counts modulo m1 = gcd(a, d1) and m2 = gcd(a, d2), and is acted on by the matrices
//! [[α, Nβ], [γ, δ]] of determinant ±1, where N = d2/d1. `docs/mathematics.md` derives the orbits.

use ibig::IBig;
use ibig::ops::RemEuclid;

use super::frame::{Found, Frame};
use super::shears::Level;
use crate::algebra::lattice::{Row, product};
use crate::base::integer::{Integer, gcd};
use crate::base::limits::{Budget, Halt};

pub fn canonical<'f>(frame: &Frame<'f>) -> Found<Frame<'f>> {
    let [p, q] = frame.smith(&[
        vec![frame.t(134), frame.t(135)],
        vec![frame.t(234), frame.t(235)],
    ])?;
    let frame = frame
        .with_blocks(&[(0, p), (3, frame.inverse(q)?)])?
        .with_positive(&[123, 134, 235])?;
    let (a, d1, d2) = (frame.t(123), frame.t(134), frame.t(235));
    let orbits = Orbits {
        n: &d2 / &d1,
        moduli: [gcd(&a, &d1), gcd(&a, &d2)],
        budget: frame.on.budget,
    };
    let mut candidates = Vec::new();
    for sign in [1, -1].map(IBig::from) {
        let (point, matrix) = orbits.normal_form([frame.t(124), frame.t(125) * &sign])?;
        candidates.push((
            point,
            product(
                &[vec![1.into(), 0.into()], vec![0.into(), sign.clone()]],
                &matrix,
            ),
            sign,
        ));
    }
    candidates.sort();
    let (_, matrix, sign) = candidates.swap_remove(0);
    let back = frame.inverse(matrix)?;
    let top = vec![
        vec![back[0][0].clone(), &back[0][1] / &orbits.n],
        vec![&back[1][0] * &orbits.n, back[1][1].clone()],
    ];
    let bottom = back
        .iter()
        .map(|row| row.iter().map(|entry| entry * &sign).collect())
        .collect();
    let frame = frame.with_blocks(&[(0, top), (2, vec![vec![sign]]), (3, bottom)])?;
    frame.reduced(&[Level {
        constants: &[124, 125],
        shears: &[13, 23, 34, 35],
    }])
}

struct Orbits<'b> {
    n: IBig,
    moduli: [IBig; 2],
    budget: &'b Budget,
}

fn are_coprime(a: &IBig, b: &IBig) -> bool {
    gcd(a, b).is_one()
}

/// An x with a x ≡ b modulo m, where there is one.
fn solved(a: &IBig, b: &IBig, modulus: &IBig) -> IBig {
    let (divisor, x, _) = a.extended_gcd(modulus);
    (b / &divisor * x).rem_euclid(modulus / divisor)
}

impl Orbits<'_> {
    /// The first of start, start + step, … that passes. Each prime rules out one residue at most,
    /// so it comes after a few steps, and nothing has to be factorised.
    fn first(
        &self,
        mut value: IBig,
        step: &IBig,
        passes: impl Fn(&IBig) -> bool,
    ) -> Result<IBig, Halt> {
        while !passes(&value) {
            self.budget.spend(16 + (value.bits() / 48).pow(2))?;
            value += step;
        }
        Ok(value)
    }

    /// The matrix of determinant 1 with this first column.
    fn completed(&self, alpha: IBig, gamma: IBig) -> Vec<Row> {
        let (_, delta, beta) = alpha.extended_gcd(&(&self.n * &gamma));
        vec![vec![alpha, -beta * &self.n], vec![gamma, delta]]
    }

    /// Adds this multiple of the first entry to the second.
    fn shear(&self, times: IBig) -> Vec<Row> {
        vec![vec![1.into(), times * &self.n], vec![0.into(), 1.into()]]
    }

    /// The point (g1, g2 u) of its orbit under determinant 1, and a matrix that leads there.
    fn normal_form(&self, [x, y]: [IBig; 2]) -> Result<([IBig; 2], Vec<Row>), Halt> {
        let [m1, m2] = &self.moduli;
        let (g1, g2) = (gcd(&gcd(&x, &y), m1), gcd(&gcd(&(&self.n * &x), &y), m2));
        let (e, room1, room2) = (&g2 / &g1, m1 / &g1, m2 / &g2);
        let (f, rooms) = (&self.n / &e, &room1 * &room2);
        let moved = |point: [&IBig; 2], matrix: &[Row]| {
            let row = product(&[vec![point[0] * &g1, point[1] * &g2]], matrix).swap_remove(0);
            [&row[0] / &g1, &row[1] / &g2]
        };

        // In units of g1 and g2, lift the point to coprime integers and take it to (1, w).
        let y = self.first(y / &g2, &room2, |y| !y.is_zero() && are_coprime(y, &f))?;
        let ey = &e * &y;
        let x = self.first(x / &g1, &room1, |x| are_coprime(x, &ey))?;
        let alpha = self.first(x.extended_gcd(&ey).1, &ey, |alpha| are_coprime(alpha, &f))?;
        let gamma = (1 - &alpha * &x) / &ey;
        let to_one = self.completed(alpha, gamma);
        let [_, rough] = moved([&x, &y], &to_one);
        let w = self.first((&rough).rem_euclid(&f), &f, |w| are_coprime(w, &rooms))?;
        let to_one = product(&to_one, &self.shear((&w - rough) / &f));

        // Only w modulo h is an invariant. A matrix with α ≡ w/u takes it to the least such u.
        let (first, second) = (gcd(&e, &room1), gcd(&f, &room2));
        let h = gcd(&first, &second);
        let u = self.first((&w).rem_euclid(&h), &h, |u| are_coprime(u, &second))?;
        let alpha = 1 + &first * solved(&first, &(solved(&u, &w, &second) - 1), &second);
        let alpha = self.first(alpha, &(&first * &second), |alpha| {
            are_coprime(alpha, &(&self.n * &rooms))
        })?;
        let ew = &e * &w;
        let fits = |gamma: &IBig| {
            are_coprime(&alpha, gamma) && are_coprime(&(&alpha + gamma * &ew), &room2)
        };
        let gamma = self.first(solved(&ew, &(1 - &alpha), &room1), &(&room1 / &first), fits)?;
        let to_u = self.completed(alpha, gamma);
        let [x, y] = moved([&1.into(), &w], &to_u);
        let to_u = product(&to_u, &self.shear(solved(&(&f * x), &(&u - y), &room2)));
        Ok((
            [g1.rem_euclid(m1), (g2 * u).rem_euclid(m2)],
            product(&to_one, &to_u),
        ))
    }
}
