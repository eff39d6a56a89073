//! LLL reduction in doubles, on the triangular factor. It only proposes a change of basis:
//! whatever rounding does, the proposal is unimodular.

use fearless_simd::{Level, dispatch};

use super::RANGE_BITS;
use crate::numbers::arith::exp2;

/// Rows are padded to whole groups of this many doubles, so that their loops vectorise.
const LANES: usize = 4;
/// Up to this stride, working on a row's zeros too costs less than a loop whose length keeps changing.
const SHORT_STRIDE: usize = 12;
const ANY_STRIDE: usize = 0;
/// Entries of the transform stay exact below this.
const EXACT: f64 = (1u64 << 51) as f64;
/// A Gram–Schmidt length below this share of its row's length has too few good bits.
const LEAST_SHARE: f64 = 1.0 / (1u64 << 44) as f64;
/// A component below this share of its row's Gram–Schmidt length is left as it is: against a far
/// shorter row, it may be rounding noise. This is the weak size reduction of Morel, Stehlé and Villard.
const NEGLIGIBLE: f64 = 1.0 / (1u64 << 30) as f64;
/// Swaps depend on neighbouring rows only, so the other components may grow this much until the end.
const SLACK: f64 = 8.0;

/// The rows of a basis as doubles.
pub(super) struct Image {
    pub rank: usize,
    pub stride: usize,
    pub entries: Vec<f64>,
    /// Each row is scaled by this power of two. Only rows too short for doubles have their own.
    pub shifts: Vec<i64>,
    /// So many leading rows are far shorter than the rest, and only give directions.
    pub frozen: usize,
}

pub(super) struct Proposal {
    /// By rows: the new basis in terms of the old. `None` if nothing changed.
    pub transform: Option<Vec<i64>>,
    /// The Gram–Schmidt lengths of the new basis.
    pub lengths: Vec<f64>,
    /// The image was well conditioned, and no step was left out.
    pub is_trusted: bool,
}

impl Image {
    /// `entry(row, column)` gives a value as `leading * 2^exponent`, with `leading` zero or whole.
    pub fn new(rank: usize, width: usize, entry: impl Fn(usize, usize) -> (f64, i64)) -> Self {
        let stride = width.next_multiple_of(LANES);
        let (mut entries, mut sizes) = (vec![0.0; rank * stride], Vec::with_capacity(rank));
        let mut exponents = vec![0; rank * stride];
        for row in 0..rank {
            let mut size = i64::MIN / 2;
            for column in 0..width {
                let (leading, exponent) = entry(row, column);
                (entries[row * stride + column], exponents[row * stride + column]) = (leading, exponent);
                if leading != 0.0 {
                    size = size.max(exponent + (leading.abs().to_bits() >> 52) as i64 - 1022);
                }
            }
            sizes.push(size);
        }
        let common = RANGE_BITS / 2 - sizes.iter().copied().max().unwrap_or(0);
        let shifts: Vec<i64> = sizes.iter().map(|size| common.max(-RANGE_BITS / 2 - size)).collect();
        let rows = entries.chunks_exact_mut(stride).zip(exponents.chunks_exact(stride));
        for ((row, exponents), shift) in rows.zip(&shifts) {
            row.iter_mut().zip(exponents).for_each(|(entry, exponent)| *entry *= exp2(exponent + shift));
        }
        let frozen = shifts.iter().take_while(|&&shift| shift != common).count();
        Self { rank, stride, entries, shifts, frozen }
    }

    /// The rows in coordinates that make them lower triangular, by modified Gram–Schmidt, with the
    /// stride that [`padded`] gives.
    #[inline(always)]
    pub fn triangular(&self) -> Vec<f64> {
        let (mut rows, stride) = (self.entries.clone(), padded(self.rank));
        let mut lower = vec![0.0; self.rank * stride];
        for j in 0..self.rank {
            let (direction, later) = rows[j * self.stride..].split_at_mut(self.stride);
            let length = dot(direction, direction).sqrt().max(f64::MIN_POSITIVE);
            let inverse = 1.0 / length;
            direction.iter_mut().for_each(|entry| *entry *= inverse);
            lower[j * stride + j] = length;
            for (i, row) in (j + 1..).zip(later.chunks_exact_mut(self.stride)) {
                lower[i * stride + j] = dot(row, direction);
                subtract(row, lower[i * stride + j], direction);
            }
        }
        lower
    }

