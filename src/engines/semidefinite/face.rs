//! The face of the cone on which a singular solution lies, as a basis of whole vectors for each block's range.

use super::{Estimate, Problem, Row, place};
use crate::base::context::{Budget, poll};
use crate::engines::doubles::{Doubles, largest};
use crate::engines::lattice::{Basis, Reduction};
use crate::engines::matrix::Matrix;
use crate::numbers::arith::{self, Int, Ratio, scaled_f64};

/// The eigenvalues are cut at so many of their widest gaps, if those are this wide.
const CUTS: usize = 3;
const LEAST_GAP: f64 = 30.0;
/// The lattice of a subspace sees its normals to so many bits, a few more at a time.
const BITS: usize = 48;
const STEP_BITS: usize = 4;
/// Rows that are so many bits shorter than the next stand out, or leave no doubt.
const GAP_BITS: [f64; 2] = [1.5, 7.0];

type Vectors = Vec<Vec<Int>>;

#[derive(Clone, PartialEq)]
pub(crate) struct Face(pub Vec<Vectors>);

fn units(size: usize, kept: impl Iterator<Item = usize>) -> Vectors {
    kept.map(|at| (0..size).map(|other| Int::from(other == at)).collect()).collect()
}

impl Face {
    pub fn whole(sizes: &[usize]) -> Self {
        Self(sizes.iter().map(|&size| units(size, 0..size)).collect())
    }

    /// Diagonal entries with coefficients of one sign that add up to zero are all zero, and so are their rows.
    /// For a sum of squares that leaves about half of the Newton polytope.
    pub(super) fn forced(problem: &Problem) -> Self {
        let (cells, mut is_kept) =
            (problem.cells(), problem.sizes.iter().map(|&size| vec![true; size]).collect::<Vec<_>>());
        let mut has_shrunk = true;
        while std::mem::take(&mut has_shrunk) {
            poll();
            for row in problem.rows.iter().filter(|row| row.b.is_zero()) {
                let is_live = |term: &&(usize, Int)| {
                    cells.get(term.0).is_none_or(|&[block, i, j]| is_kept[block][i] && is_kept[block][j])
                };
                let live: Vec<_> = row.terms.iter().filter(is_live).collect();
                let is_like = |term: &&(usize, Int)| {
                    cells.get(term.0).is_some_and(|cell| cell[1] == cell[2])
                        && term.1.sign() == live[0].1.sign()
                };
                if !live.is_empty() && live.iter().all(is_like) {
                    live.iter().for_each(|term| is_kept[cells[term.0][0]][cells[term.0][1]] = false);
                    has_shrunk = true;
                }
            }
        }
        Self(is_kept.iter().map(|own| units(own.len(), (0..own.len()).filter(|&at| own[at]))).collect())
    }

    /// The same face in the terms of the problem that `outer` is a face of.
    pub fn within(&self, outer: &Self) -> Self {
        let combined =
            |vector: &Vec<Int>, outer: &Vectors| crate::engines::lattice::combination(outer, vector);
        Self(
            self.0
                .iter()
                .zip(&outer.0)
                .map(|(own, outer)| own.iter().map(|vector| combined(vector, outer)).collect())
                .collect(),
        )
    }

    /// The problem for the blocks W of BᵀWB.
    pub(super) fn restricted(&self, problem: &Problem) -> Problem {
        let mut own =
            Problem { sizes: self.0.iter().map(Vec::len).collect(), free: problem.free, rows: Vec::new() };
        let (cells, starts) = (problem.cells(), own.starts());
        let column = |basis: &Vectors, at: usize| -> Vec<(usize, Int)> {
            basis
                .iter()
                .enumerate()
                .filter(|(_, vector)| !vector[at].is_zero())
                .map(|(rank, vector)| (rank, vector[at].clone()))
                .collect()
        };
        let columns: Vec<Vec<_>> = self
            .0
            .iter()
            .zip(&problem.sizes)
            .map(|(basis, &size)| (0..size).map(|at| column(basis, at)).collect())
            .collect();
        for row in &problem.rows {
            poll();
            let mut sums = std::collections::BTreeMap::<usize, Int>::new();
            for (unknown, value) in &row.terms {
                let Some(&[block, i, j]) = cells.get(*unknown) else {
                    sums.insert(unknown - cells.len() + starts[own.sizes.len()], value.clone());
                    continue;
                };
                for (first, a) in &columns[block][i] {
                    let factor = value * a;
                    for (second, b) in &columns[block][j] {
                        *sums.entry(starts[block] + place(*first, *second)).or_default() += &factor * b;
                    }
                }
            }
            let terms: Vec<_> = sums.into_iter().filter(|term| !term.1.is_zero()).collect();
            if !terms.is_empty() || !row.b.is_zero() {
                own.rows.push(Row { terms, b: row.b.clone() });
            }
        }
        own
    }

    /// The blocks W for which BᵀWB is nearest to the estimate.
    pub fn carried(&self, estimate: &Estimate) -> Estimate {
        let block = |(basis, x): (&Vectors, &Doubles)| {
            let basis = Doubles::new(basis.len(), x.rows, |i, j| scaled_f64(&basis[i][j], 0));
            let factor = basis.times(&basis.transposed()).cholesky(Some(1e-15));
            let left = factor.map_or(basis.clone(), |factor| factor.inverse().times(&basis));
            left.times(x).times(&left.transposed()).symmetric()
        };
        Estimate {
            blocks: self.0.iter().zip(&estimate.blocks).map(block).collect(),
            free: estimate.free.clone(),
        }
    }
}

