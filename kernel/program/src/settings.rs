//! What the options and the environment may set. Values are read as people write them, and an empty
//! one stands for the default.

use std::path::Path;
use std::sync::Arc;

use clap::Args;
use hermite_kernel::diagnostic::{Kind, Outcome};
use hermite_kernel::{Limits, Session};

use crate::files::{self, Disk, Reach};

#[derive(Args)]
#[command(next_help_heading = "Settings")]
pub struct Settings {
    /// How many threads to compute with [default: all cores]
    #[arg(long, global = true, value_name = "N", env = "HERMITE_THREADS", value_parser = setting("HERMITE_THREADS", threads))]
    threads: Option<Given<usize>>,
    /// Which vector kernels to use: avx512, avx2 or portable [default: the fastest that the processor has]
    #[arg(long, global = true, value_name = "NAME", env = "HERMITE_SIMD", value_parser = setting("HERMITE_SIMD", kernels))]
    simd: Option<Given<&'static str>>,
    /// The only folder that `load` may read from and `certify` may write to, or none [default: anywhere]
    #[arg(long, global = true, value_name = "DIR", env = "HERMITE_LOAD_FROM", value_parser = setting("HERMITE_LOAD_FROM", reach))]
    load_from: Option<Given<Reach>>,
    /// The most solutions that a system may have, counted with multiplicity
    #[arg(long, global = true, value_name = "N", env = "HERMITE_MAX_SOLUTIONS", value_parser = setting("HERMITE_MAX_SOLUTIONS", amount::<usize>), default_value = Limits::default().solutions.to_string())]
    max_solutions: Given<usize>,
    /// The most terms that a product or power may expand to
    #[arg(long, global = true, value_name = "N", env = "HERMITE_MAX_TERMS", value_parser = setting("HERMITE_MAX_TERMS", amount::<u64>), default_value = Limits::default().terms.to_string())]
    max_terms: Given<u64>,
    /// The most digits that a number in the input may have
    #[arg(long, global = true, value_name = "N", env = "HERMITE_MAX_DIGITS", value_parser = setting("HERMITE_MAX_DIGITS", amount::<u64>), default_value = Limits::default().digits.to_string())]
    max_digits: Given<u64>,
    /// The most bytes that a cell or file may have
    #[arg(long, global = true, value_name = "N", env = "HERMITE_MAX_BYTES", value_parser = setting("HERMITE_MAX_BYTES", amount::<u32>), default_value = Limits::default().bytes.to_string())]
    max_bytes: Given<u32>,
    /// The most memory that a computation may take, in megabytes or with a unit, as in 2G
    #[arg(long, global = true, value_name = "MB", env = "HERMITE_MAX_MEMORY", value_parser = setting("HERMITE_MAX_MEMORY", megabytes), default_value = Limits::default().megabytes.to_string())]
    max_memory: Given<usize>,
}

/// `None` for a value that leaves the choice to us.
type Given<T> = Option<T>;

impl Settings {
    /// A session in which to run that file, or the cells of a notebook.
    pub fn session(&self, file: Option<&Path>) -> Outcome<Session> {
        self.prepare_the_process()?;
        let disk = Disk::new(self.load_from.clone().flatten().unwrap_or_default());
        Ok(Session::new(self.limits(), Arc::new(disk.beside(file.unwrap_or(Path::new(""))))))
    }

    fn prepare_the_process(&self) -> Outcome<()> {
        if let Some(threads) = self.threads.flatten() {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build_global();
            pool.map_err(|error| {
                Kind::Io.error(format!("cannot start {threads} threads: {error}")).fix("ask for fewer")
            })?;
        }
        if let Some(name) = self.simd.flatten() {
            let refusal = Kind::Type.error(format!("this processor cannot run the {name} kernels"));
            hermite_core::force_vector_kernels(name)
                .map_err(|_| refusal.fix("leave out --simd and HERMITE_SIMD"))?;
        }
        Ok(())
    }

    fn limits(&self) -> Limits {
        let usual = Limits::default();
        Limits {
            digits: self.max_digits.unwrap_or(usual.digits),
            terms: self.max_terms.unwrap_or(usual.terms),
            solutions: self.max_solutions.unwrap_or(usual.solutions),
            bytes: self.max_bytes.map_or(usual.bytes, |bytes| bytes as usize),
            megabytes: self.max_memory.unwrap_or(usual.megabytes),
        }
    }
}

/// A reader's error says what it wants. In a kernel's log, the option's name alone would mislead.
fn setting<T>(
    variable: &'static str,
    read: fn(&str) -> Result<T, &'static str>,
) -> impl Fn(&str) -> Result<Given<T>, String> + Clone {
    move |text| match text.trim() {
        text if text.is_empty() || text.eq_ignore_ascii_case("auto") => Ok(None),
        text => {
            read(text).map(Some).map_err(|wanted| format!("this option, or {variable}, must be {wanted}"))
        }
    }
}

/// 0 is all cores. A container's share of them, such as 0.5, is rounded up.
fn threads(text: &str) -> Result<usize, &'static str> {
    let number = text.parse::<f64>().ok().filter(|number| number.is_finite() && *number >= 0.0);
    number.map(|number| number.ceil() as usize).ok_or("a number like 4")
}

fn kernels(text: &str) -> Result<&'static str, &'static str> {
    let is_named = |name: &&str| name.eq_ignore_ascii_case(&text.replace('-', ""));
    ["avx512", "avx2", "portable"].into_iter().find(is_named).ok_or("avx512, avx2 or portable")
}

fn reach(text: &str) -> Result<Reach, &'static str> {
    if text.eq_ignore_ascii_case("none") {
        return Ok(Reach::Nowhere);
    }
    let folder = files::with_home(Path::new(text)).canonicalize().ok().filter(|path| path.is_dir());
    folder.map(Reach::Below).ok_or("a folder that exists, or none")
}

fn amount<T: TryFrom<u64>>(text: &str) -> Result<T, &'static str> {
    const WANTED: &str = "a number like 500000, 500,000, 5e5 or 500k";
    // In "1,5G" the comma is not between thousands.
    if text.split(',').skip(1).any(|group| group.bytes().take_while(u8::is_ascii_digit).count() != 3) {
        return Err(WANTED);
    }
    let number = parse_size::parse_size(text.trim_start_matches('+').replace(',', "")).map_err(|_| WANTED)?;
    number.try_into().map_err(|_| "smaller")
}

fn megabytes(text: &str) -> Result<usize, &'static str> {
    let has_unit = text.ends_with(char::is_alphabetic);
    let size = amount::<usize>(text).map_err(|_| "a size like 500, 500M or 1.5G")?;
    Ok(if has_unit { size.div_ceil(1_000_000) } else { size })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_as_people_write_them() {
        let sizes =
            ["500", "500M", "500 mb", "1.5G", "2GiB", "512Mi", "4,000", "4_000", "1,5G", "lots", "-1"];
        let read = sizes.map(|text| megabytes(text).unwrap_or(0));
        assert_eq!(read, [500, 500, 500, 1500, 2148, 537, 4000, 4000, 0, 0, 0]);
        assert_eq!(["1e6", "1M", "1,000,000", "+1000000"].map(amount::<u32>), [Ok(1_000_000); 4]);
        assert!(amount::<u32>("5G").is_err());
        assert_eq!(
            ["2", "2.0", "0.5", "-1"].map(|text| threads(text).ok()),
            [Some(2), Some(2), Some(1), None]
        );
    }
}
