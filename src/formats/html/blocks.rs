//! The parts of a page that need no script.

use super::Markup;

/// An equation or a fact, in two aligned columns.
pub struct Row {
    pub left: Markup,
    pub right: Markup,
    pub aside: Markup,
}

pub fn rows(rows: impl IntoIterator<Item = Row>) -> Markup {
    let row = |Row { left, right, aside }| {
        let aside = aside.inside("small", "");
        Markup(format!("<dt>{left}</dt><dd>{aside}{right}</dd>\n"))
    };
    Markup::from_iter(rows.into_iter().map(row)).inside("dl", "")
}

fn anchor(title: &str) -> Markup {
    Markup::text(&title.to_lowercase().replace(' ', "-"))
}

pub fn section(title: &str, body: Markup) -> Markup {
    let (id, title) = (anchor(title), Markup::text(title));
    Markup(format!(
        "<section id=\"{id}\">\n<h2>{title}</h2>\n{body}</section>\n"
    ))
}

/// Links to the sections with these titles.
pub fn contents<'t>(titles: impl Iterator<Item = &'t str>) -> Markup {
    let link = |title| {
        Markup(format!(
            "<a href=\"#{}\">{}</a>\n",
            anchor(title),
            Markup::text(title)
        ))
    };
    Markup::from_iter(titles.map(link)).inside("nav", "")
}

pub fn card(title: Markup, body: Markup) -> Markup {
    (title.inside("h3", "") + body).inside("article", "")
}

/// Hidden until its label is clicked.
pub fn folded(label: &str, body: Markup) -> Markup {
    (Markup::text(label).inside("summary", "") + body).inside("details", "")
}

pub fn labelled(label: &str, body: Markup) -> Markup {
    Markup::text(label).inside("h4", "") + body
}

/// Ruled lines.
pub fn room_to_write(lines: usize) -> Markup {
    Markup("<hr>".repeat(lines)).inside("div", "room")
}
