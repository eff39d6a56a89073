//! Guesses at the face of an estimate. Its eigenvalues are cut at a wide gap, and lattice reduction finds whole
//! vectors near the eigenspaces on either side.

use super::face::{Face, Vectors, unit_vectors};
use super::{Estimate, Solution};
use crate::base::context::Budget;
use crate::engines::doubles::{Doubles, largest};
use crate::engines::lattice::{Basis, Reduction};
use crate::engines::matrix::Matrix;
use crate::numbers::arith::{self, Int, Ratio};

/// The eigenvalues are cut at so many of their widest gaps, if one is at least this many times the next.
const CUTS: usize = 3;
const LEAST_GAP: f64 = 30.0;
/// Eigenvalues below this share of the largest are rounding noise, and the gaps between them mean nothing.
const NOISE: f64 = 1e-14;
/// The lattice of a subspace sees its normals to so many bits, a few more at a time.
const BITS: usize = 48;
const STEP_BITS: usize = 4;
/// Vectors stand out if they are so many bits shorter than the next, and leave no doubt from the second number on.
const LEAST_LEAD: f64 = 1.5;
const SURE_LEAD: f64 = 7.0;
/// The work of Jacobi's method, over the cube of the order.
const JACOBI_WORK: u64 = 40;

/// Eigenvalues from the largest on, each with its vector.
type Spectrum = Vec<(f64, Vec<f64>)>;

/// Short whole vectors in a subspace.
#[derive(Default)]
struct Found {
    vectors: Vectors,
    /// There are as many as the subspace has dimensions.
    is_basis: bool,
    /// So many bits shorter they are than the next vector.
    lead: f64,
}

impl Found {
    fn is_sure(&self) -> bool {
        self.is_basis && self.lead >= SURE_LEAD
    }
}

/// Short whole vectors that are nearly orthogonal to the `normals`: all that can be if they stand out, and
/// else those that stand out most.
fn short_vectors(normals: &[&Vec<f64>], size: usize, work: &Budget) -> Found {
    let dimension = size - normals.len();
    let mut rows = unit_vectors(size, 0..size);
    for (at, row) in rows.iter_mut().enumerate() {
        row.extend(
            normals.iter().map(|normal| Int::from((normal[at] * arith::exp2(BITS as i64)).round() as i64)),
        );
    }
    let mut basis = Basis::revealed(&rows);
    (size..size + normals.len()).for_each(|column| basis.hide(column, BITS - STEP_BITS));
    let mut best = Found::default();
    while basis.hidden() > 0 && !best.is_sure() && basis.feed(STEP_BITS, work) != Reduction::StoppedShort {
        let lengths = basis.log2_lengths.clone();
        for count in 1..=dimension {
            let longest = lengths[..count].iter().copied().fold(f64::MIN, f64::max);
            let lead = lengths[count..].iter().copied().fold(f64::MAX, f64::min) - longest;
            let is_basis = count == dimension;
            if lead > LEAST_LEAD && (is_basis, lead) > (best.is_basis, best.lead) {
                let vector = |row| (0..size).map(|column| basis.entry(row, column)).collect();
                best = Found { vectors: (0..count).map(vector).collect(), is_basis, lead };
            }
        }
    }
    best
}

/// Whole vectors that span the null space of these rows.
fn null_space(rows: &[Vec<Ratio>], size: usize) -> Option<Vectors> {
    let matrix = Matrix::from_ratios(rows.len(), size, rows.concat().into_iter().map(Ok)).ok()?;
    Some(matrix.nullspace().ok()?.into_iter().map(|vector| vector.nums).collect())
}

/// A short basis of the whole vectors that are orthogonal to the `kernel`.
fn complement(kernel: &Vectors, size: usize, work: &Budget) -> Option<Vectors> {
    if kernel.is_empty() || kernel.len() == size {
        return Some(unit_vectors(size, kernel.len()..size));
    }
    let rows: Vec<Vec<Ratio>> =
        kernel.iter().map(|vector| vector.iter().cloned().map(Ratio::whole).collect()).collect();
    let vectors = null_space(&rows, size)?;
    let mut basis = Basis::revealed(&vectors);
    (basis.reduce(work) != Reduction::StoppedShort).then(|| basis.rows(vectors.len()))
}

