//! Finding entries by words, however they are spelt.

/// How well an entry answers a search. A lower one comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Closeness {
    WholeName,
    Name,
    Synonym,
    Text,
    Misspelt,
}

/// The texts of an entry, ready to be searched.
pub struct Searchable {
    name: String,
    synonyms: String,
    text: String,
}

/// In lower case and ASCII, and with one spelling for British and American words.
fn plain(text: &str) -> String {
    let spellings = [
        ("centre", "center"),
        ("ise", "ize"),
        ("isa", "iza"),
        ("practize", "practice"),
    ];
    let lower = crate::base::text::ascii(text).to_lowercase();
    spellings
        .into_iter()
        .fold(lower, |text, (british, american)| {
            text.replace(british, american)
        })
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
}

impl Searchable {
    pub fn new(name: &str, synonyms: &str, text: &str) -> Self {
        Searchable {
            name: plain(name),
            synonyms: plain(synonyms),
            text: plain(text),
        }
    }

    fn closeness(&self, wanted: &str) -> Option<Closeness> {
        let begins_a_word = |text: &str| words(text).any(|word| word.starts_with(wanted));
        let is_near = |word: &str| wanted.len() > 4 && strsim::osa_distance(word, wanted) <= 1;
        if begins_a_word(&self.name) {
            Some(Closeness::Name)
        } else if begins_a_word(&self.synonyms) {
            Some(Closeness::Synonym)
        } else if [&self.name, &self.synonyms, &self.text]
            .iter()
            .any(|text| text.contains(wanted))
        {
            Some(Closeness::Text)
        } else {
            let mut known = words(&self.name).chain(words(&self.synonyms));
            known.any(is_near).then_some(Closeness::Misspelt)
        }
    }

    /// `None` unless every word of the search is found. The worst word decides.
    pub fn answers(&self, search: &str) -> Option<Closeness> {
        const FILLERS: [&str; 9] = ["a", "an", "the", "of", "to", "how", "do", "i", "my"];
        let search = plain(search);
        if words(&self.name).eq(words(&search)) && words(&search).count() > 0 {
            return Some(Closeness::WholeName);
        }
        let is_alone = search.split_whitespace().count() == 1;
        let mut wanted = search
            .split_whitespace()
            .filter(|word| is_alone || !FILLERS.contains(word));
        wanted.try_fold(Closeness::Name, |worst, word| {
            Some(worst.max(self.closeness(word)?))
        })
    }
}
