//! The group that the exponentials of a basis generate, under the product of Baker, Campbell and
//! Hausdorff.

use ibig::IBig;

use super::ring::{LieAlgebra, LieRing};
use crate::algebra::lattice::{
    Row, complement, hermite_with_transform, leading, subtract_multiple,
};
use crate::base::index::Gen;
use crate::base::integer::{Integer, binomial, zeros};
use crate::base::limits::{Budget, Halt};
use crate::base::problem::Problem;
use crate::groups::malcev::Generated;
use crate::groups::subgroup::Filtered;

/// Why some brackets are no nilpotent Lie algebra.
#[derive(Debug)]
pub enum NoGroup {
    /// The sum of the three double brackets, times the square of the denominator.
    Jacobi([Gen; 3], Row),
    /// This element lies in every term of the lower central series.
    NotNilpotent(Row),
}

/// A Lie ring whose basis passes through a central series, and whose constants are so divisible
/// that each homogeneous part of the product has integer coordinates (Lazard).
struct Logarithms<'b> {
    ring: LieRing,
    class: usize,
    /// B_m/m! for m below the class, times `denominator`.
    bernoulli: Row,
    denominator: IBig,
    budget: &'b Budget,
}

fn factorial(n: usize) -> IBig {
    (1..=n).fold(IBig::from(1), |product, k| product * k)
}

fn is_zero(x: &[IBig]) -> bool {
    leading(x).is_none()
}

fn add(sum: &mut Row, x: &Row, multiple: &IBig) {
    subtract_multiple(sum, x, &-multiple);
}

impl<'b> Logarithms<'b> {
    fn new(ring: LieRing, class: usize, budget: &'b Budget) -> Self {
        // The denominator of B_m divides (m + 1)!.
        let (scale, mut numbers) = (factorial(class + 1), Row::new());
        for m in 0..=class {
            let earlier = (0..m).fold(IBig::from(0), |sum, k| {
                sum + binomial(&(m + 1).into(), k) * &numbers[k]
            });
            numbers.push(if m == 0 {
                scale.clone()
            } else {
                -earlier / (m + 1)
            });
        }
        let bernoulli = (0..)
            .zip(numbers)
            .map(|(m, b)| b * &scale / factorial(m))
            .collect();
        Logarithms {
            ring,
            class,
            bernoulli,
            denominator: &scale * &scale,
            budget,
        }
    }
}

impl Filtered for Logarithms<'_> {
    type Item = Row;

    fn height(&self) -> usize {
        self.ring.dimension()
    }

    fn depth(&self, a: &Row) -> Option<usize> {
        leading(a)
    }

    fn coordinate(&self, a: &Row, depth: usize) -> IBig {
        a[depth].clone()
    }

    /// Varadarajan's recursion for the parts z_n of degree n: (n + 1) z_(n+1) is \[x − y, z_n\]/2,
    /// plus B_m/m! times the brackets of m parts with x + y, for even m.
    fn multiply(&self, x: &Row, y: &Row) -> Result<Row, Halt> {
        let (one, mut sum, mut difference) = (IBig::from(1), x.clone(), x.clone());
        add(&mut sum, y, &one);
        add(&mut difference, y, &-&one);
        if is_zero(&self.ring.bracket(x, y, self.budget)?) {
            return Ok(sum);
        }
        let zero = zeros(self.height());
        // nested[n][m] sums [z_k1, [… [z_km, x + y]]] over k1 + … + km = n.
        let (mut parts, mut nested) = (vec![zero.clone(), sum.clone()], vec![vec![sum.clone()]]);
        for n in 1..self.class {
            let mut level = vec![zero.clone(); n + 1];
            for k in (1..=n).filter(|k| !is_zero(&parts[*k])) {
                self.budget.spend(n * self.height() / 8)?;
                for (m, inner) in nested[n - k]
                    .iter()
                    .enumerate()
                    .filter(|(_, inner)| !is_zero(inner))
                {
                    add(
                        &mut level[m + 1],
                        &self.ring.bracket(&parts[k], inner, self.budget)?,
                        &one,
                    );
                }
            }
            let mut next = zero.clone();
            add(
                &mut next,
                &self.ring.bracket(&difference, &parts[n], self.budget)?,
                &(&self.denominator / 2),
            );
            (2..=n)
                .step_by(2)
                .for_each(|m| add(&mut next, &level[m], &self.bernoulli[m]));
            next.iter_mut()
                .for_each(|entry| *entry /= &self.denominator * (n + 1));
            add(&mut sum, &next, &one);
            parts.push(next);
            nested.push(level);
        }
        Ok(sum)
    }

    fn power(&self, a: &Row, x: &IBig) -> Result<Row, Halt> {
        Ok(a.iter().map(|entry| entry * x).collect())
    }

    fn commutator(&self, a: &Row, b: &Row) -> Result<Row, Halt> {
        let back = self.power(&self.multiply(b, a)?, &IBig::from(-1))?;
        self.multiply(&back, &self.multiply(a, b)?)
    }
}

