//! Why a search has no answer, and what would give one.
//!
//! A refusal names its candidate, and an `error` or a `chance` that accepts it. That advice is tried before it is
//! given.

use std::f64::consts::{LOG2_10, LOG10_2};

use super::on_demand::schedule;
use super::{Algebraic, Relations, Search};
use crate::base::error::Result;
use crate::base::verdict::Verdict;
use crate::engines::evidence::Table;
use crate::engines::evidence::chance::LOG2_GUARD;
use crate::engines::form::Form;
use crate::numbers::arith::{self, Int, Ratio};
use crate::numbers::value::Value;
use crate::questions::refine::demand::Candidate;

/// A message shows no more of a candidate than this.
const LONGEST_SHOWN: usize = 80;
/// A miss is measured to so many bits below the error that was assumed.
const SPARE_BITS: usize = 64;

/// A number of one digit, as people write it.
#[derive(Clone, Copy)]
struct Round {
    digit: u8,
    exponent: i64,
}

impl Round {
    /// The least that is above `2^log2`.
    fn above(log2: f64) -> Self {
        let exponent = (log2 * LOG10_2).floor();
        match (log2 - exponent * LOG2_10).exp2() as u8 + 1 {
            10.. => Self { digit: 1, exponent: exponent as i64 + 1 },
            digit => Self { digit, exponent: exponent as i64 },
        }
    }

    fn value(self) -> Ratio {
        Ratio::whole(self.digit).times_power_of_ten(self.exponent)
    }
}

impl std::fmt::Display for Round {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}e{}", self.digit, self.exponent)
    }
}

/// What a search may be asked for.
pub(super) trait Sought: Candidate {
    const NAME: &str;

    fn text(&self) -> String;
    fn chance(&self) -> f64;
    fn error(&self) -> f64;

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

    fn error(&self) -> f64 {
        self.error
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

    fn error(&self) -> f64 {
        self.error
    }
}

/// One call that gave no answer.
pub(super) struct Refused<'a, T> {
    pub search: &'a Search,
    /// `None` if they came on demand.
    pub values: Option<&'a [Value]>,
    /// The number of coefficients, if the search had all its bounds.
    pub count: Option<usize>,
    pub run: &'a dyn Fn(&Search, &[Value]) -> Result<Verdict<T>>,
}

fn shown(candidate: &impl Sought) -> String {
    Some(candidate.text()).filter(|text| text.len() <= LONGEST_SHOWN).unwrap_or("a long one".into())
}

/// Exact values stay exact.
fn with_error(values: &[Value], error: &Ratio) -> Result<Vec<Value>> {
    let state =
        |value: &Value| if value.interval()?.is_point() { Ok(value.clone()) } else { value.stated(error) };
    values.iter().map(state).collect()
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
                let remedy = self.remedy(best, values)?.unwrap_or_else(|| format!("but {}", advice_on(best)));
                format!("no {name} is likely; the best is {}, {remedy}", shown(best))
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
        let noisy = with_error(values, &Round::above(noise).value())?;
        let Some(near) = (self.run)(self.search, &noisy)?.unique() else { return Ok(None) };
        let remedy = self.remedy(&near, values)?.map(|remedy| format!(", {remedy}")).unwrap_or_default();
        Ok(Some(format!("; {} misses only by rounding{remedy}", shown(&near))))
    }

    /// The arguments that accept the candidate: an error if none was stated, a chance, or both.
    fn remedy(&self, candidate: &T, values: &[Value]) -> Result<Option<String>> {
        let search = candidate.narrowed(self.search);
        let outcome = |search: &Search, values: &[Value]| -> Result<Option<(bool, f64)>> {
            let verdict = (self.run)(search, values)?;
            let is_answer = matches!(verdict, Verdict::Unique(_) | Verdict::Likely(_));
            let found = verdict.candidate().filter(|found| found.is_same(candidate));
            Ok(found.map(|found| (is_answer, found.chance())))
        };
        let mut arguments = Vec::new();
        let mut values = values.to_vec();
        let mut chance = candidate.chance();
        if let Some(error) = needed_error(candidate, &values)? {
            values = values.iter().map(|value| value.stated(&error.value())).collect::<Result<_>>()?;
            arguments.push(format!("error={error}"));
            match outcome(&search, &values)? {
                Some((true, _)) => return Ok(Some(format!("and error={error} would accept it"))),
                Some((false, with_error)) => chance = with_error,
                None => return Ok(None),
            }
        }
        // A looser chance than that of a rival would accept anything.
        let looser = Round::above(chance);
        if chance >= LOG2_GUARD || looser.value().to_f64() <= search.chance {
            return Ok(None);
        }
        arguments.push(format!("chance={looser}"));
        let is_accepted =
            matches!(outcome(&search.chance(looser.value().to_f64()), &values)?, Some((true, _)));
        Ok(is_accepted.then(|| format!("and {} would accept it", arguments.join(" with "))))
    }
}

fn advice_on(candidate: &impl Sought) -> String {
    format!("more digits have to bear it out (its chance is {})", Round::above(candidate.chance().max(-1e9)))
}

/// The error to state, if none was and the candidate misses by more than the values' own last place.
fn needed_error(candidate: &impl Sought, values: &[Value]) -> Result<Option<Round>> {
    let table = Table::new(values)?;
    if table.entries.iter().any(|entry| entry.stated.is_some()) {
        return Ok(None);
    }
    let finest = table.entries.iter().map(|entry| entry.radius).fold(0.0, f64::min).min(candidate.error());
    let centres =
        values.iter().map(|value| Ok(value.centre_and_radius()?.0)).collect::<Result<Vec<Ratio>>>()?;
    let misses = candidate.misses(&centres, -finest.max(-1e7) as usize + SPARE_BITS);
    let miss = misses.iter().map(Ratio::log2).fold(f64::NEG_INFINITY, f64::max);
    // The last place of a printout already explains its miss.
    let mut printouts = table.entries.iter().filter_map(|entry| entry.shown).filter(|shown| shown.count > 3);
    let is_explained = printouts.any(|shown| miss <= f64::from(shown.last_place) * LOG2_10);
    Ok((miss.is_finite() && !is_explained).then(|| Round::above(miss)))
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
            return "more digits may find one".into();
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
