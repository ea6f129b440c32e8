use crate::base::index::{Gen, Triple};
use crate::base::limits::{MAX_INDETERMINATES, MAX_LENGTH};

/// An indeterminate. The order of the variants is the order within a printed term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Var {
    /// A constant of the presentation, left as a symbol.
    T(Triple),
    X,
    Y,
    /// An exponent of the left factor.
    A(Gen),
    /// An exponent of the right factor.
    B(Gen),
    /// An indeterminate that a user introduced.
    Named(Name),
}

/// A place in [`Names`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(pub u16);

/// The names of the user's indeterminates.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names(Vec<String>);

impl Names {
    pub const NONE: &'static Names = &Names(Vec::new());

    /// These names are `Var::Named` in this order, even `x` or `a1`.
    pub fn of(names: impl IntoIterator<Item = String>) -> Names {
        Names(names.into_iter().collect())
    }

    /// The indeterminate with this name, unless there are too many. The paper's names get the
    /// paper's variables, so that results are ordered as its formulas are.
    pub fn var(&mut self, name: &str) -> Option<Var> {
        let numbered = |letter| {
            let digits = name
                .strip_prefix(letter)
                .filter(|digits: &&str| !digits.starts_with('0'))?;
            Gen::numbered(digits.parse().ok()?, MAX_LENGTH)
        };
        let papers = match name {
            "x" => Some(Var::X),
            "y" => Some(Var::Y),
            _ => numbered('a').map(Var::A).or(numbered('b').map(Var::B)),
        };
        papers
            .filter(|_| !self.0.iter().any(|known| known == name))
            .or_else(|| {
                let place = self
                    .0
                    .iter()
                    .position(|known| known == name)
                    .unwrap_or(self.0.len());
                if place == self.0.len() && place < MAX_INDETERMINATES {
                    self.0.push(name.to_string());
                }
                (place < MAX_INDETERMINATES).then_some(Var::Named(Name(place as u16)))
            })
    }

    /// The same indeterminates under other names.
    pub fn respelt(&self, spelling: impl Fn(&String) -> String) -> Names {
        Names(self.0.iter().map(spelling).collect())
    }

    pub fn all(&self) -> &[String] {
        &self.0
    }

    pub fn spelling(&self, Name(place): Name) -> &str {
        self.0.get(usize::from(place)).map_or("?", String::as_str)
    }
}

impl Var {
    pub fn is_constant(self) -> bool {
        matches!(self, Var::T(_))
    }

    pub fn is_named(self) -> bool {
        matches!(self, Var::Named(_))
    }

    /// Sixteen bits that sort as the variables do. Symbolic constants have indices below 16.
    pub(super) fn code(self) -> u16 {
        let index = |g: Gen| g.index() as u16;
        match self {
            Var::T(t) => index(t.i) << 8 | index(t.j) << 4 | index(t.k),
            Var::X => 0x1000,
            Var::Y => 0x1001,
            Var::A(g) => 0x1100 | index(g),
            Var::B(g) => 0x1200 | index(g),
            Var::Named(Name(place)) => 0x2000 + place,
        }
    }

    pub(super) fn from_code(code: u16) -> Self {
        let at = |bits: u16| Gen::at(usize::from(bits));
        match code {
            ..0x1000 => Var::T(Triple {
                i: at(code >> 8),
                j: at(code >> 4 & 15),
                k: at(code & 15),
            }),
            0x1000 => Var::X,
            0x1001..0x1100 => Var::Y,
            0x1100..0x1200 => Var::A(at(code & 255)),
            0x1200..0x2000 => Var::B(at(code & 255)),
            0x2000.. => Var::Named(Name(code - 0x2000)),
        }
    }
}
