//! What the shape of the relations says, before anything is computed.

use std::collections::{BTreeMap, BTreeSet};

use ibig::IBig;

use super::system::{Relation, System};
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};
use crate::groups::quotient::FreeWord;

/// Two letters, the smaller first.
pub type Letters = [usize; 2];

#[derive(Clone, Copy, PartialEq, Eq)]
struct Signed {
    letter: usize,
    inverted: bool,
}

/// The term written out, with the sign of each exponent alone. Deep commutators repeat themselves,
/// so a long part is cut down to its two ends.
fn outline(term: &FreeWord) -> Vec<Signed> {
    const KEPT: usize = 500;
    let inverse = |word: &[Signed]| {
        word.iter()
            .rev()
            .map(|s| Signed {
                inverted: !s.inverted,
                ..*s
            })
            .collect::<Vec<_>>()
    };
    let mut word = match term {
        FreeWord::Letter(letter) => vec![Signed {
            letter: *letter,
            inverted: false,
        }],
        FreeWord::Product(factors) => return factors.iter().flat_map(outline).collect(),
        FreeWord::Power(base, exponent) if exponent.is_negative() => {
            return inverse(&outline(base));
        }
        FreeWord::Power(base, _) | FreeWord::Raised(base, _) => return outline(base),
        FreeWord::Conjugate(pair) | FreeWord::Commutator(pair) => {
            let [a, b] = pair.each_ref().map(outline);
            [
                if matches!(term, FreeWord::Commutator(_)) {
                    inverse(&a)
                } else {
                    Vec::new()
                },
                inverse(&b),
                a,
                b,
            ]
            .concat()
        }
    };
    if word.len() > 2 * KEPT {
        word.drain(KEPT..word.len() - KEPT);
    }
    word
}

/// The pairs that some of these relations speak of.
pub fn spoken_of(relations: &[Relation], budget: &Budget) -> Result<BTreeSet<Letters>, Halt> {
    let mut spoken = BTreeSet::new();
    for relation in relations {
        spoken.append(&mut relation.speaks_of(budget)?);
    }
    Ok(spoken)
}

impl Relation {
    /// The pairs whose commutator, conjugate or swap it has: written out, the two take turns, and
    /// each comes with both signs. Or one stands between the other and its inverse. The relator is
    /// read round a circle, so that `a*t = t*b` says what `a^t = b` does.
    pub fn speaks_of(&self, budget: &Budget) -> Result<BTreeSet<Letters>, Halt> {
        let mut word = outline(&self.relator());
        word.dedup();
        if word.len() > 1 && word.first() == word.last() {
            word.pop();
        }
        let circle: Vec<Signed> = word.iter().chain(word.iter().take(2)).copied().collect();
        let sorted = |a: usize, b: usize| [a.min(b), a.max(b)];
        let conjugates = circle.windows(3).filter(|w| {
            w[0].letter == w[2].letter
                && w[0].inverted != w[2].inverted
                && w[0].letter != w[1].letter
        });
        let mut pairs: BTreeSet<Letters> = conjugates
            .map(|w| sorted(w[0].letter, w[1].letter))
            .collect();
        let with_sign = |inverted| {
            word.iter()
                .filter(|s| s.inverted == inverted)
                .map(|s| s.letter)
                .collect::<BTreeSet<_>>()
        };
        let both_ways = &with_sign(true) & &with_sign(false);
        for (a, b) in both_ways
            .iter()
            .flat_map(|&a| both_ways.range(a + 1..).map(move |&b| (a, b)))
        {
            budget.spend(1 + word.len() / 16)?;
            let mut turns: Vec<usize> = word
                .iter()
                .map(|s| s.letter)
                .filter(|letter| [a, b].contains(letter))
                .collect();
            turns.dedup();
            pairs.extend((turns.len() >= 4).then_some([a, b]));
        }
        Ok(pairs)
    }
}

/// A letter to some power.
pub fn syllable(term: &FreeWord) -> Option<(usize, IBig)> {
    match term {
        FreeWord::Letter(letter) => Some((*letter, IBig::from(1))),
        FreeWord::Power(base, exponent) => {
            syllable(base).map(|(letter, inner)| (letter, inner * exponent))
        }
        _ => None,
    }
}

impl Relation {
    /// Whether it is the companion `b^(a^-1) = …` that a polycyclic presentation may list.
    pub(super) fn is_for_an_inverse(&self) -> bool {
        let is_inverse = |term| syllable(term).is_some_and(|(_, power)| power.is_negative());
        matches!(&self.left, FreeWord::Conjugate(pair) if pair.iter().any(is_inverse))
    }
}

impl System {
    /// How many generators may depend on the others. Each pair takes one relation to settle, and
    /// only a relation beyond those can be meant to tie generators together.
    pub fn spare_relations(&self, budget: &Budget) -> Result<usize, Halt> {
        let (mut of_no_pair, mut of_pairs, mut spoken) = (0, 0usize, BTreeSet::new());
        for relation in self.relations.iter().filter(|r| !r.is_for_an_inverse()) {
            let mut pairs = relation.speaks_of(budget)?;
            match pairs.is_empty() {
                true => of_no_pair += 1,
                false => of_pairs += 1,
            }
            spoken.append(&mut pairs);
        }
        Ok(of_no_pair + of_pairs.saturating_sub(spoken.len()))
    }

    /// If this has the shape of a polycyclic presentation, the relative order of each generator
    /// that has a power relation.
    pub fn relative_orders(&self) -> Option<BTreeMap<usize, (IBig, &Relation)>> {
        let (mut orders, mut seen) = (BTreeMap::new(), BTreeSet::new());
        for relation in &self.relations {
            let first = match &relation.left {
                FreeWord::Conjugate(pair) | FreeWord::Commutator(pair) => {
                    let (a, b) = (syllable(&pair[0])?, syllable(&pair[1])?);
                    let is_new = seen.insert(if a < b {
                        [a.clone(), b.clone()]
                    } else {
                        [b.clone(), a.clone()]
                    });
                    (is_new && a.1.bits() == 1 && b.1.bits() == 1).then_some(a.0.min(b.0))?
                }
                power => {
                    let (letter, order) =
                        syllable(power).filter(|(_, order)| *order > IBig::from(0))?;
                    orders
                        .insert(letter, (order, relation))
                        .is_none()
                        .then_some(letter)?
                }
            };
            relation
                .right
                .letters()
                .iter()
                .all(|letter| *letter > first)
                .then_some(())?;
        }
        Some(orders)
    }
}
