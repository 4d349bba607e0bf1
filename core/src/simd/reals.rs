//! Four floating-point numbers at once.
//!
//! The compiler turns the operations into vector instructions. They are written out lane by lane, since a build
//! for size would keep a loop. Each is one correctly rounded operation of IEEE 754, never fused with another, so
//! every processor gives the same bits, and no lane depends on its neighbours.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Backend, Instructions, Loop};

#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(32))]
pub(crate) struct Reals(pub [f64; Reals::WIDTH]);

impl Reals {
    pub const WIDTH: usize = 4;

    #[inline(always)]
    pub fn splat(x: f64) -> Self {
        Self([x, x, x, x])
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        let [a, b, c, d] = self.0;
        Self([a.abs(), b.abs(), c.abs(), d.abs()])
    }

    /// In each lane, `then` if this number exceeds `bound`, and `otherwise` if not.
    #[inline(always)]
    pub fn if_above(self, bound: Self, then: Self, otherwise: Self) -> Self {
        macro_rules! lanes {
            ($($k:literal)*) => { Self([$(if self.0[$k] > bound.0[$k] { then.0[$k] } else { otherwise.0[$k] }),*]) };
        }
        lanes!(0 1 2 3)
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $sign:tt, $wasm:ident) => {
        impl $name for Reals {
            type Output = Self;

            /// A module is built for size, and then the compiler does not find these itself.
            #[cfg(target_feature = "simd128")]
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(super::wasm::in_pairs(self.0, other.0, |a, b| std::arch::wasm32::$wasm(a, b)))
            }

            #[cfg(not(target_feature = "simd128"))]
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let (a, b) = (self.0, other.0);
                Self([a[0] $sign b[0], a[1] $sign b[1], a[2] $sign b[2], a[3] $sign b[3]])
            }
        }
    };
}

operator!(Add, add, +, f64x2_add);
operator!(Sub, sub, -, f64x2_sub);
operator!(Mul, mul, *, f64x2_mul);
operator!(Div, div, /, f64x2_div);

impl Neg for Reals {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        let [a, b, c, d] = self.0;
        Self([-a, -b, -c, -d])
    }
}

/// Runs `task` compiled for the chosen instructions. Mark the closure `#[inline(always)]`.
#[inline(always)]
pub(crate) fn vectorized<T>(task: impl FnOnce() -> T) -> T {
    struct Task<F>(F);

    impl<T, F: FnOnce() -> T> Loop for Task<F> {
        type Output = T;

        #[inline(always)]
        fn run<B: Backend>(self, _: B) -> T {
            self.0()
        }
    }

    Instructions::chosen().run_narrow(Task(task))
}
