//! The terms of a continued fraction, and the convergents that they fold to.

use std::ops::Range;

use super::{Bracket, Convergents, Side, Trail};
use crate::base::error::{Error, Result};
use crate::numbers::arith::{Nat, Ratio, log2, matrix_product};

/// Marks a term that is kept in the list of large ones.
const LARGE: u32 = u32::MAX;

/// A list of terms in four bytes each, since ten million digits have twenty million of them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Terms {
    small: Vec<u32>,
    large: Vec<(usize, Nat)>,
}

impl Terms {
    pub fn len(&self) -> usize {
        self.small.len()
    }

    pub fn get(&self, index: usize) -> Nat {
        match self.small[index] {
            LARGE => self.large[self.large.partition_point(|(at, _)| *at < index)].1.clone(),
            term => term.into(),
        }
    }

    /// The places of the terms that most improve their convergents, best first, each as the size of the
    /// denominator before it. A miss below `2^floor` counts as no better than that.
    pub fn leaps(&self, floor: f64, count: usize) -> Vec<f64> {
        let (mut size, mut ratio, mut leaps) = (0.0, 0.0, Vec::<(f64, f64)>::new());
        for index in 1..=self.len() {
            let gain = match self.small.get(index) {
                None => f64::INFINITY,
                Some(&LARGE) => log2(&self.get(index)),
                Some(&term) => (f64::from(term) + ratio).log2(),
            };
            let worth = gain.min(-floor - 2.0 * size);
            let at = leaps.partition_point(|leap| leap.0 >= worth);
            if at < count {
                leaps.insert(at, (worth, size));
                leaps.truncate(count);
            }
            (size, ratio) = (size + gain, (-gain).exp2());
        }
        leaps.iter().filter(|leap| 2.0 * leap.0 >= leaps[0].0).map(|leap| leap.1).collect()
    }

    fn push(&mut self, term: Nat) -> Result<()> {
        self.small.try_reserve(1).map_err(|_| Error::no_memory())?;
        let small = u32::try_from(&term).unwrap_or(LARGE);
        if small == LARGE {
            self.large.push((self.small.len(), term));
        }
        self.small.push(small);
        Ok(())
    }

    /// The value of the first `count` terms, at least one, in lowest terms.
    pub fn convergent(&self, count: usize) -> Ratio {
        let [[p, _], [q, _]] = self.fold(0..count);
        Ratio { num: p.into(), den: q }
    }

    /// Columns: the last convergent of these terms, and the one before.
    fn fold(&self, range: Range<usize>) -> [[Nat; 2]; 2] {
        if range.len() <= 32 {
            let identity = [[Nat::ONE, Nat::ZERO], [Nat::ZERO, Nat::ONE]];
            return range.fold(identity, |rows, index| {
                let term = self.get(index);
                rows.map(|[last, before]| [&term * &last + before, last])
            });
        }
        let middle = range.start + range.len() / 2;
        let (head, tail) = (self.fold(range.start..middle), self.fold(middle..range.end));
        matrix_product(head.each_ref().map(<[Nat; 2]>::each_ref), tail.each_ref().map(<[Nat; 2]>::each_ref))
    }
}

/// Joins the steps on one side into terms, until `stops` refuses one.
struct Recorder<Stop> {
    terms: Terms,
    side: Side,
    open_term: Nat,
    stops: Stop,
    /// Set when no more terms are wanted, or none can be stored.
    end: Option<Result<()>>,
}

impl<Stop: Fn(usize, &Nat, bool) -> bool> Recorder<Stop> {
    fn close_term(&mut self, is_last: bool) {
        let term = std::mem::take(&mut self.open_term);
        if self.end.is_none() {
            let stop = (self.stops)(self.terms.len(), &term, is_last);
            self.end = if stop { Some(Ok(())) } else { self.terms.push(term).err().map(Err) };
        }
    }
}

impl<Stop: Fn(usize, &Nat, bool) -> bool> Trail for Recorder<Stop> {
    fn word_step(&mut self, side: Side, count: u64) {
        self.step(side, &count.into());
    }

    fn step(&mut self, side: Side, count: &Nat) {
        if side != self.side && !count.is_zero() {
            self.close_term(false);
            self.side = side;
        }
        self.open_term += count;
    }
}

/// The terms of `num / den` before the first for which `stops(index, term, is_last)` holds.
pub(crate) fn expand(num: Nat, den: Nat, stops: impl Fn(usize, &Nat, bool) -> bool) -> Result<Terms> {
    let mut recorder =
        Recorder { terms: Terms::default(), side: Side::Lower, open_term: Nat::ZERO, stops, end: None };
    let (mut lower, mut upper) = (num, den);
    // Doubling stretches keep the work in proportion to the terms that are wanted.
    let mut stretch = 64usize;
    while recorder.end.is_none() && !lower.is_zero() && !upper.is_zero() {
        let mut bracket = Bracket::of_residuals(lower, upper);
        bracket.narrow(bracket.bits().saturating_sub(stretch), &mut recorder);
        stretch = stretch.saturating_mul(2);
        // Equal residuals finish the open term, so that the last term is never a needless 1.
        let tied = bracket.lower.residual == bracket.upper.residual;
        let side = if tied { recorder.side } else { bracket.moving_side() };
        let mut convergents = Convergents::moving(bracket, side);
        recorder.step(side, &convergents.next().expect("narrowing leaves both residuals positive"));
        let bracket = convergents.into_bracket();
        (lower, upper) = (bracket.lower.residual, bracket.upper.residual);
    }
    recorder.close_term(true);
    recorder.end.unwrap_or(Ok(())).map(|()| recorder.terms)
}
