//! LaTeX that stays within the page.

use super::{Atom, Dialect, Math, Piece};
use crate::base::text::ascii;

/// The room for one line, in points of 10pt type. It fits the `article` class up to 12pt.
const LINE: usize = 310;
const INDENT: usize = 20;
/// TeX holds a whole environment in memory, so a long list is set as several.
const LINES_PER_ENVIRONMENT: usize = 200;
const DIGITS_PER_LINE: usize = 40;

/// Escapes text so that LaTeX prints it literally.
pub fn latex_text(text: &str) -> String {
    let escaped = |c: char| match c {
        '\\' => "\\textbackslash{}".to_string(),
        '^' => "\\textasciicircum{}".to_string(),
        '~' => "\\textasciitilde{}".to_string(),
        '<' => "\\textless{}".to_string(),
        '>' => "\\textgreater{}".to_string(),
        '|' => "\\textbar{}".to_string(),
        '{' | '}' | '$' | '&' | '#' | '_' | '%' => format!("\\{c}"),
        _ => c.to_string(),
    };
    ascii(text).chars().map(escaped).collect()
}

/// A row of an `align*`: the right side starts with its own relation sign.
pub struct Equation {
    pub left: Math,
    pub right: Math,
}

/// An estimate from the widths of Computer Modern, on the generous side.
fn width(atom: &Atom) -> usize {
    let digits = |numbers: &[usize]| numbers.iter().map(|n| n.to_string().len()).sum::<usize>();
    match atom {
        Atom::Generator(g) => 6 + 4 * digits(&[g.number()]),
        Atom::Constant(triple) => 5 + 4 * digits(&triple.numbers()),
        Atom::Symbol(_, indices) => 6 + 4 * digits(indices),
        Atom::Name(text) | Atom::Text(text) => 5 * text.len() + 1,
        Atom::Digits(digits) => 5 * digits.len(),
        Atom::Exponent(exponent) => total_width(exponent) * 9 / 10,
        Atom::Beside | Atom::Then => 0,
        Atom::Gap => 2,
        Atom::Ellipsis
        | Atom::Plus
        | Atom::Minus
        | Atom::Cross
        | Atom::Equals
        | Atom::Differs
        | Atom::Aside => 14,
        Atom::Negative | Atom::Dot | Atom::Integers => 8,
        Atom::Identity | Atom::Over | Atom::Comma | Atom::Bracket(_) => 5,
    }
}

fn total_width(math: &Math) -> usize {
    math.0.iter().map(|piece| width(&piece.atom)).sum()
}

/// A stretch of LaTeX that is not broken.
struct Run {
    code: String,
    width: usize,
}

/// The length of the bracket or the remark that starts here, if it is short enough to stay whole.
fn kept_together(pieces: &[Piece], room: usize) -> usize {
    let (room, mut depth) = match pieces[0].atom {
        Atom::Bracket('(') => (room / 2, 0),
        Atom::Aside => (room - INDENT, 1),
        _ => return 0,
    };
    let mut used = 0;
    for (place, piece) in pieces.iter().enumerate() {
        depth += i32::from(piece.atom == Atom::Bracket('('))
            - i32::from(piece.atom == Atom::Bracket(')'));
        used += width(&piece.atom);
        if used > room {
            return 0;
        } else if depth == 0 {
            return place;
        }
    }
    pieces.len()
}

/// Cuts before signs and between syllables, and elsewhere only when a stretch outgrows a line.
fn runs(math: &Math, room: usize, runs: &mut Vec<Run>) {
    let push = |runs: &mut Vec<Run>, code: &str, width: usize, breaks: bool| match runs.last_mut() {
        Some(last) if !breaks => {
            last.code.push_str(code);
            last.width += width;
        }
        _ => runs.push(Run {
            code: code.to_string(),
            width,
        }),
    };
    let mut together_until = 0;
    for (place, piece) in math.0.iter().enumerate() {
        let may_break = place >= together_until;
        together_until = together_until.max(place + kept_together(&math.0[place..], room));
        let crowded = runs
            .last()
            .is_some_and(|last| last.width + width(&piece.atom) > room * 2 / 3);
        match &piece.atom {
            Atom::Exponent(exponent) if width(&piece.atom) > room * 2 / 3 => {
                push(runs, "\\mathbin{\\uparrow}(", 15, false);
                self::runs(exponent, room, runs);
                push(runs, ")", 5, false);
            }
            Atom::Digits(digits) if digits.len() > DIGITS_PER_LINE => {
                for (place, chunk) in digits.as_bytes().chunks(5).enumerate() {
                    push(
                        runs,
                        &String::from_utf8_lossy(chunk),
                        5 * chunk.len(),
                        place > 0,
                    );
                }
            }
            atom => {
                let breaks = match atom {
                    Atom::Plus | Atom::Minus | Atom::Then | Atom::Equals | Atom::Aside => true,
                    Atom::Beside | Atom::Gap | Atom::Dot => crowded,
                    // A comma stays at the end of its line.
                    _ => crowded && place > 0 && math.0[place - 1].atom == Atom::Comma,
                };
                push(
                    runs,
                    &Dialect::Latex.spell(atom, usize::MAX),
                    width(atom),
                    breaks && may_break,
                );
            }
        }
    }
}

