//! Which group a file means, and the notes that account for the rest of it.

use super::groups::{GroupId, Source};
use super::questions::{Translator, on_one_line};
use super::{Followed, Script};
use crate::base::problem::Problem;
use crate::base::text::{counted, quoted};
use crate::formats::relations::{Imported, Options, Question};
use crate::language::grammar::PROMPT;

/// A note quotes so many statements, and gives the lines of the others.
const QUOTED_QUERIES: usize = 3;

/// A statement that has no effect on the group.
struct Query {
    text: String,
    line: usize,
}

impl Script<'_> {
    pub(super) fn outcome(mut self, code: &str, options: Options) -> Followed<Imported> {
        let id = self.meant().ok_or_else(|| {
            Problem::new("there is no group here").help("start with a collector or a free group")
        })?;
        let mut imported = self.solve(id, options)?;
        let (group, program) = (&self.groups[id], self.language.name);
        let free = self
            .candidates
            .iter()
            .filter(|id| self.groups[**id].is_free())
            .count();
        let is_the_last = self.candidates.last().is_none_or(|last| *last <= id);
        if free > 1 || self.candidates.len() - free > 1 || !is_the_last {
            let last = if is_the_last {
                "last"
            } else {
                "last that is not free"
            };
            let which = match &group.variable {
                Some(variable) => format!("its variable {}", quoted(variable)),
                None => format!(
                    "on line {}",
                    1 + code[..group.span.start].matches('\n').count()
                ),
            };
            let note =
                format!("the file constructs several groups, and this is the {last}, {which}");
            imported.notes.insert(0, note);
        }
        if group.rank().is_none() {
            let chooser = if self.language.remedy.is_some()
                && !matches!(group.source, Source::Section { .. })
            {
                "nq"
            } else {
                program
            };
            imported.notes.push(format!(
                "{chooser} numbers the generators of this group in its own way, so its k-th need not be gk"
            ));
        }
        if !group.unused_names.is_empty() {
            let names = quoted(&group.unused_names.join(", "));
            imported.notes.push(format!(
                "the names {names} are for {program}'s own generators, and are not kept"
            ));
        }
        let mut translator = Translator::new(code, id, group.rank(), &imported);
        let queries = self.queries(code);
        for (number, step) in self.steps.iter().enumerate() {
            let untaken = |cause| {
                Some(format!(
                    "# {}  is not taken: {cause}",
                    on_one_line(&code[step.span.clone()])
                ))
            };
            let line = translator.line(number, step).unwrap_or_else(untaken);
            imported.questions.extend(line.map(|line| Question {
                line,
                span: step.span.clone(),
            }));
        }
        if queries.is_empty() {
            imported.questions.clear();
        }
        imported
            .notes
            .extend(passed_over(&queries, !imported.questions.is_empty()));
        Ok(imported)
    }

    /// The last group that was constructed. A free group counts only if there is no other.
    fn meant(&self) -> Option<GroupId> {
        let is_not_free = |id: &GroupId| !self.groups[*id].is_free();
        let last = self.candidates.iter().copied().rfind(is_not_free);
        last.or_else(|| (0..self.groups.len()).rfind(is_not_free))
            .or(self.candidates.last().copied())
    }

    /// The statements that had no part in any group.
    fn queries(&mut self, code: &str) -> Vec<Query> {
        for place in (0..self.steps.len()).rev() {
            if self.steps[place].is_used {
                for read in std::mem::take(&mut self.steps[place].reads) {
                    self.steps[read].is_used = true;
                }
            }
        }
        let (mut line, mut counted_to) = (1, 0);
        let unused = self.steps.iter().filter(|step| !step.is_used);
        unused
            .map(|step| {
                line += code[counted_to..step.span.start].matches('\n').count();
                counted_to = step.span.start;
                let text = code[step.span.clone()].replace(PROMPT, "");
                Query { text, line }
            })
            .collect()
    }
}

fn passed_over(queries: &[Query], are_asked: bool) -> Option<String> {
    let shown = |query: &Query| {
        let text = Vec::from_iter(query.text.split_whitespace()).join(" ");
        format!("{} on line {}", quoted(&text), query.line)
    };
    let last = queries.last()?;
    let mut listed = Vec::from_iter(queries.iter().take(QUOTED_QUERIES).map(shown)).join(", ");
    if queries.len() > QUOTED_QUERIES {
        listed += &format!(", and others up to line {}", last.line);
    }
    let count = counted(queries.len(), "statement");
    Some(match are_asked {
        true => format!(
            "the Calculator, or `eval --questions`, takes up {count} with no effect on the group: {listed}"
        ),
        false => format!("passed over {count} with no effect on the group: {listed}"),
    })
}
