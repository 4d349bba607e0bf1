//! The files of the site.
//!
//! The page can fetch a file only while the module is not running. So a cell that needs one fails, unseen,
//! and is sent again together with it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use base64::prelude::{BASE64_STANDARD, Engine};
use hermite_kernel::diagnostic::{Outcome, shorten};
use hermite_kernel::source::{self, Files, Source};

/// By path from the notebook's folder: the contents in base64, or `None` if there is no such file.
pub type Fetched = BTreeMap<String, Option<String>>;

/// Text by path, for the page to save.
pub type Written = BTreeMap<String, String>;

#[derive(Default)]
struct Shelf {
    fetched: Fetched,
    wanted: Option<String>,
    written: Written,
}

#[derive(Clone, Default)]
pub struct Site {
    shelf: Arc<Mutex<Shelf>>,
    /// That of the file that is running. A name is tried there first, then beside the notebook.
    folder: PathBuf,
}

impl Site {
    fn shelf(&self) -> MutexGuard<'_, Shelf> {
        self.shelf.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// For the next request only, since files change.
    pub fn stock(&self, fetched: Fetched) {
        *self.shelf() = Shelf { fetched, ..Shelf::default() };
    }

    pub fn wanted(&self) -> Option<String> {
        self.shelf().wanted.take()
    }

    pub fn written(&self) -> Written {
        std::mem::take(&mut self.shelf().written)
    }

    fn bytes(&self, path: &Path) -> Option<Vec<u8>> {
        let (mut shelf, path) = (self.shelf(), path.to_string_lossy());
        match shelf.fetched.get(&*path) {
            Some(contents) => BASE64_STANDARD.decode(contents.as_ref()?).ok(),
            None => {
                shelf.wanted.get_or_insert(path.into());
                None
            }
        }
    }
}

impl Files for Site {
    fn read(&self, name: &str, limit: usize) -> Outcome<Source> {
        let (short, mut places) = (shorten(name), [self.folder.join(name), name.into()].into_iter());
        let found = places.find_map(|path| Some((self.bytes(&path)?, path)));
        let (bytes, path) = found
            .ok_or_else(|| source::unreadable(&short, &std::io::Error::other("the site has no such file")))?;
        let beside = Self { shelf: self.shelf.clone(), folder: path.parent().unwrap_or(&path).into() };
        Ok(Source { neighbours: Some(Arc::new(beside)), ..source::read(&bytes[..], &short, limit)? })
    }

    fn write_certificate(&self, name: &str, text: &str) -> Outcome<()> {
        match self.bytes(Path::new(name)) {
            Some(present) => source::refuse_to_lose(name, &present[..])?,
            None if self.shelf().wanted.is_some() => {
                return Err(source::unwritable(name, &"it is not fetched yet"));
            }
            None => {}
        }
        self.shelf().written.insert(name.into(), text.into());
        Ok(())
    }
}
