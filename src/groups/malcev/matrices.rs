//! A faithful representation by unitriangular integer matrices.
//!
//! The group acts on polynomials in the exponents by f(a) ↦ f(a g) (Nickel, 2006). It is faithful
//! as soon as the centre is, so only the coordinates that see the centre are needed. How large a
//! module they generate depends on the basis: it is small when the basis ends in a thin abelian
//! normal subgroup. So several bases are tried.

use std::collections::BTreeMap;

use ibig::IBig;

use super::completion::Vector;
use super::unitriangular::{Matrix, Unitriangular};
use crate::algebra::poly::{Factor, Poly, Scalar, Term, Var};
use crate::base::index::{Gen, Pair};
use crate::base::integer::{Integer, nearest_quotient};
use crate::base::limits::{Budget, Halt};
use crate::base::problem::Problem;
use crate::groups::classify::{Rebased, adapted};
use crate::groups::group::{Element, Group};
use crate::groups::hall::GroupLaw;
use crate::groups::presentation::Presentation;
use crate::groups::subgroup::{BudgetedGroup, Filtered, Sequence, Subgroup};

/// How many abelian normal subgroups are tried at the end of the basis.
const ENDINGS: usize = 4;

#[derive(Clone, Debug)]
pub struct Representation {
    pub dimension: usize,
    pub generators: Vec<Matrix>,
}

/// Later exponents count for more, so a translate of f is f plus lower terms.
type Rank = Vec<Factor>;

fn rank(term: &Term) -> Rank {
    term.monomial.factors().iter().rev().copied().collect()
}

fn top(f: &Poly) -> Option<(Rank, IBig)> {
    let term = f.terms().iter().max_by(|s, t| {
        s.monomial
            .factors()
            .iter()
            .rev()
            .cmp(t.monomial.factors().iter().rev())
    })?;
    Some((rank(term), term.coefficient.clone()))
}

/// A lattice of functions in echelon form that the group acts on.
struct Module {
    group: Group,
    rows: BTreeMap<Rank, (Poly, IBig)>,
}

/// f(a g) − f(a), given the exponents of a g.
fn differences<'f>(
    group: &Group,
    functions: impl Iterator<Item = &'f Poly>,
    moved: &[Poly],
    budget: &Budget,
) -> Result<Vec<Poly>, Halt> {
    let mut substitution = group.tower().substitution(budget);
    let value = |var| {
        if let Var::A(g) = var {
            Some(&moved[g.index()]).filter(|poly| poly.terms().len() > 1)
        } else {
            None
        }
    };
    functions
        .map(|f| Ok(&substitution.apply(f, &value)? - f))
        .collect()
}

fn translate(group: &Group, g: &Element, budget: &Budget) -> Result<Vec<Poly>, Halt> {
    group
        .tower()
        .law(budget)
        .multiply(&group.tower().general(Var::A), &g.to_polys())
}

impl Module {
    /// `None` once it has `limit` dimensions.
    fn generated(group: Group, limit: usize, budget: &Budget) -> Result<Option<Self>, Halt> {
        let whole = Subgroup::whole(&group);
        let generators = whole.generators();
        let centre = whole.centraliser(&generators, budget)?;
        let translates = generators
            .iter()
            .map(|g| translate(&group, g, budget))
            .collect::<Result<Vec<_>, _>>()?;
        let mut module = Module {
            group,
            rows: BTreeMap::new(),
        };
        let mut waiting: Vec<Poly> = centre
            .sequence()
            .filter_map(Element::depth)
            .map(|g| Var::A(g).into())
            .collect();
        while !waiting.is_empty() {
            let mut changed = Vec::new();
            waiting.sort_by_cached_key(top);
            waiting
                .into_iter()
                .try_for_each(|f| module.insert(f, &mut changed, budget))?;
            if module.rows.len() >= limit {
                return Ok(None);
            }
            let moved = translates
                .iter()
                .map(|moved| differences(&module.group, changed.iter(), moved, budget));
            waiting = moved.collect::<Result<Vec<_>, _>>()?.concat();
        }
        Ok(Some(module))
    }

    /// Euclid's algorithm on the top terms. The rows that are new are added to `changed`.
    fn insert(
        &mut self,
        mut f: Poly,
        changed: &mut Vec<Poly>,
        budget: &Budget,
    ) -> Result<(), Halt> {
        while let Some((rank, lead)) = top(&f) {
            budget.spend(f.terms().len() * (1 + lead.bits() / 64))?;
            let Some((row, own)) = self.rows.get_mut(&rank) else {
                changed.push(f.scaled(&lead.signum()));
                self.rows
                    .insert(rank, (f.scaled(&lead.signum()), lead.signum() * lead));
                break;
            };
            if !(&lead % &*own).is_zero() {
                let (divisor, x, y) = own.extended_gcd(&lead);
                let combined = &row.scaled(&x) - &f.scaled(&-y);
                f = &f.scaled(&(&*own / &divisor)) - &row.scaled(&(lead / &divisor));
                changed.push(combined.clone());
                (*row, *own) = (combined, divisor);
            } else {
                f += row.scaled(&(-lead / &*own));
            }
        }
        Ok(())
    }

