//! A fraction plus multiples of a few usual constants, as sums and integrals come out.
//!
//! Doubles find the sums of up to three constants by meeting in the middle: a multiple of the value, less one
//! multiple of a constant, lies as far from a whole number as a sum in a table does. Lattices find longer sums
//! where the digits allow, and those with the caller's constants.

use std::collections::HashSet;

use num_integer::gcd;

use super::cache::Cached;
use super::combinations::{BITS, Combination, Multiple, Near, SHARP, Term, combinations};
use super::finds::Finds;
use super::hits::{DOUBLE_RESOLUTION, Hits};
use super::index::{Index, Window};
use super::target::{Target, log2_blur};
use crate::base::context::poll;
use crate::base::error::Result;
use crate::engines::evidence::code;
use crate::engines::form::{Constant, Expr};
use crate::questions::identify::simplify::{fraction, product, scaled, sum};

/// After 1, the constants from the shortest and most usual on. They have no rational relation.
const CONSTANTS: &str = "1; pi; log(2); sqrt(2); pi^2; log(3); sqrt(3); sqrt(3)*pi; log(1 + sqrt(2)); EulerGamma; sqrt(5);
    zeta(3); e; Catalan; log(pi); 1/pi; sqrt(2)*pi; log(5); pi*log(2); sqrt(2)*log(1 + sqrt(2)); log(2)^2; exp(-1);
    log(GoldenRatio); log(2 + sqrt(3)); pi^3; pi^4; sqrt(pi); sqrt(6); 1/pi^2; sqrt(5)*log(GoldenRatio);
    sqrt(3)*log(2 + sqrt(3)); pi^2*log(2); log(7); exp(2); sqrt(5)*pi; zeta(5); sqrt(7); sqrt(3)/pi; log(2)^3; log(2)/pi;
    Catalan/pi; sqrt(2)*pi^2; sqrt(3)*pi^2; EulerGamma^2; EulerGamma*log(2); zeta(3)/pi^2; sin(1); cos(1); atan(2)";
/// The odds of one constant, of two, and of three. Each further one is half as usual.
const FIRST_COUNTS: [f64; 3] = [0.2, 0.4, 0.25];
const HAS_FRACTION: f64 = 0.6;
/// No sum is heavier than this.
const HEAVIEST: f64 = 1e-3;
/// Outside of these factors from 1, a sum has long coefficients or cancels: for lattices, and for doubles.
const LARGEST_VALUE: f64 = 1e12;
const LARGEST_VALUE_FOR_DOUBLES: f64 = 1e5;
const MAX_DEN: u64 = 1024;
const MAX_TIMES: i32 = 128;
/// The table has the pairs of multiples down to this weight.
const LEAST_PAIR: f64 = 1.0 / (1 << 21) as f64;
/// A step of this search is dearer than one of a chain, so it stops at a weight this many times the floor.
const STEP_COST: f64 = 8.0;
/// A sum may be this much heavier than its denominator and multiples together, as separate fractions.
const SEPARATE_FRACTIONS_GAIN: f64 = 16.0;
/// Multiples of usual constants are about this large. A larger value needs a long whole number besides.
const USUAL_SIZE: f64 = 32.0;
const TABLE_BYTES: usize = 24 << 20;

/// One multiple of a constant or two. An absent one has `times` 0.
#[derive(Clone, Copy)]
struct Part {
    multiples: [Multiple; 2],
    value: f64,
    weight: f32,
}

struct Table {
    terms: Vec<Term>,
    /// The positive multiples, the heaviest first.
    singles: Vec<Part>,
    /// Those and the pairs of them, by their distance from a whole number.
    parts: Vec<Part>,
    index: Index,
}

const ABSENT: Multiple = Multiple { term: 0, times: 0 };

static TABLE: Cached<Table> = Cached::new(TABLE_BYTES, table);

fn off_whole(value: f64) -> f64 {
    (value - value.round()).abs()
}

impl Part {
    const EMPTY: Self = Self { multiples: [ABSENT; 2], value: 0.0, weight: 1.0 };

    fn negated(self) -> Self {
        let multiples = self.multiples.map(|multiple| Multiple { times: -multiple.times, ..multiple });
        Self { multiples, value: -self.value, ..self }
    }

    /// Of two single multiples.
    fn plus(self, other: Self) -> Self {
        let multiples = [self.multiples[0], other.multiples[0]];
        Self { multiples, value: self.value + other.value, weight: self.weight * other.weight }
    }
}

