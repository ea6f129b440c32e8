//! The paper's program `CollectSymbolic`, which multiplies two general elements with an exponent
//! vector for the collected part and a stack for the rest.

use std::sync::Arc;

use super::{Exponent, Syllable};
use crate::algebra::poly::{Poly, Var};
use crate::base::index::{Gen, Pair};
use crate::base::limits::{Budget, Halt};
use crate::groups::hall::Tower;

/// The state before the loop, or after one pass of it.
#[derive(Clone, Debug)]
pub struct StackState {
    pub popped: Option<Syllable>,
    pub vector: Vec<Arc<Poly>>,
    /// The top is last.
    pub stack: Vec<Syllable>,
}

pub fn collect_symbolic(tower: &Tower, budget: &Budget) -> Result<Vec<StackState>, Halt> {
    let n = tower.length();
    let mut vector: Vec<Arc<Poly>> = tower.general(Var::A).into_iter().map(Arc::new).collect();
    let mut stack = Vec::new();
    // The last generator is central, so it never waits on the stack.
    let push = |vector: &mut [Arc<Poly>], stack: &mut Vec<Syllable>, g: Gen, exponent: Poly| {
        if g.number() == n {
            *Arc::make_mut(&mut vector[g.index()]) += exponent;
        } else if !exponent.is_zero() {
            stack.push(Syllable::new(g, Exponent::from(exponent)));
        }
    };
    for g in Gen::all(n).rev() {
        push(&mut vector, &mut stack, g, Var::B(g).into());
    }
    let mut frames = vec![StackState {
        popped: None,
        vector: vector.clone(),
        stack: stack.clone(),
    }];
    let mut kept = 0;
    while let Some(popped) = stack.pop() {
        let (i, y) = (popped.generator, popped.exponent.to_poly());
        *Arc::make_mut(&mut vector[i.index()]) += y.clone();
        for j in i.later(n - 1).rev() {
            let x = Arc::unwrap_or_clone(std::mem::take(&mut vector[j.index()]));
            let mut conjugate = tower.swap(Pair { i, j }, &x, &y, budget)?;
            conjugate[j.index()] = x;
            for (g, exponent) in Gen::all(n).rev().zip(conjugate.into_iter().rev()) {
                push(&mut vector, &mut stack, g, exponent);
            }
        }
        kept += n + stack.len() + vector[i.index()].terms().len() + vector[n - 1].terms().len();
        budget.admit_terms(kept)?;
        frames.push(StackState {
            popped: Some(popped),
            vector: vector.clone(),
            stack: stack.clone(),
        });
    }
    Ok(frames)
}
