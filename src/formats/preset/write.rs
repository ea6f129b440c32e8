//! Writing a preset as YAML.

use super::{Preset, Subject};
use crate::algebra::poly::Poly;
use crate::base::index::Triple;
use crate::base::text::is_hostile;
use crate::groups::malcev::ModelElements;
use crate::language::parameters::spelt;

/// Words that YAML 1.1 reads as truth values or as nothing. Its `y` and `n` are left out, since
/// no common reader follows it there, and release 0.1 wrote the generator `y` bare.
const NOT_TEXT: [&str; 7] = ["null", "true", "false", "yes", "no", "on", "off"];

/// A YAML scalar that reads back as this very text.
fn scalar(text: &str, in_ascii: bool) -> String {
    let must_escape = |c: char| is_hostile(c) || c == '\u{a0}' || in_ascii && !c.is_ascii();
    let is_plain = text.starts_with(char::is_alphabetic)
        && !text.ends_with(char::is_whitespace)
        && !text.contains(|c| must_escape(c) || matches!(c, ':' | '#'))
        && !NOT_TEXT.iter().any(|word| text.eq_ignore_ascii_case(word));
    if is_plain {
        return text.to_string();
    }
    let escaped = text.chars().map(|c| match c {
        '"' | '\\' => format!("\\{c}"),
        '\n' => "\\n".to_string(),
        '\u{10000}'.. if must_escape(c) => format!("\\U{:08x}", u32::from(c)),
        _ if must_escape(c) => format!("\\u{:04x}", u32::from(c)),
        _ => c.to_string(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

impl Preset {
    pub(crate) fn to_yaml(&self, in_ascii: bool) -> String {
        let (t, scalar) = (&self.presentation, |text: &str| scalar(text, in_ascii));
        let field =
            |key: &str, text: &str| (!text.is_empty()).then(|| format!("{key}: {}", scalar(text)));
        let mut lines = vec![format!("format: {}", self.format())];
        lines.extend(field("name", &self.name));
        lines.extend(field("description", &self.description));
        lines.push(format!("hirsch_length: {}", t.length()));
        if !self.generators.is_empty() {
            let names: Vec<_> = self.generators.iter().map(|name| scalar(name)).collect();
            lines.push(format!("generators: [{}]", names.join(", ")));
        }
        lines.extend(self.family.as_ref().map(|_| "parameters:".into()));
        lines.extend(
            self.parameters()
                .iter()
                .map(|own| format!("  {}: {}", scalar(&own.name), own.value)),
        );
        let key = |triple: Triple| triple.key(t.length());
        let constants: Vec<String> = match &self.family {
            None => t
                .non_zero()
                .map(|(triple, value)| format!("  {}: {value}", key(triple)))
                .collect(),
            Some(family) => {
                let names = family.names();
                let value = |poly: &Poly| {
                    poly.as_integer()
                        .map_or_else(|| scalar(&spelt(poly, &names)), |value| value.to_string())
                };
                family
                    .non_zero()
                    .map(|(triple, poly)| format!("  {}: {}", key(triple), value(poly)))
                    .collect()
            }
        };
        lines.push(if constants.is_empty() { "t: {}" } else { "t:" }.into());
        lines.extend(constants);
        lines.extend((!self.modulo.is_empty()).then(|| "modulo:".into()));
        lines.extend(
            self.modulo
                .iter()
                .map(|word| format!("  - {}", scalar(word))),
        );
        lines.extend(self.model().and_then(|model| match model.elements {
            ModelElements::Matrices(_) => field("matrices", &model.source),
            ModelElements::Tuples(_) => field("law", &model.source),
        }));
        lines.extend((!self.elements.is_empty()).then(|| "elements:".into()));
        lines.extend(
            self.elements
                .iter()
                .map(|e| format!("  {}: {}", scalar(&e.name), scalar(&e.expression))),
        );
        lines.extend((!self.walkthroughs.is_empty()).then(|| "walkthroughs:".into()));
        for walkthrough in &self.walkthroughs {
            lines.push(format!("  - title: {}", scalar(&walkthrough.title)));
            let shown = Some(walkthrough.subject).filter(|subject| *subject != Subject::Word);
            lines.extend(shown.and_then(|subject| field("    show", subject.name())));
            lines.extend(field("    word", &walkthrough.word));
            lines.extend(field("    steps", walkthrough.steps.name()));
            lines.extend(field("    strategy", walkthrough.strategy.name()));
            lines.extend(walkthrough.practice.then(|| "    practice: true".into()));
            lines.extend(field("    note", &walkthrough.note));
            lines.extend((!walkthrough.step_notes.is_empty()).then(|| "    step_notes:".into()));
            lines.extend(
                walkthrough
                    .step_notes
                    .iter()
                    .map(|(step, note)| format!("      {step}: {}", scalar(note))),
            );
        }
        lines.extend((!self.exercises.is_empty()).then(|| "exercises:".into()));
        for exercise in &self.exercises {
            lines.push(format!("  - question: {}", scalar(&exercise.question)));
            lines.extend(field("    answer", &exercise.answer));
            lines.extend(field("    hint", &exercise.hint));
        }
        lines.join("\n") + "\n"
    }
}
