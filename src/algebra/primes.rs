//! Factorisation, for GAP's `AbelianInvariants` and for Sylow subgroups.

use std::collections::BTreeMap;

use ibig::modular::ModuloRing;
use ibig::{IBig, UBig};

use crate::base::limits::{Budget, Halt};

const TRIAL_DIVISORS: u32 = 10_000;
/// Miller and Rabin's test to these bases is a proof below 3·10^24, and all but one above.
const WITNESSES: [u8; 20] = [
    2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71,
];

/// Of a positive number.
pub fn prime_powers(n: &IBig, budget: &Budget) -> Result<Vec<IBig>, Halt> {
    let factors = factorisation(n, budget)?.into_iter();
    Ok(factors.map(|(prime, times)| prime.pow(times)).collect())
}

/// The primes of a positive number in rising order, each with its exponent.
pub fn factorisation(n: &IBig, budget: &Budget) -> Result<Vec<(IBig, usize)>, Halt> {
    let (mut rest, mut primes) = (
        ibig::ops::UnsignedAbs::unsigned_abs(n),
        BTreeMap::<UBig, usize>::new(),
    );
    for divisor in 2..TRIAL_DIVISORS {
        while &rest % divisor == 0 {
            budget.spend(1 + rest.bit_len() / 256)?;
            rest /= divisor;
            *primes.entry(divisor.into()).or_default() += 1;
        }
    }
    let mut waiting = vec![(rest, 1)];
    while let Some((n, times)) = waiting.pop() {
        if n.bit_len() == 1 {
        } else if let Some((root, degree)) = as_power(&n, budget)? {
            waiting.push((root, times * degree));
        } else if is_prime(&n, budget)? {
            *primes.entry(n).or_default() += times;
        } else {
            let divisor = divisor(&n, budget)?;
            waiting.extend([(&n / &divisor, times), (divisor, times)]);
        }
    }
    Ok(primes
        .into_iter()
        .map(|(prime, exponent)| (prime.into(), exponent))
        .collect())
}

pub fn is_square(n: &IBig, budget: &Budget) -> Result<bool, Halt> {
    match UBig::try_from(n) {
        Ok(n) if n.bit_len() > 1 => Ok(floor_root(&n, 2, budget)?.pow(2) == n),
        natural => Ok(natural.is_ok()),
    }
}

/// A root and its prime degree, for a number without small divisors. Pollard's method would take
/// as long to split p² as to split a product of two such primes.
fn as_power(n: &UBig, budget: &Budget) -> Result<Option<(UBig, usize)>, Halt> {
    let highest = n.bit_len() / TRIAL_DIVISORS.ilog2() as usize;
    for degree in (2..=highest).filter(|k| (2..=k.isqrt()).all(|d| k % d != 0)) {
        let root = floor_root(n, degree, budget)?;
        if root.pow(degree) == *n {
            return Ok(Some((root, degree)));
        }
    }
    Ok(None)
}

/// Newton's method from above, started at the root of the leading half of the digits.
fn floor_root(n: &UBig, degree: usize, budget: &Budget) -> Result<UBig, Halt> {
    let bits = n.bit_len().div_ceil(degree);
    let mut root = match bits / 2 {
        0 => UBig::from(2u8),
        half => (floor_root(&(n >> (half * degree)), degree, budget)? + 1u8) << half,
    };
    loop {
        let words = 1 + n.bit_len() / 64;
        budget.spend(words * words.isqrt() / 4 + 1)?;
        let next = (&root * (degree - 1) + n / root.pow(degree - 1)) / degree;
        if next >= root {
            return Ok(root);
        }
        root = next;
    }
}

fn is_prime(n: &UBig, budget: &Budget) -> Result<bool, Halt> {
    let (ring, even) = (ModuloRing::new(n), n - 1u8);
    let twos = even.trailing_zeros().unwrap_or(0);
    budget.spend((1 + n.bit_len() / 16).saturating_pow(3))?;
    Ok(WITNESSES.iter().all(|&base| {
        let first = ring.from(base).pow(&(&even >> twos));
        first == ring.from(1)
            || std::iter::successors(Some(first), |x| Some(x * x))
                .take(twos)
                .any(|x| x == ring.from(-1))
    }))
}

/// Pollard's rho method, with one gcd for many steps.
fn divisor(n: &UBig, budget: &Budget) -> Result<UBig, Halt> {
    let (ring, mut shift, mut batch) = (ModuloRing::new(n), 0u32, 64);
    loop {
        shift += 1;
        let (mut slow, mut fast, constant) = (ring.from(2), ring.from(2), ring.from(shift));
        loop {
            budget.spend(batch * (2 + n.bit_len() / 64).pow(2))?;
            let mut product = ring.from(1);
            for _ in 0..batch {
                slow = &slow * &slow + &constant;
                (0..2).for_each(|_| fast = &fast * &fast + &constant);
                product *= &slow - &fast;
            }
            match n.gcd(&product.residue()) {
                common if common == *n => break batch = 1,
                common if common.bit_len() > 1 => return Ok(common),
                _ => {}
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_of_large_primes_are_recognised() {
        let mersenne = |exponent| IBig::from(2).pow(exponent) - IBig::from(1);
        for degree in [1, 2, 3, 6, 35] {
            let powers = [IBig::from(10_007), mersenne(89)].map(|prime| prime.pow(degree));
            let found = prime_powers(&(&powers[0] * &powers[1]), &Budget::default());
            assert_eq!(found.unwrap(), powers);
        }
    }
}
