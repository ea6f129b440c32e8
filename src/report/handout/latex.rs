//! A handout for pdflatex, with no package beyond those that come with LaTeX and the AMS's.

use super::paper::{Paper, Row, mixed};
use crate::language::notation::{Equation, Mark, Math, align, breakable};
use crate::language::prose;
use crate::report::Picture;

const PREAMBLE: &str = r"\documentclass[11pt,a4paper]{article}
\usepackage{amsmath,amssymb,color}
\usepackage[margin=25mm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1.2ex plus .3ex}
\clubpenalty=10000 \widowpenalty=10000
\sloppy\raggedbottom
% Starts a new page unless this much room is left.
\newcommand{\needroom}[1]{\par\penalty0
  \ifdim\dimexpr\pagegoal-\pagetotal\relax<#1\relax\newpage\fi}
% A step of a collection: its number, its sign, the word, and the rule for the underlined pair.
\newcommand{\step}[4]{\par{\parskip=.5ex
  \makebox[2em][r]{\footnotesize#1}\makebox[2em]{$#2$}%
  \parbox[t]{.48\linewidth}{\raggedright\strut#3\strut}\hfill
  \parbox[t]{.4\linewidth}{\raggedright\small\strut#4\strut}\par}}
\newenvironment{stepnote}{\par\nopagebreak\leftskip=4em\parskip=.5ex\small\slshape}{\par\smallskip}
\newcommand{\blank}{\par{\parskip=0pt\rule{0pt}{9mm}\textcolor[gray]{.6}{\rule{\linewidth}{.3pt}}\par}}
\begin{document}
\raggedright
";

/// In points, for [`breakable`].
const COLUMN: usize = 160;
const LINE: usize = 380;
/// So many steps or ruled lines stay on one page with what leads to them.
const KEPT_LINES: usize = 4;

#[derive(Default)]
pub struct Latex {
    body: String,
    /// A heading has made sure of room for what follows it.
    is_after_a_heading: bool,
}

fn line(sentence: &Math, room: usize) -> String {
    mixed(sentence, prose::latex_literal, |formula| {
        breakable(formula, room)
    })
}

fn underlined(word: &Math) -> String {
    let parts = word.0.chunk_by(|a, b| a.mark == b.mark).map(|pieces| {
        let code = breakable(&Math(pieces.to_vec()), COLUMN);
        // An underlined formula cannot be broken.
        match pieces[0].mark == Mark::Pair && code.matches("\\allowbreak").count() <= 1 {
            true => format!("\\underline{{{code}}}"),
            false => code,
        }
    });
    format!("${}$", parts.collect::<Vec<_>>().join("\\allowbreak "))
}

impl Latex {
    fn block(&mut self, code: &str) {
        self.body.extend(["\n", code.trim_end(), "\n"]);
        self.is_after_a_heading = false;
    }

    fn heading(&mut self, command: &str, title: &str, room: &str) {
        let keep = if self.is_after_a_heading {
            String::new()
        } else {
            format!("\\needroom{{{room}}}")
        };
        self.block(&format!(
            "{keep}\\{command}*{{\\boldmath {}}}",
            prose::latex_inline(title)
        ));
        self.is_after_a_heading = true;
    }

    fn labelled(&mut self, label: &str, code: &str) {
        match label {
            _ if code.is_empty() => {}
            "" => self.block(code),
            _ => self.block(&format!("\\textbf{{{label}}} {code}")),
        }
    }
}

impl Paper for Latex {
    fn title(&mut self, title: &str, asks_for_a_name: bool) {
        if asks_for_a_name {
            self.block("\\hfill Name: \\rule[-.5ex]{60mm}{.3pt}\\bigskip");
        }
        let title = prose::latex_inline(title);
        self.block(&format!(
            "{{\\raggedright\\LARGE\\bfseries\\boldmath {title}\\par}}\\medskip"
        ));
    }

    fn section(&mut self, title: &str) {
        self.heading("section", title, "50mm");
    }

    fn subsection(&mut self, title: &str) {
        self.heading("subsection", title, "45mm");
    }

    fn prose(&mut self, label: &str, text: &str) {
        self.labelled(label, &prose::latex(text));
    }

    fn sentence(&mut self, label: &str, sentence: &Math) {
        self.labelled(label, &line(sentence, LINE));
    }

    fn question(&mut self, number: usize, question: &str) {
        if !self.is_after_a_heading {
            self.block("\\medskip\\needroom{25mm}");
        }
        self.prose(&format!("Exercise {number}."), question);
    }

    fn code(&mut self, lines: &[String]) {
        let lines: Vec<_> = lines
            .iter()
            .map(|line| prose::latex_literal(line).replace('*', "*\\allowbreak{}"))
            .collect();
        let lines = lines.join("\\par\n");
        self.block(&format!(
            "{{\\raggedright\\leftskip=2em\\parskip=.3ex\\ttfamily\n{lines}\\par}}"
        ));
    }

    fn equations(&mut self, equations: &[Equation]) {
        self.body += &align(equations);
    }

    fn facts(&mut self, facts: &[(&str, Math)]) {
        let row = |(label, value): &(&str, Math)| {
            format!(
                "{label} & \\raggedright {} \\tabularnewline\n",
                line(value, COLUMN)
            )
        };
        let rows: String = facts.iter().map(row).collect();
        self.block(&format!(
            "\\begin{{tabular}}{{@{{}}lp{{.7\\linewidth}}}}\n{rows}\\end{{tabular}}"
        ));
    }

    fn steps(&mut self, rows: &[Row]) {
        let mut code = String::from("\\nopagebreak\\smallskip\n");
        for (number, row) in rows.iter().enumerate() {
            let sign = if number == 0 { "{}" } else { "=" };
            let (word, rule) = (underlined(&row.word), line(&row.rule, COLUMN));
            if (1..KEPT_LINES).contains(&number) || number + 2 >= rows.len() {
                code += "\\nopagebreak";
            }
            code += &format!("\\step{{{number}}}{{{sign}}}{{{word}}}{{{rule}}}\n");
            if !row.note.is_empty() {
                code += &format!(
                    "\\begin{{stepnote}}{}\\end{{stepnote}}\n",
                    prose::latex(row.note)
                );
            }
        }
        self.block(&(code + "\\medskip"));
    }

    fn picture(&mut self, picture: &Picture) {
        self.block(&format!(
            "\\begin{{minipage}}{{\\linewidth}}\\medskip{}\\end{{minipage}}\\par\\nopagebreak",
            picture.latex()
        ));
    }

    fn room(&mut self, lines: usize) {
        let line = |number| {
            if number < KEPT_LINES {
                "\\par\\nopagebreak\\blank"
            } else {
                "\\blank"
            }
        };
        self.body.extend((0..lines).map(line));
        self.body += "\\medskip\n";
    }

    fn finish(&mut self) -> String {
        if self.body.contains("\\mathbin{\\uparrow}") {
            self.block("\\bigskip{\\footnotesize An exponent that is too long to be raised follows an arrow: $g \\uparrow (x)$ is $g^x$.\\par}");
        }
        if !prose::unset_characters(&self.body).is_empty() {
            self.block("\\bigskip{\\footnotesize Where pdflatex has no type for a character, its Unicode number stands in brackets. The handout in Markdown or HTML shows it.\\par}");
        }
        format!("{PREAMBLE}{}\n\\end{{document}}\n", self.body)
    }
}
