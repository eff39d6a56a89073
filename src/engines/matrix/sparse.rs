//! Sparse elimination modulo a wide prime. Singletons are peeled off first, at no cost; the core
//! takes the shortest row of the emptiest column each time (after Markowitz).

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::dixon::Factors;
use super::modular::Profile;
use super::primes::{Montgomery, WIDE_PRODUCTS, inverse};
use super::progress;
use super::system::IntegerMatrix;
use crate::base::context::poll;
use crate::base::error::Result;
use crate::base::limits::check;
use crate::base::memory;

/// The factors may hold this many entries, which take about 10 GB while they are made.
const MAX_FILL: u64 = 200_000_000;

/// A row that is so many times as long as the pivot's gets an index. It keeps that down to a sixteenth of this.
const LONG_ROW: usize = if cfg!(test) { 2 } else { 128 };

/// A row and a column, and the place of the entry that they share.
pub(super) type Pivot = (usize, usize, usize);
/// Columns with their residues.
type Row = Vec<(u32, u64)>;

/// The triangular parts of a matrix. In the order `front`, the core, and `back` reversed, the matrix
/// is block lower triangular.
pub(super) struct Peeled {
    pub front: Vec<Pivot>,
    pub back: Vec<Pivot>,
    pub has_row: Vec<bool>,
    pub has_column: Vec<bool>,
}

impl Peeled {
    pub fn new(a: &IntegerMatrix<'_>, is_usable: impl Fn(usize) -> bool) -> Result<Self> {
        let (rows, columns) = (a.shape.rows, a.shape.columns);
        let mut peeled = Self {
            front: Vec::new(),
            back: Vec::new(),
            has_row: memory::filled(rows, true)?,
            has_column: memory::filled(columns, true)?,
        };
        if !a.is_sparse() {
            return Ok(peeled);
        }
        memory::probe(4 * a.stored() + 64 * (rows + columns))?;
        let mut starts = vec![0; columns + 2];
        (0..rows).flat_map(|row| a.shape.cells(row)).for_each(|(column, _)| starts[column + 2] += 1);
        let (mut column_counts, mut members) = (starts[2..].to_vec(), vec![0u32; a.stored()]);
        (2..columns + 2).for_each(|column| starts[column] += starts[column - 1]);
        for (row, column) in
            (0..rows).flat_map(|row| a.shape.cells(row).map(move |(column, _)| (row, column)))
        {
            members[starts[column + 1]] = row as u32;
            starts[column + 1] += 1;
        }
        let rows_of =
            |column: usize| members[starts[column]..starts[column + 1]].iter().map(|&row| row as usize);
        let mut row_counts: Vec<usize> = (0..rows).map(|row| a.shape.span(row).len()).collect();
        let mut singles: Vec<usize> = (0..rows).rev().filter(|&row| row_counts[row] == 1).collect();
        while let Some(row) = singles.pop() {
            let Some((column, at)) =
                a.shape.cells(row).find(|&(column, at)| peeled.has_column[column] && is_usable(at))
            else {
                continue;
            };
            (peeled.has_row[row], peeled.has_column[column]) = (false, false);
            peeled.front.push((row, column, at));
            for other in rows_of(column) {
                row_counts[other] -= 1;
                singles.extend((row_counts[other] == 1).then_some(other));
            }
        }
        singles
            .extend((0..columns).filter(|&column| peeled.has_column[column] && column_counts[column] == 1));
        while let Some(column) = singles.pop() {
            let Some(row) = rows_of(column).find(|&row| peeled.has_row[row]) else { continue };
            let Some((_, at)) = a.shape.cells(row).find(|&(other, at)| other == column && is_usable(at))
            else {
                continue;
            };
            (peeled.has_row[row], peeled.has_column[column]) = (false, false);
            peeled.back.push((row, column, at));
            for (other, _) in a.shape.cells(row).filter(|&(other, _)| peeled.has_column[other]) {
                column_counts[other] -= 1;
                singles.extend((column_counts[other] == 1).then_some(other));
            }
        }
        Ok(peeled)
    }
}

/// The substitutions that solve the pivots' block, as one list of sums over a vector that holds
/// the right-hand side and then the solution.
pub(super) struct Substitutions {
    field: Montgomery,
    /// The slot that each sum goes to, and where its terms end.
    sums: Vec<(u32, u32)>,
    slots: Vec<u32>,
    weights: Vec<u64>,
}

impl Substitutions {
    fn push(&mut self, target: usize, terms: impl Iterator<Item = (usize, u64)>) {
        for (slot, weight) in terms {
            self.slots.push(slot as u32);
            self.weights.push(weight);
        }
        self.sums.push((target as u32, self.slots.len() as u32));
    }

    /// Solves a pivot's row for its column. The solution starts at slot `offset`.
    fn push_row(
        &mut self,
        offset: usize,
        (row, column): (usize, usize),
        pivot: u64,
        others: impl Iterator<Item = (usize, u64)>,
    ) {
        let field = self.field;
        let scale = field.kept(inverse(pivot, field.prime));
        let against = field.kept(field.minus(0, scale));
        self.push(
            offset + column,
            others.map(|(other, entry)| (offset + other, field.times(against, entry))).chain([(row, scale)]),
        );
    }
}

