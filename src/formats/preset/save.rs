//! Writing files without losing anything.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::Preset;
use super::file::{decode, is_gap, read_bytes};
use crate::base::limits::Budget;
use crate::base::problem::Problem;

/// A file as it was when it was opened or last saved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceFile {
    pub path: PathBuf,
    pub(super) bytes: Vec<u8>,
}

/// A reason to ask before writing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hazard {
    AnotherFile,
    ChangedOnDisk,
    CommentsLost,
}

impl Hazard {
    pub fn of(path: &Path, origin: Option<&SourceFile>) -> Option<Hazard> {
        let target = fs::canonicalize(path).ok()?;
        let Some(origin) =
            origin.filter(|origin| fs::canonicalize(&origin.path).is_ok_and(|own| own == target))
        else {
            return Some(Hazard::AnotherFile);
        };
        if !read_bytes(path).is_ok_and(|bytes| bytes == origin.bytes) {
            return Some(Hazard::ChangedOnDisk);
        }
        has_comments(&origin.bytes).then_some(Hazard::CommentsLost)
    }
}

/// Every `#` that is part of the preset's text is written again, so any others are comments.
fn has_comments(bytes: &[u8]) -> bool {
    let text = decode(bytes);
    let marks = |text: &str| text.matches('#').count();
    let kept = || {
        Preset::from_yaml(&text, &Budget::default())
            .map_or(0, |preset| marks(&preset.to_yaml(false)))
    };
    marks(&text) > 0 && kept() < marks(&text)
}

impl Preset {
    /// Saves the preset, after checking that the text reads back as the same preset.
    pub(crate) fn save(&self, path: &Path) -> Result<SourceFile, Problem> {
        if is_gap(path) {
            return Err(
                Problem::new("a preset is saved as YAML").help("choose a name that ends in .yaml")
            );
        }
        let bytes = self.to_yaml(false).into_bytes();
        if bytes.len() > crate::base::limits::MAX_FILE_BYTES
            || Preset::from_yaml(&decode(&bytes), &Budget::default())? != *self
        {
            return Err(Problem::new("the file would not read back as this preset"));
        }
        write_atomically(path, &bytes)
            .map_err(|error| Problem::new(format!("cannot write {}: {error}", path.display())))?;
        Ok(SourceFile {
            path: path.into(),
            bytes,
        })
    }
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
fn destination(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = std::path::absolute(path)?;
    for _ in 0..=MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else {
            return Ok(path);
        };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}

/// Even after a crash the file has either its old or its new content. Symbolic links are kept.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = destination(path)?;
    let folder = path.parent().ok_or(io::ErrorKind::IsADirectory)?;
    let old = fs::metadata(&path).ok();
    if old
        .as_ref()
        .is_some_and(|old| !old.is_file() || old.permissions().readonly())
    {
        return Err(io::Error::other("it is read-only, or not an ordinary file"));
    }
    fs::create_dir_all(folder)?;
    // Created the ordinary way, so that a new file gets the user's usual permissions.
    let mut file = tempfile::Builder::new()
        .prefix(".nilscope")
        .make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|error| error.error)
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::symlink;

    use super::*;

    #[test]
    fn a_dangling_link_is_followed_and_a_circle_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let at = |name| folder.path().join(name);
        for (link, target) in [("first", "second"), ("second", "new"), ("loop", "loop")] {
            symlink(target, at(link)).unwrap();
        }
        write_atomically(&at("first"), b"text").unwrap();
        assert_eq!(fs::read(at("new")).unwrap(), b"text");
        assert!(write_atomically(&at("loop"), b"text").is_err());
        assert!(
            ["first", "second", "loop"]
                .map(at)
                .iter()
                .all(|link| link.is_symlink())
        );
    }
}
