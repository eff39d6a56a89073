//! From a rough solution to a simple root, whose digits Newton's method doubles.
//!
//! On a curve the free unknowns are pinned to short fractions. A multiple root is deflated as by Leykin,
//! Verschelde and Zhao: a null vector of the Jacobian joins the unknowns.

use super::nearest::{SOLVED, is_solution};
use super::problem::pin;
use crate::base::context::Budget;
use crate::engines::cfrac::simplest_near;
use crate::engines::newton::{Approximation, Iterate, MAX_ROUGH_STEPS, ROUGH_BITS, System, size};
use crate::engines::poly::Polynomial;
use crate::engines::univariate::roots::Fixed;
use crate::engines::univariate::roots::complex::{Complex, Number};
use crate::numbers::arith::Ratio;

/// The most pins and deflations on top of each other.
const MAX_DEPTH: usize = 5;
/// Each deflation nearly doubles the unknowns, and is not tried past so many.
const MAX_UNKNOWNS: usize = 160;
/// A pivot below one of these may be a zero.
const RANK_CUTS: [f64; 2] = [1e-9, 1e-4];
/// A pin may move its unknown by 2 to one of these. The first gives the shortest fractions.
const PIN_SIZES: [i64; 3] = [-7, -13, -24];
/// A row of the Jacobian that is smaller may be zero at the root, so it is not scaled up any further.
const LEAST_ROW: f64 = 1e-3;
/// The bits that a simple root has after the first steps, at the least.
const SETTLED_BITS: usize = 96;
/// An equation may miss by so many bits more than the root does, for the size of its slope.
const SLOPE_BITS: f64 = 96.0;

/// Its first coordinates are those of the solution; deflation adds others.
pub(super) struct SimpleRoot {
    system: System,
    known: Iterate,
}

impl SimpleRoot {
    /// The root to at least so many bits after the point. `None` if the work runs out, or an equation that was
    /// not chosen turns out to fail.
    pub fn at(&mut self, bits: usize, work: &Budget) -> Option<&[Fixed]> {
        if bits > self.known.bits {
            self.known = self.system.refined(&self.known, bits, work)?;
            let allowed = SLOPE_BITS + self.system.term_size(&self.known.x) - bits as f64;
            if size(&self.system.values(&self.known.x, bits)) > allowed {
                return None;
            }
        }
        Some(&self.known.x)
    }
}

struct Pivot {
    row: usize,
    column: usize,
    magnitude: f64,
}

/// The pivots of elimination with complete pivoting, after the rows are brought to like size.
fn pivots(mut rows: Vec<Vec<Complex>>) -> Vec<Pivot> {
    for row in &mut rows {
        let largest = row.iter().map(|entry| entry.abs()).fold(LEAST_ROW, f64::max);
        row.iter_mut().for_each(|entry| *entry = entry.scaled(1.0 / largest));
    }
    let mut pivots = Vec::new();
    loop {
        let candidates = rows.iter().enumerate().flat_map(|(row, entries)| {
            entries.iter().enumerate().map(move |(column, entry)| Pivot {
                row,
                column,
                magnitude: entry.abs(),
            })
        });
        let largest = candidates.max_by(|a, b| a.magnitude.total_cmp(&b.magnitude));
        let Some(pivot) = largest.filter(|pivot| pivot.magnitude.powi(2).is_normal()) else { return pivots };
        let pivot_row = std::mem::take(&mut rows[pivot.row]);
        let inverse = pivot_row[pivot.column].inverse();
        for row in rows.iter_mut().filter(|row| !row.is_empty()) {
            let factor = row[pivot.column] * inverse;
            row.iter_mut().zip(&pivot_row).for_each(|(entry, &above)| *entry = *entry - factor * above);
            row[pivot.column] = Complex::ZERO;
        }
        pivots.push(pivot);
    }
}

struct Regulariser<'a> {
    depth: usize,
    work: &'a Budget,
}

