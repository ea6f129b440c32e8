use std::ops::{Add, AddAssign};

use ibig::IBig;

use crate::base::index::{Gen, Triple};
use crate::base::integer::{Integer, decimal};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Atom {
    Generator(Gen),
    Constant(Triple),
    /// A letter with subscripts, such as a3, p5 or the s2 of a binomial coefficient.
    Symbol(&'static str, Vec<usize>),
    /// A name that a user chose.
    Name(String),
    /// The digits of a number without its sign.
    Digits(String),
    Exponent(Math),
    Identity,
    Integers,
    Negative,
    Plus,
    Minus,
    /// A product that print leaves unmarked, between the factors of a monomial.
    Beside,
    /// A product that print marks by a space, between the syllables of a word.
    Then,
    /// A product that needs a dot on a screen, and only a thin space in print.
    Gap,
    /// A product that print marks by a dot.
    Dot,
    Cross,
    Over,
    Equals,
    Differs,
    Comma,
    Ellipsis,
    /// The space before a remark.
    Aside,
    Bracket(char),
    Text(String),
}

impl Atom {
    pub fn own_name(g: Gen, generators: &[String]) -> Option<Atom> {
        generators
            .get(g.index())
            .filter(|name| **name != g.to_string())
            .cloned()
            .map(Atom::Name)
    }
}

/// The part that a piece plays in what is being shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mark {
    #[default]
    Plain,
    Vanishing,
    /// It is about to be rewritten.
    Pair,
    /// It was rewritten in an earlier step.
    PastPair,
    /// The last step wrote it.
    Fresh,
    Collected,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    pub atom: Atom,
    pub mark: Mark,
    /// It belongs to a term that contains the constant under the cursor.
    pub related: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Math(pub Vec<Piece>);

impl Math {
    pub fn text(text: impl Into<String>) -> Math {
        Atom::Text(text.into()).into()
    }

    pub fn integer(value: &IBig) -> Math {
        let digits = Atom::Digits(decimal(value));
        if value.is_negative() {
            Atom::Negative + digits
        } else {
            digits.into()
        }
    }

    /// An integer as a factor, so in brackets if it is negative.
    pub fn factor(value: &IBig) -> Math {
        if value.is_negative() {
            Math::integer(value).bracketed()
        } else {
            Math::integer(value)
        }
    }

    pub fn joined(parts: impl IntoIterator<Item = Math>, separator: Atom) -> Math {
        let mut whole = Math::default();
        for part in parts.into_iter().filter(|part| !part.is_empty()) {
            if !whole.is_empty() {
                whole += separator.clone();
            }
            whole += part;
        }
        whole
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn or(self, other: impl Into<Math>) -> Math {
        if self.is_empty() { other.into() } else { self }
    }

    pub fn bracketed(self) -> Math {
        Atom::Bracket('(') + self + Atom::Bracket(')')
    }

    /// Marks the pieces that have no mark yet.
    pub fn marked(mut self, mark: Mark) -> Math {
        self.0
            .iter_mut()
            .filter(|piece| piece.mark == Mark::Plain)
            .for_each(|piece| piece.mark = mark);
        self
    }

    pub fn related_if(mut self, related: bool) -> Math {
        self.0.iter_mut().for_each(|piece| piece.related |= related);
        self
    }

    fn with_generators(mut self, spelt: &impl Fn(Gen) -> Option<Atom>) -> Math {
        for piece in &mut self.0 {
            if let Some(atom) = if let Atom::Generator(g) = piece.atom {
                spelt(g)
            } else {
                None
            } {
                piece.atom = atom;
            }
        }
        self
    }

    /// Replaces g1, g2, … by the preset's own names, if it has any.
    pub fn named(self, generators: &[String]) -> Math {
        self.with_generators(&|g| Atom::own_name(g, generators))
    }

    /// Keeps g1, g2, … from being renamed later, because they belong to another group.
    pub fn numbered(self) -> Math {
        self.with_generators(&|g| Some(Atom::Symbol("g", vec![g.number()])))
    }

    /// Whether this is one number, with or without a sign.
    pub(super) fn is_integer(&self) -> bool {
        self.0
            .iter()
            .all(|piece| matches!(piece.atom, Atom::Negative | Atom::Digits(_)))
    }
}

impl From<Atom> for Math {
    fn from(atom: Atom) -> Math {
        Math(vec![Piece {
            atom,
            mark: Mark::Plain,
            related: false,
        }])
    }
}

impl<M: Into<Math>> AddAssign<M> for Math {
    fn add_assign(&mut self, other: M) {
        self.0.extend(other.into().0);
    }
}

/// `+` joins two formulas, one after the other.
impl<M: Into<Math>> Add<M> for Math {
    type Output = Math;

    fn add(mut self, other: M) -> Math {
        self += other;
        self
    }
}

impl<M: Into<Math>> Add<M> for Atom {
    type Output = Math;

    fn add(self, other: M) -> Math {
        Math::from(self) + other
    }
}
