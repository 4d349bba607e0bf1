//! The files that a host offers, and the way from one to its text, however it was saved.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{BufReader, Read};
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::diagnostic::{Diagnostic, Kind, Outcome, shorten};

#[derive(Default)]
pub struct Source {
    pub text: String,
    /// Says so if the encoding had to be guessed.
    pub note: Option<String>,
    /// Where this file finds those that it loads, if that is not where it was found itself.
    pub neighbours: Option<Arc<dyn Files>>,
}

/// Where `load` finds its files, and `certify` leaves its own. The host supplies them.
pub trait Files: Send + Sync {
    /// The text of that file, unless it is longer than `limit` bytes.
    fn read(&self, name: &str, limit: usize) -> Outcome<Source>;

    /// Writes all of it or nothing. A file of that name is replaced only after [`refuse_to_lose`].
    fn write_certificate(&self, name: &str, _text: &str) -> Outcome<()> {
        Err(unwritable(name, &"there are no files here"))
    }
}

/// For a host that has none.
pub struct NoFiles;

impl Files for NoFiles {
    fn read(&self, name: &str, _: usize) -> Outcome<Source> {
        Err(unreadable(&shorten(name), &std::io::ErrorKind::NotFound.into()))
    }
}

pub fn too_long(limit: usize) -> Diagnostic {
    let error = Kind::Limit.error(format!("the text is longer than {limit} bytes"));
    error.fix("check that it is the right one, or raise the limit with the setting HERMITE_MAX_BYTES")
}

pub fn read(reader: impl Read, name: &str, limit: usize) -> Outcome<Source> {
    let mut bytes = Vec::new();
    reader.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(|error| unreadable(name, &error))?;
    if bytes.len() > limit {
        return Err(too_long(limit));
    }
    decode(&bytes).filter(|source| !source.text.contains('\0')).ok_or_else(|| {
        let error = Kind::Io.error(format!("{name} is not plain text in UTF-8, UTF-16 or Windows-1252"));
        error.fix("save it as plain text, or copy the equations into a cell")
    })
}

pub fn unreadable(name: &str, error: &std::io::Error) -> Diagnostic {
    Kind::Io.error(format!("cannot read {name}: {error}")).fix("check the name of the file")
}

pub fn unwritable(name: &str, reason: &dyn Display) -> Diagnostic {
    Kind::Io.error(format!("cannot write {}: {reason}", shorten(name))).fix("choose another name or folder")
}

/// Fails unless what the file of this `name` holds now is a certificate.
pub fn refuse_to_lose(name: &str, present: impl Read) -> Outcome<()> {
    #[derive(Deserialize)]
    struct Head {
        format: String,
        #[serde(rename = "proof")]
        _proof: IgnoredAny,
        /// Without this, a list would do for an object.
        #[serde(flatten)]
        _others: BTreeMap<String, IgnoredAny>,
    }
    match serde_json::from_reader::<_, Head>(BufReader::new(present)) {
        Ok(head) if head.format == "hermite-certificate" => Ok(()),
        _ => Err(unwritable(name, &"it exists and is not a certificate, so it is left as it is")),
    }
}

fn decode(bytes: &[u8]) -> Option<Source> {
    // Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character.
    let zeros = |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let unmarked = match (zeros(0), zeros(1)) {
        (0, 0) => UTF_8,
        (even, odd) if even > odd => UTF_16BE,
        _ => UTF_16LE,
    };
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((unmarked, 0));
    match encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]) {
        Some(text) => Some(Source { text: text.into(), ..Source::default() }),
        None => (encoding == UTF_8 && mark == 0).then(|| Source {
            text: WINDOWS_1252.decode_without_bom_handling(bytes).0.into(),
            note: Some("The file is not UTF-8, so it was read as Windows-1252.".into()),
            neighbours: None,
        }),
    }
}
