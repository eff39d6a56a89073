//! The lattice of multipliers and residuals, grown an entry at a time and kept reduced.
//!
//! A point is `(k * 2^SCALE, e_1, ..., e_m)` with `e_i = k * centre_i - p_i * modulus_i`. If each
//! `p_i / k` lies in its entry's interval, then every `|e_i| <= k * 2^SCALE`.

use super::lll;
use crate::arith::{self, BitTest, Int, Nat, div_floor, div_round, scaled_f64};
use crate::error::Result;
use crate::interval::Interval;
use crate::limits::Budget;
use crate::memory;

pub(super) const SCALE: usize = 20;
const MAX_ENTRIES: usize = 32;
/// Bits of a new column that one reduction in doubles takes in.
const FEED_BITS: usize = 30;
/// Doubles hold entries between 2^-RANGE and 2^RANGE, and their squares.
const RANGE: i64 = 400;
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
    pub rows: Vec<Vec<Int>>,
    /// The entries that the columns after the first stand for.
    pub entries: Vec<usize>,
    /// Estimates for the Gram–Schmidt vectors.
    log2_lengths: Vec<f64>,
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
        let mut lattice =
            Self { rows: vec![vec![Int::ONE << SCALE]], entries: Vec::new(), log2_lengths: Vec::new() };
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
        if self.log2_lengths[1..].iter().map(choices).product::<f64>() <= FEW_POINTS
            || self.entries.len() == MAX_ENTRIES
        {
            return None;
        }
        let short = &self.rows[..=self.log2_lengths.iter().rposition(|&length| length <= log2_radius)?];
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

        let hidden = column.modulus.bit_len().saturating_sub(present);
        let rounds = hidden.div_ceil(FEED_BITS);
        let round_cost = (self.rows.len() as u64).pow(3) * (8 + column.modulus.as_words().len() as u64);
        if !work.spend(rounds as u64 * round_cost) {
            return false;
        }
        for round in 1..rounds {
            self.reduce(hidden - round * FEED_BITS);
        }
        // Rounding can leave a little to do; a basis that keeps changing is used as it is.
        for _ in 0..8 {
            if !self.reduce(0) {
                break;
            }
        }
        true
    }

    /// One reduction, with the last column scaled down by `2^hidden`. False if nothing changed.
    fn reduce(&mut self, hidden: usize) -> bool {
        let n = self.rows.len();
        let size = |row: &Vec<Int>| {
            longest(&row[..n - 1]).max(arith::bits(&row[n - 1]).saturating_sub(hidden)) as i64
        };
        let shift = RANGE - self.rows.iter().map(size).max().unwrap_or(0);
        let mut image = Vec::with_capacity(n * n);
        for row in &self.rows {
            // A row too short for doubles is lengthened: only its direction matters then.
            let shift = shift.max(-RANGE - size(row));
            image.extend(row[..n - 1].iter().map(|entry| scaled_f64(entry, shift)));
            image.push(scaled_f64(&row[n - 1], shift - hidden as i64));
        }
        let lll::Reduction { transform, lengths } = lll::reduce(image, n);
        self.log2_lengths = lengths.iter().map(|length| length.log2() - shift as f64).collect();
        let Some(transform) = transform else {
            return false;
        };
        let combine =
            |weights: &[f64]| combination(&self.rows, weights.iter().map(|&weight| Int::from(weight as i64)));
        self.rows = transform.chunks_exact(n).map(combine).collect();
        true
    }
}

fn longest(row: &[Int]) -> usize {
    row.iter().map(arith::bits).max().unwrap_or(0)
}

/// The sum of `weights` times `rows`.
pub(super) fn combination(rows: &[Vec<Int>], weights: impl Iterator<Item = Int>) -> Vec<Int> {
    let mut sum = vec![Int::ZERO; rows[0].len()];
    for (row, weight) in rows.iter().zip(weights).filter(|(_, weight)| !weight.is_zero()) {
        sum.iter_mut().zip(row).for_each(|(total, entry)| *total += entry * &weight);
    }
    sum
}
