//! Cutting up text while keeping its positions, which error messages need.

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
