//! Words and swaps, with an ellipsis for what does not matter to the term.

use unicode_width::UnicodeWidthStr;

use super::as_terms;
use crate::algebra::poly::{Poly, Scalar};
use crate::base::index::Gen;
use crate::base::limits::{Budget, Halt};
use crate::groups::collect::Syllable;
use crate::groups::collect::origin::{Excerpt, Link};
use crate::language::notation::{Atom, Dialect, Expansion, GroupedTerm, Mark, Math, Speller};

/// The columns that an indented formula should keep to.
const ROOM: usize = 66;
/// A syllable wider than this is shown as its generator alone, unless it is the one being explained.
const SHORT: usize = 24;

/// A coefficient with more summands is cut short, except in a share.
const SUMMANDS: usize = 3;

fn width(math: &Math) -> usize {
    Dialect::Unicode.write(math).width()
}

fn product(factors: impl IntoIterator<Item = Math>) -> Math {
    Math::joined(factors, Atom::Then)
}

fn ellipsis_if(needed: bool) -> Math {
    if needed {
        Atom::Ellipsis.into()
    } else {
        Math::default()
    }
}

pub(super) fn raised(g: Gen, exponent: impl Into<Math>) -> Math {
    Atom::Generator(g) + Atom::Exponent(exponent.into())
}

/// The term, with only the start of a long coefficient.
pub(super) fn abridged(term: &GroupedTerm, basis: Expansion, first: bool) -> Math {
    let speller = Speller {
        basis,
        ..Speller::PLAIN
    };
    if term.coefficient.len() <= SUMMANDS || term.monomial.is_one() {
        return speller.term(term, first);
    }
    let start = GroupedTerm {
        monomial: term.monomial.clone(),
        coefficient: term.coefficient[..SUMMANDS - 1].to_vec(),
        denominator: term.denominator.clone(),
    };
    let mut spelt = speller.term(&start, first);
    // The first gap follows the bracket that closes the coefficient.
    if let Some(gap) = spelt.0.iter().position(|piece| piece.atom == Atom::Gap) {
        spelt
            .0
            .splice(gap - 1..gap - 1, (Atom::Plus + Atom::Ellipsis).0);
    }
    spelt
}

pub(super) struct Writer<'w> {
    pub basis: Expansion,
    pub budget: &'w Budget,
}

impl Writer<'_> {
    /// A share, in the basis of the table.
    pub fn amount(&self, amount: &Scalar) -> Result<Math, Halt> {
        let speller = Speller {
            basis: self.basis,
            ..Speller::PLAIN
        };
        Ok(speller.sum(&as_terms(amount, self.basis, self.budget)?))
    }

    /// The swaps work in binomials, even if the table is in powers.
    pub fn exponent(&self, poly: &Poly) -> Result<Math, Halt> {
        let basis = match self.basis {
            Expansion::Powers => Expansion::Mixed,
            other => other,
        };
        let terms = as_terms(&poly.clone().into(), basis, self.budget)?;
        Ok(terms.iter().fold(Math::default(), |sum, term| {
            let next = abridged(term, basis, sum.is_empty());
            sum + next
        }))
    }

    fn power(&self, g: Gen, shown: &Poly, is_whole: bool) -> Result<Math, Halt> {
        if is_whole && *shown == Poly::one() {
            return Ok(Atom::Generator(g).into());
        }
        let parts = [self.exponent(shown)?, ellipsis_if(!is_whole)];
        Ok(raised(g, Math::joined(parts, Atom::Plus)))
    }

    fn excerpt(&self, g: Gen, excerpt: &Excerpt) -> Result<Math, Halt> {
        self.power(g, &excerpt.shown, excerpt.is_whole)
    }

    /// Long exponents are elided, and then the middle if the word still does not fit.
    pub fn word(&self, syllables: &[Syllable]) -> Result<Math, Halt> {
        let mut written = Vec::new();
        for syllable in syllables {
            let (g, exponent) = (syllable.generator, syllable.exponent.to_poly());
            written.push(if exponent.terms().len() > SHORT {
                raised(g, Atom::Ellipsis)
            } else {
                shortened(g, self.power(g, &exponent, true)?)
            });
        }
        let mut is_cut = false;
        while written.iter().map(|s| width(s) + 1).sum::<usize>() > 2 * ROOM {
            written.remove(written.len() / 2);
            is_cut = true;
        }
        written.insert(written.len().div_ceil(2), ellipsis_if(is_cut));
        Ok(product(written))
    }

    /// The syllable that moves left and the one that it crosses, for use in a sentence.
    pub fn crossing(&self, link: &Link) -> Result<[Math; 2], Halt> {
        let (i, j) = (link.pair.i, link.pair.j);
        Ok([
            shortened(i, self.excerpt(i, &link.y)?),
            shortened(j, self.excerpt(j, &link.x)?),
        ])
    }

    pub fn swap(&self, link: &Link) -> Result<Math, Halt> {
        let (i, j) = (link.pair.i, link.pair.j);
        let (left, right) = (self.excerpt(j, &link.x)?, self.excerpt(i, &link.y)?);
        let tail = product([
            ellipsis_if(link.writes_before),
            self.excerpt(link.k, &link.made)?.marked(Mark::Fresh),
            ellipsis_if(link.writes_after),
        ]);
        let pair = product([left.clone(), right.clone()]).marked(Mark::Pair);
        let equation = |i, j| pair.clone() + Atom::Equals + product([i, j, tail.clone()]);
        let full = equation(right.clone(), left.clone());
        Ok(if width(&full) <= ROOM {
            full
        } else {
            equation(elided(i, right, SHORT / 3), elided(j, left, SHORT / 3))
        })
    }
}

fn elided(g: Gen, power: Math, most: usize) -> Math {
    if width(&power) <= most {
        power
    } else {
        raised(g, Atom::Ellipsis)
    }
}

fn shortened(g: Gen, power: Math) -> Math {
    elided(g, power, SHORT)
}
