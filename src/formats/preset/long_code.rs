//! Long codes: a whole preset as one line, such as `3:t123=1;preset1;412;…`.
//!
//! After the share code come the version, the length of the body, and the body: a CRC-32 and the
//! deflated YAML, in base 32. Letters and digits alone survive the markup of every chat program.

use data_encoding::BASE32_NOPAD;
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};

use super::{Loaded, Preset};
use crate::base::limits::{Budget, MAX_FILE_BYTES};
use crate::base::problem::Problem;
use crate::base::text::quoted;
use crate::formats::relations::Options;

const MARK: &str = ";preset";
const VERSION: u32 = 1;
const BEST_COMPRESSION: u8 = 10;

impl Preset {
    pub(crate) fn long_code(&self) -> String {
        packed(&self.share_code(), self.to_yaml(false).as_bytes())
    }
}

fn packed(share_code: &str, yaml: &[u8]) -> String {
    let deflated = compress_to_vec(yaml, BEST_COMPRESSION);
    let checksum = crc32fast::hash(&deflated).to_be_bytes();
    let body = BASE32_NOPAD.encode(&[&checksum[..], &deflated].concat());
    format!(
        "{share_code}{MARK}{VERSION};{};{}",
        body.len(),
        body.to_lowercase()
    )
}

/// Without what wrapping, quoting and code spans add. A share code's own `>` goes too, since
/// at the start of a line it cannot be told from a mail program's.
fn unwrapped(text: &str) -> impl Iterator<Item = char> + Clone + '_ {
    let is_added = |c: char| c.is_whitespace() || matches!(c, '>' | '`' | '\u{ad}' | '\u{200b}');
    text.chars().filter(move |c| !is_added(*c))
}

/// Whether this is a long code, or what is left of one.
pub fn recognises(text: &str) -> bool {
    let mut rest = unwrapped(text).skip_while(char::is_ascii_digit);
    let has_a_length = unwrapped(text).next().is_some_and(|c| c.is_ascii_digit());
    has_a_length && rest.next() == Some(':') && rest.skip_while(|c| *c != ';').nth(1) == Some('p')
}

pub fn read(text: &str, budget: &Budget) -> Result<Loaded, Problem> {
    let code: String = unwrapped(text).collect();
    let (visible, rest) = code.split_at(code.find(';').unwrap_or(code.len()));
    let yaml = unpacked(rest).map_err(|cause| {
        Problem::new(format!("this long code {cause}"))
            .help("to open just the constants, give the share code: the part before the first `;`")
    })?;
    let loaded = Loaded::from_yaml(&yaml, Options::default(), budget)
        .map_err(|problem| problem.located("the preset in the long code", &yaml, 1))?;
    let carried = loaded.preset.share_code();
    if !unwrapped(&carried).eq(visible.chars()) {
        let (visible, carried) = (quoted(visible), quoted(&carried));
        let cause = format!("this long code starts with {visible}, but holds the group {carried}");
        return Err(
            Problem::new(cause).help("open it as it was sent, and then change the constants")
        );
    }
    Ok(loaded)
}

