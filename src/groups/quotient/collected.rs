//! The equations of one step, by collection. They span what those from the polynomials span.

use std::collections::BTreeMap;

use super::collector::{Collector, Dense, Sparse, Stop, add_multiple, small, sparse};
use super::equations::{Equations, LinearForm};
use super::tails::{Owner, Tails};
use super::{Finite, FreeWord};
use crate::base::limits::Budget;

/// Values for a law's letters: each place, counted through all the letters, with its exponent.
type Instance = Vec<(usize, i64)>;

fn form(tails: Sparse) -> LinearForm {
    tails
        .into_iter()
        .map(|(place, x)| (place, x.into()))
        .collect()
}

/// All the instances whose weight fits the room, each after those that lie in it.
fn instances(
    weights: &[(usize, usize)],
    room: usize,
    budget: &Budget,
) -> Result<Vec<Instance>, Stop> {
    let mut all = vec![(Instance::new(), room)];
    for &(place, weight) in weights {
        for earlier in 0..all.len() {
            for exponent in 1..=all[earlier].1 / weight {
                budget.spend_on_memory(8 + 2 * all[earlier].0.len())?;
                all.push((
                    [&all[earlier].0[..], &[(place, exponent as i64)]].concat(),
                    all[earlier].1 - exponent * weight,
                ));
            }
        }
    }
    Ok(all.into_iter().map(|(instance, _)| instance).collect())
}

/// How often the smaller instance lies in the larger: a product of binomial coefficients.
fn multiplicity(smaller: &Instance, larger: &Instance) -> Result<i64, Stop> {
    smaller.iter().try_fold(1, |product: i64, (place, k)| {
        let n = larger
            .iter()
            .find(|(own, _)| own == place)
            .map_or(0, |(_, n)| *n);
        (0..*k)
            .try_fold(product, |product, r| {
                product.checked_mul(n - r)?.checked_div(r + 1)
            })
            .ok_or(Stop::Overflow)
    })
}

