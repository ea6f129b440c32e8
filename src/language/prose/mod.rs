//! An author's text: its paragraphs, its Unicode, and mathematics between dollar signs.
//!
//! The author may be a stranger, so no part of the source is passed on. A formula is read into a tree
//! that can hold only what `symbols` lists, and is written again from that. Anything else is text.

mod accents;
mod formula;
mod split;
mod symbols;
#[cfg(test)]
mod tests;
mod tex;
mod typeset;
mod unicode;

use pulldown_latex::config::DisplayMode;
use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

use super::notation::Dialect;
use formula::Node;
use split::{Span, split};
use tex::Reader;
pub use typeset::{latex_literal, unset_characters};

/// Plain Unicode for a terminal. A displayed formula is a paragraph of its own.
pub fn paragraphs(text: &str) -> Vec<String> {
    let plain = |span: &Span| match span {
        Span::Text(text) => text.clone(),
        Span::Inline(formula) => unicode::write(formula),
        Span::Display(formula) => format!("\n{}\n", unicode::write(formula)),
    };
    let whole = written(text, plain).join("\n");
    let lines = whole.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.map(String::from).collect()
}

/// Plain Unicode on one line.
pub fn line(text: &str) -> String {
    paragraphs(text).join(" ")
}

/// As [`paragraphs`], but in ASCII unless the dialect is Unicode. A symbol then goes by its name.
pub fn paragraphs_in(dialect: Dialect, text: &str) -> Vec<String> {
    let spelt = |plain: String| match dialect {
        Dialect::Unicode => plain,
        _ => unicode::in_ascii(&plain),
    };
    paragraphs(text).into_iter().map(spelt).collect()
}

/// ASCII for pdflatex, with amsmath and amssymb.
pub fn latex(text: &str) -> String {
    written(text, |span| match span {
        Span::Display(formula) => format!("\\[ {} \\]", tex::write(formula, Reader::Pdflatex)),
        _ => latex_span(span),
    })
    .join("\n\n")
}

pub fn latex_inline(text: &str) -> String {
    written(text, latex_span).join(" ")
}

fn latex_span(span: &Span) -> String {
    match span {
        Span::Text(text) => latex_literal(text),
        Span::Inline(formula) | Span::Display(formula) => {
            format!("${}$", tex::write(formula, Reader::Pdflatex))
        }
    }
}

pub fn markdown(text: &str) -> String {
    let whole = written(text, |span| match span {
        Span::Display(formula) => format!("\n$${}$$\n", tex::write(formula, Reader::Markdown)),
        _ => markdown_span(span),
    })
    .join("\n");
    let lines = whole.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.collect::<Vec<_>>().join("\n\n")
}

pub fn markdown_inline(text: &str) -> String {
    written(text, markdown_span).join(" ")
}

fn markdown_span(span: &Span) -> String {
    match span {
        Span::Text(text) => markdown_literal(text),
        Span::Inline(formula) | Span::Display(formula) => {
            format!("${}$", tex::write(formula, Reader::Markdown))
        }
    }
}

/// One line that Markdown shows as it is.
pub fn markdown_literal(text: &str) -> String {
    let mut escaped = String::new();
    for c in crate::base::text::escape_controls(text).chars() {
        match c {
            // Not every reader of Markdown honours a backslash before these.
            '<' => escaped += "&lt;",
            '&' => escaped += "&amp;",
            _ if "\\`*_[]>#|~$^".contains(c) => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// Paragraph elements, with formulas in MathML.
pub fn html(text: &str) -> String {
    let paragraphs = written(text, |span| match span {
        Span::Display(formula) => mathml(formula, DisplayMode::Block),
        _ => html_span(span),
    });
    let element = |inner: &String| format!("<p>{inner}</p>\n");
    paragraphs.iter().map(element).collect()
}

pub fn html_inline(text: &str) -> String {
    written(text, html_span).join(" ")
}

fn html_span(span: &Span) -> String {
    match span {
        Span::Text(text) => html_literal(text),
        Span::Inline(formula) | Span::Display(formula) => mathml(formula, DisplayMode::Inline),
    }
}

fn html_literal(text: &str) -> String {
    (text.replace('&', "&amp;").replace('"', "&quot;"))
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

fn mathml(formula: &[Node], display_mode: DisplayMode) -> String {
    let (source, storage) = (tex::write(formula, Reader::MathMl), Storage::new());
    let config = RenderConfig {
        display_mode,
        ..RenderConfig::default()
    };
    let mut markup = String::new();
    match push_mathml(&mut markup, Parser::new(&source, &storage), config) {
        Ok(()) if !markup.contains("<merror") => {
            // The crate does not escape the sign `<`. Every tag of MathML starts with an m.
            let tags = markup.replace('<', "&lt;").replace("&lt;m", "<m");
            tags.replace("&lt;/m", "</m")
        }
        _ => html_literal(&unicode::write(formula)),
    }
}

fn written(text: &str, write: impl Fn(&Span) -> String) -> Vec<String> {
    let paragraph = |spans: &Vec<Span>| spans.iter().map(&write).collect();
    split(text).iter().map(paragraph).collect()
}
