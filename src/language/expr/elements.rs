//! Evaluation by the Hall polynomials.

use std::borrow::Cow;

use ibig::IBig;

use super::context::{Computed, Environment};
use crate::algebra::poly::{Names, Poly, Polynomials, Scalar};
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};
use crate::base::problem::Problem;
use crate::groups::collect::{Syllable, Word};
use crate::groups::group::{Element, Group};
use crate::groups::hall::{GroupLaw, TowerLaw};
use crate::groups::malcev::Completion;
use crate::groups::subgroup::Subgroup;
use crate::language::notation::{Math, normal_form, vector};

/// An element, or a family of them with polynomials for exponents.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Member {
    Numeric(Element),
    /// At least one exponent has an indeterminate in it.
    Symbolic(Vec<Poly>),
}

impl Member {
    pub fn of(exponents: Vec<Poly>) -> Member {
        Element::from_polys(&exponents).map_or(Member::Symbolic(exponents), Member::Numeric)
    }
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

#[inline]
pub(super) fn pay_for(element: &Element, budget: &Budget) -> Result<(), Halt> {
    budget.spend(1 + element.0.length() / 16)?;
    match element.0.words() {
        Some(_) => Ok(()),
        None => element
            .exponents()
            .iter()
            .try_for_each(|e| budget.spend_on_number(e.bits())),
    }
}

pub struct Elements<'g> {
    pub group: &'g Group,
    pub budget: &'g Budget,
}

type Numeric = fn(&Group, &Element, &Element) -> Result<Element, Halt>;
type Symbolic = fn(&TowerLaw<Polynomials>, &[Poly], &[Poly]) -> Result<Vec<Poly>, Halt>;

impl<'g> Elements<'g> {
    pub fn of(context: Environment<'g>) -> Computed<Self> {
        Ok(Elements {
            group: context.group()?,
            budget: context.budget,
        })
    }

    /// A polynomial has no remainder, so only numbers can be reduced by a kernel.
    pub fn reduced(&self, member: Member) -> Computed<Member> {
        match member {
_ if !self.group.has_kernel() => Ok(member),
Member::Numeric(element) => Ok(Member::Numeric(self.group.reduced(&element)?)),
Member::Symbolic(_) => Err(Problem::new("a symbolic exponent cannot be reduced by the power relations of this group")
.help("give it a value, or compute in the cover, which is the group without its `/<…>` or `modulo`")),
}
    }

    /// The value of a word in the group.
    pub fn value_of(&self, word: &Word) -> Computed<Member> {
        let mut product = Member::Numeric(self.group.identity());
        for Syllable {
            generator,
            exponent,
        } in word.syllables()
        {
            let factor = self.group.tower().syllable(*generator, exponent.to_poly());
            product = self.multiply(&product, &Member::of(factor))?;
        }
        Ok(product)
    }
    fn binary(
        &self,
        a: &Member,
        b: &Member,
        numeric: Numeric,
        symbolic: Symbolic,
    ) -> Computed<Member> {
        self.paid_for(match (a, b) {
            (Member::Numeric(a), Member::Numeric(b)) if self.group.family().is_none() => {
                Member::Numeric(numeric(self.group, a, b)?)
            }
            _ => self.reduced(Member::of(symbolic(
                &self.group.tower_in_symbols().law(self.budget),
                &a.exponents(),
                &b.exponents(),
            )?))?,
        })
    }

    pub fn paid_for(&self, value: Member) -> Computed<Member> {
        match &value {
            Member::Numeric(element) => pay_for(element, self.budget)?,
            Member::Symbolic(polys) => self.budget.spend(
                1 + polys.len() / 16 + polys.iter().map(|poly| poly.terms().len()).sum::<usize>(),
            )?,
        }
        Ok(value)
    }

    fn whole_power(&self, a: &Member, x: &Poly) -> Computed<Member> {
        self.paid_for(match (a, x.as_integer()) {
            (Member::Numeric(a), Some(x)) if self.group.family().is_none() => {
                Member::Numeric(self.group.power(a, &x)?)
            }
            _ => self.reduced(Member::of(
                self.group
                    .tower_in_symbols()
                    .law(self.budget)
                    .power(&a.exponents(), x)?,
            ))?,
        })
    }

    fn root(&self, a: &Member, x: &Scalar) -> Computed<Member> {
        if self.group.family().is_some() {
            return self.root_in_the_family(a, x);
        }
        let Member::Numeric(a) = a else {
            return Err(Problem::new(
                "a root needs integer exponents, not symbolic ones",
            ));
        };
        if self.group.has_kernel() {
            return self
                .root_with_torsion(a, &x.denominator)
                .map(Member::Numeric);
        }
        self.group
            .root(a, &x.denominator)?
            .map(Member::Numeric)
            .map_err(|missing| Problem::new(missing).help(super::context::RATIONAL_SWITCH))
    }

    fn root_in_the_family(&self, a: &Member, x: &Scalar) -> Computed<Member> {
        let Elements { group, budget } = *self;
        let a = Vec::from_iter(a.exponents().iter().cloned().map(Scalar::from));
        let unit = Scalar::from(x.denominator.clone()).reciprocal()?;
        let root = Completion { group, budget }.law().power(&a, &unit)?;
        let whole: Option<_> = root.into_iter().map(Scalar::whole).collect();
        whole.map(Member::of).ok_or_else(|| {
            Problem::new("this root does not exist in every group of the family")
                .help(super::context::RATIONAL_SWITCH)
        })
    }

    /// Roots are unique if q is prime to the torsion, and that of an element of finite order is a power of it.
    fn root_with_torsion(&self, a: &Element, q: &IBig) -> Computed<Element> {
        let torsion = Subgroup::whole(self.group).torsion_subgroup(self.budget)?;
        let size = torsion.size().unwrap_or_default();
        let (common, inverse, _) = q.extended_gcd(&size);
        if !common.is_one() {
            return Err(Problem::new(format!(
                "a root of degree {q} is not unique here, if there is one: the torsion subgroup has order {size}"
            )));
        }
        match self.group.order(a, self.budget)? {
            Some(_) => Ok(self.group.power(a, &inverse)?),
            None => Err(Problem::new(
                "in a quotient, only a root of an element of finite order is found",
            )
            .help("G/TorsionSubgroup(G) is a group where every root is found")),
        }
    }

    pub fn multiply(&self, a: &Member, b: &Member) -> Computed<Member> {
        self.binary(a, b, Group::multiply, |law, a, b| law.multiply(a, b))
    }

    pub fn inverse(&self, a: &Member) -> Computed<Member> {
        self.binary(
            a,
            a,
            |group, a, _| group.inverse(a),
            |law, a, _| law.inverse(a),
        )
    }

    pub fn power(&self, a: &Member, x: Scalar) -> Computed<Member> {
        if x.denominator.is_one() {
            self.whole_power(a, &x.numerator)
        } else if x.numerator.as_integer().is_some() {
            self.root(&self.whole_power(a, &x.numerator)?, &x)
        } else {
            self.whole_power(&self.root(a, &x)?, &x.numerator)
        }
    }

    pub fn conjugate(&self, a: &Member, b: &Member) -> Computed<Member> {
        self.binary(a, b, Group::conjugate, |law, a, b| law.conjugate(a, b))
    }

    pub fn commutator(&self, a: &Member, b: &Member) -> Computed<Member> {
        self.binary(a, b, Group::commutator, |law, a, b| law.commutator(a, b))
    }
}
