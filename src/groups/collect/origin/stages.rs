//! The words whose collection gives each kind of polynomial.

use super::Target;
use crate::algebra::poly::{Poly, Var};
use crate::base::index::{Gen, Pair};
use crate::base::limits::{Budget, Halt};
use crate::groups::collect::{Syllable, Word};
use crate::groups::hall::{Formula, GroupLaw, Operation, Tower};

/// How an inverse or a commutator is found. Two ways agree in every group, but their generic
/// polynomials may differ by the conditions for consistency.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// By collecting its word, as one would by hand.
    Word,
    /// By solving its equation, as the tower does.
    Equation,
}

/// What a word stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// a b
    Product,
    /// gn^-an … g1^-a1
    Inverse,
    /// a⁻¹ b⁻¹ a b
    Commutator,
    /// a q, which is the identity.
    InverseEquation,
    /// a b, as the right side of b a c = a b.
    CommutatorRight,
    /// b a c
    CommutatorLeft,
    /// a^x a
    NextPower,
    /// (gj gi^y) gi
    NextY(Pair),
    /// gi^y times the conjugates of gj^x and of gj.
    NextX(Pair),
}

impl Purpose {
    /// The word is one step of a recursion in these variables.
    pub fn summed_over(self) -> &'static [Var] {
        match self {
            Purpose::NextPower | Purpose::NextX(_) => &[Var::X],
            Purpose::NextY(_) => &[Var::Y, Var::X],
            _ => &[],
        }
    }

    pub fn is_subtracted(self) -> bool {
        matches!(self, Purpose::InverseEquation | Purpose::CommutatorLeft)
    }
}

pub struct Stage {
    pub purpose: Purpose,
    pub word: Word,
    /// Powers of gk before this place have no share: they are what is being computed, or cancel.
    pub(super) counted_from: usize,
}

impl Stage {
    fn new(purpose: Purpose, uncounted: &[&Word], counted: &[&Word]) -> Stage {
        let parts = uncounted.iter().chain(counted);
        Stage {
            purpose,
            word: parts.flat_map(|part| part.syllables()).cloned().collect(),
            counted_from: uncounted.iter().map(|part| part.syllables().len()).sum(),
        }
    }
}

pub(super) fn stages(
    target: &Target,
    tower: &Tower,
    known: Option<&[Formula]>,
    method: Method,
    budget: &Budget,
) -> Result<Vec<Stage>, Halt> {
    if let Some(pair) = target.pair {
        return swap_stages(pair, tower, budget);
    }
    let [left, right] = [Var::A, Var::B].map(|var| {
        let kept = |g| Some(var(g)).filter(|var| target.monomial.contains(*var));
        Gen::all(tower.length())
            .map(|g| kept(g).map_or(Poly::ZERO, Poly::from))
            .collect::<Vec<_>>()
    });
    let (a, b) = (&Word::normal(&left), &Word::normal(&right));
    // The exponent of gk in an inverse or a commutator is the unknown, so it stays out of the word.
    let acting = match target.kind {
        Operation::Power => tower.length(),
        _ => target.k.index(),
    };
    let result = || -> Result<Word, Halt> {
        let exponents = match (known, target.kind) {
            (Some(formulas), _) => formulas.iter().map(|f| within(&f.poly, target)).collect(),
            (None, Operation::Power) => tower.law(budget).power(&left, &Var::X.into())?,
            (None, Operation::Inverse) => tower.law(budget).inverse(&left)?,
            (None, _) => tower.law(budget).commutator(&left, &right)?,
        };
        Ok(Word::normal(&exponents[..acting]))
    };
    Ok(match (target.kind, method) {
        (Operation::Product | Operation::Swap, _) => {
            vec![Stage::new(Purpose::Product, &[], &[a, b])]
        }
        (Operation::Power, _) => vec![Stage::new(Purpose::NextPower, &[&result()?], &[a])],
        (Operation::Inverse, Method::Word) => {
            vec![Stage::new(Purpose::Inverse, &[], &[&a.inverse()])]
        }
        (Operation::Inverse, Method::Equation) => {
            vec![Stage::new(Purpose::InverseEquation, &[], &[a, &result()?])]
        }
        (Operation::Commutator, Method::Word) => {
            let parts = [&a.inverse(), &b.inverse(), a, b];
            vec![Stage::new(Purpose::Commutator, &parts, &[])]
        }
        (Operation::Commutator, Method::Equation) => {
            let c = result()?;
            vec![
                Stage::new(Purpose::CommutatorRight, &[a, b], &[]),
                Stage::new(Purpose::CommutatorLeft, &[b, a, &c], &[]),
            ]
        }
    })
}

/// With zero for each a and b that the target does not contain.
fn within(poly: &Poly, target: &Target) -> Poly {
    let stays = |var| !matches!(var, Var::A(_) | Var::B(_)) || target.monomial.contains(var);
    let terms = poly.terms().iter();
    let staying = terms.filter(|term| term.monomial.factors().iter().all(|f| stays(f.var())));
    staying.cloned().collect()
}

/// A swap cannot explain itself, so it is built up one letter at a time, as it is derived.
fn swap_stages(pair: Pair, tower: &Tower, budget: &Budget) -> Result<Vec<Stage>, Halt> {
    let y = Poly::from(Var::Y);
    let conjugate = |x: Poly| -> Result<Word, Halt> {
        let mut exponents = tower.swap(pair, &x, &y, budget)?;
        exponents[pair.j.index()] = x;
        Ok(Word::normal(&exponents))
    };
    let (of_one, of_x) = (conjugate(Poly::one())?, conjugate(Var::X.into())?);
    let crossed = Word::from_iter([Syllable::new(pair.i, y)]);
    let letter = Word::from_iter([Syllable::letter(pair.i)]);
    Ok(vec![
        Stage::new(Purpose::NextY(pair), &[&crossed, &of_one, &letter], &[]),
        Stage::new(Purpose::NextX(pair), &[&crossed, &of_x, &of_one], &[]),
    ])
}
