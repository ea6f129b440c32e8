//! Writing Salamon's notation, whose k-th entry is the differential of the k-th dual form.

use crate::algebra::poly::Names;
use crate::groups::malcev::Bracket;
use crate::language::notation::{Atom, Dialect, lie_element};

/// Such as `(0,0,12,13-1/2*23)`. From dimension 10 on a term is `e1*e10`, so that it reads back.
pub fn salamon(dimension: usize, brackets: &[Bracket], names: &Names) -> String {
    let entry = |k: usize| {
        // With dα(X, Y) = −α([X, Y]), the coefficient of ei ∧ ej is that of ek in [ej, ei].
        let coefficients: Vec<_> = brackets
            .iter()
            .map(|bracket| bracket.value[k].clone())
            .collect();
        let mut sum = lie_element(&coefficients, names);
        for piece in &mut sum.0 {
            if let Atom::Symbol("e", place) = &piece.atom {
                let pair = brackets[place[0] - 1].pair;
                let (i, j) = (pair.i.number(), pair.j.number());
                piece.atom = Atom::Text(if dimension < 10 {
                    format!("{i}{j}")
                } else {
                    format!("e{i}*e{j}")
                });
            }
        }
        Dialect::Ascii.write(&sum).replace(' ', "")
    };
    format!("({})", Vec::from_iter((0..dimension).map(entry)).join(","))
}