impl Factors for Substitutions {
    fn field(&self) -> Montgomery {
        self.field
    }

    fn solve(&self, slots: &mut [u64]) {
        let mut start = 0;
        for &(target, end) in &self.sums {
            let terms = std::mem::replace(&mut start, end as usize)..end as usize;
            let parts = self.slots[terms.clone()]
                .chunks(WIDE_PRODUCTS)
                .zip(self.weights[terms].chunks(WIDE_PRODUCTS));
            let product =
                |(&slot, &weight): (&u32, &u64)| u128::from(weight) * u128::from(slots[slot as usize]);
            slots[target as usize] =
                self.field.sum(parts.map(|(kept, weights)| kept.iter().zip(weights).map(product).sum()));
        }
    }
}

/// What is left to eliminate.
struct Core {
    field: Montgomery,
    rows: Vec<Row>,
    /// The rows that have, or once had, an entry in each column.
    members: Vec<Vec<u32>>,
    counts: Vec<u32>,
    /// For each column, the pivot row's entry, and the last row that was seen to have one too.
    scattered: Vec<(u64, u32)>,
    /// For each long row, where its columns stand. Scanning such a row for each pivot would be quadratic.
    indices: HashMap<u32, HashMap<u32, usize>>,
    new_entries: u64,
}

impl Core {
    /// As [`Self::clear`], in a time that does not depend on the row's length.
    fn clear_long(&mut self, row: u32, column: u32, pivot_row: &Row, scale: u64) -> Option<u64> {
        let (field, entries) = (self.field, &mut self.rows[row as usize]);
        let index =
            self.indices.entry(row).or_insert_with(|| entries.iter().map(|entry| entry.0).zip(0..).collect());
        let mut take = |column: u32| {
            let at = index.remove(&column)?;
            let (_, entry) = entries.swap_remove(at);
            index.extend(entries.get(at).map(|moved| (moved.0, at)));
            Some(entry)
        };
        let multiple = field.times(scale, take(column)?);
        let old: Vec<_> = pivot_row.iter().map(|entry| take(entry.0)).collect();
        for (&(column, above), old) in pivot_row.iter().zip(old) {
            if old.is_none() {
                self.members[column as usize].push(row);
                self.counts[column as usize] += 1;
                self.new_entries += 1;
            }
            match field.minus(old.unwrap_or(0), field.times(multiple, above)) {
                0 => self.counts[column as usize] -= 1,
                entry => {
                    index.insert(column, entries.len());
                    entries.push((column, entry));
                }
            }
        }
        Some(field.minus(0, multiple))
    }

    /// Subtracts the multiple of the pivot row that clears `column`, and returns it negated and kept.
    fn clear(&mut self, row: u32, column: u32, pivot_row: &Row, scale: u64) -> Option<u64> {
        let (len, long) = (self.rows[row as usize].len(), LONG_ROW * (pivot_row.len() + 1));
        if len > long || (16 * len > long && self.indices.contains_key(&row)) {
            return self.clear_long(row, column, pivot_row, scale);
        }
        if !self.indices.is_empty() {
            self.indices.remove(&row);
        }
        let (field, entries) = (self.field, &mut self.rows[row as usize]);
        let at = entries.iter().position(|entry| entry.0 == column)?;
        let multiple = field.times(scale, entries.swap_remove(at).1);
        let (mut shared, mut has_zero) = (0, false);
        for (column, entry) in entries.iter_mut() {
            let (above, seen) = &mut self.scattered[*column as usize];
            if *above != 0 {
                (*entry, *seen) = (field.minus(*entry, field.times(multiple, *above)), row);
                (shared, has_zero) = (shared + 1, has_zero || *entry == 0);
            }
        }
        if has_zero {
            entries
                .extract_if(.., |entry| entry.1 == 0)
                .for_each(|(column, _)| self.counts[column as usize] -= 1);
        }
        for &(column, above) in pivot_row.iter().take(if shared < pivot_row.len() { usize::MAX } else { 0 }) {
            if self.scattered[column as usize].1 != row {
                entries.push((column, field.minus(0, field.times(multiple, above))));
                self.members[column as usize].push(row);
                self.counts[column as usize] += 1;
                self.new_entries += 1;
            }
        }
        Some(field.minus(0, multiple))
    }
}

/// What an elimination may spend.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Allowance {
    pub multiplications: u64,
    pub new_entries: u64,
}

impl Allowance {
    pub const UNLIMITED: Self = Self { multiplications: u64::MAX, new_entries: u64::MAX };
}

