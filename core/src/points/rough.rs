//! Linear equations and Newton's method on the centres of discs. The results are points, with no guarantee.

use super::complex::Complex;
use super::disc::{Disc, Enclosure};
use super::program::Program;
use crate::ball::Ball;

pub(crate) fn rough_inverse(rows: Vec<Vec<Ball>>, precision: usize) -> Option<Vec<Vec<Ball>>> {
    Some(Factors::of(rows, precision)?.inverse())
}

/// A square matrix after Gaussian elimination.
pub(super) struct Factors<E> {
    /// The multipliers on the left, the reciprocals of the pivots on the diagonal, and the scaled rows on the right.
    rows: Vec<Vec<E>>,
    /// The place that each row had at first.
    order: Vec<usize>,
    precision: usize,
}

impl<E: Enclosure> Factors<E> {
    pub fn of(mut rows: Vec<Vec<E>>, precision: usize) -> Option<Self> {
        let mut order: Vec<usize> = (0..rows.len()).collect();
        rows.iter_mut().flatten().for_each(|entry| *entry = entry.centre());
        for k in 0..rows.len() {
            let sizes = (k..rows.len()).map(|i| (rows[i][k].to_disc().size(), i));
            let (_, best) = sizes.max_by(|a, b| a.0.total_cmp(&b.0))?;
            rows.swap(k, best);
            order.swap(k, best);
            let (pivot, below) = rows[k..].split_first_mut()?;
            let scale = pivot[k].rough_reciprocal(precision)?;
            pivot[k + 1..].iter_mut().for_each(|entry| *entry = entry.times(&scale, precision).centre());
            pivot[k] = scale;
            for row in below {
                let factor = row[k].negated();
                for (entry, above) in row[k + 1..].iter_mut().zip(&pivot[k + 1..]) {
                    *entry = entry.plus_product(&factor, above, precision).centre();
                }
            }
        }
        Some(Self { rows, order, precision })
    }

    pub fn solve(&self, right: Vec<E>) -> Vec<E> {
        let less = |start: &E, row: &[E], x: &[E]| {
            let add = |sum: E, (a, b)| sum.plus_product(a, b, self.precision).centre();
            row.iter().zip(x).fold(start.centre().negated(), add).negated()
        };
        let mut x: Vec<E> = Vec::with_capacity(right.len());
        for (k, (row, &i)) in self.rows.iter().zip(&self.order).enumerate() {
            x.push(less(&right[i], row, &x).times(&row[k], self.precision).centre());
        }
        for (k, row) in self.rows.iter().enumerate().rev() {
            x[k] = less(&x[k], &row[k + 1..], &x[k + 1..]);
        }
        x
    }

    /// The rows of the inverse. They are combined whole, so that no sum waits for another.
    pub fn inverse(&self) -> Vec<Vec<E>> {
        let (size, precision) = (self.rows.len(), self.precision);
        let subtract = |target: &mut [E], factors: &[E], others: &[Vec<E>]| {
            for (factor, other) in factors.iter().map(E::negated).zip(others) {
                for (entry, b) in target.iter_mut().zip(other) {
                    *entry = entry.plus_product(&factor, b, precision).centre();
                }
            }
        };
        let mut inverse: Vec<Vec<E>> = Vec::with_capacity(size);
        for (k, (row, &i)) in self.rows.iter().zip(&self.order).enumerate() {
            let mut unit = vec![E::default(); size];
            unit[i] = E::from_disc(Disc::point(Complex::real(1.0)));
            subtract(&mut unit, row, &inverse);
            inverse.push(unit.iter().map(|entry| entry.times(&row[k], precision).centre()).collect());
        }
        for (k, row) in self.rows.iter().enumerate().rev() {
            let (earlier, later) = inverse.split_at_mut(k + 1);
            subtract(&mut earlier[k], &row[k + 1..], later);
        }
        inverse
    }
}

/// One step of Newton's method from `x`, where the `equations` have these `residuals` and `monomials`.
pub(super) fn newton(
    x: &[Ball],
    residuals: Vec<Ball>,
    monomials: &[Ball],
    equations: &Program,
    precision: usize,
) -> Option<Vec<Ball>> {
    let step = Factors::of(equations.jacobian(monomials, precision), precision)?.solve(residuals);
    Some(moved(x, &step, precision))
}

/// x − `step`, to `precision` bits after the binary point.
pub(super) fn moved(x: &[Ball], step: &[Ball], precision: usize) -> Vec<Ball> {
    let rounded = |z: &Ball| z.rescaled(-(precision as isize)).centre();
    x.iter().zip(step).map(|(x, step)| rounded(x).minus(&rounded(step))).collect()
}
