//! The letters and marks beyond ASCII that pdflatex sets in its default fonts.

use super::symbols::translated;

/// The command, the combining character, and the letters that have it built in, with their bases.
#[rustfmt::skip]
const ACCENTS: [(&str, char, [&str; 2]); 13] = [
    ("`", '\u{300}', ["àèìòùÀÈÌÒÙǹỳ", "aeiouAEIOUny"]),
    ("'", '\u{301}', ["áéíóúýćĺńŕśźÁÉÍÓÚÝĆĹŃŔŚŹ", "aeiouyclnrszAEIOUYCLNRSZ"]),
    ("^", '\u{302}', ["âêîôûĉĝĥĵŝŵŷÂÊÎÔÛĈĜĤĴŜŴŶ", "aeioucghjswyAEIOUCGHJSWY"]),
    ("~", '\u{303}', ["ãñõĩũẽÃÑÕĨŨ", "anoiueANOIU"]),
    ("=", '\u{304}', ["āēīōūḡĀĒĪŌŪḠ", "aeiougAEIOUG"]),
    ("u", '\u{306}', ["ăĕğĭŏŭĂĔĞĬŎŬ", "aegiouAEGIOU"]),
    (".", '\u{307}', ["ċėġżĊĖĠİŻ", "cegzCEGIZ"]),
    ("\"", '\u{308}', ["äëïöüÿÄËÏÖÜŸ", "aeiouyAEIOUY"]),
    ("r", '\u{30a}', ["åůÅŮ", "auAU"]),
    ("H", '\u{30b}', ["őűŐŰ", "ouOU"]),
    ("v", '\u{30c}', ["čďěľňřšťžǎǐǒǔČĎĚĽŇŘŠŤŽ", "cdelnrstzaiouCDELNRSTZ"]),
    ("d", '\u{323}', ["ạẹịọụḍḥṃṇṛṣṭẠẸỊỌỤ", "aeioudhmnrstAEIOU"]),
    ("c", '\u{327}', ["çşţșțģķļņÇŞŢȘȚĢĶĻŅ", "cststgklnCSTSTGKLN"]),
];

/// The default fonts have no ogonek, so a tiny c stands in for the hook.
const HOOKED: [&str; 2] = ["ąęįųĄĘĮŲ", "aeiuAEIU"];

/// `mark` is the character that follows.
pub fn combined(letter: char, mark: char) -> Option<String> {
    let (command, ..) = ACCENTS.iter().find(|accent| accent.1 == mark)?;
    let is_above = !matches!(*command, "c" | "d");
    match letter {
        'i' | 'j' if is_above => Some(format!("\\{command}{{\\{letter}}}")),
        _ => (letter.is_ascii_alphabetic()).then(|| format!("\\{command}{{{letter}}}")),
    }
}

pub fn command(c: char) -> Option<String> {
    let accented = |(_, mark, letters): &(_, char, _)| combined(translated(*letters, c)?, *mark);
    if let Some(letter) = translated(HOOKED, c) {
        return Some(format!(
            "{letter}\\llap{{\\raisebox{{-.45ex}}{{\\tiny c}}}}"
        ));
    }
    let special = match c {
        'ß' => "\\ss{}",
        'æ' => "\\ae{}",
        'Æ' => "\\AE{}",
        'œ' => "\\oe{}",
        'Œ' => "\\OE{}",
        'ø' => "\\o{}",
        'Ø' => "\\O{}",
        'ł' => "\\l{}",
        'Ł' => "\\L{}",
        'ı' => "\\i{}",
        '¡' => "!`",
        '¿' => "?`",
        '–' => "--{}",
        '—' => "---{}",
        '‐' | '‑' => "-{}",
        '‘' => "`{}",
        '’' => "'{}",
        '“' => "``",
        '”' => "''",
        '„' => ",\\kern-.1em,",
        '«' => "\\ensuremath{\\scriptstyle\\ll}",
        '»' => "\\ensuremath{\\scriptstyle\\gg}",
        '…' => "\\dots{}",
        '§' => "\\ensuremath{\\mathsection}",
        '¶' => "\\ensuremath{\\mathparagraph}",
        '£' => "\\ensuremath{\\mathsterling}",
        '°' => "\\ensuremath{^\\circ}",
        '½' => "\\ensuremath{\\frac12}",
        '⅓' => "\\ensuremath{\\frac13}",
        '¼' => "\\ensuremath{\\frac14}",
        '¾' => "\\ensuremath{\\frac34}",
        '≢' => "\\ensuremath{\\not\\equiv}",
        '∎' => "\\ensuremath{\\blacksquare}",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        '\u{ad}' | '\u{200b}'..='\u{200d}' | '\u{fe0f}' => "",
        _ => return ACCENTS.iter().find_map(accented),
    };
    Some(special.into())
}
