//! Why a search has no answer, and what would give one.
//!
//! A refusal names its candidate, and an `error` or a `chance` that accepts it. That advice is tried before it is
//! given.

use std::f64::consts::{LOG2_10, LOG10_2};

use super::on_demand::schedule;
use super::{Algebraic, Relations, Search};
use crate::base::context::stage;
use crate::base::error::Result;
use crate::base::verdict::Verdict;
use crate::engines::evidence::chance::LOG2_GUARD;
use crate::engines::evidence::{Entry, Table};
use crate::engines::form::Form;
use crate::numbers::arith::{self, Int, Ratio};
use crate::numbers::value::{Decimal, Value};
use crate::questions::guess::{OneDigit, Remedy, tightest_chance, with_errors};
use crate::questions::refine::demand::Candidate;

/// A message shows no more of a candidate than this.
const LONGEST_SHOWN: usize = 80;
/// A miss is measured to so many bits below the error that was assumed.
const SPARE_BITS: usize = 64;
const MORE_DIGITS: &str = "more digits may decide";
const PRINTOUTS: &str = "and a decimal of over three digits is exact only if it is written as a fraction";

/// What a search may be asked for.
pub(super) trait Sought: Candidate {
    const NAME: &str;

    fn text(&self) -> String;
    fn chance(&self) -> f64;

    /// A search that would find it again, and no more.
    fn narrowed(&self, search: &Search) -> Search {
        search.clone()
    }
}

impl Sought for Algebraic {
    const NAME: &str = "polynomial";

    fn text(&self) -> String {
        Form(self.expression()).to_string()
    }

    fn chance(&self) -> f64 {
        self.chance
    }

    fn narrowed(&self, search: &Search) -> Search {
        if search.max_height.is_some() {
            search.clone()
        } else {
            search.clone().max_degree(self.polynomial.degree())
        }
    }
}

impl Sought for Relations {
    const NAME: &str = "relation";

    fn text(&self) -> String {
        let row =
            |row: &Vec<Int>| format!("[{}]", row.iter().map(Int::to_string).collect::<Vec<_>>().join(", "));
        self.rows.iter().map(row).collect::<Vec<_>>().join(" with ")
    }

    fn chance(&self) -> f64 {
        self.chance
    }
}

/// Puts the same question under other settings, or on other values.
type Run<'a, T> = &'a dyn Fn(&Search, &[Value]) -> Result<Verdict<T>>;

/// One call that gave no answer.
pub(super) struct Refused<'a, T> {
    pub search: &'a Search,
    /// `None` if they came on demand.
    pub values: Option<&'a [Value]>,
    /// The number of coefficients, if the search had all its bounds.
    pub count: Option<usize>,
    pub run: Run<'a, T>,
}

fn shown(candidate: &impl Sought) -> String {
    Some(candidate.text()).filter(|text| text.len() <= LONGEST_SHOWN).unwrap_or("a long one".into())
}

fn has_printout(values: &[Value]) -> bool {
    Table::new(values).is_ok_and(|table| !table.entries.iter().all(Entry::is_exact_in_relations))
}

fn would_accept(remedy: Remedy) -> String {
    format!("{remedy} would accept it")
}

