//! The sets of generators of one size.

use crate::base::index::Gen;
use crate::base::integer::binomial;

/// How many there are, or the largest number if they are more.
pub fn count(length: usize, size: usize) -> usize {
    usize::try_from(binomial(&length.into(), size)).unwrap_or(usize::MAX)
}

/// Each in rising order, and all in the order of a dictionary.
pub fn cells(length: usize, size: usize) -> impl Iterator<Item = Vec<Gen>> {
    let first = (size <= length).then(|| Gen::all(size).collect());
    std::iter::successors(first, move |cell: &Vec<Gen>| {
        let moved = (0..size).rfind(|&place| cell[place].index() + size - place < length)?;
        let rest = cell[moved].later(length).take(size - moved);
        Some(cell[..moved].iter().copied().chain(rest).collect())
    })
}
