//! One step: the largest central extension of a quotient in which the relations still hold.
//!
//! Each [gj, gi] and the image of each given generator gets a central tail. All tails are carried
//! as a linear polynomial in the exponent of one extra generator.

use std::collections::{BTreeMap, VecDeque};

use ibig::IBig;

use super::collector::Stop;
use super::equations::{Equations, LinearForm, Solution};
use super::{Finite, Stage};
use crate::algebra::lattice::{Row, absorb, hermite_with_transform};
use crate::algebra::poly::{Monomial, Name, Poly, Var};
use crate::base::index::{Gen, Pair, Triple};
use crate::base::integer::{Integer, zeros};
use crate::base::limits::{Budget, Halt};
use crate::groups::hall::{CentralExtension, Tower};

/// As many as there are names for indeterminates.
const MOST_UNKNOWNS: usize = 50_000;

#[derive(Clone, Copy)]
pub enum Owner {
    Commutator(Pair),
    Image(usize),
}

pub struct Tails<'t> {
    pub(super) stage: &'t Stage,
    /// A lower bound on how deep each generator lies, which spares the heavy pairs and overlaps.
    pub(super) weights: &'t [usize],
    /// Those that should become generators come first.
    pub owners: Vec<Owner>,
    every_overlap: bool,
}

/// The extension with unknown tails.
pub struct Extended {
    /// The tower is right where these hold.
    pub equations: Equations,
    pub tower: Tower,
    /// The given generators.
    pub letters: Vec<Vec<Poly>>,
}

fn admit_unknowns(reached: usize) -> Result<(), Halt> {
    let limit = MOST_UNKNOWNS;
    if reached > limit {
        Err(Halt::Terms { reached, limit })
    } else {
        Ok(())
    }
}

pub fn unknown(place: usize) -> Poly {
    Var::Named(Name(place as u16)).into()
}

impl<'t> Tails<'t> {
    pub fn new(stage: &'t Stage, weights: &'t [usize]) -> Self {
        let weight = |g: Gen| weights[g.index()];
        let pairs = Pair::all(weights.len())
            .filter(|pair| weight(pair.i) + weight(pair.j) <= stage.class + 1);
        let (first, last): (Vec<_>, Vec<_>) =
            pairs.partition(|pair| weight(pair.i) == 1 && weight(pair.j) == stage.class);
        let images = (0..stage.images.len()).map(Owner::Image);
        let owners = first
            .into_iter()
            .map(Owner::Commutator)
            .chain(images)
            .chain(last.into_iter().map(Owner::Commutator));
        Tails {
            stage,
            weights,
            owners: owners.collect(),
            every_overlap: false,
        }
    }

    /// For weights that are only lower bounds, where an overlap left out could feign torsion.
    pub fn with_every_overlap(self) -> Self {
        Tails {
            every_overlap: true,
            ..self
        }
    }

    /// How many of the first tails are those of [gj, gi] with gi of weight 1 and gj of the last weight.
    pub fn newest(&self) -> usize {
        let is_a_commutator = |owner: &&Owner| matches!(owner, Owner::Commutator(_));
        self.owners.iter().take_while(is_a_commutator).count()
    }

    fn word(&self, owner: Owner) -> Row {
        match owner {
            Owner::Commutator(pair) => self.stage.t.commutator_vector(pair),
            Owner::Image(letter) => self.stage.images[letter].clone(),
        }
    }

    /// The word without its zeros.
    pub(super) fn syllables(&self, owner: Owner) -> Vec<(usize, &IBig)> {
        match owner {
            Owner::Commutator(pair) => self
                .stage
                .t
                .commutator(pair)
                .map(|(k, x)| (k.index(), x))
                .collect(),
            Owner::Image(letter) => self.stage.images[letter]
                .iter()
                .enumerate()
                .filter(|(_, x)| !x.is_zero())
                .collect(),
        }
    }

