//! Steps that `page.js` shows one by one. Without it, and in print, they are a list.

use super::{Lattice, Markup};

#[derive(Default)]
pub struct Stepper {
    /// They step together, like the two sides of an overlap.
    pub columns: Vec<Column>,
    /// Whether a step takes so many lines that the earlier ones give way to it.
    pub has_tall_steps: bool,
    /// The picture that stands beside the whole list.
    pub overview: Option<Figure>,
    /// Shown with the last step.
    pub ending: Markup,
}

#[derive(Default)]
pub struct Column {
    pub heading: Markup,
    pub steps: Vec<StepRow>,
}

#[derive(Default)]
pub struct StepRow {
    pub state: Markup,
    pub reason: Markup,
    pub note: Markup,
    pub figure: Option<Figure>,
}

pub struct Figure {
    pub lattice: Lattice,
    pub caption: Markup,
}

const CONTROLS: &str = r#"<div class="controls" hidden>
<button data-move="start">Start</button>
<button data-move="back" title="Left arrow key">← Back</button>
<button data-move="next" title="Right arrow key">Next →</button>
<button data-move="all" aria-pressed="false">All</button>
<output></output>
</div>
"#;

impl StepRow {
    /// About how much of the file it takes.
    pub fn bytes(&self) -> usize {
        let drawn = |Figure { lattice, .. }: &Figure| {
            800 + 40 * (lattice.path.len() + lattice.squares.len())
        };
        self.state.bytes()
            + self.reason.bytes()
            + self.note.bytes()
            + self.figure.as_ref().map_or(0, drawn)
    }
}

impl Stepper {
    pub fn markup(self) -> Markup {
        let class = if self.has_tall_steps {
            "stepper tall"
        } else {
            "stepper"
        };
        let figures = self.figures();
        let columns = Markup::from_iter(self.columns.into_iter().map(Column::markup));
        let stage = (figures + columns).inside("div", "stage");
        (Markup(CONTROLS.into()) + stage + self.ending.inside("div", "ending")).inside("div", class)
    }

    fn figures(&self) -> Markup {
        let numbered = self
            .columns
            .iter()
            .flat_map(|column| column.steps.iter().enumerate());
        let all: Vec<(String, &Figure)> = numbered
            .filter_map(|(number, step)| {
                Some((format!("data-step=\"{number}\""), step.figure.as_ref()?))
            })
            .chain(
                self.overview
                    .iter()
                    .map(|figure| ("class=\"overview\"".into(), figure)),
            )
            .collect();
        let bounds = Lattice::common_bounds(all.iter().map(|(_, figure)| &figure.lattice));
        let figure = |(attribute, Figure { lattice, caption }): (String, &Figure)| {
            let svg = lattice.svg(bounds);
            Markup(format!(
                "<figure {attribute}>{svg}<figcaption>{caption}</figcaption></figure>\n"
            ))
        };
        Markup::from_iter(all.into_iter().map(figure)).inside("div", "figures")
    }
}

impl Column {
    fn markup(self) -> Markup {
        // The numbers are written out, since a browser's own count skips what is hidden.
        let item = |(number, step): (usize, StepRow)| {
            let (state, reason) = (
                step.state.inside("div", "state"),
                step.reason.inside("div", "reason"),
            );
            let note = step.note.inside("div", "note");
            Markup(format!(
                "<li value=\"{number}\">{state}{reason}{note}</li>\n"
            ))
        };
        let list = Markup::from_iter(self.steps.into_iter().enumerate().map(item)).inside("ol", "");
        (self.heading.inside("h4", "") + list).inside("div", "column")
    }
}
