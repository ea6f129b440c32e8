//! Opening a subgroup or a quotient as a group of its own.

use crate::base::problem::Problem;
use crate::formats::preset::Loaded;
use crate::language::expr::{self, Value, assigned_names};
use crate::language::notation::Dialect;
use crate::language::worksheet::Answer;
use crate::report::preset_of;
use crate::tui::component::{Effect, Effects};
use crate::tui::context::Context;

pub fn is_a_group(answer: &Answer) -> bool {
    matches!(
        answer.value,
        Some(Value::Presentation(_) | Value::Subgroup(_))
    )
}

/// Says where the group came from, as in "Quotient G/Centre(G) of Heisenberg group".
fn title(line: &str, parent: &str) -> String {
    let line = line.trim().trim_end_matches(';');
    let text = assigned_names(line).pop().map_or(line, |(_, text)| text);
    let inside = text
        .strip_prefix("Presentation(")
        .and_then(|rest| rest.strip_suffix(')'));
    match inside.unwrap_or(text) {
        text if text.contains('/') => format!("Quotient {text} of {parent}"),
        text => format!("Subgroup {text} of {parent}"),
    }
}

pub fn open(line: usize, context: &Context) -> Option<Effects> {
    let answer = context.analysis.answer(line).ok()??.clone().ok()?;
    let (group, document) = (context.analysis.group().ok()?.clone(), context.document);
    let name = title(&document.lines()[line], &document.title());
    let generators = document.generators().to_vec();
    Some(Effect::begin(Some(document.revision()), move |budget| {
        let value = match answer.value.clone() {
            Some(Value::Subgroup(_)) => {
                let call = format!("Presentation({})", Dialect::Ascii.write(&answer.written));
                let context = expr::Environment::elements(&group, budget);
                Some(expr::Scope::new(group.length(), &[]).result(&call, context)?)
            }
            other => other,
        };
        let Some(Value::Presentation(new)) = value else {
            return Err(Problem::new("this is no group"));
        };
        let preset = preset_of(&new, name.clone(), &generators);
        Ok(vec![Effect::Visit(Loaded::unsaved(preset).into())])
    }))
}
