//! Type (3, 2): Smith's form of the commutator map from the exterior square.

use super::frame::{Found, Frame};
use crate::algebra::lattice::transposed;

pub fn canonical<'f>(frame: &Frame<'f>) -> Found<Frame<'f>> {
    // The pair without gi stands for the i-th dual basis vector.
    let rows = [(230, 1), (130, -1), (120, 1)]
        .map(|(ij, sign)| vec![frame.t(ij + 4) * sign, frame.t(ij + 5) * sign]);
    let [p, q] = frame.smith(&rows)?;
    let top = transposed(&frame.inverse(p)?).into_iter().rev().collect();
    frame
        .with_blocks(&[(0, top), (3, frame.inverse(q)?)])?
        .with_positive(&[124, 135])
}