    /// Makes the lower terms of each row small, and with them the entries of the matrices.
    fn shorten(&mut self, budget: &Budget) -> Result<(), Halt> {
        let mut done = BTreeMap::<Rank, (Poly, IBig)>::new();
        for (own, (mut f, lead)) in std::mem::take(&mut self.rows) {
            let mut bound = own.clone();
            while let Some((lower, coefficient)) = f
                .terms()
                .iter()
                .map(|term| (rank(term), &term.coefficient))
                .filter(|(rank, _)| *rank < bound && done.contains_key(rank))
                .max()
            {
                budget.spend(f.terms().len())?;
                f += done[&lower]
                    .0
                    .scaled(&-nearest_quotient(coefficient, &done[&lower].1));
                bound = lower;
            }
            done.insert(own, (f, lead));
        }
        self.rows = done;
        Ok(())
    }

    fn matrix(&self, g: &Element, budget: &Budget) -> Result<Matrix, Halt> {
        let places: BTreeMap<&Rank, usize> = self.rows.keys().zip(0..).collect();
        let (moved, mut entries) = (translate(&self.group, g, budget)?, Vec::new());
        for (column, mut f) in differences(
            &self.group,
            self.rows.values().map(|(f, _)| f),
            &moved,
            budget,
        )?
        .into_iter()
        .enumerate()
        {
            while let Some((rank, lead)) = top(&f)
                && let Some((row, own)) = self
                    .rows
                    .get(&rank)
                    .filter(|(_, own)| (&lead % own).is_zero())
            {
                budget.spend(f.terms().len())?;
                f += row.scaled(&(-&lead / own));
                entries.push(([places[&rank], column], lead / own));
            }
        }
        Ok(Matrix::new(entries))
    }
}

/// The sets of generators that span the abelian normal closure of one of them, the largest first.
fn abelian_endings(t: &Presentation) -> Vec<Vec<bool>> {
    let pairs = t.non_commuting();
    let mut constants: Vec<_> = t.non_zero().map(|(triple, _)| triple).collect();
    constants.sort_by_key(|triple| triple.k);
    let closure = |g: Gen| {
        let mut inside: Vec<bool> = Gen::all(t.length()).map(|h| h == g).collect();
        constants
            .iter()
            .for_each(|c| inside[c.k.index()] |= inside[c.i.index()] || inside[c.j.index()]);
        inside
    };
    let is_abelian = |inside: &Vec<bool>| {
        !pairs
            .iter()
            .any(|pair| inside[pair.i.index()] && inside[pair.j.index()])
    };
    let mut endings: Vec<Vec<bool>> = Gen::all(t.length())
        .map(closure)
        .filter(is_abelian)
        .collect();
    // The closure of an early generator is long and thin.
    endings.retain(|inside| !inside.is_sorted());
    endings.truncate(ENDINGS);
    endings
}

impl Representation {
    /// The relations and faithfulness are verified.
    pub fn of(group: &Group, budget: &Budget) -> Result<Self, Problem> {
        let given = Rebased {
            presentation: group.presentation().clone(),
            basis: Subgroup::whole(group).sequence().cloned().collect(),
        };
        let adapted = adapted(group, budget)?;
        let mut bases = vec![adapted.form];
        bases.extend(Some(given).filter(|given| given.presentation != bases[0].presentation));
        for start in bases.clone() {
            for inside in abelian_endings(&start.presentation) {
                let mut order: Vec<_> = inside.iter().zip(&start.basis).collect();
                order.sort_by_key(|(inside, _)| **inside);
                let basis: Vec<Element> = order.into_iter().map(|(_, h)| h.clone()).collect();
                let presentation = BudgetedGroup {
                    group,
                    budget: &budget.renewed(),
                }
                .rebased(&basis)?;
                bases.splice(
                    ..0,
                    presentation.map(|presentation| Rebased {
                        presentation,
                        basis,
                    }),
                );
            }
        }
        let (mut best, mut failure): (Option<(Module, Rebased)>, _) = (None, Halt::Cancelled);
        for (tried, form) in bases.iter().enumerate() {
            let limit = best
                .as_ref()
                .map_or(usize::MAX, |(module, _)| module.rows.len());
            // No group of class c fits in fewer than c + 1 dimensions.
            if limit == adapted.ranks.len() + 1 {
                break;
            }
            budget.report(tried, bases.len());
            match Module::generated(
                Group::consistent(&form.presentation, budget)?,
                limit,
                &budget.for_a_trial(),
            ) {
                Ok(found) => best = found.map(|module| (module, form.clone())).or(best),
                Err(halt) => failure = halt,
            }
        }
        let (mut module, form) = best.ok_or(failure)?;
        module.shorten(budget)?;
        let generators = form
            .inverse(group, budget)?
            .iter()
            .map(|g| module.matrix(g, budget))
            .collect::<Result<_, _>>()?;
        let found = Representation {
            dimension: module.rows.len(),
            generators,
        }
        .with_positive_entries();
        if found.is_faithful(group, &budget.renewed())? {
            Ok(found)
        } else {
            Err(Problem::new(
                "the matrices failed their check; please report this",
            ))
        }
    }

