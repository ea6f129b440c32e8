//! How the formats differ. Each format keeps its own value of [`Syntax`] beside its reader.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameStyle {
    /// Letters, digits and `_`, with subscripts and primes. `g_1`, `g_{1}`, `G.1` and `g₁` are `g1`.
    Calculator,
    /// As in the calculator, but a name keeps its spelling, and may have nq's dots inside it.
    Print,
    /// Letters, digits and `_`, and perhaps Julia's `@` in front or its `!` at the end.
    Program,
    /// After section 4.6 of GAP's manual: a name may start with digits, and a backslash escapes.
    Gap,
}

/// What `a^b^c` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Towers {
    Refused,
    /// (a^b)^c, as in nq.
    FromTheLeft,
    /// a^(b^c), as in Magma, Julia and Python.
    FromTheRight,
    /// `b^a^-1` is b^(a^-1), which is how GAP prints it. Other towers are refused.
    InverseOnTop,
}

#[derive(Clone, Copy, Debug)]
pub struct Syntax {
    /// Each of these begins a comment that runs to the end of its line.
    pub line_comments: &'static [&'static str],
    /// The opening and the closing of a comment that may span lines.
    pub block_comment: Option<[&'static str; 2]>,
    pub names: NameStyle,
    /// Among them `and`, `or`, `not`, `mod` and `in` are operators.
    pub keywords: &'static [&'static str],
    /// Nothing is read after one of these keywords.
    pub last_words: &'static [&'static str],
    /// Mathematics as it is printed: LaTeX, superscripts, and factors side by side. Otherwise this
    /// is a program's text, where `(` after a name calls it and `[` takes an entry.
    pub is_print: bool,
    /// The signs that assign. Any other of `=`, `:=`, `=:` and `==` says that two sides are equal.
    pub assignments: &'static [&'static str],
    /// Whether `<` and `>` compare. Otherwise they are brackets.
    pub angles_compare: bool,
    /// Whether a line break outside all brackets ends a statement, unless an operator goes on.
    pub lines_end_statements: bool,
    /// Whether `[b, 2 a]` and `[b,_2 a]` stand for `[b, a, a]`.
    pub engel_counts: bool,
    pub towers: Towers,
}

impl Syntax {
    pub const CALCULATOR: Syntax = Syntax {
        line_comments: &["#"],
        block_comment: None,
        names: NameStyle::Calculator,
        keywords: &[],
        last_words: &[],
        is_print: true,
        assignments: &["=", ":="],
        angles_compare: false,
        lines_end_statements: false,
        engel_counts: false,
        towers: Towers::Refused,
    };

    /// Relations as a book writes them.
    pub const PRINT: Syntax = Syntax {
        names: NameStyle::Print,
        assignments: &[],
        engel_counts: true,
        towers: Towers::InverseOnTop,
        ..Syntax::CALCULATOR
    };

    /// What the programming languages have in common.
    pub const PROGRAM: Syntax = Syntax {
        names: NameStyle::Program,
        is_print: false,
        assignments: &[":="],
        towers: Towers::FromTheRight,
        ..Syntax::CALCULATOR
    };
}