    /// For each row that is too far from reduced for a transform in words, the multiples of those before it
    /// to take away (Babai's nearest plane).
    pub fn long_multiples(&self) -> Vec<Vec<f64>> {
        let (lower, stride) = (self.triangular(), padded(self.rank));
        let multiples = |k: usize| {
            let (mut row, mut all) = (lower[k * stride..][..stride].to_vec(), vec![0.0; k]);
            for j in (0..k).rev() {
                if row[j].abs() > NEGLIGIBLE * row[k] {
                    all[j] = (row[j] / lower[j * stride + j]).round_ties_even();
                    subtract(&mut row, all[j], &lower[j * stride..]);
                }
            }
            let is_long = all.iter().any(|entry| entry.abs() > EXACT * NEGLIGIBLE.sqrt());
            (is_long && all.iter().all(|entry| entry.is_finite())).then_some(all)
        };
        let is_one_scale = self.shifts.iter().all(|&shift| shift == self.shifts[0]);
        (1..self.rank).filter(|_| is_one_scale).filter_map(multiples).collect()
    }

    pub fn reduce(self, lovasz: f64) -> Proposal {
        // With a constant stride, the loops along a row unroll.
        dispatch!(Level::new(), _ => match padded(self.rank) {
            8 => Reducer::<8>::new(&self).run(lovasz),
            SHORT_STRIDE => Reducer::<SHORT_STRIDE>::new(&self).run(lovasz),
            _ => Reducer::<ANY_STRIDE>::new(&self).run(lovasz),
        })
    }
}

pub(super) fn padded(len: usize) -> usize {
    len.next_multiple_of(LANES)
}

/// The order of the sum is fixed, so every instruction set gives the same result.
#[inline(always)]
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; LANES];
    for (a, b) in a.as_chunks::<LANES>().0.iter().zip(b.as_chunks::<LANES>().0) {
        sums = std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3])
}

#[inline(always)]
pub(super) fn subtract(target: &mut [f64], multiple: f64, source: &[f64]) {
    for (target, source) in target.as_chunks_mut::<LANES>().0.iter_mut().zip(source.as_chunks::<LANES>().0) {
        *target = std::array::from_fn(|lane| target[lane] - multiple * source[lane]);
    }
}

/// Swaps the first `len` entries of the first two rows.
#[inline(always)]
fn swap_with_next(rows: &mut [f64], stride: usize, len: usize) {
    let (upper, lower) = rows.split_at_mut(stride);
    upper[..len].swap_with_slice(&mut lower[..len]);
}

struct Reducer<const STRIDE: usize> {
    rank: usize,
    first: usize,
    lower: Vec<f64>,
    /// 0.51 times the magnitude of each diagonal entry.
    halves: Vec<f64>,
    transform: Vec<f64>,
    /// For each row of the transform, a bound on its magnitudes.
    largest: Vec<f64>,
    has_changed: bool,
    is_trusted: bool,
}

impl<const STRIDE: usize> Reducer<STRIDE> {
    #[inline(always)]
    fn stride(&self) -> usize {
        if STRIDE == ANY_STRIDE { padded(self.rank) } else { STRIDE }
    }

    #[inline(always)]
    fn new(image: &Image) -> Self {
        let rank = image.rank;
        let stride = padded(rank);
        let lower = image.triangular();
        let mut transform = vec![0.0; rank * stride];
        transform.iter_mut().step_by(stride + 1).for_each(|diagonal| *diagonal = 1.0);
        let mut is_trusted =
            image.shifts[image.frozen..].iter().all(|&shift| shift == image.shifts[image.frozen]);
        for (at, row) in lower.chunks_exact(stride).enumerate() {
            is_trusted &= row[at] > LEAST_SHARE * dot(row, row).sqrt();
        }
        let mut halves: Vec<f64> = lower.iter().step_by(stride + 1).map(|length| 0.51 * length).collect();
        halves.resize(stride, 0.0);
        let (first, largest) = (image.frozen, vec![1.0; rank]);
        Self { rank, first, lower, halves, transform, largest, has_changed: false, is_trusted }
    }