/// Short whole vectors that are nearly orthogonal to the `normals`: all that can be if they stand out, and
/// else the most that do. With them comes their lead in bits.
fn short_vectors(normals: &[&Vec<f64>], size: usize, work: &Budget) -> (Vectors, f64) {
    let wanted = size - normals.len();
    let row = |at: usize| {
        let along =
            normals.iter().map(|normal| Int::from((normal[at] * arith::exp2(BITS as i64)).round() as i64));
        (0..size).map(|other| Int::from(other == at)).chain(along).collect()
    };
    let mut basis = Basis::revealed(&(0..size).map(row).collect::<Vec<_>>());
    (size..size + normals.len()).for_each(|column| basis.hide(column, BITS - STEP_BITS));
    let (mut best, mut best_worth) = ((Vec::new(), 0.0), (false, 0.0));
    while basis.hidden() > 0
        && best_worth < (true, GAP_BITS[1])
        && basis.feed(STEP_BITS, work) != Reduction::StoppedShort
    {
        let lengths = basis.log2_lengths.clone();
        for count in 1..=wanted {
            let longest = lengths[..count].iter().copied().fold(f64::MIN, f64::max);
            let gap = lengths[count..].iter().copied().fold(f64::MAX, f64::min) - longest;
            if gap > GAP_BITS[0] && (count == wanted, gap) > best_worth {
                best_worth = (count == wanted, gap);
                best = (
                    (0..count)
                        .map(|row| (0..size).map(|column| basis.entry(row, column)).collect())
                        .collect(),
                    gap,
                );
            }
        }
    }
    best
}

/// A short basis of the whole vectors that are orthogonal to the `kernel`.
fn complement(kernel: &Vectors, size: usize, work: &Budget) -> Option<Vectors> {
    if kernel.is_empty() {
        return Some(units(size, 0..size));
    }
    let entries: Vec<_> = kernel.iter().flatten().map(|entry| Ok(Ratio::whole(entry.clone()))).collect();
    let vectors = Matrix::from_ratios(kernel.len(), size, entries.into_iter()).ok()?.nullspace().ok()?;
    let vectors: Vectors = vectors.into_iter().map(|vector| vector.nums).collect();
    let mut basis = Basis::revealed(&vectors);
    (basis.reduce(work) != Reduction::StoppedShort).then(|| basis.rows(vectors.len()))
}

/// Two bases for the range of a block with this `rank`. They differ where only a part of it is rational: the
/// first then leaves out the rational part of the kernel, and the second keeps that of the range.
fn ranges(spectrum: &[(f64, Vec<f64>)], rank: usize, work: &Budget) -> Option<[Vectors; 2]> {
    let (size, vectors) = (spectrum.len(), spectrum.iter().map(|own| &own.1).collect::<Vec<_>>());
    if rank == 0 || rank == size {
        return Some([0; 2].map(|_| units(size, 0..rank)));
    }
    let (kernel, lead) = short_vectors(&vectors[..rank], size, work);
    let is_whole = kernel.len() + rank == size;
    let (range, other_lead) = if is_whole && lead >= GAP_BITS[1] {
        (Vec::new(), 0.0)
    } else {
        short_vectors(&vectors[rank..], size, work)
    };
    let larger = complement(&kernel, size, work)?;
    Some(match (is_whole, range.len() == rank) {
        (true, true) if other_lead > lead => [range, larger],
        (true, true) => [larger, range],
        (true, false) => [larger.clone(), larger],
        (false, true) => [range, larger],
        (false, false) if range.is_empty() => [larger.clone(), larger],
        (false, false) => [larger, range],
    })
}

/// The smaller faces that the estimate seems to lie on, the likeliest first.
pub(super) fn candidates<'a>(estimate: &'a Estimate, work: &'a Budget) -> impl Iterator<Item = Face> + 'a {
    let is_affordable = work.spend(estimate.blocks.iter().map(|block| 40 * block.rows.pow(3) as u64).sum());
    let spectra: Vec<_> = estimate.blocks.iter().filter(|_| is_affordable).map(Doubles::singular).collect();
    let mut values: Vec<f64> = spectra.iter().flatten().map(|own| own.0).collect();
    values.sort_by(|a, b| b.total_cmp(a));
    let floor = largest(&values) * 1e-14;
    let mut cuts: Vec<(f64, f64)> =
        values.windows(2).map(|pair| (pair[0] / pair[1].max(floor), pair[0])).collect();
    cuts.retain(|cut| cut.0 > LEAST_GAP);
    cuts.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut seen = vec![Face::whole(&estimate.blocks.iter().map(|block| block.rows).collect::<Vec<_>>())];
    let faces = move |(_, least): (f64, f64)| {
        let both =
            spectra.iter().map(|own| ranges(own, own.iter().filter(|own| own.0 >= least).count(), work));
        let both: Vec<[Vectors; 2]> = both.collect::<Option<_>>()?;
        Some([0, 1].map(|at| Face(both.iter().map(|own| own[at].clone()).collect())))
    };
    cuts.into_iter().take(CUTS).filter_map(faces).flatten().filter(move |face| {
        let is_new = !seen.contains(face);
        seen.push(face.clone());
        is_new
    })
}
