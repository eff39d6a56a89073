//! From a start to a simple root, whose digits Newton's method doubles.
//!
//! On a curve the free unknowns are pinned to short fractions. A multiple root is deflated as by Leykin,
//! Verschelde and Zhao: a null vector of the Jacobian joins the unknowns.

use crate::base::context::Budget;
use crate::engines::cfrac::simplest_near;
use crate::engines::doubles::{Doubles, largest};
use crate::engines::newton::{ROUGH_BITS, System, fixed, size};
use crate::engines::poly::several::Several;
use crate::engines::univariate::roots::Fixed;
use crate::numbers::arith::Ratio;

const MAX_DEPTH: usize = 5;
const MAX_UNKNOWNS: usize = 160;
/// Only a solution has a smaller residual than this, even where the steps stall at a multiple root.
const SOLVED: f64 = -60.0;
/// A pivot below one of these may be a zero.
const RANK_CUTS: [f64; 2] = [1e-9, 1e-4];
/// A pin may move its unknown by 2 to one of these.
const PINS: [i64; 3] = [-7, -13, -24];

pub(super) struct Simple {
    system: System,
    /// As many equations as unknowns.
    chosen: Vec<usize>,
    x: Vec<Fixed>,
    bits: usize,
}

impl Simple {
    /// The root to at least so many bits after the point.
    pub fn at(&mut self, bits: usize, work: &Budget) -> Option<&[Fixed]> {
        if bits > self.bits {
            (self.x, self.bits) = (self.system.refined(&self.chosen, &self.x, self.bits, bits, work)?, bits);
        }
        Some(&self.x)
    }
}

/// The pivots of a complex Jacobian with rows of like size, each as its row, column and magnitude.
fn pivots([real, imaginary]: &[Doubles; 2]) -> Vec<(usize, usize, f64)> {
    let scales: Vec<f64> =
        (0..real.rows).map(|row| largest(&real[row]).max(largest(&imaginary[row])).max(1e-3)).collect();
    let mut parts =
        [real, imaginary].map(|own| Doubles::new(own.rows, own.columns, |i, j| own[i][j] / scales[i]));
    let mut all = Vec::new();
    loop {
        let size = |at: usize| parts[0].cells[at].hypot(parts[1].cells[at]);
        let Some(at) = (0..real.cells.len())
            .max_by(|&a, &b| size(a).total_cmp(&size(b)))
            .filter(|&at| size(at).is_normal())
        else {
            return all;
        };
        let (row, column, pivot) = (at / real.columns, at % real.columns, size(at));
        let [a, b] = &parts;
        let factor = |i: usize| {
            [
                a[i][column] * a[row][column] + b[i][column] * b[row][column],
                b[i][column] * a[row][column] - a[i][column] * b[row][column],
            ]
            .map(|own| own / pivot / pivot)
        };
        let left = |i: usize, j: usize| match (factor(i), i == row || j == column) {
            (_, true) => [0.0; 2],
            ([c, d], _) => [a[i][j] - c * a[row][j] + d * b[row][j], b[i][j] - c * b[row][j] - d * a[row][j]],
        };
        parts = [0, 1].map(|part| Doubles::new(real.rows, real.columns, |i, j| left(i, j)[part]));
        all.push((row, column, pivot));
    }
}

/// The equation that holds an unknown at a short fraction, or at a pair of conjugates.
fn pin(at: usize, x: &[Fixed], exponent: i64) -> Several {
    let [real, imaginary] =
        x[at].ratios().map(|part| simplest_near(&part, exponent + x[at].size().max(0.0) as i64));
    let constant = |value: Ratio| Several::constant(x.len(), value);
    let offset = Several::power_of(x.len(), at, 1).plus(&Ratio::whole(-1), &constant(real));
    if imaginary.num.is_zero() {
        offset
    } else {
        offset.times(&offset).plus(&imaginary, &constant(imaginary.clone()))
    }
}

/// The equations, with the Jacobian times a vector that is fixed in the `free` columns and unknown in the others.
fn deflated(equations: &[Several], unknowns: usize, free: &[usize]) -> (Vec<Several>, usize) {
    let (count, one) = (2 * unknowns - free.len(), Ratio::whole(1));
    let mut next = unknowns..;
    let mut entry = |at: usize| match free.iter().position(|&own| own == at) {
        Some(rank) => Several::constant(count, Ratio::whole([1, 3, -2, 7, 5][rank % 5] + rank as i64 / 5)),
        None => Several::power_of(count, next.next().unwrap_or(0), 1),
    };
    let (vector, wider): (Vec<_>, Vec<_>) =
        ((0..unknowns).map(&mut entry).collect(), equations.iter().map(|own| own.widened(count)).collect());
    let along = |own: &Several| {
        vector
            .iter()
            .enumerate()
            .fold(Several::default(), |sum, (at, entry)| sum.plus(&one, &own.derivative(at).times(entry)))
    };
    (wider.iter().cloned().chain(wider.iter().map(along)).collect(), count)
}

fn search(equations: &[Several], start: &[Fixed], depth: usize, work: &Budget) -> Option<Simple> {
    let system = System::new(equations, start.len());
    let (x, residual) = system.settled(start, work);
    if residual > SOLVED + size(&x).max(0.0) * equations.iter().map(Several::degree).max()? as f64
        || !work.affords(0)
    {
        return None;
    }
    let pivots = pivots(&system.jacobian(&x));
    if pivots.len() == x.len() && residual < 2.0 * SOLVED {
        let chosen: Vec<usize> = pivots.iter().map(|pivot| pivot.0).collect();
        let finer = system.refined(&chosen, &x, 96, 2 * ROUGH_BITS, work);
        if let Some(x) = finer.filter(|x| size(&system.values(x, 2 * ROUGH_BITS)) < -1.5 * ROUGH_BITS as f64)
        {
            return Some(Simple { system, chosen, x, bits: 2 * ROUGH_BITS });
        }
    }
    let mut ranks = RANK_CUTS.map(|cut| pivots.iter().take_while(|pivot| pivot.2 > cut).count()).to_vec();
    ranks.dedup();
    ranks.into_iter().filter(|&rank| rank < x.len() && depth < MAX_DEPTH).find_map(|rank| {
        let free: Vec<usize> =
            (0..x.len()).filter(|&at| pivots[..rank].iter().all(|pivot| pivot.1 != at)).collect();
        // A curve may have multiple points too, so one pin is tried after all at once.
        let counts = [free.len(), 1].into_iter().take(free.len().min(2));
        let pinned =
            counts.flat_map(|count| PINS.map(|exponent| (count, exponent))).find_map(|(count, exponent)| {
                let pins = free[..count].iter().map(|&at| pin(at, &x, exponent));
                search(&equations.iter().cloned().chain(pins).collect::<Vec<_>>(), &x, depth + 1, work)
            });
        pinned.or_else(|| {
            let (equations, count) =
                (2 * x.len() <= MAX_UNKNOWNS).then(|| deflated(equations, x.len(), &free))?;
            let zeros = std::iter::repeat_n(fixed([0.0; 2], ROUGH_BITS)?, count - x.len());
            search(&equations, &x.iter().cloned().chain(zeros).collect::<Vec<_>>(), depth + 1, work)
        })
    })
}

/// Its first coordinates are those of the solution; deflation adds others.
pub(super) fn simple_root(equations: &[Several], start: &[Fixed], work: &Budget) -> Option<Simple> {
    search(equations, start, 0, work)
}
