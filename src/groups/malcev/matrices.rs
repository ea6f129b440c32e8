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

/// What it costs to multiply f by a number of this many bits.
fn cost(f: &Poly, bits: usize) -> usize {
    let words = |term: &Term| term.coefficient.bits() / 64;
    let product = |a: usize, b: usize| 1 + a.max(b) * (1 + a.min(b).isqrt()) / 4;
    f.terms()
        .iter()
        .map(|term| product(words(term), bits / 64))
        .sum()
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
            budget.spend(f.terms().len())?;
            let Some((row, own)) = self.rows.get_mut(&rank) else {
                changed.push(f.scaled(&lead.signum()));
                self.rows
                    .insert(rank, (f.scaled(&lead.signum()), lead.signum() * lead));
                break;
            };
            if !(&lead % &*own).is_zero() {
                let bits = own.bits().max(lead.bits());
                budget.spend((bits / 64).pow(2) + 2 * (cost(row, bits) + cost(&f, bits)))?;
                let (divisor, x, y) = own.extended_gcd(&lead);
                let combined = &row.scaled(&x) - &f.scaled(&-y);
                f = &f.scaled(&(&*own / &divisor)) - &row.scaled(&(lead / &divisor));
                changed.push(combined.clone());
                (*row, *own) = (combined, divisor);
            } else {
                let multiple = -lead / &*own;
                budget.spend(cost(row, multiple.bits()))?;
                f += row.scaled(&multiple);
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
                let (row, lead) = &done[&lower];
                let multiple = -nearest_quotient(coefficient, lead);
                budget.spend(f.terms().len() + cost(row, multiple.bits()))?;
                f += row.scaled(&multiple);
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
                let entry = lead / own;
                budget.spend(f.terms().len() + cost(row, entry.bits()))?;
                f += row.scaled(&-&entry);
                entries.push(([places[&rank], column], entry));
            }
        }
        Ok(Matrix::new(entries))
    }
}

/// The sets of generators that span the abelian normal closure of one of them, the largest first.
fn abelian_endings(t: &Presentation) -> Vec<Vec<bool>> {
    let pairs = t.non_commuting();
    if pairs.is_empty() {
        return Vec::new();
    }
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

/// The basis with each of its abelian endings moved to the end.
fn reordered(start: &Rebased) -> Vec<Vec<Element>> {
    let ending_in = |inside: Vec<bool>| {
        let mut order: Vec<_> = inside.iter().zip(&start.basis).collect();
        order.sort_by_key(|(inside, _)| **inside);
        order.into_iter().map(|(_, h)| h.clone()).collect()
    };
    abelian_endings(&start.presentation)
        .into_iter()
        .map(ending_in)
        .collect()
}

impl Representation {
    /// The relations and faithfulness are verified.
    pub fn of(group: &Group, budget: &Budget) -> Result<Self, Problem> {
        group.require_torsion_free("a representation by unitriangular matrices")?;
        let given = Rebased {
            presentation: group.presentation().clone(),
            basis: Subgroup::whole(group).sequence().cloned().collect(),
        };
        let adapted = adapted(group, budget)?;
        let mut starts = vec![adapted.form];
        starts.extend(Some(given).filter(|given| given.presentation != starts[0].presentation));
        let mut bases: Vec<Vec<Element>> = starts.iter().flat_map(reordered).collect();
        bases.reverse();
        let count = bases.len() + starts.len();
        let (mut best, mut failure): (Option<(Module, Rebased)>, _) =
            (None, Problem::from(Halt::Cancelled));
        // The constants on a basis are only worked out when its turn comes.
        let rebased = |basis: Vec<Element>| {
            let on = BudgetedGroup {
                group,
                budget: &budget.for_one_of(count),
            };
            Ok(on.rebased(&basis)?.map(|presentation| Rebased {
                presentation,
                basis,
            }))
        };
        let forms = bases
            .into_iter()
            .map(rebased)
            .chain(starts.into_iter().map(|start| Ok(Some(start))));
        for (tried, form) in forms.enumerate() {
            budget.report(tried, count);
            let limit = best
                .as_ref()
                .map_or(usize::MAX, |(module, _)| module.rows.len());
            let trial = &budget.for_one_of(count);
            let found =
                form.map_err(|halt: Halt| Problem::from(halt))
                    .and_then(|form: Option<Rebased>| {
                        let Some(form) = form else { return Ok(None) };
                        let group = match form.presentation == *group.presentation() {
                            true => group.clone(),
                            false => Group::consistent(&form.presentation, trial)?,
                        };
                        Ok(Module::generated(group, limit, trial)?.map(|module| (module, form)))
                    });
            match found {
                Ok(found) => best = found.or(best),
                Err(problem) => failure = problem,
            }
            // No group of class c fits in fewer than c + 1 dimensions.
            if best
                .as_ref()
                .is_some_and(|(module, _)| module.rows.len() == adapted.ranks.len() + 1)
            {
                break;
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
