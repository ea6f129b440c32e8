//! Words, vectors, relations and rules.

use super::{Atom, Math, Speller};
use crate::algebra::poly::{Names, Scalar};
use crate::base::index::{Gen, Pair, Triple};
use crate::base::integer::Integer;
use crate::groups::collect::{Exponent, Step, Syllable, Word};
use crate::groups::presentation::Presentation;
use crate::groups::subgroup::AbelianGroup;

fn exponent(exponent: &Exponent, names: &Names) -> Math {
    match exponent {
        Exponent::Integer(value) => Math::integer(value),
        Exponent::Symbolic(poly) => Speller::naming(names).polynomial(poly),
    }
}

pub fn syllable(syllable: &Syllable, names: &Names) -> Math {
    let generator = Atom::Generator(syllable.generator);
    if syllable.exponent.as_integer().is_some_and(Integer::is_one) {
        return generator.into();
    }
    generator + Atom::Exponent(exponent(&syllable.exponent, names))
}

pub fn word(syllables: &[Syllable], names: &Names) -> Math {
    Math::joined(syllables.iter().map(|s| syllable(s, names)), Atom::Then).or(Atom::Identity)
}

pub fn normal_form<E: Clone + Into<Exponent>>(exponents: &[E], names: &Names) -> Math {
    word(Word::normal(exponents).syllables(), names)
}

pub fn vector<E: Clone + Into<Exponent>>(exponents: &[E], names: &Names) -> Math {
    Math::joined(
        exponents.iter().map(|e| exponent(&e.clone().into(), names)),
        Atom::Comma,
    )
    .bracketed()
}

/// A normal form in the rational completion.
pub fn fractional_word(exponents: &[Scalar], names: &Names) -> Math {
    let factor = |(g, x): (Gen, &Scalar)| match x.clone().whole() {
        Some(whole) => syllable(&Syllable::new(g, whole), names),
        None => Atom::Generator(g) + Atom::Exponent(Speller::naming(names).fraction(x)),
    };
    Math::joined(
        Gen::all(exponents.len())
            .zip(exponents)
            .filter(|(_, x)| !x.is_zero())
            .map(factor),
        Atom::Then,
    )
}

/// e1 + e2 − 1/2·e3
pub fn lie_element(coordinates: &[Scalar], names: &Names) -> Math {
    let mut sum = Math::default();
    for (number, x) in (1..).zip(coordinates).filter(|(_, x)| !x.is_zero()) {
        let is_negative = matches!(x.numerator.terms(), [lone] if lone.coefficient.is_negative());
        let size = if is_negative { x.negated() } else { x.clone() };
        sum += super::speller::sign(is_negative, sum.is_empty());
        if !size.as_integer().is_some_and(|size| size.is_one()) {
            let written = Speller::naming(names).in_powers(&size);
            let is_a_sum = written
                .0
                .iter()
                .any(|piece| matches!(piece.atom, Atom::Plus | Atom::Minus | Atom::Negative));
            sum += if is_a_sum {
                written.bracketed()
            } else {
                written
            } + Atom::Gap;
        }
        sum += Atom::Symbol("e", vec![number]);
    }
    sum.or(Math::integer(&0.into()))
}

/// \[gj, gi\]
pub fn commutator_of(Pair { i, j }: Pair) -> Math {
    Atom::Bracket('[') + Atom::Generator(j) + Atom::Comma + Atom::Generator(i) + Atom::Bracket(']')
}

pub fn relation(t: &Presentation, pair: Pair) -> Math {
    commutator_of(pair) + Atom::Equals + normal_form(&t.commutator_vector(pair), Names::NONE)
}

/// The equation that a step uses.
pub fn rule(step: &Step, names: &Names) -> Math {
    word(&step.left_side(), names) + Atom::Equals + word(step.right_side.syllables(), names)
}

/// (gk gj) gi and gk (gj gi).
pub fn overlap_sides(Triple { i, j, k }: Triple) -> [Math; 2] {
    let [gi, gj, gk] = [i, j, k].map(|g| Math::from(Atom::Generator(g)));
    let product = |left: Math, right: Math| left + Atom::Then + right;
    [
        product(product(gk.clone(), gj.clone()).bracketed(), gi.clone()),
        product(gk, product(gj, gi).bracketed()),
    ]
}

/// Z² × Z/2.
pub fn abelian(group: &AbelianGroup) -> Math {
    let power = |base: Math, count: usize| match count {
        0 => Math::default(),
        1 => base,
        _ => base + Atom::Exponent(Math::integer(&count.into())),
    };
    let cyclic = group.torsion.chunk_by(|d, e| d == e).map(|equal| {
        let cyclic = Atom::Integers + Atom::Over + Math::integer(&equal[0]);
        power(
            if equal.len() > 1 {
                cyclic.bracketed()
            } else {
                cyclic
            },
            equal.len(),
        )
    });
    Math::joined(
        [power(Atom::Integers.into(), group.rank)]
            .into_iter()
            .chain(cyclic),
        Atom::Cross,
    )
    .or(Math::text("1"))
}

/// In a free nilpotent group, each generator as a left-normed commutator of the free ones.
pub fn basic_commutators(t: &Presentation) -> Option<Vec<Math>> {
    let mut written: Vec<Math> = Vec::new();
    for (g, definition) in Gen::all(t.length()).zip(t.free_definitions()?) {
        written.push(
            definition.map_or(Atom::Generator(g).into(), |Pair { i, j }| {
                let mut left = written[j.index()].clone();
                let open = if left
                    .0
                    .pop_if(|last| last.atom == Atom::Bracket(']'))
                    .is_some()
                {
                    left
                } else {
                    Atom::Bracket('[') + left
                };
                open + Atom::Comma + written[i.index()].clone() + Atom::Bracket(']')
            }),
        );
    }
    Some(written)
}

/// A word with each generator written as the commutator that it is.
pub fn in_commutators(word: Math, commutators: &[Math]) -> Math {
    let spelt = |piece: super::Piece| {
        if let Atom::Generator(g) = piece.atom {
            commutators[g.index()].0.clone()
        } else {
            vec![piece]
        }
    };
    Math(word.0.into_iter().flat_map(spelt).collect())
}