fn table() -> Result<Table> {
    let mut terms = Term::list(CONSTANTS, |form| form.at(BITS), |rank| (rank + 1.0).powf(-1.1))?;
    let total: f64 = terms[1..].iter().map(|term| term.weight).sum();
    terms.iter_mut().for_each(|term| term.weight /= total);

    let of_times = |times: i32| code::whole(times as u64);
    let total: f64 = (1..=MAX_TIMES).map(of_times).sum();
    let mut singles = Vec::new();
    for (term, at) in terms.iter().zip(0..).skip(1) {
        singles.extend((1..=MAX_TIMES).map(|times| Part {
            multiples: [Multiple { term: at, times }, ABSENT],
            value: f64::from(times) * term.value.to_f64(),
            weight: (term.weight * of_times(times) / total) as f32,
        }));
    }
    singles.sort_by(|a, b| b.weight.total_cmp(&a.weight));

    let mut parts = singles.clone();
    for &first in &singles {
        let heavy = singles.iter().take_while(|second| f64::from(first.weight * second.weight) >= LEAST_PAIR);
        for &second in heavy.filter(|second| second.multiples[0].term > first.multiples[0].term) {
            parts.extend([first.plus(second), first.plus(second.negated())]);
        }
    }
    parts.sort_unstable_by_key(|part| off_whole(part.value).to_bits());
    parts.shrink_to_fit();
    let index = Index::new(parts.iter().map(|part| (off_whole(part.value), part.weight)));
    Ok(Table { terms, singles, parts, index })
}

fn weight(combination: &Combination, terms: &[Term]) -> f64 {
    let constants = combination.multiples.iter().filter(|multiple| multiple.term > 0);
    let count = constants.clone().count();
    let of_count = match count {
        0 => 0.0,
        1..=3 => FIRST_COUNTS[count - 1],
        _ => (1.0 - FIRST_COUNTS.iter().sum::<f64>()) * (FIRST_COUNTS.len() as f64 - count as f64).exp2(),
    };
    // The constants may have been drawn in any order.
    let of_constants: f64 =
        constants.zip(1..).map(|(multiple, rank)| f64::from(rank) * multiple.of(terms).weight).product();
    let of_fraction = if count < combination.multiples.len() { HAS_FRACTION } else { 1.0 - HAS_FRACTION };
    // A sum and its opposite have one magnitude.
    2.0 * of_count * of_constants * of_fraction * combination.weight()
}

/// The combination in which `den` times the value is the two parts and a whole number. `None` if the search
/// also meets it in a plainer way.
fn joined(den: u64, parts: [Part; 2], whole: f64) -> Option<Combination> {
    let mut multiples: Vec<Multiple> = parts.iter().flat_map(|part| part.multiples).collect();
    multiples.push(Multiple { term: 0, times: whole.round() as i32 });
    multiples.retain(|multiple| multiple.times != 0);
    multiples.sort_unstable();
    let common =
        multiples.iter().fold(den, |common, multiple| gcd(common, multiple.times.unsigned_abs().into()));
    let has_repeat = multiples.windows(2).any(|pair| pair[0].term == pair[1].term);
    (common == 1 && !has_repeat).then_some(Combination { den, multiples })
}

/// The caller's constants, π and their products come first, with half of the weight.
fn with_given(target: &Target<'_>, usual: &[Term]) -> Result<Vec<Term>> {
    /// The odds of a constant itself, of its product with π, and of any other product or quotient.
    const ALONE: f64 = 4.0;
    const TIMES_PI: f64 = 1.0;
    const OTHER: f64 = 0.5;
    let term = |form: Expr, weight: f64| -> Result<Term> {
        let value = form.at(BITS)?;
        Ok(Term { radius: value.log2() + log2_blur(&form).max(SHARP), form, value, weight })
    };
    let pi = || Expr::Constant(Constant::Pi);
    let given = || target.constants.given().iter().map(|constant| constant.form.clone());
    let mut new = given().chain([pi()]).map(|form| term(form, ALONE)).collect::<Result<Vec<Term>>>()?;
    for (at, form) in given().enumerate() {
        poll();
        new.push(term(product(pi(), form.clone(), 1), TIMES_PI)?);
        for other in given().take(at + 1) {
            new.push(term(product(other, form.clone(), 1), OTHER)?);
        }
        new.push(term(product(form, pi(), -1), OTHER)?);
    }
    let total: f64 = new.iter().map(|term| term.weight).sum();
    new.iter_mut().for_each(|term| term.weight /= total);

    let mut all = vec![usual[0].clone()];
    for term in new.into_iter().chain(usual[1..].iter().cloned()) {
        let weight = term.weight / 2.0;
        match all.iter_mut().find(|known| known.is_same(&term)) {
            Some(known) => known.weight += weight,
            None => all.push(Term { weight, ..term }),
        }
    }
    Ok(all)
}

