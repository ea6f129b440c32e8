//! The Windows console has no bracketed paste, and reports pasted text as single keys. They come
//! faster than anyone types, and by that they are gathered into one paste again.

use std::collections::{HashSet, VecDeque};
use std::io;
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

/// Keys that follow within this time belong to one burst. Every typed character waits for it.
const BETWEEN_KEYS: Duration = Duration::from_millis(1);
/// A burst that is known to be a paste may pause for this long.
const BETWEEN_CHUNKS: Duration = Duration::from_millis(60);
/// Two fingers can land together, so two characters are still typing.
const SHORTEST_PASTE: usize = 3;

/// The events of a source, with its bursts of text as pastes. It ends when the source fails.
///
/// The source gives its next event, or `None` once the time that it is given has passed.
pub struct Gathered<S> {
    source: S,
    ready: VecDeque<Event>,
    /// The characters beyond ASCII whose keys are down, in lower case.
    down: HashSet<String>,
    has_failed: bool,
}

/// Events that came with no pause between them.
#[derive(Default)]
struct Burst {
    /// Kept only for as long as they may turn out to be typing.
    keys: Vec<Event>,
    text: String,
    count: usize,
    /// Whether there are two different characters, so that this is no held key.
    is_varied: bool,
    has_alt_code: bool,
}

impl Burst {
    fn is_paste(&self) -> bool {
        self.is_varied && (self.count >= SHORTEST_PASTE || self.has_alt_code)
    }

    fn add(&mut self, key: KeyEvent, character: Option<char>) {
        if let Some(character) = character {
            self.is_varied |= self.count > 0 && !self.text.ends_with(character);
            self.has_alt_code |= key.kind == KeyEventKind::Release;
            self.text.push(character);
            self.count += 1;
        }
        if !self.is_paste() {
            self.keys.push(Event::Key(key));
        }
    }

    fn into_events(self) -> Vec<Event> {
        if self.is_paste() {
            let text = self.text.replace("\r\n", "\n").replace('\r', "\n");
            vec![Event::Paste(text)]
        } else {
            self.keys
        }
    }
}

/// The character that a pressed key writes, if it is no command.
fn written_by(key: KeyEvent) -> Option<char> {
    let held = key.modifiers - KeyModifiers::SHIFT;
    // AltGr is reported as Ctrl+Alt.
    let is_text = held.is_empty() || held == KeyModifiers::CONTROL | KeyModifiers::ALT;
    match key.code {
        KeyCode::Char(c) if is_text && !c.is_control() => Some(c),
        KeyCode::Tab if held.is_empty() => Some('\t'),
        KeyCode::Enter if held.is_empty() => Some('\r'),
        // This is how the console spells a line feed.
        KeyCode::Enter if held == KeyModifiers::CONTROL => Some('\n'),
        _ => None,
    }
}

impl<S: FnMut(Option<Duration>) -> io::Result<Option<Event>>> Gathered<S> {
    pub fn new(source: S) -> Self {
        Gathered {
            source,
            ready: VecDeque::new(),
            down: HashSet::new(),
            has_failed: false,
        }
    }

    /// A character that the keyboard lacks, such as the minus sign −, is pasted as an Alt code.
    /// That is reported as a release with no press before it.
    fn alt_code(&mut self, key: KeyEvent) -> Option<char> {
        let character = key.code.as_char().filter(|c| !c.is_ascii())?;
        let folded = character.to_lowercase().to_string();
        if key.kind == KeyEventKind::Release {
            return (!self.down.remove(&folded)).then_some(character);
        }
        self.down.insert(folded);
        None
    }

    /// Reads one burst, and the event that ends it.
    fn read_burst(&mut self) {
        let (mut burst, mut patience) = (Burst::default(), None);
        let ending = loop {
            let read = (self.source)(patience);
            self.has_failed = read.is_err();
            let key = match read {
                Ok(Some(Event::Key(key))) => key,
                other => break other.ok().flatten(),
            };
            let alt_code = self.alt_code(key);
            match (key.kind, written_by(key)) {
                (KeyEventKind::Release, _) => burst.add(key, alt_code),
                (_, None) => break Some(Event::Key(key)),
                (_, character) => burst.add(key, character),
            }
            patience = Some(match burst.is_paste() {
                true => BETWEEN_CHUNKS,
                false => BETWEEN_KEYS,
            });
        };
        self.ready.extend(burst.into_events());
        self.ready.extend(ending);
    }
}

impl<S: FnMut(Option<Duration>) -> io::Result<Option<Event>>> Iterator for Gathered<S> {
    type Item = Event;

