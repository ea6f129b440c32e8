//! The signs that give a YAML document its structure, without those in comments and in text.

struct Scanner<'s> {
    source: &'s [u8],
    at: usize,
    /// How many brackets are open.
    flow: usize,
    /// The column of the key or dash that the next value belongs to.
    parent: usize,
    line_start: usize,
    /// The column at which the last scalar began.
    scalar: usize,
}

/// Each of `[]{},:-?` that is structure, with its place.
pub fn of(source: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut scanner = Scanner {
        source: source.as_bytes(),
        at: 0,
        flow: 0,
        parent: 0,
        line_start: 0,
        scalar: 0,
    };
    std::iter::from_fn(move || scanner.next_mark())
}

impl Scanner<'_> {
    fn peek(&self, ahead: usize) -> u8 {
        self.source.get(self.at + ahead).copied().unwrap_or(b'\n')
    }

    fn skip_while(&mut self, test: impl Fn(&Self) -> bool) {
        while self.at < self.source.len() && test(self) {
            self.at += 1;
        }
    }

    fn ends_a_key(&self) -> bool {
        self.peek(0) == b':' && self.peek(1).is_ascii_whitespace()
    }

    fn next_mark(&mut self) -> Option<(usize, u8)> {
        loop {
            let (at, byte, in_flow) = (self.at, *self.source.get(self.at)?, self.flow > 0);
            let (stands_alone, column) = (self.peek(1).is_ascii_whitespace(), at - self.line_start);
            self.at += 1;
            match byte {
                b'\n' => self.line_start = self.at,
                b' ' | b'\t' => {}
                b'#' => self.skip_while(|s| s.peek(0) != b'\n'),
                b'&' | b'*' | b'!' => self.skip_while(|s| {
                    !s.peek(0).is_ascii_whitespace() && !b",[]{}".contains(&s.peek(0))
                }),
                b'[' | b'{' | b']' | b'}' | b',' => {
                    self.flow = (self.flow + usize::from(matches!(byte, b'[' | b'{')))
                        .saturating_sub(usize::from(matches!(byte, b']' | b'}')));
                    return Some((at, byte));
                }
                b'-' | b'?' | b':' if stands_alone || in_flow && byte != b'-' => {
                    self.parent = if byte == b':' { self.scalar } else { column };
                    return Some((at, byte));
                }
                b'"' | b'\'' => {
                    self.scalar = column;
                    while self.at < self.source.len() && self.peek(0) != byte {
                        self.at += if byte == b'"' && self.peek(0) == b'\\' {
                            2
                        } else {
                            1
                        };
                    }
                    self.at += 1;
                }
                b'|' | b'>' if !in_flow => {
                    self.skip_while(|s| s.peek(0) != b'\n');
                    self.skip_deeper_lines();
                }
                _ => self.skip_plain(column),
            }
        }
    }

    fn skip_plain(&mut self, column: usize) {
        self.scalar = column;
        let ends_in_flow = |s: &Self| s.flow > 0 && b",[]{}".contains(&s.peek(0));
        let starts_a_comment =
            |s: &Self| s.peek(0) == b'#' && s.source[s.at - 1].is_ascii_whitespace();
        self.skip_while(|s| {
            (s.flow > 0 || s.peek(0) != b'\n')
                && !s.ends_a_key()
                && !ends_in_flow(s)
                && !starts_a_comment(s)
        });
        if self.flow == 0 && self.peek(0) == b'\n' && column > self.parent {
            self.skip_deeper_lines();
        }
    }

    /// Text goes on in the lines that are blank, or indented further than its key.
    fn skip_deeper_lines(&mut self) {
        while let Some(rest) = self
            .source
            .get(self.at + 1..)
            .filter(|rest| !rest.is_empty())
        {
            let indent = rest.iter().take_while(|byte| **byte == b' ').count();
            if indent <= self.parent && rest.get(indent).is_some_and(|byte| *byte != b'\n') {
                return;
            }
            self.at += 1;
            self.skip_while(|s| s.peek(0) != b'\n');
        }
    }
}
