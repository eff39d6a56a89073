//! The lattice of multipliers and residuals, grown an entry at a time and kept reduced.
//!
//! A point is `(k * 2^SCALE, e_1, ..., e_m)` with `e_i = k * centre_i - p_i * modulus_i`. If each
//! `p_i / k` lies in its entry's interval, then every `|e_i| <= k * 2^SCALE`.

use crate::base::context::Budget;
use crate::base::error::Result;
use crate::base::memory;
use crate::engines::lattice::{Basis, Reduction};
use crate::numbers::arith::{self, BitTest, Int, Nat, div_floor, div_round};
use crate::numbers::interval::Interval;

pub(super) const SCALE: usize = 20;
const MAX_ENTRIES: usize = 64;
/// Enumerating about this many points is cheaper than another entry.
const FEW_POINTS: f64 = 9.0;

/// One entry times the known denominator, as `centre / modulus`.
struct Column {
    entry: usize,
    centre: Int,
    modulus: Nat,
}

impl Column {
    /// `None` if the interval is so wide that it rules out few multipliers near the bound.
    fn new(index: usize, entry: &Interval, den: &Nat, bound: &Nat) -> Option<Self> {
        let reach = entry.longer_reach() * den;
        if (&reach * bound) << 2 > entry.den {
            return None;
        }
        // The radius takes 2^SCALE - 1 units, and the rounding of the centre the last.
        let modulus = &entry.den * ((1u32 << SCALE) - 1) / reach;
        let centre = div_floor(&entry.centre * den * &modulus, &entry.den) % modulus.as_ibig();
        Some(Self { entry: index, centre, modulus })
    }

    /// The smallest residual that goes with the multiplier of `row`.
    fn residual(&self, row: &[Int]) -> Int {
        let product = (&row[0] >> SCALE) * &self.centre;
        &product - div_round(&product, &self.modulus) * &self.modulus
    }
}

pub(super) struct Lattice {
    pub basis: Basis,
    rows: Vec<Vec<Int>>,
    /// The entries that the columns after the first stand for.
    pub entries: Vec<usize>,
}

impl Lattice {
    /// A reduced lattice on as many of the `pending` entries, all of positive width, as it takes
    /// to leave few points within the bound. `None` if none helps, or the work runs out.
    pub fn reduced(
        entries: &[&Interval],
        pending: &[usize],
        den: &Nat,
        bound: &Nat,
        work: &Budget,
    ) -> Result<Option<Self>> {
        let mut columns = memory::with_capacity(pending.len())?;
        columns.extend(pending.iter().filter_map(|&index| Column::new(index, entries[index], den, bound)));
        columns.sort_unstable_by_key(|column| (std::cmp::Reverse(column.modulus.bit_len()), column.entry));
        let rows = vec![vec![Int::ONE << SCALE]];
        let mut lattice = Self { basis: Basis::revealed(&rows), rows, entries: Vec::new() };
        let mut next = (!columns.is_empty()).then_some(0);
        while let Some(at) = next {
            if !lattice.add(&columns.remove(at), work) {
                return Ok(None);
            }
            next = lattice.next_column(&columns, bound, work);
        }
        Ok((!lattice.entries.is_empty()).then_some(lattice))
    }

    /// The column that best rules out the short rows, or `None` if it is time to enumerate.
    fn next_column(&self, columns: &[Column], bound: &Nat, work: &Budget) -> Option<usize> {
        let log2_radius = arith::log2(bound) + SCALE as f64 + (self.rows.len() as f64).log2() / 2.0;
        let choices = |log2_length: &f64| 1.0 + 2.0 * (log2_radius - log2_length).exp2().floor();
        if self.basis.log2_lengths[1..].iter().map(choices).product::<f64>() <= FEW_POINTS
            || self.entries.len() == MAX_ENTRIES
        {
            return None;
        }
        let short =
            &self.rows[..=self.basis.log2_lengths.iter().rposition(|&length| length <= log2_radius)?];
        let mut best = None;
        for (at, column) in columns.iter().enumerate() {
            work.spend(short.len() as u64 * (50 + (column.modulus.as_words().len() as u64).pow(2)));
            let (mut gain, mut looks_independent) = (0, false);
            for row in short {
                let size = arith::bits(&column.residual(row));
                gain += size.saturating_sub(longest(row));
                looks_independent |= size + 4 >= column.modulus.bit_len() && size > longest(row);
            }
            if looks_independent {
                return Some(at);
            }
            best = best.max((gain > 0).then_some((gain, at)));
        }
        best.map(|(_, at)| at)
    }

    /// Appends a column, and reduces while it is brought up to its true scale.
    fn add(&mut self, column: &Column, work: &Budget) -> bool {
        let present = self.rows.iter().map(|row| longest(row)).max().unwrap_or(0);
        for row in &mut self.rows {
            row.push(column.residual(row));
        }
        let mut wrap = vec![Int::ZERO; self.rows.len()];
        wrap.push(column.modulus.clone().into());
        self.rows.push(wrap);
        self.entries.push(column.entry);

        self.basis = Basis::revealed(&self.rows);
        self.basis.hide(self.entries.len(), column.modulus.bit_len().saturating_sub(present));
        let reduction = self.basis.reduce(work);
        self.rows = self.basis.rows(self.rows.len());
        reduction == Reduction::Complete
    }
}

fn longest(row: &[Int]) -> usize {
    row.iter().map(arith::bits).max().unwrap_or(0)
}
