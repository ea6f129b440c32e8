//! Replacing some relations of a presentation by ones that the user has typed.

use super::direct::{self, Refusal};
use super::pairs::spoken_of;
use super::{RelationList, System};
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::groups::presentation::Presentation;

/// The presentation with these relations in place of those for the same pairs. They may use the
/// generators' own names, or else g1, g2, ….
pub fn amended(
    t: &Presentation,
    generators: &[String],
    text: &str,
    budget: &Budget,
) -> Result<Presentation, Problem> {
    let read = |names: &[String]| {
        let list = RelationList::from_text(text, names, budget)?.completed(names.len(), budget)?;
        // There is no room for a note here, so what would need one is refused.
        list.notes
            .first()
            .map_or(Ok(list.relations), |note| Err(Problem::new(note)))
    };
    let numbered = read(&System::numbered_names(t.length()));
    let relations = match generators {
        [] => numbered?,
        _ => read(generators).or_else(|problem| numbered.map_err(|_| problem))?,
    };
    let spoken = spoken_of(&relations, budget)?;
    direct::solve(t, &relations, &spoken, budget).map_err(|refusal| match refusal {
        Refusal::Contradiction(problem) | Refusal::Failed(problem) => problem,
        Refusal::Shape => {
            Problem::new("give a commutator of two generators as a word in later ones")
                .help("for example [g2,g1] = g3^2*g4, or [g2,g1] = 1")
        }
    })
}
