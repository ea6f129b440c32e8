//! The formats of a trace, and how prose is set in each.

use serde_json::json;

use super::format::{About, FOR_AMSMATH, OutputFormat, about};
use crate::formats::preset::Walkthrough;
use crate::language::notation::{Dialect, Equation, Math, align};
use crate::language::prose;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TraceFormat {
    Text,
    Markdown,
    Latex,
    Json,
}

impl OutputFormat for TraceFormat {
    const ALL: &[Self] = &[Self::Text, Self::Markdown, Self::Latex, Self::Json];

    fn about(self) -> About {
        match self {
            Self::Text => about("text", "txt", "One word on each line"),
            Self::Markdown => about("markdown", "md", "A table"),
            Self::Latex => FOR_AMSMATH,
            Self::Json => about("json", "json", "Each word with the rule and the place"),
        }
    }
}

#[derive(Clone, Copy)]
pub struct TraceStyle<'s> {
    pub format: TraceFormat,
    /// The dialect to use if the format is plain text.
    pub dialect: Dialect,
    pub generators: &'s [String],
}

impl TraceStyle<'_> {
    /// An author's signs may come from one more package than a trace does.
    pub(super) fn needs(self, what: &Walkthrough) -> &'static str {
        let mut texts = [&what.title, &what.note]
            .into_iter()
            .chain(what.step_notes.values());
        match self.format == TraceFormat::Latex
            && texts.any(|text| !text.is_ascii() || text.contains('$'))
        {
            true => "% The text needs amssymb.\n",
            false => "",
        }
    }

    pub(super) fn paragraph(self, text: &str) -> String {
        match self.format {
            _ if text.is_empty() => String::new(),
            TraceFormat::Text => prose::paragraphs_in(self.dialect, text).join("\n\n") + "\n",
            TraceFormat::Markdown => format!("\n{}\n\n", prose::markdown(text)),
            TraceFormat::Latex => format!("\n\\noindent {}\n\n", prose::latex(text)),
            TraceFormat::Json => String::new(),
        }
    }

    pub(super) fn heading(self, title: &str) -> String {
        match self.format {
            TraceFormat::Markdown if !title.is_empty() => {
                format!("### {}\n\n", prose::markdown_inline(title))
            }
            TraceFormat::Latex if !title.is_empty() => {
                format!("\\subsection*{{{}}}\n", prose::latex_inline(title))
            }
            _ => self.paragraph(title),
        }
    }

    /// A line of text and mathematics.
    pub(super) fn remark(self, line: &Math) -> String {
        let line = line.clone().named(self.generators);
        match self.format {
            TraceFormat::Text => self.dialect.write(&line) + "\n",
            TraceFormat::Markdown => format!("`{}`\n\n", Dialect::Ascii.write(&line)),
            TraceFormat::Latex => format!("\n\\noindent ${}$\n", Dialect::Latex.write(&line)),
            TraceFormat::Json => String::new(),
        }
    }

    /// One pass of the paper's program.
    pub(super) fn frame(self, step: usize, lines: &[Math], note: Option<&String>) -> String {
        let written = |dialect: Dialect| {
            lines
                .iter()
                .map(|line| dialect.write(&line.clone().named(self.generators)))
                .collect::<Vec<_>>()
        };
        let opening = self.paragraph(&format!("Step {step}. {}", note.map_or("", |note| note)));
        match self.format {
            TraceFormat::Text => format!("{opening}  {}\n", written(self.dialect).join("\n  ")),
            TraceFormat::Markdown => format!("{opening}```\n{}\n```\n", written(Dialect::Ascii).join("\n")),
            TraceFormat::Latex => opening + &align(&lines.iter().map(|line| Equation { left: Math::default(), right: line.clone().named(self.generators) }).collect::<Vec<_>>()),
            TraceFormat::Json => json!({ "lines": written(Dialect::Ascii), "note": note.map(|note| crate::base::text::ascii(note)) }).to_string(),
        }
    }
}
