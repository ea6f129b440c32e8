//! A word in two generators as a lattice path. The earlier one steps right, and the later one up.
//! Each swap moves the path across one square.

use std::collections::{BTreeMap, BTreeSet};

use crate::base::index::Pair;
use crate::formats::html::Lattice;
use crate::groups::collect::Word;
use crate::language::notation::{Atom, Math, commutator_of};

const LONGEST_SIDE: i32 = 24;
const MOST_LETTERS: usize = 2000;

type Point = [i32; 2];

pub struct Picture {
    pair: Pair,
    path: Vec<Point>,
    /// How often each square has been swept since the start, with sign, by its lower left corner.
    swept: BTreeMap<Point, i32>,
    /// The lower left and the upper right corner.
    bounds: [Point; 2],
}

/// The other generators are the commutators that have arisen, and do not move it.
fn path(word: &Word, pair: Pair) -> Option<Vec<Point>> {
    let mut path = vec![[0, 0]];
    for syllable in word.syllables() {
        let Some(axis) = [pair.i, pair.j]
            .iter()
            .position(|g| *g == syllable.generator)
        else {
            continue;
        };
        let exponent = i16::try_from(syllable.exponent.as_integer()?)
            .ok()
            .filter(|_| path.len() < MOST_LETTERS)?;
        for _ in 0..exponent.unsigned_abs() {
            let mut point = *path.last()?;
            point[axis] += i32::from(exponent.signum());
            path.push(point);
        }
    }
    Some(path)
}

impl Picture {
    pub fn of(start: &Word, current: &Word) -> Option<Self> {
        let generators: BTreeSet<_> = start
            .syllables()
            .iter()
            .map(|syllable| syllable.generator)
            .collect();
        let pair = Pair {
            i: *generators.first()?,
            j: *generators.last().filter(|_| generators.len() == 2)?,
        };
        let (first, now) = (path(start, pair)?, path(current, pair)?);
        // A power relation has moved the end, so the two paths enclose nothing.
        (first.last() == now.last()).then_some(())?;
        let ends = |axis: usize| first.iter().chain(&now).map(move |point| point[axis]);
        let bounds = [
            [ends(0).min()?, ends(1).min()?],
            [ends(0).max()?, ends(1).max()?],
        ];
        (0..2)
            .all(|axis| bounds[1][axis] - bounds[0][axis] <= LONGEST_SIDE)
            .then_some(())?;
        let mut swept = BTreeMap::new();
        for (sign, step) in first
            .windows(2)
            .map(|step| (1, step))
            .chain(now.windows(2).map(|step| (-1, step)))
        {
            for y in bounds[0][1]..step[0][1] {
                *swept.entry([step[0][0].min(step[1][0]), y]).or_default() +=
                    sign * (step[1][0] - step[0][0]);
            }
        }
        swept.retain(|_, times| *times != 0);
        Some(Picture {
            pair,
            path: now,
            swept,
            bounds,
        })
    }

    pub fn area(&self) -> i32 {
        self.swept.values().sum()
    }

    pub fn caption(&self) -> Math {
        let area = Math::integer(&self.area().into());
        let axes = Atom::Generator(self.pair.i)
            + Math::text(" steps right, ")
            + Atom::Generator(self.pair.j)
            + Math::text(" up. Swept area ");
        axes + area.clone() + Math::text(", so ") + commutator_of(self.pair) + Atom::Exponent(area)
    }

    /// Squares that were swept backwards are lighter, and one that was swept several times says how often.
    pub fn rows(&self, in_ascii: bool) -> Vec<String> {
        let [dot, across, upright, corner, origin, forwards, backwards] = if in_ascii {
            ['.', '-', '|', '+', 'o', '#', '=']
        } else {
            ['·', '━', '┃', '•', '○', '▒', '░']
        };
        let [[left, bottom], [right, top]] = self.bounds;
        let mut grid =
            vec![vec![' '; (4 * (right - left) + 1) as usize]; (2 * (top - bottom) + 1) as usize];
        let mut put =
            |x: i32, y: i32, c: char| grid[(2 * top - y) as usize][(x - 4 * left) as usize] = c;
        (left..=right).for_each(|x| (bottom..=top).for_each(|y| put(4 * x, 2 * y, dot)));
        for (&[x, y], &times) in &self.swept {
            (1..4).for_each(|shift| {
                put(
                    4 * x + shift,
                    2 * y + 1,
                    if times > 0 { forwards } else { backwards },
                )
            });
            char::from_digit(times.unsigned_abs(), 10)
                .filter(|digit| *digit != '1')
                .into_iter()
                .for_each(|digit| put(4 * x + 2, 2 * y + 1, digit));
        }
        for step in self.path.windows(2) {
            let [x, y] = step[0].min(step[1]);
            if step[0][1] == step[1][1] {
                (1..4).for_each(|shift| put(4 * x + shift, 2 * y, across))
            } else {
                put(4 * x, 2 * y + 1, upright)
            }
        }
        self.path
            .iter()
            .for_each(|[x, y]| put(4 * x, 2 * y, corner));
        put(0, 0, origin);
        grid.into_iter().map(String::from_iter).collect()
    }

    /// The squares that the whole collection sweeps, under the path of its first word.
    pub fn under(mut self, start: &Word) -> Self {
        self.path = path(start, self.pair).unwrap_or(self.path);
        self
    }

    pub(super) fn lattice(self) -> Lattice {
        Lattice {
            path: self.path,
            squares: self.swept,
            bounds: self.bounds,
        }
    }

    /// Needs the package color.
    pub fn latex(&self) -> String {
        let [[left, bottom], [right, top]] = self.bounds;
        let unit = (240 / (right - left).max(top - bottom).max(1)).min(20);
        let mut parts = vec![format!(
            "\\begin{{center}}\\setlength{{\\unitlength}}{{{unit}pt}}\n\\begin{{picture}}({},{})({left},{bottom})",
            right - left,
            top - bottom
        )];
        for ([x, y], times) in &self.swept {
            let label = if *times == 1 {
                String::new()
            } else {
                format!("${times}$")
            };
            parts.push(format!("\\put({x},{y}){{\\color[gray]{{0.85}}\\rule{{{unit}pt}}{{{unit}pt}}}}\\put({x},{y}){{\\makebox(1,1){{\\scriptsize {label}}}}}"));
        }
        parts.extend((left..=right).map(|x| {
            format!(
                "\\multiput({x},{bottom})(0,1){{{}}}{{\\circle*{{0.1}}}}",
                top - bottom + 1
            )
        }));
        parts.push("\\thicklines\\put(0,0){\\circle{0.35}}".into());
        parts.extend(self.path.windows(2).map(|s| {
            format!(
                "\\put({},{}){{\\vector({},{}){{1}}}}",
                s[0][0],
                s[0][1],
                s[1][0] - s[0][0],
                s[1][1] - s[0][1]
            )
        }));
        parts.join("\n") + "\n\\end{picture}\\end{center}\n"
    }
}