/// The YAML in what follows the share code, or else what is wrong with the code.
fn unpacked(rest: &str) -> Result<String, String> {
    let damaged = || "was damaged on its way: ask for it again".to_string();
    let fields = rest.strip_prefix(MARK).map(|fields| fields.splitn(3, ';'));
    let [version, length, body] = match fields.map(Vec::from_iter).as_deref() {
        Some(&[version, length, body]) => [version, length, body.trim_end_matches(['.', ';'])],
        None if !MARK.starts_with(rest) => return Err(damaged()),
        _ => return Err("was cut short just after its share code".into()),
    };
    match version.parse().map_err(|_| damaged())? {
        VERSION => {}
        0 => return Err(damaged()),
        later => {
            return Err(format!(
                "has version {later}, and needs a later release of nilscope"
            ));
        }
    }
    let (length, found): (usize, _) =
        (length.parse().map_err(|_| damaged())?, body.chars().count());
    if found < length {
        return Err(format!(
            "was cut short: {} of its characters are missing",
            length - found
        ));
    } else if found > length {
        return Err(format!(
            "is too long by {}: remove any text that came with it",
            found - length
        ));
    }
    let bytes = BASE32_NOPAD
        .decode(body.to_ascii_uppercase().as_bytes())
        .map_err(|_| damaged())?;
    let (_, deflated) = bytes
        .split_first_chunk()
        .filter(|(checksum, deflated)| u32::from_be_bytes(**checksum) == crc32fast::hash(deflated))
        .ok_or_else(damaged)?;
    let yaml =
        decompress_to_vec_with_limit(deflated, MAX_FILE_BYTES).map_err(|error| {
            match error.status {
                TINFLStatus::HasMoreOutput => format!(
                    "unpacks to more than the limit of {} MiB",
                    MAX_FILE_BYTES >> 20
                ),
                _ => damaged(),
            }
        })?;
    String::from_utf8(yaml).map_err(|_| damaged())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::preset::Store;

    fn open(text: &str) -> Result<Preset, String> {
        let loaded = Store::default().load(text, &Budget::default());
        loaded
            .map(|loaded| loaded.preset)
            .map_err(|problem| problem.message)
    }

    #[test]
    fn every_preset_arrives_whole_however_it_is_wrapped_or_quoted() {
        for entry in Store::default().entries(&Budget::default()) {
            let preset = entry.content.unwrap().preset;
            let code = preset.long_code();
            assert!(code.starts_with(&preset.share_code()));
            assert_eq!(open(&code).as_ref(), Ok(&preset));
            for (width, quote, ending) in [(72, "", "\n"), (5, "> > ", "\r\n"), (60, "> ", " ")] {
                let lines = code.as_bytes().chunks(width).map(String::from_utf8_lossy);
                let mail: String = lines.map(|line| format!("{quote}{line}{ending}")).collect();
                assert_eq!(open(&mail).as_ref(), Ok(&preset));
            }
        }
    }

    #[test]
    fn every_cut_and_every_changed_character_is_noticed() {
        let code = open("plane").unwrap().long_code();
        let mark = code.find(';').unwrap();
        for end in mark + 2..code.len() {
            assert!(
                open(&code[..end]).unwrap_err().contains("cut short"),
                "{end}"
            );
        }
        for place in code.rfind(';').unwrap() + 1..code.len() {
            for other in ["a", "7", "é"]
                .into_iter()
                .filter(|c| !code[place..].starts_with(c))
            {
                let changed = format!("{}{other}{}", &code[..place], &code[place + 1..]);
                assert!(open(&changed).unwrap_err().contains("damaged"), "{changed}");
            }
        }
        assert!(
            open(&format!("{code}\nYours, Ann"))
                .unwrap_err()
                .contains("too long")
        );
        assert!(
            open(&code.replace("preset1", "preset2"))
                .unwrap_err()
                .contains("later release")
        );
    }

    #[test]
    fn the_visible_constants_are_those_inside() {
        let code = open("heisenberg")
            .unwrap()
            .long_code()
            .replace("t123=1", "t123=2");
        assert!(
            open(&code)
                .unwrap_err()
                .contains("holds the group `3:t123=1`")
        );
    }

    #[test]
    fn unpacking_is_bounded() {
        let code = packed("1:", &vec![b' '; MAX_FILE_BYTES + 1]);
        assert!(open(&code).unwrap_err().contains("limit of 16 MiB"));
    }

    /// The body was made by Python's zlib and base64, and must open in every later release.
    #[test]
    fn version_1_is_fixed() {
        assert_eq!(open("3:t123=1;preset1;72;4hdtpmgljpge3nkshc3zskzdwoudqojdhyttkl55etbuvqmyvpcevin2ytimrwckygyjmcya").unwrap().name, "γ");
    }
}
