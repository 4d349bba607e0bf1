//! The course, which is built into the program.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use hermite_kernel::diagnostic::{Kind, Outcome};

use crate::files;

macro_rules! files {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_bytes!(concat!("../../../notebooks/", $name)))),*]
    };
}

const COURSE: &[(&str, &[u8])] = files![
    "01-tour.ipynb",
    "02-newton-sums.ipynb",
    "03-quotient-ring.ipynb",
    "04-why-it-holds.ipynb",
    "05-sign-conditions.ipynb",
    "06-parameters.ipynb",
    "07-applications.ipynb",
    "08-research-size.ipynb",
    "09-exercises.ipynb",
    "10-real-sets.ipynb",
    "conics.hermite",
];

/// A file that is there already may hold someone's work, so it stays.
pub fn write(folder: &Path) -> Outcome<String> {
    let failure = |path: &Path, error| {
        Kind::Io.error(format!("cannot write {}: {error}", path.display())).fix("choose another folder")
    };
    fs::create_dir_all(folder).map_err(|error| failure(folder, error))?;
    let mut kept = Vec::new();
    for (name, bytes) in COURSE {
        let path = folder.join(name);
        match files::create(&path, bytes) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => kept.push(*name),
            outcome => outcome.map_err(|error| failure(&path, error))?,
        }
    }
    let written = format!(
        "Wrote {} of the course's {} files to {}",
        COURSE.len() - kept.len(),
        COURSE.len(),
        folder.display()
    );
    Ok(if kept.is_empty() { written } else { format!("{written}; left as they were: {}", kept.join(", ")) })
}
