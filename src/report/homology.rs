//! Homology as a table, a chart, LaTeX and JSON.

use serde_json::json;

use crate::formats::latex::sentence;
use crate::groups::homology::Homology;
use crate::groups::subgroup::AbelianGroup;
use crate::language::notation::{Atom, Equation, Math, abelian, align};

/// The degrees of which something is known.
fn reached(homology: &Homology) -> impl Iterator<Item = (usize, usize)> {
    homology
        .betti
        .iter()
        .enumerate()
        .filter_map(|(degree, betti)| Some((degree, (*betti)?)))
}

fn equation(homology: &Homology, degree: usize, betti: usize) -> Equation {
    let free = AbelianGroup {
        rank: betti,
        torsion: Vec::new(),
    };
    Equation {
        left: Atom::Symbol("H", vec![degree]).into(),
        right: Atom::Equals
            + homology.group(degree).map_or(
                abelian(&free) + Atom::Cross + Math::text("unknown torsion"),
                |group| abelian(&group),
            ),
    }
}

/// Which degrees the budget did not reach.
fn shortfall(homology: &Homology) -> Option<Math> {
    let missing = |is_missing: &dyn Fn(usize) -> bool| {
        let mut degrees = (0..homology.betti.len()).filter(|degree| is_missing(*degree));
        let first = degrees.next()?;
        Some(
            degrees
                .next_back()
                .map_or(format!("degree {first}"), |last| {
                    format!("degrees {first} to {last}")
                }),
        )
    };
    let torsion = missing(&|degree| homology.torsion[degree].is_none())?;
    let betti = missing(&|degree| homology.betti[degree].is_none());
    let betti = betti.map_or(String::new(), |degrees| {
        format!(", and the Betti numbers in {degrees}")
    });
    Some(Math::text(format!(
        "Not reached: the torsion in {torsion}{betti}, since {}.",
        homology.halt.as_ref()?
    )))
}

pub fn homology_lines(homology: &Homology) -> Vec<Math> {
    let betti = homology.betti.chunk_by(|a, b| a.is_none() && b.is_none());
    let betti =
        betti.map(|run| run[0].map_or(Atom::Ellipsis.into(), |betti| Math::integer(&betti.into())));
    let groups = reached(homology).map(|(degree, betti)| equation(homology, degree, betti));
    [Math::text("Betti numbers  ") + Math::joined(betti, Atom::Comma)]
        .into_iter()
        .chain(groups.map(|Equation { left, right }| left + right))
        .chain(shortfall(homology))
        .collect()
}

/// Each group after a bar for its Betti number. The longest bar has this many marks.
pub fn homology_chart(homology: &Homology, mark: char, longest: usize) -> Vec<Math> {
    let largest = reached(homology).map(|(_, betti)| betti).max().unwrap_or(1);
    let (width, digits) = (longest.min(largest), largest.to_string().len());
    let line = |(degree, betti): (usize, usize)| {
        let bar = mark
            .to_string()
            .repeat(betti.saturating_mul(width).div_ceil(largest));
        let Equation { left, right } = equation(homology, degree, betti);
        Math::text(format!("{betti:>digits$} {bar:<width$}  ")) + left + right
    };
    reached(homology)
        .map(line)
        .chain(shortfall(homology))
        .collect()
}

pub fn homology_latex(homology: &Homology) -> String {
    let rows =
        Vec::from_iter(reached(homology).map(|(degree, betti)| equation(homology, degree, betti)));
    let shortfall = shortfall(homology)
        .as_ref()
        .map(sentence)
        .unwrap_or_default();
    format!(
        "% Integral homology. Needs amsmath.\n{}{shortfall}",
        align(&rows)
    )
}

pub fn homology_json(homology: &Homology) -> String {
    let torsion = homology
        .torsion
        .iter()
        .map(|factors| factors.as_deref().map(super::strings));
    super::pretty(&json!({ "betti": homology.betti, "torsion": Vec::from_iter(torsion) }))
}
