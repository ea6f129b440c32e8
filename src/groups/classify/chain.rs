//! Types (2, 1, 1), (3, 1, 1) and (2, 1, 1, 1), whose factors below the first are cyclic.

use super::alternating::paired;
use super::frame::{Found, Frame};
use super::shears::Level;
use crate::algebra::lattice::hermite_with_transform;

/// Makes g2 commute with the generator of the second factor, modulo the later factors.
fn with_one_mover<'f>(frame: &Frame<'f>, [first, second]: [usize; 2]) -> Found<Frame<'f>> {
    let (_, transform) = hermite_with_transform(
        vec![vec![frame.t(first)], vec![frame.t(second)]],
        frame.on.budget,
    )?;
    frame.with_blocks(&[(0, transform)])
}

pub fn length_four<'f>(frame: &Frame<'f>) -> Found<Frame<'f>> {
    with_one_mover(frame, [134, 234])?.least_over_signs(&[Level {
        constants: &[124],
        shears: &[12, 23, 34],
    }])
}

pub fn three_generators<'f>(frame: &Frame<'f>) -> Found<Frame<'f>> {
    with_one_mover(&paired(frame, 3)?, [145, 245])?.least_over_signs(&[
        Level {
            constants: &[135],
            shears: &[12, 23, 34],
        },
        Level {
            constants: &[125],
            shears: &[13, 24, 45],
        },
    ])
}

pub fn maximal_class<'f>(frame: &Frame<'f>) -> Found<Frame<'f>> {
    with_one_mover(frame, [134, 234])?.least_over_signs(&[
        Level {
            constants: &[124, 135],
            shears: &[12, 23, 34, 45],
        },
        Level {
            constants: &[125],
            shears: &[13, 24, 35],
        },
    ])
}
