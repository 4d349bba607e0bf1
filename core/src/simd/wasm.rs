//! WebAssembly's 128-bit vectors: each pair of lanes fills one register of 64-bit sums.
//!
//! A module cannot ask for them when it runs, so this backend exists only in one that was built for them.

use std::arch::wasm32::*;

use super::{Backend, Lanes, Moduli};

#[derive(Clone, Copy)]
pub(crate) struct Simd128;

/// Applies an operation on two pairs of floating-point numbers to four.
#[inline(always)]
#[allow(unsafe_code)]
pub(super) fn in_pairs(a: [f64; 4], b: [f64; 4], operation: impl Fn(v128, v128) -> v128) -> [f64; 4] {
    // SAFETY: both types have 32 bytes, and any bits are valid. Lane by lane, each would be stored on its own.
    let [a, b] = unsafe { std::mem::transmute::<[[f64; 4]; 2], [[v128; 2]; 2]>([a, b]) };
    // SAFETY: as above.
    unsafe { std::mem::transmute([operation(a[0], b[0]), operation(a[1], b[1])]) }
}

/// The low halves of the four 64-bit numbers.
#[inline(always)]
fn lows(a: v128, b: v128) -> v128 {
    u32x4_shuffle::<0, 2, 4, 6>(a, b)
}

#[inline(always)]
fn highs(a: v128, b: v128) -> v128 {
    u32x4_shuffle::<1, 3, 5, 7>(a, b)
}

impl Backend for Simd128 {
    type Operand = [v128; 2];
    type Sum = [v128; 4];

    #[inline(always)]
    fn load(self, Lanes(x): &Lanes) -> Self::Operand {
        [u32x4(x[0], x[1], x[2], x[3]), u32x4(x[4], x[5], x[6], x[7])]
    }

    #[inline(always)]
    fn splat(self, x: u32) -> Self::Operand {
        [u32x4_splat(x); 2]
    }

    #[inline(always)]
    fn zero(self) -> Self::Sum {
        [u64x2_splat(0); 4]
    }

    #[inline(always)]
    fn add_product(self, sum: Self::Sum, a: Self::Operand, b: Self::Operand) -> Self::Sum {
        [
            u64x2_add(sum[0], u64x2_extmul_low_u32x4(a[0], b[0])),
            u64x2_add(sum[1], u64x2_extmul_high_u32x4(a[0], b[0])),
            u64x2_add(sum[2], u64x2_extmul_low_u32x4(a[1], b[1])),
            u64x2_add(sum[3], u64x2_extmul_high_u32x4(a[1], b[1])),
        ]
    }

    #[inline(always)]
    fn fold(self, [a, b, c, d]: Self::Sum, moduli: &Moduli) -> Self::Sum {
        let mask = u64x2_splat(0xffff_ffff);
        let low = [v128_and(a, mask), v128_and(b, mask), v128_and(c, mask), v128_and(d, mask)];
        self.add_product(low, [highs(a, b), highs(c, d)], self.load(&moduli.one))
    }

    #[inline(always)]
    fn reduce(self, sum: Self::Sum, moduli: &Moduli) -> Lanes {
        let (primes, inverses) = (self.load(&moduli.primes), self.load(&moduli.negated_inverse));
        let multiple =
            [u32x4_mul(lows(sum[0], sum[1]), inverses[0]), u32x4_mul(lows(sum[2], sum[3]), inverses[1])];
        let [a, b, c, d] = self.add_product(sum, multiple, primes);
        let least = |quotient, primes| u32x4_min(quotient, u32x4_sub(quotient, primes));
        let (front, back) = (least(highs(a, b), primes[0]), least(highs(c, d), primes[1]));
        Lanes([
            u32x4_extract_lane::<0>(front),
            u32x4_extract_lane::<1>(front),
            u32x4_extract_lane::<2>(front),
            u32x4_extract_lane::<3>(front),
            u32x4_extract_lane::<0>(back),
            u32x4_extract_lane::<1>(back),
            u32x4_extract_lane::<2>(back),
            u32x4_extract_lane::<3>(back),
        ])
    }
}
