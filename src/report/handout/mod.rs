//! A whole lesson on paper: the students' sheet with blanks, or its key.

mod group;
mod latex;
mod markdown;
mod paper;
mod parts;

use super::format::{About, OutputFormat, about};
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::formats::preset::Preset;

use latex::Latex;
use markdown::Markdown;
use paper::Paper;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HandoutFormat {
    Markdown,
    Latex,
    Html,
}

impl OutputFormat for HandoutFormat {
    const ALL: &[Self] = &[Self::Markdown, Self::Latex, Self::Html];

    fn about(self) -> About {
        match self {
            Self::Markdown => about("markdown", "md", "A handout with the steps and the answers"),
            Self::Latex => about("latex", "tex", "A handout, as a whole LaTeX document"),
            Self::Html => about(
                "html",
                "html",
                "A handout, as a web page that steps and unfolds",
            ),
        }
    }
}

struct Handout<'h> {
    paper: &'h mut dyn Paper,
    preset: &'h Preset,
    generators: &'h [String],
    /// Whether there is room to write in place of the steps and the answers.
    blanks: bool,
    budget: &'h Budget,
}

pub fn handout(
    preset: &Preset,
    generators: &[String],
    format: HandoutFormat,
    blanks: bool,
    budget: &Budget,
) -> Result<String, Problem> {
    let paper: &mut dyn Paper = match format {
        HandoutFormat::Html => return super::html::page(preset, generators, blanks, budget),
        HandoutFormat::Markdown => &mut Markdown::default(),
        HandoutFormat::Latex => &mut Latex::default(),
    };
    Handout {
        paper,
        preset,
        generators,
        blanks,
        budget,
    }
    .write()
}

impl Handout<'_> {
    fn write(mut self) -> Result<String, Problem> {
        let preset = self.preset;
        self.paper.title(&preset.title(), self.blanks);
        self.paper.prose("", &preset.description);
        let checked = preset.group(self.budget)?;
        self.presentation();
        self.power_relations(checked.as_ref().ok())?;
        self.named_elements();

        // An exercise may well ask for the verdict, the class or the centre.
        let tells = !self.blanks || preset.exercises.is_empty();
        match &checked {
            Ok(group) if tells => self.structure(group)?,
            Err(inconsistency) if tells => self.diagnosis(inconsistency)?,
            _ => {}
        }
        let group = checked.as_ref().ok();
        group.map(|group| self.polynomials(group)).transpose()?;
        self.walkthroughs(group)?;
        self.exercises(group)?;
        Ok(self.paper.finish())
    }
}