impl Tails<'_> {
    pub fn collected(&self, finite: &Finite, budget: &Budget) -> Result<Equations, Stop> {
        let (n, mut relations, mut letters) =
            (self.weights.len(), Vec::new(), Vec::<Sparse>::new());
        for (place, owner) in self.owners.iter().enumerate() {
            let word = self
                .syllables(*owner)
                .into_iter()
                .map(|(k, exponent)| Ok((k, small(exponent)?)));
            let word = word
                .chain([Ok((n + place, 1))])
                .collect::<Result<Sparse, Stop>>()?;
            match owner {
                Owner::Commutator(pair) => relations.push((*pair, word)),
                Owner::Image(_) => letters.push(word),
            }
        }
        let mut collector = Collector::new(
            self.weights,
            self.stage.class + 1,
            self.owners.len(),
            relations,
            budget,
        );
        let mut equations = self.defined(0, budget)?;
        for overlap in self.overlaps() {
            equations.add(form(sparse(&collector.gap(overlap)?[n..])), budget)?;
        }
        letters.resize(finite.generators + finite.laws, Sparse::new());
        budget.spend_on_memory(letters.len() * (n + self.owners.len()))?;
        let mut letters: Vec<Dense> = letters.iter().map(|word| collector.dense(word)).collect();
        for relator in &finite.relators {
            for tails in self.coefficients(
                relator,
                finite.generators,
                &mut collector,
                &mut letters,
                budget,
            )? {
                equations.add(form(tails), budget)?;
            }
        }
        // An instance has no central part, which matters if a letter's exponents do not add up to 0.
        for law in finite.generators..letters.len() {
            for image in 0..finite.generators {
                letters[law] = letters[image].clone();
                for relator in &finite.relators {
                    equations.add(
                        form(sparse(&collector.value(relator, &letters)?[n..])),
                        budget,
                    )?;
                }
            }
            letters[law].fill(0);
        }
        Ok(equations)
    }

    /// The tails of a law are polynomials in its letters' exponents, of weight at most the class.
    /// These are their coefficients, as the differences of their values. A plain relator has one.
    fn coefficients(
        &self,
        relator: &FreeWord,
        generators: usize,
        collector: &mut Collector,
        letters: &mut [Dense],
        budget: &Budget,
    ) -> Result<Vec<Sparse>, Stop> {
        let (n, room, used) = (self.weights.len(), self.stage.class + 1, relator.letters());
        let variables = (generators..letters.len()).filter(|letter| used.contains(letter));
        let degrees: Vec<_> = variables
            .map(|letter| (letter, relator.least_degree(letter)))
            .collect();
        let places: Vec<_> = degrees
            .iter()
            .flat_map(|(letter, _)| (0..n).map(move |k| (letter * n + k, self.weights[k])))
            .collect();
        // A coefficient is a product of commutators, and each has every letter at least to its degree.
        let depth = |instance: &Instance, (letter, degree): (usize, usize)| {
            let (mut count, mut total, mut lightest) = (0, 0, room + 1);
            for (place, exponent) in instance.iter().filter(|(place, _)| place / n == letter) {
                let weight = self.weights[place % n];
                count += *exponent as usize;
                total += *exponent as usize * weight;
                lightest = lightest.min(weight);
            }
            total
                + degree
                    .saturating_sub(count)
                    .saturating_mul(lightest)
                    .min(room + 1)
        };
        let mut found = BTreeMap::<Instance, Sparse>::new();
        for instance in instances(&places, room, budget)? {
            if degrees
                .iter()
                .map(|degree| depth(&instance, *degree))
                .sum::<usize>()
                > room
            {
                continue;
            }
            instance
                .iter()
                .for_each(|(place, exponent)| letters[place / n][place % n] = (*exponent).into());
            let mut tails = collector.value(relator, letters)?.split_off(n);
            instance
                .iter()
                .for_each(|(place, _)| letters[place / n][place % n] = 0);
            budget.spend(found.len() / 4)?;
            for (smaller, coefficient) in &found {
                match multiplicity(smaller, &instance)? {
                    0 => {}
                    times => add_multiple(&mut tails, coefficient, (-times).into())?,
                }
            }
            let coefficient = sparse(&tails);
            budget.spend_on_memory(coefficient.len())?;
            found.extend((!coefficient.is_empty()).then_some((instance, coefficient)));
        }
        Ok(found.into_values().collect())
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::super::Stage;
    use super::*;

    fn word(letters: usize, depth: usize, rng: &mut Rng) -> FreeWord {
        if depth == 0 {
            return FreeWord::Letter(rng.usize(..letters))
                .power(rng.choice([1, 1, -1, 2]).unwrap());
        }
        let parts = [depth - 1, rng.usize(..depth)].map(|depth| word(letters, depth, rng));
        match rng.u8(..6) {
            0 => FreeWord::Product(parts.into()),
            1 => FreeWord::Conjugate(parts.into()).power(rng.i8(-3..4)),
            _ => FreeWord::Commutator(parts.into()),
        }
    }

    #[test]
    fn collection_and_the_polynomials_find_the_same_factors()
    -> Result<(), crate::base::limits::Halt> {
        let (rng, mut steps) = (&mut Rng::with_seed(7), 0);
        for _ in 0..150 {
            let (generators, laws, budget) = (rng.usize(2..4), rng.usize(..3), &Budget::default());
            let relators =
                (0..rng.usize(1..3)).map(|_| word(generators + laws, rng.usize(2..4), rng));
            let finite = Finite {
                generators,
                laws,
                relators: relators.collect(),
            };
            let mut stage = Stage::trivial(generators);
            while stage.class < 5 && stage.t.length() < 12 {
                let tails = Tails::new(&stage, &stage.weights);
                let (quick, slow) = (
                    tails.solve_quickly(&finite, budget)?,
                    tails.solve(&finite, budget)?,
                );
                assert_eq!(
                    (quick.rank, &quick.torsion),
                    (slow.rank, &slow.torsion),
                    "{:?}",
                    finite.relators
                );
                steps += 1;
                if quick.rank == 0 {
                    break;
                }
                stage = tails.extended(&quick).unwrap();
            }
        }
        assert!(steps > 400, "{steps}");
        Ok(())
    }
}
