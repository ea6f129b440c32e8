use smallvec::SmallVec;

use super::Var;

/// s_k(v) with k ≥ 1, packed into one word because derivations compare millions of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Factor(u32);

impl Factor {
    /// The budget stops a product long before a degree outgrows its sixteen bits.
    pub fn new(var: Var, degree: usize) -> Self {
        Factor(u32::from(var.code()) << 16 | degree as u32)
    }

    pub fn var(self) -> Var {
        Var::from_code(self.var_code())
    }

    pub fn degree(self) -> usize {
        (self.0 & 0xffff) as usize
    }

    pub fn with_degree(self, degree: usize) -> Self {
        Factor(self.0 & !0xffff | degree as u32)
    }

    pub(super) fn var_code(self) -> u16 {
        (self.0 >> 16) as u16
    }
}

/// A product of factors in distinct variables, in the order of the variables.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(pub(super) SmallVec<[Factor; 10]>);

impl Monomial {
    pub fn factors(&self) -> &[Factor] {
        &self.0
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self) -> usize {
        self.0.iter().map(|factor| factor.degree()).sum()
    }

    pub fn degree_in(&self, var: Var) -> usize {
        let code = var.code();
        self.0
            .iter()
            .find(|factor| factor.var_code() == code)
            .map_or(0, |factor| factor.degree())
    }

    pub fn contains(&self, var: Var) -> bool {
        self.degree_in(var) > 0
    }

    pub fn is_multiple_of(&self, [u, v]: [Var; 2]) -> bool {
        self.contains(u) && self.contains(v)
    }

    /// The factors in the variables that pass the test.
    pub fn part(&self, keep: impl Fn(Var) -> bool) -> Monomial {
        Monomial(
            self.0
                .iter()
                .copied()
                .filter(|factor| keep(factor.var()))
                .collect(),
        )
    }

    pub fn with_degree_in(&self, var: Var, degree: usize) -> Monomial {
        let others = self.0.iter().copied().filter(|factor| factor.var() != var);
        others
            .chain((degree > 0).then(|| Factor::new(var, degree)))
            .collect()
    }
}

/// The factors must be in distinct variables.
impl FromIterator<Factor> for Monomial {
    fn from_iter<I: IntoIterator<Item = Factor>>(factors: I) -> Self {
        let mut factors: SmallVec<_> = factors.into_iter().collect();
        factors.sort_unstable();
        Monomial(factors)
    }
}
