//! Cutting up text while keeping its positions, which error messages need.

use crate::base::problem::Span;

/// Replaces everything from each `opening` to its `closing` by spaces, so that positions do not move.
pub fn blanked(text: &str, opening: &str, closing: &str) -> String {
    let (mut kept, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(start) = rest.find(opening) {
        let inside = start + opening.len();
        let end = rest[inside..]
            .find(closing)
            .map_or(rest.len(), |end| inside + end + closing.len());
        kept.push_str(&rest[..start]);
        kept.extend(
            rest[start..end]
                .bytes()
                .map(|byte| if byte == b'\n' { '\n' } else { ' ' }),
        );
        rest = &rest[end..];
    }
    kept + rest
}

/// Where a slice stands in the text that it was cut from.
pub fn span_in(text: &str, part: &str) -> Span {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

/// Cuts at the separators that stand outside all brackets.
pub fn split_outside<'t>(text: &'t str, separators: &[char]) -> Vec<&'t str> {
    let mut depth = 0isize;
    let parts = text.split(|c| {
        depth +=
            isize::from(matches!(c, '(' | '[' | '{')) - isize::from(matches!(c, ')' | ']' | '}'));
        depth <= 0 && separators.contains(&c)
    });
    parts
        .map(str::trim)
        .filter(|part| !part.is_empty())
        .collect()
}
