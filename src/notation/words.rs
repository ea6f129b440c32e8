//! Words, vectors, relations and rules.

use super::{Atom, Math, Speller};
use crate::collect::{Exponent, Step, Syllable, Word};
use crate::index::{Pair, Triple};
use crate::integer::Integer;
use crate::poly::Names;
use crate::presentation::Presentation;
use crate::subgroup::AbelianGroup;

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
}