/// The sums of one list of terms.
struct Sums<'a> {
    terms: &'a [Term],
    /// The part of the family's weight that the list has.
    share: f64,
    seen: HashSet<Combination>,
}

impl Sums<'_> {
    fn add(&mut self, hits: &mut Hits, combination: &Combination, miss: f64, resolution: f64) {
        let term = |multiple: &Multiple| {
            scaled(multiple.of(self.terms).form.clone(), &fraction(multiple.times.into(), combination.den))
        };
        hits.add(self.share * weight(combination, self.terms), miss, resolution, || {
            self.seen.insert(combination.clone()).then(|| sum(combination.multiples.iter().map(term)))
        });
    }

    fn add_by_doubles(&mut self, hits: &mut Hits, table: &Table) {
        if !(1.0 / LARGEST_VALUE_FOR_DOUBLES..LARGEST_VALUE_FOR_DOUBLES).contains(&hits.magnitude) {
            return;
        }
        let least = hits.floor * STEP_COST;
        for den in (1..=MAX_DEN).filter(|&den| code::whole(den) >= least) {
            poll();
            let of_den = code::whole(den);
            let scaled = den as f64 * hits.magnitude;
            let of_rest = of_den * SEPARATE_FRACTIONS_GAIN * (USUAL_SIZE / scaled).min(1.0);
            let heavy = table.singles.iter().take_while(|single| f64::from(single.weight) * of_den >= least);
            for first in [Part::EMPTY].into_iter().chain(heavy.flat_map(|&single| [single, single.negated()]))
            {
                let rest = scaled - first.value;
                let window = Window {
                    reach_per_weight: scaled * hits.reach(of_rest * f64::from(first.weight)),
                    radius: scaled * hits.radius.max(DOUBLE_RESOLUTION),
                    cap: scaled * hits.cap,
                    rounding: 4.0 * f64::EPSILON * (scaled + first.value.abs() + USUAL_SIZE),
                };
                for neighbour in table.index.near(off_whole(rest), window) {
                    let part = table.parts[neighbour.place];
                    let is_added = off_whole(rest - part.value) < off_whole(rest + part.value);
                    let part = if is_added { part } else { part.negated() };
                    if let Some(combination) = joined(den, [first, part], rest - part.value) {
                        self.add(hits, &combination, neighbour.miss / scaled, DOUBLE_RESOLUTION);
                    }
                }
            }
        }
    }

    fn add_by_lattices(&mut self, hits: &mut Hits, target: &Target<'_>) -> Result<()> {
        let magnitude = target.sample.x.abs();
        let size = magnitude.log2();
        for Near { combination, miss } in
            combinations(&magnitude, target.sample.radius, size.max(0.0), self.terms)?
        {
            self.add(hits, &combination, (miss - size).exp2(), 0.0);
        }
        Ok(())
    }
}

pub(super) fn search(target: &Target<'_>, finds: &mut Finds<'_>) -> Result<()> {
    let mut hits = Hits::new(target, finds);
    if !(1.0 / LARGEST_VALUE..LARGEST_VALUE).contains(&hits.magnitude) || hits.floor > HEAVIEST {
        return Ok(());
    }
    let table = TABLE.get()?;
    let has_given = !target.constants.given().is_empty();
    let share = if has_given { 0.5 } else { 1.0 };
    let mut usual = Sums { terms: &table.terms, share, seen: HashSet::new() };
    if hits.is_long {
        usual.add_by_lattices(&mut hits, target)?;
    }
    usual.add_by_doubles(&mut hits, table);
    if has_given {
        let terms = with_given(target, &table.terms)?;
        Sums { terms: &terms, share, seen: HashSet::new() }.add_by_lattices(&mut hits, target)?;
    }
    hits.offer(target, finds);
    Ok(())
}
