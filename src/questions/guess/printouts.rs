//! Which entries may be printouts. Any real that is printed to eight places is a fraction over 10⁸, so an unknown
//! real explains such digits as well as that fraction does.

use std::collections::BTreeSet;
use std::f64::consts::LOG2_10;

use crate::engines::cfrac::{gcd, lcm};
use crate::engines::evidence::chance::LOG2_GUARD;
use crate::engines::evidence::{Claim, Entry, Explanation, Kind, PRINTOUT_DIGITS, Table};
use crate::engines::form::Expr;
use crate::numbers::arith::{Nat, Ratio, log2, pow10};
use crate::numbers::value::Decimal;

/// The finest place at which some digits end, and how many different ones end there.
#[derive(Clone, Copy)]
struct Finest {
    last_place: i32,
    count: usize,
}

impl Finest {
    fn of(all: impl Iterator<Item = Decimal> + Clone) -> Option<Self> {
        let last_place = all.clone().map(|digits| digits.last_place).min()?;
        let there = all.filter(|digits| digits.last_place == last_place);
        let different: BTreeSet<u64> = there.map(|digits| digits.digits.unsigned_abs()).collect();
        Some(Self { last_place, count: different.len() })
    }

    /// The bits by which this denominator is below that of the place.
    fn cancelled_bits(self, den: &Nat) -> f64 {
        -f64::from(self.last_place) * LOG2_10 - log2(den)
    }
}

pub(super) struct Printouts<'a> {
    entries: &'a [Entry],
    /// Of the entries that look like printouts by themselves.
    finest: Option<Finest>,
}

fn looks_printed(entry: &Entry) -> bool {
    entry.is_printout() || entry.is_long_printout()
}

fn printed_digits(entries: &[Entry]) -> impl Iterator<Item = Decimal> + Clone {
    entries.iter().filter(|entry| looks_printed(entry)).filter_map(Entry::digits)
}

fn denominator(digits: Decimal) -> Nat {
    digits.value().reduced().den
}

impl<'a> Printouts<'a> {
    pub fn of(table: &'a Table) -> Self {
        Self { entries: &table.entries, finest: Finest::of(printed_digits(&table.entries)) }
    }

    /// Alone, digits that cancel by 100 are no printout. Each printout beside them is one more try at cancelling so,
    /// and makes an exact entry less usual too, so the printouts count twice.
    fn may_include(&self, entry: &Entry) -> bool {
        let cancels_by_accident = |(digits, finest): (Decimal, Finest)| {
            let is_alike = digits.count >= PRINTOUT_DIGITS && digits.last_place >= finest.last_place;
            if !is_alike || finest.count < 2 || entry.is_plainly_exact() {
                return false;
            }
            let den = denominator(digits);
            !den.is_one() && finest.cancelled_bits(&den) < 2.0 * (finest.count as f64).log2() - LOG2_GUARD
        };
        looks_printed(entry) || entry.digits().zip(self.finest).is_some_and(cancels_by_accident)
    }

    /// Whether the printouts all cancel so much alike that it is no accident.
    fn cancel_alike(&self, finest: Finest) -> bool {
        let printed = printed_digits(self.entries);
        let common = printed.fold(Nat::ONE, |common, digits| lcm(&common, &denominator(digits)));
        // The first of them only sets the denominator.
        (finest.count - 1) as f64 * finest.cancelled_bits(&common) >= -LOG2_GUARD
    }

    /// For each entry, whether it is a literal that may be a printout. It is none if the table bears its denominator
    /// out: the `computed` fractions, which are not just digits, have it too, or the printouts cancel alike.
    pub fn among_literals<'r>(&self, computed: impl Iterator<Item = &'r Ratio>) -> Vec<bool> {
        let Some(finest) = self.finest.filter(|&finest| !self.cancel_alike(finest)) else {
            return vec![false; self.entries.len()];
        };
        let power = pow10(finest.last_place.unsigned_abs() as usize);
        let borne_out = computed.fold(Nat::ONE, |common, value| lcm(&common, &gcd(&value.den, &power)));
        let is_printout = |entry: &Entry| {
            self.may_include(entry)
                && entry.typed.is_some_and(|typed| !(&borne_out % denominator(typed)).is_zero())
        };
        self.entries.iter().map(is_printout).collect()
    }

    /// The rival to discoveries that only repeat the digits of a long print.
    pub fn long_prints(&self, discoveries: &[Explanation<Expr>]) -> Explanation<Expr> {
        let rival = |(at, entry): (usize, &Entry)| {
            let claims = discoveries.iter().filter_map(|discovery| discovery.claims[at].as_ref());
            let repeats =
                claims.filter(|claim| claim.fraction().is_some_and(|value| entry.is_long_print_of(value)));
            let bits = repeats.map(|claim| claim.bits).reduce(f64::max)?;
            self.may_include(entry).then(|| Claim::unknown(bits))
        };
        Explanation { kind: Kind::Printout, claims: self.entries.iter().enumerate().map(rival).collect() }
    }
}
