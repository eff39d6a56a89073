//! The proved verdict on the algebraic numbers in a box.
//!
//! Every polynomial within the bounds that has a root in the box is a short point of a lattice, and reduction
//! gives rows that span all such points. Usually there are none, or they share a factor, which is then the only
//! polynomial that can fit. Otherwise the short points are listed.

use std::f64::consts::LOG2_10;

use super::count::{log2_polynomial_chance, usual_digits};
use super::lattice::Folded;
use super::{Algebraic, MAX_BITS};
use crate::base::context::Budget;
use crate::base::error::Result;
use crate::base::verdict::Verdict;
use crate::engines::lattice::Flow;
use crate::engines::univariate::dense::{Dense, height};
use crate::engines::univariate::roots::log2_sum;
use crate::numbers::arith::{Int, Nat, Ratio};
use crate::numbers::interval::Interval;

/// For the enumeration and the roots of its candidates: about a second.
const WORK: u64 = 1 << 23;
/// A complex number meets two conditions, so the first try takes fewer digits by this factor.
const COMPLEX_SAVING: f64 = 1.5;
/// That does not hold below this size, where the higher powers hardly count.
const SMALL_SIZE: f64 = -8.0;

/// The numbers found to fit so far.
struct Tally<'a> {
    sides: &'a [Interval; 2],
    max_height: &'a Nat,
    radius: f64,
    is_inverted: bool,
    fits: Vec<Algebraic>,
    has_doubt: bool,
    work: &'a Budget,
}

impl Tally<'_> {
    fn offer(&mut self, candidate: Dense) -> Flow {
        let polynomial = if self.is_inverted { candidate.reversed() } else { candidate };
        let is_known = self.fits.iter().any(|fit| fit.polynomial == polynomial);
        if polynomial.degree() > 0 && height(&polynomial.0) <= *self.max_height && !is_known {
            self.has_doubt |= self.count_roots(&polynomial).is_none();
        }
        if self.fits.len() > 1 { Flow::Stop } else { Flow::Go }
    }

    /// Adds the roots in the box, if the polynomial is irreducible. `None` if that stays open.
    fn count_roots(&mut self, polynomial: &Dense) -> Option<()> {
        let roots = if let [constant, slope] = &polynomial.0[..] {
            let root = Ratio::whole(-constant) / Ratio::whole(slope.clone());
            if !self.sides[0].contains(&root) || !self.sides[1].contains(&Ratio::ZERO) {
                return Some(());
            }
            vec![Algebraic::fraction(&root).root]
        } else {
            if polynomial.0[0].is_zero() || polynomial.gcd(&polynomial.derivative()).degree() > 0 {
                return Some(());
            }
            let near = polynomial.roots_near(self.sides, self.work)?.into_iter();
            let near: Vec<_> = near
                .map(|root| (polynomial.is_root_in(&root, self.sides), root))
                .filter(|(is_in, _)| *is_in != Some(false))
                .collect();
            if near.is_empty() {
                return Some(());
            }
            self.work.spend(polynomial.0.len().pow(3) as u64);
            if !polynomial.is_irreducible() {
                return Some(());
            }
            self.has_doubt |= near.iter().any(|(is_in, _)| is_in.is_none());
            near.into_iter().filter_map(|(is_in, root)| is_in.map(|_| root)).collect()
        };
        for root in roots {
            let is_complex = polynomial.parts_of(&root)[1].is_some();
            let size = root.centre.size();
            let chance = log2_polynomial_chance(
                polynomial,
                -size.abs(),
                self.radius - 2.0 * size.max(0.0),
                is_complex,
            );
            self.fits.push(Algebraic { polynomial: polynomial.clone(), root, chance, error: self.radius });
        }
        Some(())
    }

    fn verdict(self, is_complete: bool) -> Verdict<Algebraic> {
        let count = self.fits.len();
        match self.fits.into_iter().min_by_key(|fit| (fit.polynomial.degree(), height(&fit.polynomial.0))) {
            Some(simplest) if count > 1 => Verdict::Ambiguous(simplest),
            fit if self.has_doubt || !is_complete => Verdict::Undecided(fit),
            fit => fit.map_or(Verdict::NoFraction, Verdict::Unique),
        }
    }
}

pub(super) fn decide(
    sides: &[Interval; 2],
    max_degree: usize,
    max_height: &Nat,
) -> Result<Verdict<Algebraic>> {
    let radius = log2_sum(sides.iter().map(|side| 2.0 * side.log2_reach())) / 2.0;
    let folded = Folded::new(sides.each_ref().map(Interval::centre), radius);
    let is_complex = !sides[1].is_point() || !sides[1].centre.is_zero();
    let work = Budget::new(WORK);
    let mut tally = Tally {
        sides,
        max_height,
        radius,
        is_inverted: folded.is_inverted,
        fits: Vec::new(),
        has_doubt: false,
        work: &work,
    };
    let squared_height = max_height.sqr();
    let count = max_degree + 1;
    // More digits than the bounds need would only slow the reduction.
    let mut bits = usual_digits(count, max_height) * LOG2_10;
    if is_complex && folded.size > SMALL_SIZE {
        bits /= COMPLEX_SAVING;
    }
    loop {
        let is_last = radius + folded.shrink >= -bits || bits > MAX_BITS as f64;
        let mut lattice = folded.forms(max_degree, (radius + folded.shrink).max(-bits), is_complex)?;
        let rows = lattice.spanning(&(&squared_height * count), &squared_height, true);
        let polynomial = |row: &Vec<Int>| Dense::primitive(row.clone());
        let common = rows
            .iter()
            .map(polynomial)
            .reduce(|common, next| if common.degree() == 0 { common } else { common.gcd(&next) });
        match common {
            None => return Ok(Verdict::NoFraction),
            // Whatever fits is an irreducible multiple of this.
            Some(common) if common.degree() > 0 => {
                tally.offer(common);
                return Ok(tally.verdict(true));
            }
            Some(_) if is_last => {
                let flow = lattice
                    .each_within(rows.len(), max_height, &work, |row| tally.offer(Dense::primitive(row)))?;
                return Ok(tally.verdict(flow == Flow::Go));
            }
            Some(_) => bits *= 2.0,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::verdict::Status;

    /// The roots of x² − 2 and of 2x − 3 lie in the box, and that of x − 2 does not.
    #[test]
    fn only_a_complete_search_without_doubt_proves_one_root_or_none() {
        let sides = [Interval::from_float(1.45, 0.1).unwrap(), Interval::point(Ratio::ZERO)];
        let status = |offers: &[&[i8]], has_doubt, is_complete| {
            let mut tally = Tally {
                sides: &sides,
                max_height: &3u8.into(),
                radius: -3.0,
                is_inverted: false,
                fits: Vec::new(),
                has_doubt,
                work: &Budget::new(WORK),
            };
            for offer in offers {
                tally.offer(Dense(offer.iter().map(|&coefficient| coefficient.into()).collect()));
            }
            tally.verdict(is_complete).status()
        };
        let offers: [&[i8]; 3] = [&[-2, 1], &[-2, 0, 1], &[-3, 2]];
        let all = |doubt, complete| [1, 2, 3].map(|count| status(&offers[..count], doubt, complete));
        assert_eq!(all(false, true), [Status::NO_FRACTION, Status::OK, Status::AMBIGUOUS]);
        for (doubt, complete) in [(true, true), (false, false), (true, false)] {
            assert_eq!(all(doubt, complete), [Status::UNDECIDED, Status::UNDECIDED, Status::AMBIGUOUS]);
        }
    }
}
