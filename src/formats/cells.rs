//! A square matrix as text. Only the entries that are not zero are held, since most are.

use std::collections::BTreeMap;

pub struct Cells {
    size: usize,
    written: BTreeMap<[usize; 2], String>,
}

impl Cells {
    /// From entries with their row and column.
    pub fn new(size: usize, entries: impl IntoIterator<Item = ([usize; 2], String)>) -> Self {
        let written = entries.into_iter().collect();
        Cells { size, written }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn rows(&self) -> impl Iterator<Item = Vec<&str>> {
        (0..self.size).map(|r| {
            let mut row = vec!["0"; self.size];
            for ([_, c], entry) in self.written.range([r, 0]..[r + 1, 0]) {
                row[*c] = entry;
            }
            row
        })
    }

    pub fn joined(&self, between_entries: &str, between_rows: &str) -> String {
        Vec::from_iter(self.rows().map(|row| row.join(between_entries))).join(between_rows)
    }

    /// One line for each row, with the columns aligned on the right.
    pub fn aligned(&self) -> String {
        let mut widths = vec![1; self.size];
        for ([_, c], entry) in &self.written {
            widths[*c] = entry.chars().count().max(widths[*c]);
        }
        let mut text = String::new();
        for row in self.rows() {
            for (entry, width) in row.into_iter().zip(&widths) {
                (entry.chars().count()..width + 2).for_each(|_| text.push(' '));
                text.push_str(entry);
            }
            text.push('\n');
        }
        text
    }
}
