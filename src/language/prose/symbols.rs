//! The fixed list of LaTeX's commands. All of them are in LaTeX itself, amsmath or amssymb.

/// Each sign before its command. Where a sign has several, the first is written.
const SYMBOLS: &str = "
    αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu µmu νnu ξxi
    πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega
    ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ℓell ℵaleph ℏhbar ℘wp
    ·cdot ⋅cdot ×times ÷div ±pm ∓mp ∗ast ⋆star ∘circ •bullet ∙bullet ⊕oplus ⊗otimes ⊙odot ⋊rtimes ⋉ltimes ≀wr
    ∩cap ∪cup ⊔sqcup ∧wedge ∧land ∨vee ∨lor ∖setminus †dagger
    ≤leq ≤le ≥geq ≥ge ⩽leqslant ⩾geqslant ≠neq ≠ne ≡equiv ≅cong ≃simeq ∼sim ≈approx ∝propto ≪ll ≫gg ≺prec ≻succ
    ∈in ∉notin ∋ni ⊂subset ⊃supset ⊆subseteq ⊇supseteq ⊊subsetneq ⊈nsubseteq ≰nleq ≇ncong
    ◁triangleleft ▷triangleright ⊲lhd ⊳rhd ⊴trianglelefteq ⊴unlhd ⊵trianglerighteq ⊵unrhd ∣mid ∤nmid ∥parallel ⊥perp ⊤top
    →to →rightarrow ←leftarrow ←gets ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ↦mapsto ⟼longmapsto
    ⟶longrightarrow ⟵longleftarrow ⟹Longrightarrow ⟹implies ⟸Longleftarrow ⟺Longleftrightarrow ⟺iff
    ↪hookrightarrow ↠twoheadrightarrow ↑uparrow ↓downarrow ↗nearrow ↘searrow ↙swarrow ↖nwarrow ⇝rightsquigarrow
    ∑sum ∏prod ∐coprod ∫int ⨁bigoplus ⨂bigotimes ⋂bigcap ⋃bigcup ⋀bigwedge
    ∞infty ∂partial ∇nabla ∅emptyset ∅varnothing ∀forall ∃exists ¬neg ¬lnot ✓checkmark □square ■blacksquare √surd
    …ldots …dots ⋯cdots ⋮vdots ⋱ddots ′prime
    ⟨langle ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil {lbrace }rbrace |vert |lvert |rvert ‖Vert \\backslash
    <lt >gt :colon";

/// Signs that LaTeX sets with an ASCII character.
const LOOKALIKES: [&str; 2] = ["−–οΑΒΕΖΗΙΚΜΝΟΡΤΧ", "--oABEZHIKMNOPTX"];

#[rustfmt::skip]
pub const FUNCTIONS: &[&str] = &[
    "arg", "cos", "deg", "det", "dim", "exp", "gcd", "hom", "inf", "ker", "lim", "ln", "log", "max", "min", "sin", "sup", "tan",
];

#[rustfmt::skip]
pub const FONTS: &[&str] = &["mathbb", "mathbf", "mathcal", "mathfrak", "mathit", "mathrm", "mathsf", "mathtt"];

/// With the combining character that a terminal shows.
#[rustfmt::skip]
pub const ACCENTS: &[(&str, char)] = &[
    ("bar", '\u{304}'), ("overline", '\u{305}'), ("hat", '\u{302}'), ("widehat", '\u{302}'), ("tilde", '\u{303}'),
    ("widetilde", '\u{303}'), ("dot", '\u{307}'), ("vec", '\u{20d7}'), ("underline", '\u{332}'),
];

/// With the blanks that a terminal shows.
#[rustfmt::skip]
pub const SPACES: &[(&str, &str)] = &[
    (",", " "), (":", " "), (";", " "), (" ", " "), ("!", ""), ("quad", "  "), ("qquad", "    "),
];

/// With their brackets.
#[rustfmt::skip]
pub const GRIDS: &[(&str, [&str; 2])] = &[
    ("pmatrix", ["(", ")"]), ("bmatrix", ["[", "]"]), ("vmatrix", ["|", "|"]), ("matrix", ["", ""]),
    ("cases", ["{", "}"]), ("aligned", ["", ""]),
];

pub const OPENING: &str = "([{⟨⌊⌈";
pub const CLOSING: &str = ")]}⟩⌋⌉";

/// Raised and lowered characters, and what they stand for.
const RAISED: [&str; 2] = [
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵀ",
    "0123456789+-=()abcdefghijklmnoprstuvwxyzT",
];
const LOWERED: [&str; 2] = [
    "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ",
    "0123456789+-=()aehijklmnoprstuvx",
];

/// Where a font's `A` is in Unicode, whether LaTeX has its small letters, and the capitals that are elsewhere.
const ALPHABETS: [(&str, u32, bool, [&str; 2]); 4] = [
    ("mathbb", 0x1d538, false, ["ℂℍℕℙℚℝℤ", "CHNPQRZ"]),
    ("mathcal", 0x1d49c, false, ["ℬℰℱℋℐℒℳℛ", "BEFHILMR"]),
    ("mathfrak", 0x1d504, true, ["ℭℌℑℜℨ", "CHIRZ"]),
    ("mathbf", 0x1d400, true, ["", ""]),
];

pub fn translated([from, to]: [&str; 2], c: char) -> Option<char> {
    let mut pairs = from.chars().zip(to.chars());
    pairs.find(|(from, _)| *from == c).map(|(_, to)| to)
}

pub fn all() -> impl Iterator<Item = (char, &'static str)> {
    SYMBOLS.split_whitespace().filter_map(|entry| {
        let mut rest = entry.chars();
        Some((rest.next()?, rest.as_str()))
    })
}

pub fn sign_of(command: &str) -> Option<char> {
    all().find(|entry| entry.1 == command).map(|entry| entry.0)
}

pub fn command_of(sign: char) -> Option<&'static str> {
    all().find(|entry| entry.0 == sign).map(|entry| entry.1)
}

pub fn lookalike(c: char) -> Option<char> {
    translated(LOOKALIKES, c)
}

pub fn raised(c: char) -> Option<char> {
    translated(RAISED, c)
}

pub fn lowered(c: char) -> Option<char> {
    translated(LOWERED, c)
}

/// The font and the letter of a sign such as ℤ.
pub fn font_of(c: char) -> Option<(&'static str, char)> {
    ALPHABETS.iter().find_map(|&(font, start, has_small, odd)| {
        let place = u32::from(c).wrapping_sub(start) as usize;
        let small = ('a'..='z').filter(|_| has_small);
        let letter = translated(odd, c).or_else(|| ('A'..='Z').chain(small).nth(place));
        Some((font, letter?))
    })
}

/// ℤ and its kin. Few terminals have the other letters of these fonts.
pub fn blackboard(letter: char) -> Option<char> {
    let [signs, letters] = ALPHABETS[0].3;
    translated([letters, signs], letter)
}
