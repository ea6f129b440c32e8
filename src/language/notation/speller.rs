//! Writing polynomials out, with marks on what vanishes.

use ibig::IBig;
use ibig::ops::Abs;

use super::family::vanishes_in;
use super::terms::{Expansion, GroupedTerm, summand_value};
use super::{Atom, Letters, Mark, Math};
use crate::algebra::poly::{Factor, Monomial, Names, Poly, Scalar, Term, Var};
use crate::base::index::Triple;
use crate::base::integer::Integer;
use crate::base::limits::Budget;
use crate::groups::parametric::Parametric;
use crate::groups::presentation::Presentation;

/// How terms are written and marked.
#[derive(Clone, Copy)]
pub struct Speller<'s> {
    pub basis: Expansion,
    pub names: &'s Names,
    /// The constants under which terms and summands vanish.
    pub under: Option<&'s Presentation>,
    /// If `under` is a member of a family, only what vanishes in all of it counts as vanishing.
    pub family: Option<&'s Parametric>,
    pub letters: &'s Letters,
    pub hide_vanishing: bool,
    pub related: Option<Triple>,
}

impl<'s> Speller<'s> {
    pub const PLAIN: Speller<'static> = Speller::naming(Names::NONE);

    pub const fn naming(names: &'s Names) -> Self {
        Speller {
            basis: Expansion::Binomial,
            names,
            under: None,
            family: None,
            letters: &Letters::PAPER,
            hide_vanishing: false,
            related: None,
        }
    }

    pub fn polynomial(&self, poly: &Poly) -> Math {
        match poly.as_integer() {
            Some(value) => Math::integer(&value),
            None => self.sum(&GroupedTerm::all(poly, &IBig::from(1))),
        }
    }

    /// Each term carries its own denominator, so that the sum reads back.
    pub fn fraction(&self, scalar: &Scalar) -> Math {
        self.sum(&GroupedTerm::all(&scalar.numerator, &scalar.denominator))
    }

    /// In ordinary powers, unless that would be far longer.
    pub fn in_powers(&self, scalar: &Scalar) -> Math {
        match scalar.numerator.in_powers(&Budget::default().brief()) {
            Ok(expanded) => Speller {
                basis: Expansion::Powers,
                ..*self
            }
            .sum(&GroupedTerm::all(
                &expanded.numerator,
                &(expanded.denominator * &scalar.denominator),
            )),
            Err(_) => self.fraction(scalar),
        }
    }