    fn next(&mut self) -> Option<Event> {
        while self.ready.is_empty() && !self.has_failed {
            self.read_burst();
        }
        self.ready.pop_front()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Events, each with the milliseconds that pass before it.
    type Script = Vec<(u64, Event)>;

    fn gathered(script: &Script) -> Vec<Event> {
        let mut script = VecDeque::from(script.clone());
        Gathered::new(|patience: Option<Duration>| {
            let (pause, _) = script.front_mut().ok_or(io::ErrorKind::UnexpectedEof)?;
            match patience.map(|patience| patience.as_millis() as u64) {
                Some(patience) if patience < *pause => {
                    *pause -= patience;
                    Ok(None)
                }
                _ => Ok(script.pop_front().map(|(_, event)| event)),
            }
        })
        .collect()
    }

    fn key(code: KeyCode, held: KeyModifiers, kind: KeyEventKind) -> Event {
        Event::Key(KeyEvent::new_with_kind(code, held, kind))
    }

    /// The text as the console reports it on a German keyboard, after a pause.
    fn keys(pause: u64, text: &str) -> Script {
        let mut script = Script::new();
        for c in text.chars() {
            let (code, held) = match c {
                '\r' => (KeyCode::Enter, KeyModifiers::NONE),
                '\n' => (KeyCode::Enter, KeyModifiers::CONTROL),
                '\t' => (KeyCode::Tab, KeyModifiers::NONE),
                '[' | ']' | '|' | '²' => {
                    (KeyCode::Char(c), KeyModifiers::CONTROL | KeyModifiers::ALT)
                }
                '*' | 'A'..='Z' => (KeyCode::Char(c), KeyModifiers::SHIFT),
                _ => (KeyCode::Char(c), KeyModifiers::NONE),
            };
            if !"−⟨⟩".contains(c) {
                script.push((0, key(code, held, KeyEventKind::Press)));
            }
            script.push((0, key(code, held, KeyEventKind::Release)));
        }
        script[0].0 = pause;
        script
    }

    fn paste(text: &str) -> Event {
        Event::Paste(text.into())
    }

    fn events(script: &Script) -> Vec<Event> {
        script.iter().map(|(_, event)| event.clone()).collect()
    }

    #[test]
    fn a_burst_is_one_paste() {
        for text in ["g2*g1", "⟨ a, B | [B,a]²\tä ⟩", "1111112", "−3"] {
            assert_eq!(gathered(&keys(0, text)), [paste(text)]);
        }
        assert_eq!(gathered(&keys(0, "a\rb\r\nc\n\r")), [paste("a\nb\nc\n\n")]);
    }

    #[test]
    fn chunks_are_joined_and_separate_pastes_are_not() {
        let script = [
            keys(0, "t: {"),
            keys(40, "}"),
            keys(40, "\r"),
            keys(500, "abc"),
        ];
        assert_eq!(gathered(&script.concat()), [paste("t: {}\n"), paste("abc")]);
    }

    #[test]
    fn typing_stays_typing() {
        let quick = "g2*[g1]ä\r".chars().flat_map(|c| keys(8, &c.to_string()));
        let held = (
            0,
            key(KeyCode::Char('+'), KeyModifiers::NONE, KeyEventKind::Press),
        );
        // The key ä is let go just as the next one is pressed.
        let mut rolled = keys(0, "äb");
        rolled[1].0 = 50;
        for script in [
            quick.collect(),
            vec![held; 50],
            rolled,
            keys(0, "\r"),
            keys(0, "\r\r\r\r"),
            keys(0, "["),
            keys(0, "1\r"),
        ] {
            assert_eq!(gathered(&script), events(&script));
        }
    }

    #[test]
    fn enter_after_a_paste_is_a_key() {
        let enter = keys(200, "\r");
        assert_eq!(
            gathered(&[keys(0, "g2*g1"), enter.clone()].concat()),
            [vec![paste("g2*g1")], events(&enter)].concat()
        );
    }

    #[test]
    fn other_events_keep_their_place() {
        for other in [
            Event::Resize(80, 24),
            key(
                KeyCode::Char('c'),
                KeyModifiers::CONTROL,
                KeyEventKind::Press,
            ),
            key(KeyCode::Char('b'), KeyModifiers::ALT, KeyEventKind::Press),
            key(KeyCode::Left, KeyModifiers::NONE, KeyEventKind::Press),
        ] {
            let (between, typed) = (vec![(0, other.clone())], keys(0, "x"));
            let script = [
                keys(0, "abc"),
                between.clone(),
                typed.clone(),
                between,
                keys(0, "def"),
            ];
            assert_eq!(
                gathered(&script.concat()),
                [
                    vec![paste("abc"), other.clone()],
                    events(&typed),
                    vec![other, paste("def")]
                ]
                .concat()
            );
        }
    }
}