    /// Changes the signs of basis vectors, so that the lowest entry of each column is positive.
    fn with_positive_entries(self) -> Self {
        let mut entries: Vec<_> = self
            .generators
            .iter()
            .flat_map(Matrix::above_the_diagonal)
            .collect();
        entries.sort_by_key(|([row, column], _)| (*column, std::cmp::Reverse(*row)));
        entries.dedup_by_key(|([_, column], _)| *column);
        let mut signs = vec![IBig::from(1); self.dimension];
        for ([row, column], entry) in entries {
            signs[column] = entry.signum() * &signs[row];
        }
        let signed = |matrix: &Matrix| {
            Matrix::new(
                matrix
                    .above_the_diagonal()
                    .map(|([r, c], entry)| ([r, c], entry * &signs[r] * &signs[c])),
            )
        };
        Representation {
            generators: self.generators.iter().map(signed).collect(),
            ..self
        }
    }

    fn of_word<'e>(
        &self,
        on: &Unitriangular,
        word: impl IntoIterator<Item = (Gen, &'e IBig)>,
    ) -> Result<Matrix, Halt> {
        let mut syllables = word.into_iter().filter(|(_, exponent)| !exponent.is_zero());
        syllables.try_fold(Matrix::default(), |product, (g, exponent)| {
            on.multiply(&product, &on.power(&self.generators[g.index()], exponent)?)
        })
    }

    /// The matrices keep every relation, and those of the centre have its full rank.
    fn is_faithful(&self, group: &Group, budget: &Budget) -> Result<bool, Halt> {
        let (on, t) = (
            &Unitriangular {
                size: self.dimension,
                budget,
            },
            group.presentation(),
        );
        for pair in Pair::all(t.length()) {
            let (a, b) = (
                &self.generators[pair.j.index()],
                &self.generators[pair.i.index()],
            );
            if on.multiply(a, b)?
                != on.multiply(&on.multiply(b, a)?, &self.of_word(on, t.commutator(pair))?)?
            {
                return Ok(false);
            }
        }
        let whole = Subgroup::whole(group);
        let centre = whole.centraliser(&whole.generators(), budget)?;
        let images = centre
            .sequence()
            .map(|z| self.of_word(on, Gen::all(t.length()).zip(z.exponents())))
            .collect::<Result<Vec<_>, _>>()?;
        Ok(Sequence::closure(on, images, &[])?.elements().count() == centre.hirsch_length())
    }

    /// The rows of the matrix of g1^a1 … gn^an, whose exponents may be fractions or polynomials.
    pub fn of_element(&self, exponents: &[Scalar], budget: &Budget) -> Result<Vec<Vector>, Halt> {
        let unit = |row: usize| {
            (0..self.dimension)
                .map(|column| IBig::from(row == column).into())
                .collect()
        };
        let mut rows: Vec<Vector> = (0..self.dimension).map(unit).collect();
        for (generator, x) in self
            .generators
            .iter()
            .zip(exponents)
            .filter(|(_, x)| !x.is_zero())
        {
            let (before, mut binomial) = (rows.clone(), Scalar::from(Poly::one()));
            budget.spend(self.dimension * self.dimension / 4)?;
            for (k, power) in (1..).zip(generator.nilpotent_powers(budget)?) {
                binomial = x.next_binomial(&binomial, k, budget)?;
                for ([middle, column], entry) in power.above_the_diagonal() {
                    let entry = binomial.times(&entry.clone().into(), budget)?;
                    (0..=middle).try_for_each(|row| {
                        rows[row][column].add_product(&before[row][middle], &entry, budget)
                    })?;
                }
            }
        }
        Ok(rows)
    }
}