/// Two bases for the range of a block with this `rank`, the likelier first. They differ where only a part of the
/// range is rational: one then leaves out the rational part of the kernel, and the other keeps that of the range.
fn ranges(spectrum: &Spectrum, rank: usize, work: &Budget) -> Option<[Vectors; 2]> {
    let size = spectrum.len();
    if rank == 0 || rank == size {
        return Some([unit_vectors(size, 0..rank), unit_vectors(size, 0..rank)]);
    }
    let eigenvectors: Vec<&Vec<f64>> = spectrum.iter().map(|(_, vector)| vector).collect();
    let kernel = short_vectors(&eigenvectors[..rank], size, work);
    let range =
        if kernel.is_sure() { Found::default() } else { short_vectors(&eigenvectors[rank..], size, work) };
    let beside_kernel = complement(&kernel.vectors, size, work)?;
    Some(if range.is_basis && (!kernel.is_basis || range.lead > kernel.lead) {
        [range.vectors, beside_kernel]
    } else if range.vectors.is_empty() || kernel.is_basis && !range.is_basis {
        [beside_kernel.clone(), beside_kernel]
    } else {
        [beside_kernel, range.vectors]
    })
}

/// For each of the widest gaps in the eigenvalues, from the widest on, the eigenvalue above it.
fn cuts(spectra: &[Spectrum]) -> Vec<f64> {
    let mut values: Vec<f64> = spectra.iter().flatten().map(|&(value, _)| value).collect();
    values.sort_by(|a, b| b.total_cmp(a));
    let floor = largest(&values) * NOISE;
    let gap = |pair: &[f64]| pair[0] / pair[1].max(floor);
    let mut pairs: Vec<&[f64]> = values.windows(2).filter(|pair| gap(pair) > LEAST_GAP).collect();
    pairs.sort_by(|a, b| gap(b).total_cmp(&gap(a)));
    pairs.into_iter().take(CUTS).map(|pair| pair[0]).collect()
}

/// The smaller faces that the estimate seems to lie on, the likeliest first.
pub(super) fn likely_faces<'a>(
    estimate: &Estimate,
    work: &'a Budget,
) -> impl Iterator<Item = Face> + use<'a> {
    let sizes: Vec<usize> = estimate.blocks.iter().map(|block| block.rows).collect();
    let is_affordable = work.spend(sizes.iter().map(|&size| JACOBI_WORK * (size as u64).pow(3)).sum());
    let spectra: Vec<Spectrum> =
        if is_affordable { estimate.blocks.iter().map(Doubles::singular).collect() } else { Vec::new() };
    let cuts = cuts(&spectra);
    let faces_above = move |least: f64| {
        let rank = |spectrum: &Spectrum| spectrum.iter().filter(|&&(value, _)| value >= least).count();
        let choices = spectra.iter().map(|spectrum| ranges(spectrum, rank(spectrum), work));
        let choices: Vec<[Vectors; 2]> = choices.collect::<Option<_>>()?;
        Some([0, 1].map(|choice| Face(choices.iter().map(|bases| bases[choice].clone()).collect())))
    };
    let mut seen = vec![Face::whole(&sizes)];
    cuts.into_iter().filter_map(faces_above).flatten().filter(move |face| {
        let is_new = !seen.contains(face);
        seen.push(face.clone());
        is_new
    })
}

/// The smallest face that holds an exact point.
pub(super) fn face_of(solution: &Solution, work: &Budget) -> Option<Face> {
    let range = |block: &Vec<Vec<Ratio>>| complement(&null_space(block, block.len())?, block.len(), work);
    Some(Face(solution.blocks.iter().map(range).collect::<Option<_>>()?).within(&solution.face))
}
