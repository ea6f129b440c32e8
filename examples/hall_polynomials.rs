//! Prints the product polynomials of a group, or the reason why it has none.
//!
//! Try `cargo run --example hall_polynomials -- 5:t123=2,t345=3`.

use nilscope::{Budget, Error, OpenOptions, Operation, Verdict};

fn main() -> Result<(), Error> {
    let name = std::env::args().nth(1).unwrap_or("free:2,3".into());
    let opened = OpenOptions::new().open(&name)?;
    for note in opened.notes() {
        eprintln!("note: {note}");
    }
    match opened.presentation().verdict(&Budget::new())? {
        Verdict::Consistent(group) => {
            for p in group.polynomials(Operation::Product)?.iter() {
                println!("p{} = {}", p.generator, p.polynomial);
            }
        }
        Verdict::Inconsistent(evidence) => {
            for overlap in evidence.overlaps() {
                println!(
                    "{} is both {} and {}",
                    overlap.word, overlap.left, overlap.right
                );
            }
            for repair in evidence.repairs()? {
                println!("consistent instead: {}", repair.presentation);
            }
        }
        other => println!("{other:?}"),
    }
    Ok(())
}
