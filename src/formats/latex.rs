//! LaTeX: writing groups, polynomials,
//! matrices and Lie brackets. Single formulas are typeset in `language::notation`.

use super::cells::Cells;
use super::named::NamedGroup;
use crate::algebra::poly::Names;
use crate::language::notation::{
    Atom, Dialect, Equation, Math, Piece, align, commutator_of, latex_text, normal_form,
};

pub fn group(group: &NamedGroup) -> String {
    let (t, names) = (
        group.presentation,
        group.own_names(super::identifiers::Target::Latex),
    );
    let own = |name: &String| {
        format!(
            "${}$",
            Dialect::Latex.write(&Atom::Name(name.clone()).into())
        )
    };
    let generators = match t.length() {
        _ if !group.generators.is_empty() => format!(
            "the generators {}",
            names.names.iter().map(own).collect::<Vec<_>>().join(", ")
        ),
        1 => "the generator $g_1$".to_string(),
        2 => "the generators $g_1, g_2$".to_string(),
        n => format!("the generators $g_1, \\ldots, g_{{{n}}}$"),
    };
    let opening = format!(
        "% Needs amsmath.\n{}\\noindent\\emph{{{}}} has {generators}",
        names.comment("%"),
        latex_text(&group.title)
    );
    let relation = |pair| Equation {
        left: commutator_of(pair).named(&names.names),
        right: Math::from(Atom::Equals)
            + normal_form(&t.commutator_vector(pair), Names::NONE).named(&names.names),
    };
    let relations: Vec<_> = t.non_commuting().into_iter().map(relation).collect();
    if relations.is_empty() {
        return format!("{opening} and is free abelian.\n");
    }
    format!(
        "{opening} and the relations\n{}where $[x, y] = x^{{-1}} y^{{-1}} x y$ and all other pairs of generators commute.\n",
        align(&relations)
    )
}

/// One formula, over as many lines as it needs.
pub fn displayed(formula: Math) -> String {
    align(&[Equation {
        left: Math::default(),
        right: formula,
    }])
}

/// A line of prose with formulas in it, which may break as text does.
pub fn sentence(line: &Math) -> String {
    let is_text = |piece: &Piece| matches!(piece.atom, Atom::Text(_));
    let stretches = line.0.chunk_by(|a, b| !is_text(a) && !is_text(b));
    let written = stretches.map(|stretch| match &stretch[0].atom {
        Atom::Text(text) => latex_text(text),
        _ => format!("${}$", Dialect::Latex.write(&Math(stretch.to_vec()))),
    });
    format!("\\par\\noindent {}\n", written.collect::<String>())
}

pub fn polynomials(group: &NamedGroup, heading: &str, rows: &[Equation]) -> String {
    const LEGEND: &str = "s_k(x) is the binomial coefficient \"x choose k\".";
    let (title, rows) = (group.comment(), align(rows));
    format!("% {title}\n% {heading}\n% Needs amsmath. {LEGEND}\n{rows}")
}

pub fn brackets(group: &NamedGroup, legend: &str, rows: &[Equation]) -> String {
    let (title, rows) = (group.comment(), align(rows));
    format!("% {title}\n% {legend} Needs amsmath.\n{rows}")
}

/// Each matrix comes as a label and rows of entries, all in LaTeX.
pub fn matrices(group: &NamedGroup, matrices: &[(String, Cells)]) -> String {
    let mut text = format!("% {}\n% Needs amsmath.\n", group.comment());
    text += "\\setcounter{MaxMatrixCols}{12}\n";
    for (label, cells) in matrices {
        let (open, close) = match cells.size() {
            ..=12 => ("\\begin{pmatrix}", "\\end{pmatrix}"),
            _ => ("\\left(\\begin{smallmatrix}", "\\end{smallmatrix}\\right)"),
        };
        let rows = cells.joined(" & ", " \\\\\n");
        text += &format!("\\[ {label}{open}\n{rows}\n{close} \\]\n");
    }
    text
}
