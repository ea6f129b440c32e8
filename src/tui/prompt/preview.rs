//! What the typed line would come to. Working it out changes nothing.

use std::sync::Arc;

use super::meaning::Meaning;
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::formats::preset::{Loaded, Preset, Store};
use crate::formats::relations::amended_family;
use crate::groups::group::Group;
use crate::groups::parametric::Parametric;
use crate::groups::subgroup::Subgroup;
use crate::language::assignments::with_assignments;
use crate::language::expr;
use crate::language::notation::{Math, word};
use crate::language::worksheet::{Answer, Worksheet};
use crate::report::size_line;
use crate::tui::component::WordUse;
use crate::tui::context::Context;
use crate::tui::relators;

#[derive(Clone)]
pub enum Preview {
    Answer(Box<Answer>),
    /// A word as the tracer reads it.
    Word(Math),
    Constants(Parametric),
    /// All the words that would be factored out, and what that would give.
    Relators(Vec<String>, Math),
    Group(Box<Loaded>),
    Nothing,
}

/// All that a preview needs, so that it can be worked out on another thread.
pub struct Surroundings {
    preset: Arc<Preset>,
    group: Option<Group>,
    /// Until the calculator has finished, its names cannot be used.
    worksheet: Option<Arc<Worksheet>>,
    is_rational: bool,
    store: Store,
}

impl Surroundings {
    pub fn of(context: &Context) -> Self {
        Surroundings {
            preset: context.document.preset().clone(),
            group: context.analysis.verdict().group().cloned(),
            worksheet: context.analysis.worksheet.get().ok().cloned(),
            is_rational: context.document.is_rational(),
            store: context.store.clone(),
        }
    }

    fn with_relator(
        &self,
        word: &str,
        replaced: Option<&String>,
        budget: &Budget,
    ) -> Result<Preview, Problem> {
        let (word, mut words) = (word.to_string(), self.preset.modulo.clone());
        match words.iter().position(|own| Some(own) == replaced) {
            Some(place) => words[place].clone_from(&word),
            None if words.contains(&word) => {}
            None => words.push(word.clone()),
        }
        let group_of = |modulo| {
            Preset {
                modulo,
                ..Preset::clone(&self.preset)
            }
            .group(budget)
        };
        let equation = relators::equations([&word], &self.preset).remove(0);
        let outcome = match group_of(words.clone()) {
            Ok(Ok(group)) if self.group.as_ref() == Some(&group) => {
                " changes nothing in this group".into()
            }
            Ok(Ok(group)) => format!(" gives {}", size_line(&Subgroup::whole(&group), budget)?),
            Ok(Err(_)) => {
                expr::check_syntax(&word)?;
                ", once the presentation is consistent".into()
            }
            // One relation can be mended while another is still wrong.
            Err(_) => group_of(vec![word]).map(|_| String::new())?,
        };
        Ok(Preview::Relators(words, equation + Math::text(outcome)))
    }

    pub fn preview(
        &self,
        line: &str,
        meaning: &Meaning,
        budget: &Budget,
    ) -> Result<Preview, Problem> {
        let (t, group) = (&self.preset.presentation, self.group.as_ref());
        let words = expr::Environment::words(t, group, budget);
        let mut scope = match &self.worksheet {
            Some(worksheet) => worksheet.scope.clone(),
            None => self.preset.bare_scope(),
        };
        let mut calculate = |line| {
            let Some(group) = group else {
                return scope.unknown_name(line).map_or(Ok(Preview::Nothing), Err);
            };
            let context = expr::Environment::elements(group, budget)
                .explaining(true)
                .rational_if(self.is_rational);
            let outcome = scope.run(line, context)?;
            Ok(Preview::Answer(Answer::of(outcome, &scope.names).into()))
        };
        match meaning {
            Meaning::Use(WordUse::Calculate) if hides_a_constant(&self.preset, line) => {
                Err(Problem::new("set constants on a line of their own"))
            }
            Meaning::Use(WordUse::Calculate) => calculate(line),
            Meaning::Compare(question) => calculate(question).map_err(|p| p.spanning(None)),
            // Its value would give the answer away.
            Meaning::Use(WordUse::Reply) => Ok(Preview::Word(Math::default())),
            Meaning::Use(_) => {
                let read = scope.word(line, words)?;
                Ok(Preview::Word(word(read.syllables(), &scope.names)))
            }
            Meaning::SetConstant(_) | Meaning::SetValue(_) => {
                with_assignments(self.preset.parametric(), line, &scope, words)
                    .map(Preview::Constants)
            }
            Meaning::SetRelation => {
                let family = self.preset.parametric();
                amended_family(&family, &self.preset.generators, line, budget)
                    .map(Preview::Constants)
            }
            Meaning::Relator { word, replaced } => {
                self.with_relator(word, replaced.as_ref(), budget)
            }
            Meaning::Refused(problem) => Err(problem.clone()),
            Meaning::Open => {
                let loaded = self.store.load_unless_a_device(line.trim(), budget);
                Ok(Preview::Group(loaded.map_err(|p| p.spanning(None))?.into()))
            }
            Meaning::Collect(text) => {
                let read = scope.word(text, words).map_err(|p| p.spanning(None))?;
                Ok(Preview::Word(word(read.syllables(), &scope.names)))
            }
            Meaning::Command(..) | Meaning::Help(_) | Meaning::SaveAs(_) => Ok(Preview::Nothing),
        }
    }
}

/// Whether a later statement of the line assigns to a constant, which would only hide it.
fn hides_a_constant(preset: &Preset, line: &str) -> bool {
    let scope = preset.bare_scope();
    let is_constant = |name: &str| scope.constant(name).is_some();
    line.contains(';')
        && expr::assigned_names(line)
            .iter()
            .any(|(name, _)| is_constant(name))
}
