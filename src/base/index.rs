//! Generators and the triples that index the constants.
//!
//! People count generators from 1 and vectors count from 0; the two meet here and nowhere else.

use std::fmt;

/// One of the generators g1, …, gn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Gen(u8);

impl Gen {
    pub const FIRST: Gen = Gen(0);

    /// The generator at a place in an exponent vector, which is never longer than 256.
    pub fn at(index: usize) -> Self {
        debug_assert!(index < crate::base::limits::MAX_LENGTH);
        Gen(index as u8)
    }

    /// The generator that people call g`number`, if a group of this length has it.
    pub fn numbered(number: usize, length: usize) -> Option<Self> {
        (1..=length).contains(&number).then(|| Gen::at(number - 1))
    }

    pub fn all(length: usize) -> impl DoubleEndedIterator<Item = Gen> + Clone {
        (0..length).map(Gen::at)
    }

    /// The generators after this one.
    pub fn later(self, length: usize) -> impl DoubleEndedIterator<Item = Gen> + Clone {
        (self.index() + 1..length).map(Gen::at)
    }

    pub fn index(self) -> usize {
        usize::from(self.0)
    }

    pub fn number(self) -> usize {
        self.index() + 1
    }
}

impl fmt::Display for Gen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "g{}", self.number())
    }
}

/// Two generators with i < j: the index of the relation for [gj, gi].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pair {
    pub i: Gen,
    pub j: Gen,
}

impl Pair {
    pub fn all(length: usize) -> impl Iterator<Item = Pair> {
        Gen::all(length).flat_map(move |i| i.later(length).map(move |j| Pair { i, j }))
    }

    pub fn with(self, k: Gen) -> Triple {
        Triple {
            i: self.i,
            j: self.j,
            k,
        }
    }
}

/// Three generators with i < j < k: the index of the constant t_ijk, or of an overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Triple {
    pub i: Gen,
    pub j: Gen,
    pub k: Gen,
}

impl Triple {
    pub const FIRST: Triple = Triple {
        i: Gen(0),
        j: Gen(1),
        k: Gen(2),
    };

    /// The triple with these numbers, if they rise and fit the length.
    pub fn numbered([i, j, k]: [usize; 3], length: usize) -> Option<Self> {
        let generator = |number| Gen::numbered(number, length);
        (i < j && j < k).then_some(Triple {
            i: generator(i)?,
            j: generator(j)?,
            k: generator(k)?,
        })
    }

    /// A triple as the paper writes it: `Triple::digits(134)`.
    pub const fn digits(ijk: usize) -> Self {
        let (i, j, k) = (ijk / 100, ijk / 10 % 10, ijk % 10);
        Triple {
            i: Gen(i as u8 - 1),
            j: Gen(j as u8 - 1),
            k: Gen(k as u8 - 1),
        }
    }

    /// The three numbers in `123`, `1_2_10`, `_{1,2,3}` and the like, in any order and of any size.
    pub fn indices_in(text: &str) -> Option<[usize; 3]> {
        let is_separator = |c: char| matches!(c, '_' | ',' | ' ');
        let text = text.trim_matches(is_separator);
        let unwrapped = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
        let text = [('{', '}'), ('(', ')'), ('[', ']')]
            .into_iter()
            .find_map(unwrapped)
            .unwrap_or(text);
        if !text.chars().all(|c| c.is_ascii_digit() || is_separator(c)) {
            return None;
        }
        let numbers: Vec<&str> = match text
            .split(is_separator)
            .filter(|part| !part.is_empty())
            .collect::<Vec<_>>()
        {
            parts if parts.len() == 1 && parts[0].len() == 3 => {
                (0..3).map(|d| &parts[0][d..=d]).collect()
            }
            parts => parts,
        };
        Some(
            <[&str; 3]>::try_from(numbers)
                .ok()?
                .map(|number| number.parse().unwrap_or(usize::MAX)),
        )
    }

    pub fn all(length: usize) -> impl Iterator<Item = Triple> {
        Pair::all(length).flat_map(move |pair| pair.j.later(length).map(move |k| pair.with(k)))
    }

    pub fn pair(self) -> Pair {
        Pair {
            i: self.i,
            j: self.j,
        }
    }

    pub fn numbers(self) -> [usize; 3] {
        [self.i.number(), self.j.number(), self.k.number()]
    }

    /// The key in a preset or share code. One group spells all its keys alike.
    pub fn key(self, length: usize) -> String {
        let [i, j, k] = self.numbers();
        if length < 10 {
            format!("t{i}{j}{k}")
        } else {
            format!("t{i}_{j}_{k}")
        }
    }
}

impl fmt::Display for Triple {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.key(self.k.number()))
    }
}
