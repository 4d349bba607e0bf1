//! Choosing a backend when the program runs, since it is built for processors unknown.

use std::sync::OnceLock;

use super::{Loop, Portable};
#[cfg(target_arch = "x86_64")]
use super::{avx2::Avx2, ifma::Ifma};
use crate::error::{Error, Result};

static CHOSEN: OnceLock<Instructions> = OnceLock::new();

/// Makes the whole process use the vector kernels `portable`, `avx2` or `avx512` instead of the
/// fastest. Results are the same with each. Call it before the first computation.
///
/// ```
/// assert!(hermite_core::force_vector_kernels("abacus").is_err());
/// ```
pub fn force_vector_kernels(name: &str) -> Result<()> {
    let wanted = Instructions::available().into_iter().find(|found| found.name() == name);
    let wanted = wanted.ok_or(Error::Invalid("this processor has no vector kernels of that name"))?;
    if CHOSEN.get_or_init(|| wanted).name() == name {
        Ok(())
    } else {
        Err(Error::Invalid("other vector kernels are in use already"))
    }
}

/// A backend that this processor can run.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Ifma(Ifma),
    #[cfg(target_feature = "simd128")]
    Simd128,
}

impl Instructions {
    pub fn chosen() -> Self {
        *CHOSEN.get_or_init(|| match Self::available()[..] {
            // Which of the two is quicker depends on how many wide multipliers the processor has.
            #[cfg(target_arch = "x86_64")]
            [_, narrow, wide] => race::quicker(narrow, wide),
            [.., widest] => widest,
            [] => Self::Portable,
        })
    }

    /// Narrowest first.
    pub(super) fn available() -> Vec<Self> {
        let found = [Self::Portable].into_iter();
        #[cfg(target_arch = "x86_64")]
        let found = found.chain(Avx2::detect().map(Self::Avx2)).chain(Ifma::detect().map(Self::Ifma));
        #[cfg(target_feature = "simd128")]
        let found = found.chain([Self::Simd128]);
        found.collect()
    }

    fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Self::Ifma(_) => "avx512",
            #[cfg(target_feature = "simd128")]
            Self::Simd128 => "simd128",
        }
    }

    #[inline]
    pub fn run<L: Loop>(self, inner: L) -> L::Output {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Ifma(backend) if !L::IS_NARROW => backend.run(inner),
            _ => self.run_narrow(inner),
        }
    }

    /// With vectors of at most 256 bits.
    #[inline]
    pub fn run_narrow<L: Loop>(self, inner: L) -> L::Output {
        #[cfg(target_arch = "x86_64")]
        if let Some(backend) = match self {
            Self::Portable => None,
            Self::Avx2(backend) => Some(backend),
            Self::Ifma(_) => Avx2::detect(),
        } {
            return backend.run(inner);
        }
        #[cfg(target_feature = "simd128")]
        if let Self::Simd128 = self {
            return inner.run(super::wasm::Simd128);
        }
        inner.run(Portable)
    }
}

#[cfg(target_arch = "x86_64")]
mod race {
    use std::hint::black_box;
    use std::time::Instant;

    use super::Instructions;
    use crate::simd::{Arithmetic, BLOCK, Backend, Block, LANES, Lanes, Loop, Moduli};

    struct Sample<'a>(&'a [Block], &'a Moduli);

    impl Loop for Sample<'_> {
        type Output = Block;

        #[inline(always)]
        fn run<B: Backend>(self, backend: B) -> Block {
            Arithmetic(backend, self.1).sums(&self.0[0], self.0.iter().map(|block| (&block[0], block)))
        }
    }

    /// `challenger` if it gives the same sums in clearly less time, since short sums suit it less than
    /// these long ones. The clock picks a backend, never a result.
    pub fn quicker(holder: Instructions, challenger: Instructions) -> Instructions {
        const PRIME: u32 = 268_435_399;
        let moduli = Moduli::new([PRIME; LANES]);
        let residue =
            |i: usize| Lanes::from_fn(|lane| ((i * LANES + lane) as u32).wrapping_mul(0x9e37_79b9) % PRIME);
        let blocks: Vec<Block> = (0..256).map(|i| std::array::from_fn(|j| residue(i * BLOCK + j))).collect();
        let [old, new] = [holder, challenger].map(|instructions| {
            let lap = |_| {
                let start = Instant::now();
                let sums = black_box(instructions.run(Sample(black_box(&blocks), &moduli)));
                (start.elapsed(), sums)
            };
            (0..64).map(lap).min_by_key(|&(time, _)| time).unwrap_or_default()
        });
        if new.1 == old.1 && 4 * new.0 < 3 * old.0 { challenger } else { holder }
    }
}
