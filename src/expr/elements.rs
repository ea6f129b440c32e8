//! Evaluation by the Hall polynomials.

use std::borrow::Cow;

use super::algebra::{Algebra, Computed};
use super::scalar::Scalar;
use crate::group::{Element, Group};
use crate::hall::Tower;
use crate::index::Gen;
use crate::integer::Integer;
use crate::limits::{Budget, Halt};
use crate::notation::{Math, normal_form, vector};
use crate::poly::{Names, Poly};
use crate::presentation::Presentation;
use crate::problem::Problem;

/// An element, or a family of them with polynomials for exponents.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Member {
    Numeric(Element),
    /// At least one exponent has an indeterminate in it.
    Symbolic(Vec<Poly>),
}

impl Member {
    pub fn word(&self, names: &Names) -> Math {
        match self {
            Member::Numeric(element) => normal_form(element.exponents(), names),
            Member::Symbolic(polys) => normal_form(polys, names),
        }
    }

    pub fn vector(&self, names: &Names) -> Math {
        match self {
            Member::Numeric(element) => vector(element.exponents(), names),
            Member::Symbolic(polys) => vector(polys, names),
        }
    }

    pub fn exponents(&self) -> Cow<'_, [Poly]> {
        match self {
            Member::Numeric(element) => element.to_polys().into(),
            Member::Symbolic(polys) => polys.into(),
        }
    }
}

pub struct Elements<'g> {
    pub group: &'g Group,
    pub budget: &'g Budget,
}

type Numeric = fn(&Group, &Element, &Element) -> Result<Element, Halt>;
type Symbolic = fn(&Tower, &[Poly], &[Poly], &Budget) -> Result<Vec<Poly>, Halt>;

impl Elements<'_> {
    fn binary(
        &self,
        a: &Member,
        b: &Member,
        numeric: Numeric,
        symbolic: Symbolic,
    ) -> Computed<Member> {
        self.paid_for(match (a, b) {
            (Member::Numeric(a), Member::Numeric(b)) => Member::Numeric(numeric(self.group, a, b)?),
            _ => self.vector(symbolic(
                self.group.tower(),
                &a.exponents(),
                &b.exponents(),
                self.budget,
            )?),
        })
    }

    fn paid_for(&self, value: Member) -> Computed<Member> {
        self.budget.spend(1 + self.group.length() / 16)?;
        match &value {
            Member::Numeric(element) => element
                .exponents()
                .iter()
                .try_for_each(|e| self.budget.spend_on_number(e.bits()))?,
            Member::Symbolic(polys) => self
                .budget
                .spend(polys.iter().map(|poly| poly.terms().len()).sum())?,
        }
        Ok(value)
    }

    fn whole_power(&self, a: &Member, x: &Poly) -> Computed<Member> {
        self.paid_for(match (a, x.as_integer()) {
            (Member::Numeric(a), Some(x)) => Member::Numeric(self.group.power(a, &x)?),
            _ => self.vector(self.group.tower().power(&a.exponents(), x, self.budget)?),
        })
    }

    fn root(&self, a: &Member, x: &Scalar) -> Computed<Member> {
        let Member::Numeric(a) = a else {
            return Err(Problem::new(
                "a root needs integer exponents, not symbolic ones",
            ));
        };
        self.group
            .root(a, &x.denominator)?
            .map(Member::Numeric)
            .map_err(Problem::new)
    }
}

impl Algebra for Elements<'_> {
    type Item = Member;

    fn presentation(&self) -> &Presentation {
        self.group.presentation()
    }

    fn budget(&self) -> &Budget {
        self.budget
    }

    fn vector(&self, exponents: Vec<Poly>) -> Member {
        Element::from_polys(&exponents).map_or(Member::Symbolic(exponents), Member::Numeric)
    }

    fn generator(&self, g: Gen) -> Member {
        Member::Numeric(self.group.generator(g))
    }

    fn multiply(&self, a: Member, b: &Member) -> Computed<Member> {
        self.binary(&a, b, Group::multiply, |tower, a, b, budget| {
            tower.multiply(a.to_vec(), b, budget)
        })
    }

    fn inverse(&self, a: &Member) -> Computed<Member> {
        self.binary(
            a,
            a,
            |group, a, _| group.inverse(a),
            |tower, a, _, budget| tower.inverse(a, budget),
        )
    }

    fn power(&self, a: &Member, x: Scalar) -> Computed<Member> {
        if x.denominator.is_one() {
            self.whole_power(a, &x.numerator)
        } else if x.numerator.as_integer().is_some() {
            self.root(&self.whole_power(a, &x.numerator)?, &x)
        } else {
            self.whole_power(&self.root(a, &x)?, &x.numerator)
        }
    }

    fn conjugate(&self, a: &Member, b: &Member) -> Computed<Member> {
        self.binary(a, b, Group::conjugate, Tower::conjugate)
    }

    fn commutator(&self, a: &Member, b: &Member) -> Computed<Member> {
        self.binary(a, b, Group::commutator, Tower::commutator)
    }

    fn copy(&self, a: &Member) -> Computed<Member> {
        self.paid_for(a.clone())
    }

    fn equal(&self, a: &Member, b: &Member) -> Computed<bool> {
        Ok(a == b)
    }
}
