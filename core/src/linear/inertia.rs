//! The inertia of a symmetric matrix.
//!
//! By Sylvester's law, every diagonal matrix congruent to it has the same numbers of positive,
//! negative and zero entries. Bareiss's elimination finds one without fractions: its pivots are
//! leading minors, and the diagonal entries are their successive quotients.

use super::{Matrix, Vector};
use crate::control::{Control, Meter};
use crate::error::{Attempt, Error, Result, settled};
use crate::integer::{self, Int};

/// How many eigenvalues of a symmetric matrix are positive, negative and zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Inertia {
    /// The number of positive eigenvalues.
    pub positive: usize,
    /// The number of negative eigenvalues.
    pub negative: usize,
    /// The dimension of the kernel.
    pub zero: usize,
}

impl Inertia {
    /// The number of non-zero eigenvalues.
    pub fn rank(&self) -> usize {
        self.positive + self.negative
    }

    /// The positive eigenvalues less the negative ones.
    pub fn signature(&self) -> i64 {
        self.positive as i64 - self.negative as i64
    }
}

impl Matrix {
    /// The exact inertia. The matrix must be symmetric.
    pub fn inertia(&self, control: &Control) -> Result<Inertia> {
        let (size, mut previous, mut inertia) = (self.shape().0, 1, Inertia::default());
        for (_, pivot) in settled(eliminate(&mut self.symmetric()?.0, &Meter::new(control)))? {
            let sign = integer::sign(&pivot);
            *(if sign == previous { &mut inertia.positive } else { &mut inertia.negative }) += 1;
            previous = sign;
        }
        Ok(Inertia { zero: size - inertia.rank(), ..inertia })
    }

    /// An invertible P and a diagonal D with Pᵀ·self·P = D. The matrix must be symmetric.
    pub fn diagonalize(&self, control: &Control) -> Result<(Self, Self)> {
        let ((rows, scale), meter) = (self.symmetric()?, Meter::new(control));
        let (size, mut transposed, mut diagonal, mut previous) =
            (rows.len(), Vec::new(), Vec::new(), Int::ONE);
        for (position, (row, pivot)) in settled(orthogonal_rows(rows, &meter))?.into_iter().enumerate() {
            transposed.push(Vector::from_dense(row, previous.clone()));
            diagonal.push(Vector::new(vec![(position, pivot.clone())], &previous * &scale));
            if !pivot.is_zero() {
                previous = pivot;
            }
        }
        Ok((
            Self::from_vectors(settled(Vector::transpose(&transposed, size, &meter))?, size),
            Self::from_vectors(diagonal, size),
        ))
    }

    /// The rows of such a Pᵀ, each with coprime whole entries.
    pub(crate) fn congruence(&self, meter: &Meter) -> Attempt<Vec<Vec<Int>>> {
        let primitive = |(row, _): (Vec<Int>, Int)| {
            meter.check()?;
            let content = integer::content(&Int::ZERO, &row);
            Ok(row.iter().map(|entry| entry / &content).collect())
        };
        orthogonal_rows(self.symmetric()?.0, meter)?.into_iter().map(primitive).collect()
    }

    fn symmetric(&self) -> Result<(Vec<Vec<Int>>, Int)> {
        if self.is_symmetric() {
            Ok(self.to_integers())
        } else {
            Err(Error::Invalid("the matrix must be symmetric"))
        }
    }
}

/// A basis that is orthogonal for the form, each vector with its pivot. Those of the kernel come last, with 0.
fn orthogonal_rows(mut a: Vec<Vec<Int>>, meter: &Meter) -> Attempt<Vec<(Vec<Int>, Int)>> {
    let size = a.len();
    // The row operations turn an identity matrix on the right into that basis.
    a.iter_mut().enumerate().for_each(|(i, row)| row.extend((0..size).map(|j| Int::from(i == j))));
    let pivots = eliminate(&mut a, meter)?;
    let null = (0..size).filter(|&i| pivots.iter().all(|&(k, _)| k != i)).map(|i| (i, Int::ZERO));
    Ok(pivots.iter().cloned().chain(null).map(|(k, pivot)| (a[k].split_off(size), pivot)).collect())
}

/// Each pivot with its row. Columns beyond the square undergo the row operations too.
fn eliminate(a: &mut [Vec<Int>], meter: &Meter) -> Attempt<Vec<(usize, Int)>> {
    let size = a.len();
    let mut pivots: Vec<(usize, Int)> = Vec::new();
    let mut remaining: Vec<usize> = (0..size).collect();
    while let Some(k) = choose_pivot(a, &remaining) {
        meter.report("Signature", "pivots", pivots.len(), Some(size));
        let previous = pivots.last().map_or(Int::ONE, |(_, pivot)| pivot.clone());
        remaining.retain(|&i| i != k);
        for (position, &i) in remaining.iter().enumerate() {
            for j in remaining[position..].iter().copied().chain(size..a[i].len()) {
                meter.check()?;
                a[i][j] = (&a[k][k] * &a[i][j] - &a[i][k] * &a[k][j]) / &previous;
                if j < size {
                    a[j][i] = a[i][j].clone();
                }
            }
        }
        pivots.push((k, a[k][k].clone()));
    }
    Ok(pivots)
}

/// A remaining index with a non-zero diagonal entry, which is made if the diagonal is all zero.
fn choose_pivot(a: &mut [Vec<Int>], remaining: &[usize]) -> Option<usize> {
    if let Some(&k) = remaining.iter().find(|&&k| !a[k][k].is_zero()) {
        return Some(k);
    }
    let mut pairs = remaining.iter().flat_map(|&i| remaining.iter().map(move |&j| (i, j)));
    let (i, j) = pairs.find(|&(i, j)| !a[i][j].is_zero())?;
    // Adding basis vector j to basis vector i puts 2·a[i][j] on the diagonal.
    for k in remaining.iter().copied().chain(a.len()..a[i].len()) {
        a[i][k] = &a[i][k] + &a[j][k];
    }
    for &k in remaining {
        a[k][i] = &a[k][i] + &a[k][j];
    }
    Some(i)
}