impl<T: Sought> Refused<'_, T> {
    /// `None` for a verdict that is an answer.
    pub fn reason(&self, verdict: &Verdict<T>) -> Result<Option<String>> {
        let name = T::NAME;
        let advice = || match self.count {
            Some(count) => self.search.advice(self.values, count),
            None => Search::new().advice(self.values, 0),
        };
        Ok(Some(match (verdict, self.values) {
            (Verdict::Unique(_) | Verdict::Likely(_), _) => return Ok(None),
            (Verdict::NoFraction, values) => {
                let near_miss = values.map(|values| self.near_miss(values)).transpose()?.flatten();
                format!("it is proved that no {name} within the bounds fits{}", near_miss.unwrap_or_default())
            }
            (Verdict::Ambiguous(best), Some(values))
                if self.count.is_none() && best.chance() < LOG2_GUARD =>
            {
                let advice = self.remedy(best, values)?.map_or(MORE_DIGITS.into(), would_accept);
                format!("no {name} is likely; the best is {}; {advice}", shown(best))
            }
            _ => format!("the digits do not single out a {name}; {}", advice()),
        }))
    }

    /// The only answer that would fit if the values had the rounding of a computation.
    fn near_miss(&self, values: &[Value]) -> Result<Option<String>> {
        let table = Table::new(values)?;
        let noise = table.noisy(false).iter().map(|sample| sample.cap).reduce(f64::max);
        let Some(noise) = noise.filter(|_| table.entries.iter().all(|entry| entry.stated.is_none())) else {
            return Ok(None);
        };
        let noisy = with_errors(values, &[OneDigit::above(noise).value()])?;
        let Some(near) = (self.run)(self.search, &noisy)?.unique() else { return Ok(None) };
        let advice = self.remedy(&near, values)?.map(|remedy| format!("; {}", would_accept(remedy)));
        Ok(Some(format!("; {} misses only by rounding{}", shown(&near), advice.unwrap_or_default())))
    }

    /// The arguments that accept the candidate: an error if none was stated, a chance, or both.
    fn remedy(&self, candidate: &T, values: &[Value]) -> Result<Option<Remedy>> {
        let search = candidate.narrowed(self.search);
        let error = needed_error(candidate, values)?;
        let values = match error {
            Some(error) => with_errors(values, &[error.value()])?,
            None => values.to_vec(),
        };
        // The chance of the answer, if it is the candidate.
        let accepted_at = |chance: f64| {
            Ok(match stage(1.0..1.0, || (self.run)(&search.clone().chance(chance), &values))? {
                Verdict::Unique(found) | Verdict::Likely(found) if found.is_same(candidate) => {
                    Some(found.chance())
                }
                _ => None,
            })
        };
        let error = error.map(|error| error.to_string());
        if error.is_some() && accepted_at(search.chance)?.is_some() {
            return Ok(Some(Remedy { error, chance: None }));
        }
        let exponent = tightest_chance(search.chance, accepted_at)?;
        Ok(exponent.map(|exponent| Remedy { error, chance: Some(format!("1e{exponent}")) }))
    }
}

/// The error to state, if none was and the candidate misses by more than the values' own last places.
fn needed_error(candidate: &impl Sought, values: &[Value]) -> Result<Option<OneDigit>> {
    let table = Table::new(values)?;
    if table.entries.iter().any(|entry| entry.stated.is_some()) {
        return Ok(None);
    }
    let centres =
        values.iter().map(|value| Ok(value.centre_and_radius()?.0)).collect::<Result<Vec<Ratio>>>()?;
    let finest = table.entries.iter().map(|entry| entry.radius).fold(0.0, f64::min);
    let misses = candidate.misses(&centres, -finest as usize + SPARE_BITS);
    let miss = misses.iter().map(Ratio::log2).fold(f64::NEG_INFINITY, f64::max);
    let printouts = table.entries.iter().filter(|entry| !entry.is_exact_in_relations());
    let is_within_print = |shown: Decimal| miss <= f64::from(shown.last_place) * LOG2_10;
    let is_explained = miss <= finest || printouts.filter_map(|entry| entry.shown).any(is_within_print);
    Ok((!is_explained).then(|| OneDigit::above(miss)))
}

impl Search {
    /// What would help where a search for `count` coefficients gave no answer. With a `max_degree` it is
    /// taken for a search for a polynomial. `values` is `None` if they came on demand.
    pub fn advice(&self, values: Option<&[Value]>, count: usize) -> String {
        let Some(values) = values else {
            return match schedule(self.digits_needed(count)) {
                Ok(schedule) => {
                    format!("the search stopped at its limit of {} bits, which effort raises", schedule.most)
                }
                Err(error) => error.to_string(),
            };
        };
        let (Some(height), Some(usual)) = (&self.max_height, self.digits_needed(count)) else {
            return if has_printout(values) {
                format!("{MORE_DIGITS}, {PRINTOUTS}")
            } else {
                MORE_DIGITS.into()
            };
        };
        let parts = || values.iter().filter_map(|value| value.interval().ok());
        let largest = parts().map(|part| part.centre().log2()).fold(f64::NEG_INFINITY, f64::max);
        let error = parts().map(|part| part.log2_reach()).fold(f64::NEG_INFINITY, f64::max);
        let given = ((largest - error) * LOG10_2).ceil();
        // By Liouville's inequality, two algebraic numbers within the bounds are further apart than this.
        let places = |degree: f64| {
            degree * (degree * LOG10_2 + (degree + 1.0).log10() + 2.0 * arith::log2(height) * LOG10_2) + 1.0
        };
        let worst = match self.max_degree.map(|degree| places(degree as f64).ceil()) {
            Some(places) if places > given => {
                format!(", and two candidates can agree to {places} places at worst")
            }
            _ => String::new(),
        };
        if given < usual as f64 {
            format!("these bounds usually need {usual} significant digits{worst}")
        } else {
            format!("this value needs more digits than is usual for these bounds, or more effort{worst}")
        }
    }
}
