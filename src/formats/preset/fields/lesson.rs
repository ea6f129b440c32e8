//! The fields of walkthroughs and exercises.

use super::{EXERCISE_FIELDS, WALKTHROUGH_FIELDS, folded};

use crate::base::problem::Problem;
use crate::base::text::{nearest, quoted};
use crate::formats::preset::yaml::{YamlDocument, YamlNode};
use crate::formats::preset::{Subject, Walkthrough};
use crate::groups::collect::{StepSize, Strategy};
use crate::groups::presentation::parse_integer;
use crate::language::exercise::Exercise;
use crate::language::expr::check_syntax;

impl YamlDocument<'_> {
    pub(super) fn walkthrough(&self, node: &YamlNode) -> Result<Walkthrough, Problem> {
        let fields = self.fields(node, WALKTHROUGH_FIELDS)?;
        let subject = self.choice(fields.get("show"), &Subject::ALL, Subject::name)?;
        if subject != Subject::CollectSymbolic {
            let missing = Problem::new("this walkthrough has no `word`")
                .help("add a line such as `word: g2*g1`");
            self.parsed(
                fields
                    .get("word")
                    .text()
                    .ok_or_else(|| self.blame(&fields.0[0].0, missing))?,
                check_syntax,
            )?;
        }
        let mut step_notes = std::collections::BTreeMap::new();
        for (key, note) in fields.get("step_notes").map() {
            let step = self.parsed(key, |key| {
                usize::try_from(parse_integer(key)?)
                    .map_err(|_| Problem::new("steps are numbered from 0"))
            })?;
            if step_notes
                .insert(step, self.required(key, note)?.text.clone())
                .is_some()
            {
                return Err(self.blame(
                    key,
                    Problem::new(format!("step {step} has a note already"))
                        .help("keep one of the two"),
                ));
            }
        }
        Ok(Walkthrough {
            step_notes,
            title: fields.string("title"),
            subject,
            word: fields.string("word"),
            steps: self.choice(fields.get("steps"), &StepSize::ALL, StepSize::name)?,
            strategy: self.choice(fields.get("strategy"), &Strategy::ALL, Strategy::name)?,
            note: fields.string("note"),
            practice: self.choice(fields.get("practice"), &[false, true], |is_on| {
                if is_on { "true" } else { "false" }
            })?,
        })
    }

    pub(super) fn exercise(&self, node: &YamlNode) -> Result<Exercise, Problem> {
        let fields = self.fields(node, EXERCISE_FIELDS)?;
        let needed = |name: &str, example: &str| {
            let missing = Problem::new(format!("this exercise has no `{name}`"))
                .help(format!("add a line such as `{name}: {example}`"));
            fields
                .get(name)
                .text()
                .ok_or_else(|| self.blame(&fields.0[0].0, missing))
        };
        let (question, answer) = (
            needed("question", "Collect g2*g1.")?,
            needed("answer", "g2*g1")?,
        );
        self.parsed(answer, check_syntax)?;
        Ok(Exercise {
            question: question.text.clone(),
            answer: answer.text.clone(),
            hint: fields.string("hint"),
        })
    }

    fn choice<T: Copy + Default>(
        &self,
        node: &YamlNode,
        all: &[T],
        name: fn(T) -> &'static str,
    ) -> Result<T, Problem> {
        let Some(text) = node.text() else {
            return Ok(T::default());
        };
        all.iter()
            .copied()
            .find(|choice| folded(name(*choice)) == folded(&text.text))
            .ok_or_else(|| {
                let names: Vec<_> = all.iter().map(|choice| name(*choice)).collect();
                let problem = Problem::new(format!(
                    "{} is not one of {}",
                    quoted(&text.text),
                    names.join(", ")
                ));
                self.blame(text, problem.suggest(nearest(&text.text, names)))
            })
    }
}
