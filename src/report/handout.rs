//! A whole lesson on paper.

use super::format::{About, OutputFormat, about};
use super::picture::Picture;
use super::show::Show;
use super::structure::facts;
use super::style::{TraceFormat, TraceStyle, markdown_text};
use super::verdict::Diagnosis;
use crate::algebra::poly::Names;
use crate::base::limits::{Budget, Halt};
use crate::base::problem::Problem;
use crate::formats::preset::{Preset, Walkthrough};
use crate::groups::group::Group;
use crate::groups::hall::{Operation, formulas};
use crate::groups::subgroup::Subgroup;
use crate::language::notation::{
    Atom, Dialect, Equation, Expansion, Math, Speller, Table, align, commutator_of, heading,
    latex_text, normal_form,
};

/// A handout leaves the polynomials out if they have more terms than this.
const MOST_TERMS: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HandoutFormat {
    Markdown,
    Latex,
}

impl OutputFormat for HandoutFormat {
    const ALL: &[Self] = &[Self::Markdown, Self::Latex];

    fn about(self) -> About {
        match self {
            Self::Markdown => about(
                "markdown",
                "md",
                "A handout with the group and its walkthroughs",
            ),
            Self::Latex => about("latex", "tex", "A handout, as a whole LaTeX document"),
        }
    }
}

struct Handout<'h> {
    text: String,
    style: TraceStyle<'h>,
    preset: &'h Preset,
    budget: &'h Budget,
}

pub fn handout(
    preset: &Preset,
    generators: &[String],
    format: HandoutFormat,
    budget: &Budget,
) -> Result<String, Problem> {
    let (text, format) = match format {
        HandoutFormat::Markdown => (
            format!("# {}\n", markdown_text(&preset.title())),
            TraceFormat::Markdown,
        ),
        HandoutFormat::Latex => (
            format!(
                "{PREAMBLE}\\section*{{\\LARGE {}}}\n",
                latex_text(&preset.title())
            ),
            TraceFormat::Latex,
        ),
    };
    let mut handout = Handout {
        text,
        style: TraceStyle {
            format,
            dialect: Dialect::Ascii,
            generators,
        },
        preset,
        budget,
    };
    handout.paragraph(&preset.description);
    handout.presentation();
    handout.section("Consistency");
    let checked = Group::check(&preset.presentation, budget)?;
    match &checked {
        Ok(group) => handout.structure(group)?,
        Err(inconsistency) => {
            handout.paragraph("The presentation is inconsistent.");
            let diagnosis = Diagnosis::of(&preset.presentation, inconsistency, budget)?;
            handout.display(
                diagnosis
                    .lines(&preset.presentation)
                    .into_iter()
                    .map(|line| [Math::default(), line]),
            );
        }
    }
    if !preset.walkthroughs.is_empty() {
        handout.section("Walkthroughs");
    }
    for walkthrough in &preset.walkthroughs {
        let written = handout.walkthrough(walkthrough, checked.as_ref().ok());
        written.map_err(|problem| {
            problem.during(format!(
                "the walkthrough {}",
                crate::base::text::quoted(&walkthrough.title)
            ))
        })?;
    }
    let mut text = handout.text
        + if format == TraceFormat::Latex {
            "\\end{document}\n"
        } else {
            ""
        };
    while text.contains("\n\n\n") {
        text = text.replace("\n\n\n", "\n\n");
    }
    Ok(text)
}

const PREAMBLE: &str = "\\documentclass[11pt,a4paper]{article}\n\\usepackage{amsmath,color}\n\\usepackage[margin=25mm]{geometry}\n\\sloppy\n\\begin{document}\n";

