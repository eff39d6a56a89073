//! Lattice reduction in doubles. It only proposes a change of basis: whatever rounding does, the
//! proposal is unimodular.

const LOVASZ: f64 = 0.9;
/// Entries of the transform stay exact below this.
const EXACT: f64 = (1u64 << 52) as f64;
/// A larger multiple of a row is rounding noise, or belongs to a far shorter row.
const LARGEST_MULTIPLE: f64 = (1u64 << 40) as f64;

pub(super) struct Reduction {
    /// By rows: the new basis in terms of the old. `None` if nothing changed.
    pub transform: Option<Vec<f64>>,
    /// The lengths of the Gram–Schmidt vectors of the new basis.
    pub lengths: Vec<f64>,
}

/// Reduces the `n` rows of the square matrix `basis`.
pub(super) fn reduce(basis: Vec<f64>, n: usize) -> Reduction {
    let mut lower = triangular(basis, n);
    let mut transform = vec![0.0; n * n];
    transform.iter_mut().step_by(n + 1).for_each(|diagonal| *diagonal = 1.0);
    let mut largest = vec![1.0f64; n];
    let (mut k, mut has_changed) = (1, false);
    for _ in 0..1000 * n * n {
        if k == n {
            break;
        }
        for j in (0..k).rev() {
            let (along, length) = (lower[k * n + j], lower[j * n + j]);
            if along.abs() > 0.51 * length.abs() {
                // Adding and removing 1.5 * 2^52 rounds without a library call.
                let multiple = (along / length + 1.5 * EXACT) - 1.5 * EXACT;
                if multiple.abs() < LARGEST_MULTIPLE && multiple.abs() * largest[j] + largest[k] < EXACT {
                    subtract_row(&mut lower, n, (k, j), multiple);
                    subtract_row(&mut transform, n, (k, j), multiple);
                    largest[k] =
                        transform[k * n..][..n].iter().fold(0.0, |most, entry| entry.abs().max(most));
                    has_changed = true;
                }
            }
            if j + 1 == k && should_swap(&lower, n, k) {
                break;
            }
        }
        if should_swap(&lower, n, k) {
            swap_rows(&mut transform, n, k);
            swap_rows(&mut lower, n, k);
            largest.swap(k - 1, k);
            restore_triangle(&mut lower, n, k);
            (k, has_changed) = ((k - 1).max(1), true);
        } else {
            k += 1;
        }
    }
    Reduction {
        transform: has_changed.then_some(transform),
        lengths: lower.iter().step_by(n + 1).map(|length| length.abs()).collect(),
    }
}

/// The rows in coordinates that make them lower triangular, by modified Gram–Schmidt.
fn triangular(mut rows: Vec<f64>, n: usize) -> Vec<f64> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let mut lower = vec![0.0; n * n];
    for j in 0..n {
        let (direction, later) = rows[j * n..].split_at_mut(n);
        let length = dot(direction, direction).sqrt().max(f64::MIN_POSITIVE);
        direction.iter_mut().for_each(|entry| *entry /= length);
        lower[j * n + j] = length;
        for (i, row) in (j + 1..).zip(later.chunks_exact_mut(n)) {
            let along = dot(row, direction);
            row.iter_mut().zip(&*direction).for_each(|(entry, unit)| *entry -= along * unit);
            lower[i * n + j] = along;
        }
    }
    lower
}

fn should_swap(lower: &[f64], n: usize, k: usize) -> bool {
    let (before, along, own) = (lower[(k - 1) * (n + 1)], lower[k * n + k - 1], lower[k * n + k]);
    along * along + own * own < LOVASZ * before * before
}

fn subtract_row(matrix: &mut [f64], n: usize, (target, source): (usize, usize), multiple: f64) {
    let (before, from_target) = matrix.split_at_mut(target * n);
    for (entry, other) in from_target[..n].iter_mut().zip(&before[source * n..]) {
        *entry -= multiple * other;
    }
}

fn swap_rows(matrix: &mut [f64], n: usize, k: usize) {
    let (upper, lower) = matrix[(k - 1) * n..][..2 * n].split_at_mut(n);
    upper.swap_with_slice(lower);
}

/// Rotates columns `k - 1` and `k` after their rows were swapped.
fn restore_triangle(lower: &mut [f64], n: usize, k: usize) {
    let (a, b) = (lower[(k - 1) * n + k - 1], lower[(k - 1) * n + k]);
    let length = (a * a + b * b).sqrt();
    let (cos, sin) = if length > 0.0 { (a / length, b / length) } else { (1.0, 0.0) };
    for row in lower[(k - 1) * n..].chunks_exact_mut(n) {
        (row[k - 1], row[k]) = (cos * row[k - 1] + sin * row[k], cos * row[k] - sin * row[k - 1]);
    }
    lower[(k - 1) * n + k] = 0.0;
}
