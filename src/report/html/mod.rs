//! A whole lesson as one web page.

mod group;
mod walkthrough;

use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::base::text::quoted;
use crate::formats::html::{self, Markup};
use crate::formats::preset::Preset;
use crate::groups::group::Group;
use crate::language::expr::Environment;
use crate::language::notation::Math;

/// What a walkthrough or an exercise costs besides its bytes, so that their number is bounded too.
const WORK_PER_PART: usize = 20_000;
const LINES_FOR_AN_ANSWER: usize = 3;

struct Page<'p> {
    preset: &'p Preset,
    generators: &'p [String],
    /// None if the presentation is inconsistent.
    group: Option<&'p Group>,
    blanks: bool,
    /// It pays for the size of the page. Each computation has an allowance of its own.
    budget: &'p Budget,
}

/// With `blanks`, no answer and no step is in the file.
pub fn page(
    preset: &Preset,
    generators: &[String],
    blanks: bool,
    budget: &Budget,
) -> Result<String, Problem> {
    let checked = preset.group(budget)?;
    let page = Page {
        preset,
        generators,
        group: checked.as_ref().ok(),
        blanks,
        budget: &budget.renewed(),
    };
    let mut sections = vec![("Presentation", page.presentation()?)];
    // An exercise may ask for the verdict, the class or the centre.
    if !blanks || preset.exercises.is_empty() {
        sections.push(match &checked {
            Ok(group) => ("Structure", page.structure(group)?),
            Err(inconsistency) => ("Consistency", page.diagnosis(inconsistency)?),
        });
    }
    sections.extend([
        ("Hall polynomials", page.polynomials()?),
        ("Walkthroughs", page.walkthroughs()?),
        ("Exercises", page.exercises()?),
    ]);
    sections.retain(|(_, body)| body.bytes() > 0);
    let mut body =
        Markup::line(&preset.title()).main_heading() + Markup::prose(&preset.description);
    body += html::contents(sections.iter().map(|(title, _)| *title));
    body += sections
        .into_iter()
        .map(|(title, body)| html::section(title, body))
        .collect();
    Ok(html::document(&preset.title(), body))
}

impl Page<'_> {
    fn formula(&self, math: Math) -> Markup {
        html::formula(&math.named(self.generators))
    }

    fn card(&self, title: Markup, body: Markup) -> Result<Markup, Problem> {
        self.budget
            .spend(WORK_PER_PART + title.bytes() + body.bytes())?;
        Ok(html::card(title, body))
    }

    fn walkthroughs(&self) -> Result<Markup, Problem> {
        let mut cards = Markup::default();
        for (number, what) in (1..).zip(&self.preset.walkthroughs) {
            let title = Markup::text(&format!("{number}. ")) + Markup::line(&what.title);
            cards += (self.walkthrough(what))
                .and_then(|steps| self.card(title, Markup::prose(&what.note) + steps))
                .map_err(|problem| {
                    problem.during(format!("the walkthrough {}", quoted(&what.title)))
                })?;
        }
        Ok(if self.blanks || cards.bytes() == 0 {
            cards
        } else {
            walkthrough::legend() + cards
        })
    }

    fn exercises(&self) -> Result<Markup, Problem> {
        let mut cards = Markup::default();
        if self.preset.exercises.is_empty() {
            return Ok(cards);
        }
        let budget = &self.budget.renewed();
        let context = self.group.map(|group| Environment::elements(group, budget));
        let worksheet = context
            .filter(|_| !self.blanks)
            .map(|context| (self.preset.scope(context), context));
        for (number, exercise) in (1..).zip(&self.preset.exercises) {
            let during = |problem: Problem| {
                problem
                    .spanning(None)
                    .during(format!("the answer to exercise {number}"))
            };
            let mut body = Markup::prose(&exercise.question);
            if !exercise.hint.trim().is_empty() {
                body += html::folded("Hint", Markup::prose(&exercise.hint));
            }
            budget.refill();
            body += match &worksheet {
                _ if self.blanks => html::room_to_write(LINES_FOR_AN_ANSWER),
                Some((scope, context)) => {
                    let solution = exercise.solution(scope, *context).map_err(during)?;
                    html::folded("Answer", self.formula(solution).paragraph())
                }
                None => Markup::text("There is no answer, since the presentation is inconsistent.")
                    .remark(),
            };
            cards += self.card(Markup::text(&format!("Exercise {number}")), body)?;
        }
        Ok(cards)
    }
}
