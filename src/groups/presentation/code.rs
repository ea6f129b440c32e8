//! Share codes, and the spellings of keys and numbers that they have in common with presets.

use std::collections::HashSet;

use ibig::IBig;

use crate::base::index::Triple;
use crate::base::limits::{MAX_DIGITS, MAX_LENGTH};
use crate::base::problem::Problem;
use crate::base::text::{SUBSCRIPTS, digit_in, is_minus, quoted};
use crate::groups::presentation::Presentation;

/// An integer of any size. Spellings that some readers take for another number are refused.
pub fn parse_integer(text: &str) -> Result<IBig, Problem> {
    let text = text.trim();
    let unsigned = text
        .strip_prefix(|c| c == '+' || is_minus(c))
        .unwrap_or(text)
        .trim_start();
    let groups: Vec<&str> = unsigned.split(char::is_whitespace).collect();
    let in_threes =
        groups.len() == 1 || groups[0].len() <= 3 && groups[1..].iter().all(|g| g.len() == 3);
    let digits = groups.concat().replace('_', "");
    if digits.is_empty() || !in_threes || !digits.bytes().all(|b| b.is_ascii_digit()) {
        let problem = Problem::new(format!("{} is not an integer", quoted(text)));
        return Err(problem.help("write it in full, in digits, such as 2, -3 or 1_000_000"));
    }
    if digits.len() > MAX_DIGITS {
        return Err(Problem::new(format!(
            "this number passes the limit of {MAX_DIGITS} digits"
        )));
    }
    if digits.starts_with('0') && digits.trim_start_matches('0').len() > 1 {
        return Err(
            Problem::new(format!("{} could be octal or decimal", quoted(text)))
                .help("remove the leading 0"),
        );
    }
    let value: IBig = digits.parse().map_err(Problem::new)?;
    Ok(if text.starts_with(is_minus) {
        -value
    } else {
        value
    })
}

pub fn parse_length(text: &str) -> Result<Presentation, Problem> {
    let length = usize::try_from(parse_integer(text)?).unwrap_or(0);
    Presentation::abelian(length).map_err(|_| {
        Problem::new(format!(
            "the Hirsch length is {}, but must be from 1 to the limit of {MAX_LENGTH}",
            quoted(text.trim())
        ))
    })
}

/// Reads the keys of the constants, each of which may be given once.
pub struct Keys {
    length: usize,
    seen: HashSet<Triple>,
}

impl Keys {
    pub fn new(length: usize) -> Self {
        Keys {
            length,
            seen: HashSet::new(),
        }
    }

    pub fn read(&mut self, key: &str) -> Result<Triple, Problem> {
        let (shown, length) = (quoted(key.trim()), self.length);
        let plain: String = key
            .trim()
            .chars()
            .map(|c| digit_in(&SUBSCRIPTS, c).unwrap_or(c))
            .collect();
        let Some(mut numbers) =
            Triple::indices_in(plain.strip_prefix(['t', 'T']).unwrap_or(&plain))
        else {
            let problem = Problem::new(format!("{shown} does not name a constant"));
            return Err(problem.help("write t123, or t1_2_10 when an index has two digits"));
        };
        if numbers.iter().any(|number| !(1..=length).contains(number)) {
            let problem = Problem::new(format!(
                "{shown} has an index outside 1 to {length}, the Hirsch length"
            ));
            return Err(problem.help("correct the index, or raise the length"));
        }
        let Some(triple) = Triple::numbered(numbers, length) else {
            numbers.sort_unstable();
            let problem = Problem::new(format!("the indices of {shown} must rise, i < j < k"));
            return Err(match Triple::numbered(numbers, length) {
                Some(t) => problem.help(format!(
                    "did you mean `{t}`, the exponent of {} in [{},{}]?",
                    t.k, t.j, t.i
                )),
                None => problem.help("t_ijk is the exponent of gk in [gj,gi]"),
            });
        };
        if !self.seen.insert(triple) {
            return Err(
                Problem::new(format!("{shown} gives {triple} a second time"))
                    .help("keep one of the two"),
            );
        }
        Ok(triple)
    }
}

impl Presentation {
    pub(crate) fn share_code(&self) -> String {
        let entries = self
            .non_zero()
            .map(|(triple, value)| format!("{}={value}", triple.key(self.length())));
        format!(
            "{}:{}",
            self.length(),
            entries.collect::<Vec<_>>().join(",")
        )
    }

    pub(crate) fn from_share_code(code: &str) -> Result<Self, Problem> {
        read_share_code(
            code,
            |blank| blank,
            |t, triple, text| parse_integer(text).map(|value| t.set(triple, value)),
        )
    }
}

/// Takes a code apart, and leaves it to `set` what a constant may be.
pub fn read_share_code<T>(
    code: &str,
    start: impl FnOnce(Presentation) -> T,
    mut set: impl FnMut(&mut T, Triple, &str) -> Result<(), Problem>,
) -> Result<T, Problem> {
    let within = |part: &str| {
        let (start, whole) = (part.as_ptr().addr() - code.as_ptr().addr(), 0..part.len());
        move |problem: Problem| {
            let span = problem.span.clone().unwrap_or(whole);
            problem.spanning(Some(start + span.start..start + span.end))
        }
    };
    let shape = |part| within(part)(Problem::new("a share code looks like 5:t123=1,t134=-2"));
    let (length, mut rest) = code.split_once(':').ok_or_else(|| shape(code))?;
    let blank = parse_length(length).map_err(within(length))?;
    let (mut keys, mut read) = (Keys::new(blank.length()), start(blank));
    while !rest.trim().is_empty() {
        let (key, after) = rest.split_once('=').ok_or_else(|| shape(rest))?;
        // The comma of Binomial(k,2) does not end the constant.
        let mut depth = 0;
        let ends = |c: char| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            c == ',' && depth <= 0
        };
        let (value, next) = after
            .split_once(ends)
            .unwrap_or((after, &after[after.len()..]));
        set(&mut read, keys.read(key).map_err(within(key))?, value).map_err(within(value))?;
        rest = next;
    }
    Ok(read)
}
