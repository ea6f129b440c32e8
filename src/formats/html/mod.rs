//! HTML that stands alone: one file with its style sheet, its script and its pictures.

mod blocks;
mod formula;
mod lattice;
mod markup;
mod stepper;

use base64::prelude::{BASE64_STANDARD, Engine};
use sha2::{Digest, Sha256};

pub use blocks::{Row, card, contents, folded, labelled, room_to_write, rows, section};
pub use formula::formula;
pub use lattice::Lattice;
pub use markup::Markup;
pub use stepper::{Column, Figure, StepRow, Stepper};

/// The whole file. Its policy lets the browser fetch nothing, and run no script but ours.
pub fn document(title: &str, body: Markup) -> String {
    // A browser drops carriage returns before it takes the digest.
    let script = include_str!("page.js").replace('\r', "");
    let digest = BASE64_STANDARD.encode(Sha256::digest(&script));
    let (title, style) = (Markup::text(title), include_str!("page.css"));
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="nilscope">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<main>
{body}</main>
<script type="module">{script}</script>
</body>
</html>
"#
    )
}