/// For running text, where TeX breaks a formula only after a sign unless it is told of other places.
pub fn breakable(math: &Math, room: usize) -> String {
    let mut parts = Vec::new();
    runs(math, room, &mut parts);
    let mut code = String::new();
    for run in parts {
        if !code.is_empty() && !run.code.trim_start().starts_with(['+', '-', '=']) {
            code += "\\allowbreak ";
        }
        code += &run.code;
    }
    code
}

/// The rows of an alignment, with the long ones broken.
fn lines(equations: &[Equation]) -> Vec<String> {
    let widest = equations.iter().map(|e| total_width(&e.left)).max();
    let room = LINE - widest.unwrap_or(0).min(LINE / 3);
    let mut lines = Vec::new();
    for Equation { left, right } in equations {
        let (mut line, mut used) = (format!("{} &", Dialect::Latex.write(left)), 0);
        let mut parts = Vec::new();
        runs(right, room, &mut parts);
        for run in parts {
            if used > 0 && used + run.width > room {
                lines.push(std::mem::replace(&mut line, "  &\\qquad{}".to_string()));
                used = INDENT;
            }
            line.push_str(&run.code);
            used += run.width;
        }
        lines.push(line);
    }
    lines
}

fn environment(name: &str, lines: &[String]) -> String {
    // The braces keep a line that starts with a bracket from being read as an option.
    let body = lines.join(" \\\\\n");
    format!("\\begin{{{name}}}\n{body}\n\\end{{{name}}}").replace("\n[", "\n{}[")
}

fn environments(lines: &[String]) -> String {
    if lines.is_empty() {
        return String::new();
    }
    let chunks = lines.chunks(LINES_PER_ENVIRONMENT);
    let environments: String = chunks
        .map(|lines| environment("align*", lines) + "\n")
        .collect();
    format!("\\begingroup\\allowdisplaybreaks\n{environments}\\endgroup\n")
}

/// `align*` environments, which need amsmath.
pub fn align(equations: &[Equation]) -> String {
    environments(&lines(equations))
}

/// For the inside of a displayed formula.
pub fn aligned(equations: &[Equation]) -> String {
    environment("aligned", &lines(equations))
}

/// A line of a chain of equations.
pub struct Link {
    pub value: Math,
    /// Why it equals the line before. The first line has none.
    pub reason: Option<Math>,
    /// LaTeX to set below it.
    pub remark: Option<String>,
}

/// The values stand below each other, and so do the reasons if there is room for a column of them.
pub fn chain(links: &[Link]) -> String {
    let values = links.iter().map(|link| total_width(&link.value)).max();
    let reasons = links
        .iter()
        .flat_map(|link| &link.reason)
        .map(total_width)
        .max();
    let has_columns = values.unwrap_or(0) + reasons.unwrap_or(0) + 2 * INDENT <= LINE;
    let (mut all, mut remark) = (Vec::new(), None);
    for link in links {
        let right = match &link.reason {
            None => link.value.clone(),
            Some(_) if has_columns => Atom::Equals + link.value.clone(),
            Some(reason) => Atom::Equals + link.value.clone() + Atom::Aside + reason.clone(),
        };
        let mut own = lines(&[Equation {
            left: Math::default(),
            right,
        }]);
        match &link.reason {
            None => own[0] = own[0].replacen('&', "&\\phantom{{}={}}", 1),
            Some(reason) if has_columns => {
                own[0] += &format!(" && {}", Dialect::Latex.write(reason))
            }
            Some(_) => {}
        }
        if let Some(above) = std::mem::replace(&mut remark, link.remark.as_ref()) {
            own[0].insert_str(0, &format!("\\intertext{{{above}}}\n"));
        }
        all.extend(own);
    }
    environments(&all) + &remark.map_or(String::new(), |last| format!("\\noindent {last}\n\n"))
}
