//! A handout in Markdown, with tables and with mathematics between dollar signs.

use super::paper::{Paper, Row, mixed};
use crate::base::text::escape_controls;
use crate::language::notation::{Dialect, Equation, Mark, Math, aligned};
use crate::language::prose;
use crate::report::Picture;

#[derive(Default)]
pub struct Markdown {
    blocks: Vec<String>,
}

fn line(sentence: &Math) -> String {
    mixed(sentence, prose::markdown_literal, |formula| {
        Dialect::Latex.write(formula)
    })
}

fn underlined(word: &Math) -> String {
    let parts = word.0.chunk_by(|a, b| a.mark == b.mark).map(|pieces| {
        let code = Dialect::Latex.write(&Math(pieces.to_vec()));
        match pieces[0].mark {
            Mark::Pair => format!("\\underline{{{code}}}"),
            _ => code,
        }
    });
    format!("${}$", parts.collect::<String>())
}

impl Markdown {
    fn labelled(&mut self, label: &str, text: &str) {
        match label {
            _ if text.is_empty() => {}
            "" => self.blocks.push(text.into()),
            _ if text.starts_with("$$") => self.blocks.push(format!("**{label}**\n\n{text}")),
            _ => self.blocks.push(format!("**{label}** {text}")),
        }
    }

    fn heading(&mut self, marks: &str, title: &str) {
        self.blocks
            .push(format!("{marks} {}", prose::markdown_inline(title)));
    }
}

impl Paper for Markdown {
    fn title(&mut self, title: &str, asks_for_a_name: bool) {
        self.heading("#", title);
        self.blocks
            .extend(asks_for_a_name.then(|| format!("Name: {}", "\\_".repeat(30))));
    }

    fn section(&mut self, title: &str) {
        self.heading("##", title);
    }

    fn subsection(&mut self, title: &str) {
        self.heading("###", title);
    }

    fn prose(&mut self, label: &str, text: &str) {
        self.labelled(label, &prose::markdown(text));
    }

    fn sentence(&mut self, label: &str, sentence: &Math) {
        self.labelled(label, line(sentence).trim());
    }

    fn question(&mut self, number: usize, question: &str) {
        self.prose(&format!("Exercise {number}."), question);
    }

    fn code(&mut self, lines: &[String]) {
        // Unlike a fence, an indent cannot be closed by what is in it.
        let indented = |line: &String| format!("    {}", escape_controls(line).trim_end());
        self.blocks
            .push(lines.iter().map(indented).collect::<Vec<_>>().join("\n"));
    }

    fn equations(&mut self, equations: &[Equation]) {
        self.blocks.push(format!("$$\n{}\n$$", aligned(equations)));
    }

    fn facts(&mut self, facts: &[(&str, Math)]) {
        let item = |(label, value): &(&str, Math)| format!("- {label}: {}", line(value));
        self.blocks
            .push(facts.iter().map(item).collect::<Vec<_>>().join("\n"));
    }

    fn steps(&mut self, rows: &[Row]) {
        let mut table = String::from("| Step | Word | Rule |\n|---:|---|---|");
        for (number, row) in rows.iter().enumerate() {
            table += &format!(
                "\n| {number} | {} | {} |",
                underlined(&row.word),
                line(&row.rule)
            );
            if !row.note.trim().is_empty() {
                table += &format!("\n| | *{}* | |", prose::markdown_inline(row.note));
            }
        }
        self.blocks.push(table);
    }

    fn picture(&mut self, picture: &Picture) {
        self.code(&picture.rows(true));
    }

    fn room(&mut self, lines: usize) {
        self.blocks.extend(vec!["&nbsp;\n\n---".into(); lines]);
    }

    fn finish(&mut self) -> String {
        self.blocks.join("\n\n") + "\n"
    }
}
