//! `< generators | relations >` in print, in LaTeX, and as nq reads and writes it.

mod outline;

use std::cell::RefCell;

use super::nq;
use super::relations::{
    Imported, ListReader, Options, System, Unlisted, add_generators, commuting, span_of,
};
use crate::base::limits::{Budget, MAX_LENGTH};
use crate::base::problem::{Problem, Span};
use crate::groups::quotient::FreeWord;
use crate::language::grammar::{Syntax, Token, TokenKind, tokens, tokens_past_faults};
use outline::{Factor, first_presentation, is_a_label, outline, unclosed};

const LATEX: Syntax = Syntax {
    line_comments: &["#", "%"],
    ..Syntax::PRINT
};

pub fn recognises(text: &str) -> bool {
    let tokens = tokens_past_faults(text, &LATEX);
    first_presentation(&tokens).is_some() || unclosed(&tokens).is_some()
}

/// Whether a presentation is the first thing after the comments. No program's text begins so.
pub fn begins(text: &str) -> bool {
    let tokens = tokens_past_faults(text, &LATEX);
    first_presentation(&tokens).is_some_and(|opening| is_a_label(&tokens[..opening]))
}

pub fn read(text: &str, options: Options, budget: &Budget) -> Result<Imported, Problem> {
    let mut tokens = tokens(
        text,
        if text.contains('\\') {
            &LATEX
        } else {
            &Syntax::PRINT
        },
    )?;
    tokens.pop();
    let outline = outline(text, &tokens)?;
    let mut notes = outline.notes;
    let (mut factors, parameters) = (Vec::new(), RefCell::default());
    for (factor, span) in &outline.factors {
        let Factor::Presented {
            generators,
            laws,
            relations,
        } = factor
        else {
            continue;
        };
        let mut letters = Vec::new();
        add_generators(&mut letters, text, generators)?;
        let mut system = System::new(letters.clone(), Unlisted::Free);
        add_generators(&mut letters, text, laws)?;
        let count = system.names.len();
        system.laws = letters.len() - count;
        if system.laws > 0 && outline.factors.len() > 1 {
            return Err(Problem::at(
                &span_of(laws),
                "a factor of a direct product cannot have laws",
            ));
        }
        let is_for_nq = nq::could_read(text, span, &tokens);
        if is_for_nq && system.laws == 0 {
            refuse_an_inverse_on_top(text, relations)?;
        }
        let syntax = if is_for_nq {
            &nq::SYNTAX
        } else {
            &Syntax::PRINT
        };
        let list = ListReader::new(text, syntax, &letters, budget)
            .with_parameters(&parameters)
            .read(&[relations, outline.afterthought].concat(), count)?
            .completed(count, budget)?;
        system.relations = list.relations;
        notes.extend(list.notes);
        factors.push(system);
    }
    let parameters = parameters.into_inner().parameters().to_vec();
    let mut imported = if outline.factors.len() == 1 {
        nq::solve(
            System {
                parameters,
                ..factors.remove(0)
            },
            text,
            &tokens,
            options,
            budget,
        )?
    } else {
        System {
            parameters,
            ..direct_product(&outline.factors, factors, &mut notes)?
        }
        .solve(options, budget)?
    };
    imported.notes.splice(0..0, notes);
    Ok(imported)
}

/// nq and print disagree about `b^a^-1`, and a plain text could be either.
fn refuse_an_inverse_on_top(text: &str, relations: &[Token]) -> Result<(), Problem> {
    use TokenKind::*;
    let is_a_tower = |tokens: &&[Token]| match [0, 1, 2, 3, 4].map(|place| &tokens[place].kind) {
        [Caret, Name(_), Caret, Minus, Number(one)] => *one == 1.into(),
        _ => false,
    };
    let Some(tower) = relations.windows(5).find(is_a_tower) else {
        return Ok(());
    };
    let by = &text[tower[1].span.clone()];
    Err(Problem::at(
        &span_of(tower),
        "this tower is ambiguous: nq and GAP's printed relations mean different things by it",
    )
    .help(format!(
        "write w^({by}^-1) for the conjugate by the inverse, or (w^{by})^-1 as nq reads it"
    )))
}

/// `presented` has the relations of those factors that stand in brackets.
fn direct_product(
    factors: &[(Factor, Span)],
    presented: Vec<System>,
    notes: &mut Vec<String>,
) -> Result<System, Problem> {
    let given: Vec<String> = presented
        .iter()
        .flat_map(|system| system.names.clone())
        .collect();
    let mut presented = presented.into_iter();
    let mut product = System::new(Vec::new(), Unlisted::Free);
    for (place, (factor, span)) in factors.iter().enumerate() {
        let (own, is_abelian) = match factor {
            Factor::FreeAbelian(rank) => {
                (System::new(vec!["z".into(); *rank], Unlisted::Free), true)
            }
            Factor::Presented { .. } => match presented.next() {
                Some(system) => (system, false),
                None => break,
            },
        };
        let (offset, mut is_renamed) = (product.names.len(), false);
        if offset + own.names.len() > MAX_LENGTH {
            return Err(Problem::at(
                span,
                format!("this factor passes the limit of {MAX_LENGTH} generators"),
            ));
        }
        for name in &own.names {
            let is_free = |new: &String| !product.names.contains(new) && !given.contains(new);
            let keeps_its_name = if is_abelian {
                own.names.len() == 1 && is_free(name)
            } else {
                !product.names.contains(name)
            };
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            let new = (1..)
                .map(|index| format!("{stem}{index}"))
                .find(is_free)
                .filter(|_| !keeps_its_name);
            is_renamed |= is_abelian || !keeps_its_name;
            let letter = product.names.len();
            product.names.push(new.unwrap_or_else(|| name.clone()));
            let earlier = 0..if is_abelian { letter } else { offset };
            product.relations.extend(
                earlier.map(|other| {
                    commuting(FreeWord::Letter(letter), FreeWord::Letter(other), span)
                }),
            );
        }
        if is_renamed {
            notes.push(format!(
                "factor {} of the direct product is generated by {}",
                place + 1,
                product.names[offset..].join(", ")
            ));
        }
        for mut relation in own.relations {
            for side in [&mut relation.left, &mut relation.right] {
                *side = side.renumbered(&|letter| letter + offset);
            }
            product.relations.push(relation);
        }
    }
    Ok(product)
}
