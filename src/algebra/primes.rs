//! Prime powers, which GAP's `AbelianInvariants` asks for. Nothing else needs a factorisation.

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
    let mut waiting = vec![rest];
    while let Some(n) = waiting.pop() {
        if n.bit_len() == 1 {
        } else if is_prime(&n, budget)? {
            *primes.entry(n).or_default() += 1;
        } else {
            let divisor = divisor(&n, budget)?;
            waiting.extend([&n / &divisor, divisor]);
        }
    }
    Ok(primes
        .into_iter()
        .map(|(prime, exponent)| prime.pow(exponent).into())
        .collect())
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