/// Weights that add under the bracket, if each bracket holds only later vectors and none of the
/// weights passes the dimension.
fn weights(ring: &LieRing) -> Option<Vec<usize>> {
    let mut constants: Vec<_> = ring
        .constants()
        .flat_map(|(pair, row)| row.iter().map(move |(k, _)| (*k, pair)))
        .collect();
    constants.sort();
    let mut weights = vec![1; ring.dimension()];
    for (k, pair) in constants {
        weights[k] = weights[k].max(weights[pair.i.index()] + weights[pair.j.index()]);
        if k <= pair.j.index() || weights[k] > ring.dimension() {
            return None;
        }
    }
    Some(weights)
}

impl LieAlgebra {
    /// The group that exp(e1), …, exp(en) generate.
    pub fn group(&self, budget: &Budget) -> Result<Result<Generated<Row>, NoGroup>, Problem> {
        if let Some((triple, sum)) = self.ring.jacobi_failure(budget)? {
            return Ok(Err(NoGroup::Jacobi(triple, sum)));
        }
        let series = self.ring.lower_central_series(budget)?;
        if let Some(stuck) = series.last().and_then(|term| term.first()) {
            return Ok(Err(NoGroup::NotNilpotent(stuck.clone())));
        }
        let (class, mut given, mut ring) = (series.len() - 1, self.ring.whole(), self.ring.clone());
        let weights = match weights(&ring) {
            Some(weights) => weights,
            None => {
                let (mut basis, mut rest, mut weights) = (Vec::new(), given, Vec::new());
                for (weight, term) in series.iter().enumerate().skip(1) {
                    let layer;
                    [layer, rest] = complement(&rest, &ring.annihilator(term, budget)?, budget)?;
                    basis.extend(layer);
                    weights.resize(basis.len(), weight);
                }
                given = hermite_with_transform(basis.clone(), budget)?.1;
                ring = ring.rebased(&basis, &given, budget)?;
                weights
            }
        };
        // On the basis ek / step^(weight − 1), each prime up to the class divides every constant.
        let primes = (2..=class).filter(|p| (2..*p).all(|d| p % d != 0));
        let step = primes.fold(self.denominator.clone(), |product, p| product * p);
        budget.spend_on_number(step.bits() * ring.dimension().pow(2))?;
        let scaled =
            |row: &Row| Row::from_iter(row.iter().zip(&weights).map(|(x, w)| x * step.pow(w - 1)));
        let constants = ring.constants().map(|(pair, value)| {
            let mut row = zeros(weights.len());
            for (k, x) in value {
                let excess = weights[*k] - weights[pair.i.index()] - weights[pair.j.index()];
                row[*k] = x * step.pow(excess + 1) / &self.denominator;
            }
            (pair, row)
        });
        let on = Logarithms::new(LieRing::new(weights.len(), constants), class, budget);
        Generated::by(
            &on,
            &Vec::from_iter(given.iter().map(scaled)),
            "exponentials",
        )
        .map(Ok)
    }
}