impl Regulariser<'_> {
    fn simple_root(&self, mut system: System, rough: Approximation) -> Option<SimpleRoot> {
        let Approximation { x, residual } = rough;
        let pivots = pivots(system.jacobian(&x));
        if pivots.len() == x.len() && residual < 2.0 * SOLVED + system.term_size(&x) {
            let chosen = pivots.iter().map(|pivot| pivot.row).collect();
            let mut root = SimpleRoot {
                system,
                known: Iterate { chosen, x: x.clone(), bits: SETTLED_BITS, lost_bits: 0 },
            };
            if root.at(2 * ROUGH_BITS, self.work).is_some() {
                return Some(root);
            }
            system = root.system;
        }
        let mut ranks =
            RANK_CUTS.map(|cut| pivots.iter().take_while(|pivot| pivot.magnitude > cut).count()).to_vec();
        ranks.dedup();
        let regular =
            ranks.into_iter().filter(|&rank| rank < x.len() && self.depth < MAX_DEPTH).find_map(|rank| {
                let is_free = |&unknown: &usize| pivots[..rank].iter().all(|pivot| pivot.column != unknown);
                let free: Vec<usize> = (0..x.len()).filter(is_free).collect();
                // A curve may have multiple points too, so one pin is tried after all at once.
                self.pinned(system.equations(), &x, &free)
                    .or_else(|| {
                        self.pinned(system.equations(), &x, free.get(..1).filter(|_| free.len() > 1)?)
                    })
                    .or_else(|| self.deflated(system.equations(), &x, &free))
            });
        if regular.is_some() || self.depth > 0 {
            return regular;
        }
        // It only looked like a multiple root. Rows that doubles took for dependent may be needed.
        let mut chosen: Vec<usize> = pivots.iter().map(|pivot| pivot.row).collect();
        let others: Vec<usize> = (0..system.equations().len()).filter(|row| !chosen.contains(row)).collect();
        chosen.extend_from_slice(others.get(..x.len() - chosen.len())?);
        let known = system.separated(chosen, &x, self.work)?;
        Some(SimpleRoot { system, known })
    }

    fn deeper(&self, equations: Vec<Polynomial>, start: &[Fixed]) -> Option<SimpleRoot> {
        let system = System::new(&equations, start.len());
        let rough = system.approach(start, MAX_ROUGH_STEPS, self.work);
        if !is_solution(&system, &rough) || !self.work.affords(0) {
            return None;
        }
        Regulariser { depth: self.depth + 1, work: self.work }.simple_root(system, rough)
    }

    fn pinned(&self, equations: &[Polynomial], x: &[Fixed], free: &[usize]) -> Option<SimpleRoot> {
        PIN_SIZES.into_iter().find_map(|pin_size| {
            let pins = free.iter().map(|&unknown| {
                let reach = pin_size + x[unknown].size().max(0.0) as i64;
                pin(unknown, &x[unknown].ratios().map(|part| simplest_near(&part, reach)))
            });
            self.deeper(equations.iter().cloned().chain(pins).collect(), x)
        })
    }

    /// Adds the Jacobian times a vector that is fixed in the `free` columns, and unknown in the others.
    fn deflated(&self, equations: &[Polynomial], x: &[Fixed], free: &[usize]) -> Option<SimpleRoot> {
        /// Any fixed entries do, unless they happen to be special.
        const ARBITRARY: [i64; 5] = [1, 3, -2, 7, 5];
        if 2 * x.len() > MAX_UNKNOWNS {
            return None;
        }
        let mut start = x.to_vec();
        let entry = |column: usize| match free.iter().position(|&unknown| unknown == column) {
            Some(rank) => Polynomial::constant(Ratio::whole(
                ARBITRARY[rank % ARBITRARY.len()] + (rank / ARBITRARY.len()) as i64,
            )),
            None => {
                start.push(Fixed::zero(ROUGH_BITS));
                Polynomial::unknown(start.len() - 1)
            }
        };
        let vector: Vec<Polynomial> = (0..x.len()).map(entry).collect();
        let along = |equation: &Polynomial| {
            vector.iter().enumerate().map(|(unknown, entry)| equation.derivative(unknown) * entry).sum()
        };
        self.deeper(equations.iter().cloned().chain(equations.iter().map(along)).collect(), &start)
    }
}

pub(super) fn simple_root(system: System, rough: Approximation, work: &Budget) -> Option<SimpleRoot> {
    Regulariser { depth: 0, work }.simple_root(system, rough)
}