    /// The equations that fix each generator's lift. `more` unknowns follow the tails.
    pub(super) fn defined(&self, more: usize, budget: &Budget) -> Result<Equations, Halt> {
        admit_unknowns(self.owners.len() + more)?;
        let mut equations = Equations::new(self.owners.len() + more);
        for form in self.definitions(budget)? {
            equations.add(form, budget)?;
        }
        Ok(equations)
    }

    /// By collection while the numbers fit a word.
    pub fn solve_quickly(&self, finite: &Finite, budget: &Budget) -> Result<Solution, Halt> {
        match self.collected(finite, budget) {
            Ok(equations) => equations.solve(budget),
            Err(Stop::Overflow) => self.solve(finite, budget),
            Err(Stop::Halted(halt)) => Err(halt),
        }
    }

    /// The extension before any relator is imposed. `more` unknowns follow the tails.
    pub fn consistent(&self, more: usize, budget: &Budget) -> Result<Extended, Halt> {
        let (count, mut equations) = (self.owners.len() + more, self.defined(more, budget)?);
        let places = self.owners.iter().enumerate();
        let of_pairs: BTreeMap<Pair, usize> = places
            .clone()
            .filter_map(|(place, owner)| {
                if let Owner::Commutator(pair) = owner {
                    Some((*pair, place))
                } else {
                    None
                }
            })
            .collect();
        let tail = |pair| {
            of_pairs
                .get(&pair)
                .map_or(Poly::ZERO, |place| unknown(*place))
        };
        let extension = CentralExtension {
            base: &self.stage.t,
            tail,
        };
        let tower = extension.tower(budget)?;
        let mut impose = |exponent: &Poly| {
            forms(exponent, count).try_for_each(|form| equations.add(form, budget))
        };
        for overlap in self.overlaps() {
            impose(&extension.gap(&tower, overlap, budget)?)?;
        }
        let images = places.filter(|(_, owner)| matches!(owner, Owner::Image(_)));
        let letters = images
            .map(|(place, owner)| lifted(self.word(*owner), unknown(place)))
            .collect();
        Ok(Extended {
            equations,
            tower,
            letters,
        })
    }

    pub fn solve(&self, finite: &Finite, budget: &Budget) -> Result<Solution, Halt> {
        let (n, count) = (self.weights.len(), self.owners.len());
        admit_unknowns(count + finite.laws * n)?;
        let Extended {
            mut equations,
            tower,
            mut letters,
        } = self.consistent(0, budget)?;
        let mut impose = |exponent: &Poly| {
            forms(exponent, count).try_for_each(|form| equations.add(form, budget))
        };
        // A law holds exactly when its polynomials vanish, so its letters are general elements.
        let general = |law: usize| {
            (0..n)
                .map(|k| unknown(count + law * n + k))
                .chain([Poly::ZERO])
                .collect()
        };
        letters.extend((0..finite.laws).map(general));
        for relator in &finite.relators {
            impose(&relator.value(&tower, &letters, budget)?[n])?;
        }
        // A general element has no central part, which matters if a letter's exponents do not add up to 0.
        for (law, image) in
            (0..finite.laws).flat_map(|law| (0..finite.generators).map(move |image| (law, image)))
        {
            letters[finite.generators..].fill(tower.identity());
            letters[finite.generators + law] = letters[image].clone();
            for relator in &finite.relators {
                impose(&relator.value(&tower, &letters, budget)?[n])?;
            }
        }
        equations.solve(budget)
    }

