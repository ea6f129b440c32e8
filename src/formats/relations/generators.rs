//! The list of generators that comes before the relations.

use crate::base::problem::Problem;
use crate::base::text::{SUBSCRIPTS, digit_in, quoted};
use crate::formats::cut::span_in;

/// The generators in a list such as `a, b_1, c₂` or `x_1, …, x_4`.
pub fn generator_names(text: &str, list: &str) -> Result<Vec<String>, Problem> {
    let (mut names, mut is_a_gap) = (Vec::<String>::new(), false);
    let numbered = |name: &str| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((stem.to_string(), name[stem.len()..].parse::<u16>().ok()?))
    };
    for entry in list
        .split([',', ' ', '\n', '\t'])
        .filter(|entry| !entry.is_empty())
    {
        let fault =
            |cause: &str| Problem::at(&span_in(text, entry), format!("{} {cause}", quoted(entry)));
        if ["...", "…"].contains(&entry) {
            is_a_gap = true;
            continue;
        }
        let mut name: String = entry
            .chars()
            .filter(|c| !"{}".contains(*c))
            .map(|c| digit_in(&SUBSCRIPTS, c).unwrap_or(c))
            .collect();
        if let Some((stem, index)) =
            numbered(&name).filter(|(stem, _)| stem.len() > 1 && stem.ends_with('_'))
        {
            name = format!("{}{index}", &stem[..stem.len() - 1]);
        }
        if std::mem::take(&mut is_a_gap) {
            let ends = names
                .last()
                .and_then(|first| numbered(first))
                .zip(numbered(&name))
                .filter(|(first, last)| first.0 == last.0);
            let ((stem, first), (_, last)) =
                ends.ok_or_else(|| fault("cannot end a range: write x_1, ..., x_4 with numbers"))?;
            names.extend((first.saturating_add(1)..last).map(|index| format!("{stem}{index}")));
        }
        if !name.starts_with(char::is_alphabetic)
            || !name
                .chars()
                .all(|c| c.is_alphanumeric() || "._'".contains(c))
        {
            return Err(fault("cannot be the name of a generator"));
        }
        if names.contains(&name) || names.len() > crate::base::limits::MAX_LENGTH {
            return Err(fault(
                "is listed twice, or is past the limit of 256 generators",
            ));
        }
        names.push(name);
    }
    Ok(names)
}