    #[inline(always)]
    fn run(mut self, lovasz: f64) -> Proposal {
        let (rank, stride) = (self.rank, self.stride());
        let (mut k, mut steps_left) = (self.first + 1, 2000 * rank * rank);
        while k < rank && steps_left > 0 {
            steps_left -= 1;
            self.size_reduce(k, k - 1);
            let (before, row) = (self.lower[(k - 1) * (stride + 1)], &self.lower[k * stride..]);
            if row[k - 1] * row[k - 1] + row[k] * row[k] < lovasz * before * before {
                self.swap(k);
                k = (k - 1).max(self.first + 1);
            } else {
                if self.has_grown(k) {
                    self.size_reduce_row(k);
                }
                k += 1;
            }
        }
        for row in self.first + 1..rank {
            self.size_reduce_row(row);
        }
        let words = || {
            let mut words = Vec::with_capacity(rank * rank);
            for row in self.transform.chunks_exact(stride) {
                words.extend(row[..rank].iter().map(|&entry| entry as i64));
            }
            words
        };
        Proposal {
            transform: self.has_changed.then(words),
            lengths: self.lower.iter().step_by(stride + 1).map(|length| length.abs()).collect(),
            is_trusted: self.is_trusted && k >= rank,
        }
    }

    /// So many entries of a row cover its first `len`.
    #[inline(always)]
    fn covering(&self, len: usize) -> usize {
        if STRIDE == ANY_STRIDE { padded(len) } else { STRIDE }
    }

    /// Whether a component of the row has passed [`SLACK`].
    #[inline(always)]
    fn has_grown(&self, k: usize) -> bool {
        let (row, mut is_past) = (&self.lower[k * self.stride()..][..padded(k)], [false; LANES]);
        for (components, halves) in row.as_chunks::<LANES>().0.iter().zip(self.halves.as_chunks::<LANES>().0)
        {
            is_past =
                std::array::from_fn(|lane| is_past[lane] | (components[lane].abs() > SLACK * halves[lane]));
        }
        is_past.contains(&true)
    }

    #[inline(always)]
    fn size_reduce_row(&mut self, k: usize) {
        for j in (self.first..k).rev() {
            self.size_reduce(k, j);
        }
    }

    #[inline(always)]
    fn size_reduce(&mut self, k: usize, j: usize) {
        let stride = self.stride();
        let component = self.lower[k * stride + j];
        if component.abs() <= self.halves[j] || component.abs() <= NEGLIGIBLE * self.halves[k] {
            return;
        }
        let multiple = (component / self.lower[j * stride + j]).round_ties_even();
        let bound = |largest: &[f64]| multiple.abs() * largest[j] + largest[k];
        if bound(&self.largest) >= EXACT {
            for row in [j, k] {
                self.largest[row] =
                    self.transform[row * stride..][..stride].iter().fold(0.0, |most, x| x.abs().max(most));
            }
        }
        if bound(&self.largest) < EXACT {
            self.largest[k] = bound(&self.largest);
            let len = self.covering(j + 1);
            let (earlier, row) = self.lower.split_at_mut(k * stride);
            subtract(&mut row[..len], multiple, &earlier[j * stride..][..len]);
            let (earlier, row) = self.transform.split_at_mut(k * stride);
            subtract(&mut row[..stride], multiple, &earlier[j * stride..][..stride]);
            self.has_changed = true;
        } else {
            self.is_trusted = false;
        }
    }

    /// Swaps rows `k - 1` and `k`, and restores the triangle by a Givens rotation.
    #[inline(always)]
    fn swap(&mut self, k: usize) {
        let stride = self.stride();
        let len = self.covering(k + 1);
        swap_with_next(&mut self.lower[(k - 1) * stride..], stride, len);
        swap_with_next(&mut self.transform[(k - 1) * stride..], stride, stride);
        self.largest.swap(k - 1, k);
        let (a, b) = (self.lower[(k - 1) * stride + k - 1], self.lower[(k - 1) * stride + k]);
        let length = (a * a + b * b).sqrt();
        let (cos, sin) = if length > 0.0 { (a / length, b / length) } else { (1.0, 0.0) };
        for row in self.lower[(k - 1) * stride..].chunks_exact_mut(stride) {
            (row[k - 1], row[k]) = (cos * row[k - 1] + sin * row[k], cos * row[k] - sin * row[k - 1]);
        }
        self.lower[(k - 1) * stride + k] = 0.0;
        for row in [k - 1, k] {
            self.halves[row] = 0.51 * self.lower[row * (stride + 1)].abs();
        }
        self.has_changed = true;
    }
}