impl Handout<'_> {
    fn is_latex(&self) -> bool {
        self.style.format == TraceFormat::Latex
    }

    fn section(&mut self, title: &str) {
        self.text += &if self.is_latex() {
            format!("\n\\section*{{{title}}}\n")
        } else {
            format!("\n## {title}\n")
        };
    }

    fn paragraph(&mut self, text: &str) {
        self.text += &self.style.paragraph(text);
    }

    /// Text with mathematics in it, which may run over several lines.
    fn sentence(&mut self, math: Math) {
        let math = math.named(self.style.generators);
        let part = |pieces: &[crate::language::notation::Piece]| match (
            &pieces[0].atom,
            self.is_latex(),
        ) {
            (Atom::Text(text), true) => latex_text(text),
            (Atom::Text(text), false) => markdown_text(text),
            (_, true) => format!("${}$", Dialect::Latex.write(&Math(pieces.to_vec()))),
            (_, false) => format!("`{}`", Dialect::Ascii.write(&Math(pieces.to_vec()))),
        };
        let parts: String = math
            .0
            .chunk_by(|a, b| {
                [a, b]
                    .iter()
                    .all(|piece| !matches!(piece.atom, Atom::Text(_)))
            })
            .map(part)
            .collect();
        self.text += &format!(
            "\n{}{parts}\n\n",
            if self.is_latex() { "\\noindent " } else { "" }
        );
    }

    /// Rows of a left side and the rest.
    fn display(&mut self, rows: impl Iterator<Item = [Math; 2]>) {
        let rows = rows.map(|row| row.map(|side| side.named(self.style.generators)));
        self.text += &match self.is_latex() {
            true => format!(
                "\\vspace{{-1ex}}{}",
                align(
                    &rows
                        .map(|[left, right]| Equation { left, right })
                        .collect::<Vec<_>>()
                )
            ),
            false => format!(
                "\n```\n{}```\n\n",
                rows.map(|[left, right]| Dialect::Ascii.write(&(left + right)) + "\n")
                    .collect::<String>()
            ),
        };
    }

    fn presentation(&mut self) {
        let t = &self.preset.presentation;
        self.section("Presentation");
        let generators = Math::joined(
            crate::base::index::Gen::all(t.length()).map(|g| Atom::Generator(g).into()),
            Atom::Text(", ".into()),
        );
        let [u, v] = ["u", "v"].map(|letter| Math::from(Atom::Symbol(letter, vec![])));
        let inverse = |letter: &Math| letter.clone() + Atom::Exponent(Math::integer(&(-1).into()));
        let convention = Atom::Bracket('[')
            + u.clone()
            + Atom::Comma
            + v.clone()
            + Atom::Bracket(']')
            + Atom::Equals
            + Math::joined([inverse(&u), inverse(&v), u, v], Atom::Then);
        if t.non_commuting().is_empty() {
            return self.sentence(
                Math::text("The generators are ")
                    + generators
                    + Math::text(", and they all commute."),
            );
        }
        self.sentence(
            Math::text("The generators are ")
                + generators
                + Math::text(". With ")
                + convention
                + Math::text(
                    ", the relations are as follows. All other pairs of generators commute.",
                ),
        );
        self.display(t.non_commuting().into_iter().map(|pair| {
            [
                commutator_of(pair),
                Atom::Equals + normal_form(&t.commutator_vector(pair), Names::NONE),
            ]
        }));
    }

    fn structure(&mut self, group: &Group) -> Result<(), Problem> {
        self.paragraph(
            "The presentation is consistent: every element has exactly one normal form.",
        );
        self.section("Structure");
        let colon = |(label, value): (&str, Math)| [Math::text(format!("{label}: ")), value];
        self.display(
            facts(&Subgroup::whole(group).structure(&self.budget.renewed())?)
                .into_iter()
                .map(colon),
        );
        self.section("Hall polynomials");
        match formulas(group.tower(), Operation::Product, &self.budget.brief()) {
            Ok(found)
                if found
                    .iter()
                    .map(|formula| formula.poly.terms().len())
                    .sum::<usize>()
                    <= MOST_TERMS =>
            {
                let binomial =
                    Atom::Symbol("s", vec![2]) + Math::from(Atom::Symbol("n", vec![])).bracketed();
                let product = heading(Operation::Product, group.length());
                self.sentence(
                    Math::text("In exponent vectors, ")
                        + product
                        + Math::text(". Here ")
                        + binomial
                        + Math::text(" is the binomial coefficient n choose 2, and so on."),
                );
                let table =
                    Table::new(Operation::Product, &found, Expansion::Binomial, self.budget)?;
                self.display(table.rows.iter().map(|row| {
                    [
                        row.name.clone(),
                        Atom::Equals + Speller::PLAIN.sum(&row.terms),
                    ]
                }));
            }
            Err(Halt::Cancelled) => return Err(Halt::Cancelled.into()),
            _ => self.paragraph(&format!(
                "They are left out, since they have more than {MOST_TERMS} terms."
            )),
        }
        Ok(())
    }

    fn walkthrough(
        &mut self,
        walkthrough: &Walkthrough,
        group: Option<&Group>,
    ) -> Result<(), Problem> {
        let show = Show::new(
            walkthrough,
            self.preset,
            &self.preset.definitions(),
            group,
            self.budget,
        )?;
        self.text += &format!("\n{}", show.write(walkthrough, self.style, self.budget)?);
        if let Show::Word(collection, _) = &show
            && let Some(picture) = collection
                .expected
                .as_ref()
                .and_then(|end| Picture::of(&collection.word, end))
                .filter(|picture| picture.area() != 0)
        {
            let picture = picture.under(&collection.word);
            self.text += &if self.is_latex() {
                picture.latex()
            } else {
                format!(
                    "\n```\n{}\n```\n",
                    picture
                        .rows(true)
                        .iter()
                        .map(|row| row.trim_end())
                        .collect::<Vec<_>>()
                        .join("\n")
                )
            };
            self.sentence(picture.caption() + Math::text(" arises."));
        }
        Ok(())
    }
}
