//! The examples in the README and in `docs/` are run.

use std::fs;
use std::path::Path;

use crate::support::*;

fn blocks(language: &str) -> Vec<String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|page| page.unwrap().path())
        .chain([root.join("README.md")]);
    let text: String = pages
        .map(|page| fs::read_to_string(page).unwrap())
        .collect();
    text.split(&format!("```{language}\n"))
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap().to_string())
        .collect()
}

/// Splits at spaces, except within single quotes.
fn words(line: &str) -> Vec<&str> {
    line.split('\'')
        .enumerate()
        .flat_map(|(place, part)| {
            if place % 2 == 1 {
                vec![part]
            } else {
                part.split_whitespace().collect()
            }
        })
        .collect()
}

#[test]
fn every_console_example_prints_what_it_shows() {
    let blocks = blocks("console");
    let examples: Vec<_> = blocks
        .iter()
        .flat_map(|block| block.split("$ nilscope ").skip(1))
        .collect();
    assert!(examples.len() > 10);
    for example in examples {
        let (line, shown) = example.split_once('\n').unwrap();
        let Run { out, err, .. } = nilscope(&words(line));
        assert_eq!(out + &err, shown, "{line}");
    }
}

#[test]
fn every_file_example_opens() {
    let folder = tempfile::tempdir().unwrap();
    for language in ["yaml", "gap"] {
        let (path, blocks) = (
            folder.path().join(format!("example.{language}")),
            blocks(language),
        );
        assert!(!blocks.is_empty());
        for block in blocks {
            fs::write(&path, block).unwrap();
            nilscope(&["check", path.to_str().unwrap()]).ok();
        }
    }
}

#[test]
fn every_example_in_the_help_runs() {
    for command in crate::command_line::COMMANDS {
        let help = nilscope(&[command, "--help"]).ok();
        for example in help
            .lines()
            .filter_map(|line| line.strip_prefix("  nilscope "))
        {
            let run = nilscope(&words(example.split(['<', '>']).next().unwrap()));
            assert!(run.err.is_empty() && run.status < Some(2), "{example}");
        }
    }
}