    pub fn sum<'t>(&self, terms: impl IntoIterator<Item = &'t GroupedTerm>) -> Math {
        let sum = terms.into_iter().fold(Math::default(), |sum, term| {
            let term = self.term(term, sum.is_empty());
            sum + term
        });
        sum.or(Math::integer(&IBig::from(0)))
    }

    /// The term with the sign that joins it to those before.
    pub fn term(&self, term: &GroupedTerm, first: bool) -> Math {
        let shown = |summand: &&Term| !(self.hide_vanishing && self.vanishes(summand));
        let summands: Vec<&Term> = term.coefficient.iter().filter(shown).collect();
        let dead = self.is_dead(term);
        let negative = summands
            .iter()
            .all(|summand| summand.coefficient.is_negative());
        let symbols = |var| self.var(var).into();
        let mut coefficient = self.summands(&summands, negative, &|s| {
            self.summand(s, Atom::Beside, &symbols)
        });
        if summands.len() > 1 && (negative || !term.monomial.is_one()) {
            coefficient = coefficient.bracketed();
        }
        let related = summands.iter().any(|summand| self.is_related(summand));
        let monomial = self
            .monomial(&term.monomial, Atom::Beside, &symbols)
            .related_if(related);
        let is_numeric = summands.iter().all(|summand| summand.monomial.is_one());
        let mut body = match summands[..] {
            [summand] if is_numeric && summand.coefficient.bits() == 1 => monomial.or(coefficient),
            _ => Math::joined(
                [coefficient, monomial],
                if is_numeric { Atom::Beside } else { Atom::Gap },
            ),
        };
        if !term.denominator.is_one() {
            body += Atom::Over + Math::integer(&term.denominator);
        }
        let term = sign(negative, first) + body.related_if(related && summands.len() == 1);
        term.marked(if dead { Mark::Vanishing } else { Mark::Plain })
    }

    /// Whether the term vanishes under the constants, if there are any.
    pub fn is_dead(&self, term: &GroupedTerm) -> bool {
        self.under.is_some_and(|t| match self.family {
            Some(family) => vanishes_in(&term.coefficient, family, self.basis),
            None => term.vanishes_under(t, self.basis),
        })
    }

    /// Why a term vanishes, or else what its coefficient comes to.
    pub fn reason(&self, term: &GroupedTerm, t: &Presentation) -> Math {
        if let Some(family) = self.family {
            return self.reason_in(term, family);
        }
        let zero_in = |summand: &Term| {
            summand
                .monomial
                .factors()
                .iter()
                .map(|f| f.var())
                .find(|var| t.value_of(*var).is_zero())
        };
        let value = Atom::Equals + Math::integer(&term.coefficient_under(t, self.basis));
        if !term.denominator.is_one()
            && self.basis == Expansion::Mixed
            && !term.vanishes_under(t, self.basis)
        {
            let whole = term.coefficient_under(t, self.basis) / &term.denominator;
            return self.with_numbers(&term.coefficient, t).bracketed()
                + Atom::Over
                + Math::integer(&term.denominator)
                + Atom::Equals
                + Math::integer(&whole);
        }
        if let Some(mut zeros) = term
            .coefficient
            .iter()
            .map(zero_in)
            .collect::<Option<Vec<Var>>>()
        {
            zeros.sort();
            zeros.dedup();
            return Math::joined(
                zeros.into_iter().map(|var| self.var(var).into()),
                Atom::Equals,
            ) + value;
        }
        match &term.coefficient[..] {
            [lone] if lone.monomial.is_one() => {
                Math::text("its coefficient is ") + Math::integer(&lone.coefficient)
            }
            [lone] if lone.monomial.degree() == 1 && lone.coefficient.is_one() => {
                self.monomial(&lone.monomial, Atom::Beside, &|var| self.var(var).into()) + value
            }
            summands => self.with_numbers(summands, t) + value,
        }
    }

    /// A polynomial in the constants, with their values written in.
    pub fn with_numbers(&self, summands: &[Term], t: &Presentation) -> Math {
        let numbers = |var| Math::factor(&t.value_of(var));
        Speller {
            under: None,
            related: None,
            ..*self
        }
        .summands(&summands.iter().collect::<Vec<_>>(), false, &|summand| {
            self.summand(summand, Atom::Dot, &numbers)
        })
    }

    /// A polynomial in the constants, in the order given.
    pub fn in_symbols(&self, summands: &[Term]) -> Math {
        let summands: Vec<_> = summands.iter().collect();
        self.summands(&summands, false, &|s| {
            self.summand(s, Atom::Beside, &|var| self.var(var).into())
        })
    }

    fn vanishes(&self, summand: &Term) -> bool {
        self.under.is_some_and(|t| match self.family {
            Some(family) => vanishes_in(std::slice::from_ref(summand), family, self.basis),
            None => summand_value(summand, t, self.basis).is_zero(),
        })
    }

    fn is_related(&self, summand: &Term) -> bool {
        self.related
            .is_some_and(|triple| summand.monomial.contains(Var::T(triple)))
    }

    fn summands(&self, summands: &[&Term], negated: bool, write: &dyn Fn(&Term) -> Math) -> Math {
        summands.iter().fold(Math::default(), |sum, summand| {
            let sign = sign(summand.coefficient.is_negative() != negated, sum.is_empty());
            let written = sign + write(summand).related_if(self.is_related(summand));
            sum + written.marked(if self.vanishes(summand) {
                Mark::Vanishing
            } else {
                Mark::Plain
            })
        })
    }

    /// Without its sign.
    fn summand(&self, summand: &Term, times: Atom, var: &dyn Fn(Var) -> Math) -> Math {
        let (size, monomial) = (
            (&summand.coefficient).abs(),
            self.monomial(&summand.monomial, times.clone(), var),
        );
        if size.is_one() {
            monomial.or(Math::integer(&size))
        } else {
            Math::joined([Math::integer(&size), monomial], times)
        }
    }

    fn monomial(&self, monomial: &Monomial, times: Atom, var: &dyn Fn(Var) -> Math) -> Math {
        let factor = |factor: &Factor| match (
            self.basis.is_binomial_in(factor.var()),
            factor.degree(),
            var(factor.var()),
        ) {
            (_, 1, var) => var,
            (true, k, var) if var.0[0].atom == Atom::Bracket('(') => {
                Atom::Symbol("s", vec![k]) + var
            }
            (true, k, var) => Atom::Symbol("s", vec![k]) + var.bracketed(),
            (false, k, var) => var + Atom::Exponent(Math::integer(&k.into())),
        };
        // Side by side, x s2(y) or two of the user's names would read as one name.
        let runs_together = monomial
            .factors()
            .iter()
            .any(|f| matches!(f.var(), Var::Named(_) | Var::X | Var::Y));
        let times = if runs_together && times == Atom::Beside {
            Atom::Gap
        } else {
            times
        };
        Math::joined(monomial.factors().iter().map(factor), times)
    }

    fn var(&self, var: Var) -> Atom {
        match var {
            Var::T(triple) => Atom::Constant(triple),
            Var::X => Atom::Symbol(self.letters.x, vec![]),
            Var::Y => Atom::Symbol(self.letters.y, vec![]),
            Var::A(g) => Atom::Symbol(self.letters.a, vec![g.number()]),
            Var::B(g) => Atom::Symbol(self.letters.b, vec![g.number()]),
            Var::Named(name) => Atom::Name(self.names.spelling(name).to_string()),
        }
    }
}

pub(super) fn sign(negative: bool, first: bool) -> Math {
    match (negative, first) {
        (false, true) => Math::default(),
        (true, true) => Atom::Negative.into(),
        (false, false) => Atom::Plus.into(),
        (true, false) => Atom::Minus.into(),
    }
}