    /// Combinations of tails that are set to zero by the choice of each generator's lift. The words
    /// of these combinations are a basis, and so the images still generate the extension.
    fn definitions(&self, budget: &Budget) -> Result<Vec<LinearForm>, Halt> {
        let words = self
            .owners
            .iter()
            .map(|owner| self.syllables(*owner))
            .enumerate();
        let mut words: Vec<_> = words.filter(|(_, word)| !word.is_empty()).collect();
        words.sort_by_key(|(_, word)| word.len());
        let mut plain = vec![None; self.weights.len()];
        for (place, word) in words.iter().filter(|(_, word)| word[0].1.bits() == 1) {
            plain[word[0].0].get_or_insert_with(|| LinearForm::from([(*place, IBig::from(1))]));
        }
        if let Some(forms) = plain.into_iter().collect() {
            return Ok(forms);
        }
        // A word in the span of the later ones has no part in Hermite's transform.
        let (mut span, mut needed) = (vec![None; self.weights.len()], VecDeque::new());
        for (place, _) in words.into_iter().rev() {
            let word = self.word(self.owners[place]);
            if absorb(&mut span, word.clone(), budget)? {
                needed.push_front((place, word));
            }
        }
        let (places, words): (Vec<usize>, Vec<Row>) = needed.into_iter().unzip();
        let combinations = hermite_with_transform(words, budget)?
            .1
            .into_iter()
            .take(self.weights.len());
        Ok(combinations
            .map(|row| {
                places
                    .iter()
                    .copied()
                    .zip(row)
                    .filter(|(_, c)| !c.is_zero())
                    .collect()
            })
            .collect())
    }

    /// With exact weights, it is enough that the generators of weight 1 act as automorphisms.
    pub(super) fn overlaps(&self) -> impl Iterator<Item = Triple> {
        let weight = |g: Gen| self.weights[g.index()];
        let commute = |i, j| self.stage.t.commutator(Pair { i, j }).next().is_none();
        let is_light = move |pair: &Pair| weight(pair.i) + weight(pair.j) <= self.stage.class;
        let pairs =
            Pair::all(self.weights.len()).filter(move |pair| self.every_overlap || is_light(pair));
        pairs.flat_map(move |Pair { i: j, j: k }| {
            Gen::all(j.index())
                .filter(move |&i| match self.every_overlap {
                    true => !(commute(i, j) && commute(i, k) && commute(j, k)),
                    false => weight(i) == 1,
                })
                .map(move |i| Triple { i, j, k })
        })
    }

    /// The next stage, whose new generators are a basis of the solution.
    pub fn extended(&self, solution: &Solution) -> Option<Stage> {
        let (n, class) = (self.weights.len(), self.stage.class + 1);
        let mut t = self.stage.t.resized(n + solution.rank).ok()?;
        let mut images: Vec<Row> = self
            .stage
            .images
            .iter()
            .map(|image| [image.clone(), zeros(solution.rank)].concat())
            .collect();
        for (owner, value) in self.owners.iter().zip(&solution.values) {
            for (k, exponent) in value {
                match owner {
                    Owner::Commutator(pair) => t.set(pair.with(Gen::at(n + k)), exponent.clone()),
                    Owner::Image(letter) => images[*letter][n + k] = exponent.clone(),
                }
            }
        }
        Some(Stage {
            t,
            images,
            class,
            weights: [self.weights, &vec![class; solution.rank]].concat(),
        })
    }
}

pub fn lifted(word: Row, tail: Poly) -> Vec<Poly> {
    word.into_iter().map(Poly::from).chain([tail]).collect()
}

/// The coefficient of each monomial in a law's indeterminates, as a form in the tails.
pub fn forms(exponent: &Poly, tails: usize) -> impl Iterator<Item = LinearForm> {
    let mut forms = BTreeMap::<Monomial, LinearForm>::new();
    for term in exponent.terms() {
        // The tails have the first names, so a term's tail is its first factor.
        if let Some(Var::Named(Name(tail))) =
            term.monomial.factors().first().map(|factor| factor.var())
        {
            let rest = term
                .monomial
                .part(|var| var >= Var::Named(Name(tails as u16)));
            forms
                .entry(rest)
                .or_default()
                .insert(tail.into(), term.coefficient.clone());
        }
    }
    forms.into_values()
}
