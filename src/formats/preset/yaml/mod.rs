//! The only file that knows `serde_yaml`. It reads a document as a tree of strings.
//!
//! Left to itself that crate turns large integers into floats and keeps the last of two equal
//! keys. So the caller states the shape, every scalar is read as text, and maps are lists.

mod marks;

use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use crate::base::limits::{MAX_ENTRIES, MAX_FILE_BYTES, MAX_NESTING};
use crate::base::problem::{Problem, Span};

#[derive(Clone, Copy)]
pub enum YamlShape {
    Text,
    List(&'static YamlShape),
    /// The shape of a value follows from its key.
    Map(fn(&str) -> YamlShape),
    Ignored,
}

/// A scalar, and which one it is in the order of the document.
#[derive(Clone, Debug)]
pub struct Text {
    pub text: String,
    ordinal: usize,
}

#[derive(Clone, Debug, Default)]
pub enum YamlNode {
    #[default]
    Empty,
    Text(Text),
    List(Vec<YamlNode>),
    Map(Vec<(Text, YamlNode)>),
}

pub struct YamlDocument<'s> {
    pub source: &'s str,
    pub shape: YamlShape,
}

impl YamlDocument<'_> {
    pub fn read(&self) -> Result<YamlNode, Problem> {
        check_size(self.source)?;
        self.parse(None).map_err(|error| self.explain(&error))
    }

    /// The position of a scalar. `serde_yaml` gives positions only in errors, so we cause an error there.
    pub fn span_of(&self, text: &Text) -> Option<Span> {
        let start = self.parse(Some(text.ordinal)).err()?.location()?.index();
        let quotes = if self.source.get(start..)?.starts_with(['"', '\'']) {
            2
        } else {
            0
        };
        Some(start..start + text.text.len() + quotes)
    }

    fn parse(&self, fail_at: Option<usize>) -> Result<YamlNode, serde_yaml::Error> {
        let progress = Progress {
            fail_at,
            scalars: Cell::new(0),
            bytes: Cell::new(0),
        };
        NodeReader {
            shape: self.shape,
            progress: &progress,
        }
        .deserialize(serde_yaml::Deserializer::from_str(self.source))
    }

    fn explain(&self, error: &serde_yaml::Error) -> Problem {
        let message = error.to_string();
        let message: String = message
            .split(" at line ")
            .next()
            .unwrap_or("")
            .chars()
            .take(240)
            .collect();
        let start = error.location().map(|place| place.index());
        let line = error
            .location()
            .and_then(|place| self.source.lines().nth(place.line().checked_sub(1)?));
        let problem = Problem::new(&message).spanning(start.map(|start| start..start + 1));
        match line {
            Some(line) if line.starts_with('\t') => problem.help("indent with spaces, not tabs"),
            Some(line) if line.contains('[') => problem.help("put text that starts with a bracket in quotes: \"[g2,g1] = g3\""),
            _ => problem.help("a line reads `key: value`, with a space after the colon; quote text that has a colon in it"),
        }
    }
}

/// The parser holds all its events at once, and its time grows with the square of the depth.
fn check_size(source: &str) -> Result<(), Problem> {
    let (mut entries, mut depth) = (0, 0usize);
    for (at, byte) in marks::of(source) {
        match byte {
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        entries += usize::from(!matches!(byte, b']' | b'}'));
        if depth > MAX_NESTING {
            return Err(Problem::at(
                &(at..at + 1),
                format!("nesting passes the limit of {MAX_NESTING} levels"),
            ));
        }
        if entries > MAX_ENTRIES {
            return Err(Problem::at(
                &(at..at + 1),
                format!("the file passes the limit of {MAX_ENTRIES} entries"),
            ));
        }
    }
    Ok(())
}

struct Progress {
    fail_at: Option<usize>,
    scalars: Cell<usize>,
    /// Aliases count each time they are used.
    bytes: Cell<usize>,
}

#[derive(Clone, Copy)]
struct NodeReader<'p> {
    shape: YamlShape,
    progress: &'p Progress,
}

impl<'de> DeserializeSeed<'de> for NodeReader<'_> {
    type Value = YamlNode;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<YamlNode, D::Error> {
        match self.shape {
            YamlShape::Ignored => deserializer
                .deserialize_ignored_any(IgnoredAny)
                .map(|_| YamlNode::Empty),
            _ => deserializer.deserialize_option(self),
        }
    }
}

impl<'de> Visitor<'de> for NodeReader<'_> {
    type Value = YamlNode;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.shape {
            YamlShape::List(_) => "a list",
            YamlShape::Map(_) => "lines of the form `key: value`",
            YamlShape::Text | YamlShape::Ignored => "a single value",
        })
    }

    fn visit_none<E>(self) -> Result<YamlNode, E> {
        Ok(YamlNode::Empty)
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<YamlNode, D::Error> {
        match self.shape {
            YamlShape::List(_) => deserializer.deserialize_seq(self),
            YamlShape::Map(_) => deserializer.deserialize_map(self),
            YamlShape::Text | YamlShape::Ignored => deserializer.deserialize_str(self),
        }
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<YamlNode, E> {
        let Progress {
            fail_at,
            scalars,
            bytes,
        } = self.progress;
        let ordinal = scalars.replace(scalars.get() + 1);
        bytes.set(bytes.get() + text.len());
        if *fail_at == Some(ordinal) || bytes.get() > MAX_FILE_BYTES || ordinal > 2 * MAX_ENTRIES {
            return Err(E::custom(format!(
                "aliases expand the file past the limit of {} MiB",
                MAX_FILE_BYTES >> 20
            )));
        }
        Ok(YamlNode::Text(Text {
            text: text.to_string(),
            ordinal,
        }))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<YamlNode, A::Error> {
        let shape = if let YamlShape::List(shape) = self.shape {
            *shape
        } else {
            YamlShape::Ignored
        };
        let entries = std::iter::from_fn(|| {
            list.next_element_seed(NodeReader { shape, ..self })
                .transpose()
        });
        entries.collect::<Result<_, _>>().map(YamlNode::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<YamlNode, A::Error> {
        let mut entries = Vec::new();
        while let Some(key) = map.next_key_seed(NodeReader {
            shape: YamlShape::Text,
            ..self
        })? {
            let YamlNode::Text(key) = key else {
                return Err(de::Error::custom("a key is empty"));
            };
            let shape = if let YamlShape::Map(of) = self.shape {
                of(&key.text)
            } else {
                YamlShape::Ignored
            };
            entries.push((key, map.next_value_seed(NodeReader { shape, ..self })?));
        }
        Ok(YamlNode::Map(entries))
    }
}

impl YamlNode {
    pub fn text(&self) -> Option<&Text> {
        if let YamlNode::Text(text) = self {
            Some(text)
        } else {
            None
        }
    }

    pub fn list(&self) -> &[YamlNode] {
        if let YamlNode::List(entries) = self {
            entries
        } else {
            &[]
        }
    }

    pub fn map(&self) -> &[(Text, YamlNode)] {
        if let YamlNode::Map(entries) = self {
            entries
        } else {
            &[]
        }
    }
}