/// `None` if it would take more than is allowed.
pub(super) fn eliminate(
    a: &IntegerMatrix<'_>,
    prime: u64,
    allowance: Allowance,
) -> Result<Option<(Profile, Substitutions)>> {
    let (field, offset, columns) = (Montgomery::new(prime), a.shape.rows, a.shape.columns);
    let residues = memory::collect((0..a.stored()).map(|at| Ok(a.residue(at, prime))))?;
    let peeled = Peeled::new(a, |at| residues[at] != 0)?;
    memory::probe(48 * a.stored() + 96 * (offset + columns))?;
    let entries = |row: usize| {
        a.shape.cells(row).map(|(column, at)| (column, residues[at])).filter(|entry| entry.1 != 0)
    };
    let mut profile = Profile { rows: Vec::new(), columns: Vec::new(), prime, residue: 1 };
    let mut record = |row: usize, column: usize, pivot: u64| {
        profile.rows.push(row);
        profile.columns.push(column);
        profile.residue = field.times(field.kept(pivot), profile.residue);
    };
    let mut factors = Substitutions { field, sums: Vec::new(), slots: Vec::new(), weights: Vec::new() };
    let solve_peeled = |factors: &mut Substitutions, &(row, column, at): &Pivot| {
        factors.push_row(offset, (row, column), residues[at], entries(row).filter(|entry| entry.0 != column));
    };
    peeled.front.iter().for_each(|pivot| solve_peeled(&mut factors, pivot));
    peeled.front.iter().chain(&peeled.back).for_each(|&(row, column, at)| record(row, column, residues[at]));
    poll();

    let size = if peeled.has_row.contains(&true) { (offset, columns) } else { (0, 0) };
    let mut core = Core {
        field,
        rows: vec![Row::new(); size.0],
        members: vec![Vec::new(); size.1],
        counts: vec![0; size.1],
        scattered: vec![(0, u32::MAX); size.1],
        indices: HashMap::new(),
        new_entries: 0,
    };
    let mut lower = vec![Row::new(); size.0];
    for row in (0..size.0).filter(|&row| peeled.has_row[row]) {
        for (column, entry) in entries(row) {
            if peeled.has_column[column] {
                core.rows[row].push((column as u32, entry));
                core.members[column].push(row as u32);
                core.counts[column] += 1;
            } else {
                lower[row].push(((offset + column) as u32, field.kept(prime - entry)));
            }
        }
    }
    let mut emptiest: BinaryHeap<_> = (0..size.1 as u32)
        .map(|column| Reverse((core.counts[column as usize], column)))
        .filter(|entry| entry.0.0 > 0)
        .collect();
    let (mut upper, total, mut work, mut next_report, mut fill) = (Vec::new(), emptiest.len(), 0, 0, 0);
    while let Some(Reverse((count, column))) = emptiest.pop() {
        if count == 0 || core.counts[column as usize] != count {
            continue;
        }
        let members = std::mem::take(&mut core.members[column as usize]);
        let mut by_length: Vec<_> =
            members.iter().map(|&row| (core.rows[row as usize].len(), row as usize)).collect();
        by_length.sort_unstable();
        let find = |&(_, row): &(usize, usize)| {
            Some((row, core.rows[row].iter().position(|entry| entry.0 == column)?))
        };
        let (row, at) = by_length.iter().find_map(find).expect("the column's count is exact");
        let mut pivot_row = std::mem::take(&mut core.rows[row]);
        let pivot = pivot_row.swap_remove(at).1;
        core.indices.remove(&(row as u32));
        (work, fill) = (
            work + u64::from(count) * (pivot_row.len() as u64 + 1),
            fill + u64::from(count) + pivot_row.len() as u64,
        );
        if work > allowance.multiplications || core.new_entries > allowance.new_entries {
            return Ok(None);
        }
        if work >= next_report {
            check(
                fill,
                MAX_FILL,
                "the number of entries in the sparse factors (solve with an iterative solver of your own)",
            )?;
            memory::probe(
                40 * (count as usize * pivot_row.len() + (1 << 20))
                    .min(a.stored() * 64)
                    .max(fill as usize / 2),
            )?;
            progress::factoring(upper.len(), total);
            next_report = work + (1 << 20);
        }
        record(row, column as usize, pivot);
        core.counts[column as usize] = 0;
        for &(other, entry) in &pivot_row {
            core.scattered[other as usize] = (entry, u32::MAX);
            core.counts[other as usize] -= 1;
        }
        let scale = field.kept(field.kept(inverse(pivot, prime)));
        for target in members {
            let multiple = core.clear(target, column, &pivot_row, scale);
            lower[target as usize].extend(multiple.map(|multiple| (row as u32, multiple)));
        }
        for &(other, _) in &pivot_row {
            core.scattered[other as usize].0 = 0;
            emptiest.push(Reverse((core.counts[other as usize], other)));
        }
        let earlier = std::mem::take(&mut lower[row]);
        if !earlier.is_empty() {
            factors.push(
                row,
                earlier
                    .into_iter()
                    .map(|(slot, weight)| (slot as usize, weight))
                    .chain([(row, field.kept(1))]),
            );
        }
        upper.push(((row, column as usize), pivot, pivot_row));
    }
    for (place, pivot, others) in upper.into_iter().rev() {
        factors.push_row(
            offset,
            place,
            pivot,
            others.into_iter().map(|(column, entry)| (column as usize, entry)),
        );
    }
    peeled.back.iter().rev().for_each(|pivot| solve_peeled(&mut factors, pivot));
    Ok(Some((profile, factors)))
}
