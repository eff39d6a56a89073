//! A fraction plus multiples of a few usual constants, as sums and integrals come out.

use std::collections::HashSet;
use std::sync::OnceLock;

use num_integer::gcd;

use super::Hunt;
use super::index::{Index, shared};
use super::relation::{BITS, Combination, Term, combinations, terms};
use crate::base::error::Result;
use crate::engines::evidence::code::{self, normalised};
use crate::engines::form::{Constant, Expr};
use crate::questions::identify::simplify::{fraction, product, scaled, sum};

/// After 1, the constants from the shortest and most usual on. They have no rational relation.
const CONSTANTS: &str = "1; pi; log(2); sqrt(2); pi^2; log(3); sqrt(3); sqrt(3)*pi; log(1 + sqrt(2)); EulerGamma; sqrt(5);
    zeta(3); e; Catalan; log(pi); 1/pi; sqrt(2)*pi; log(5); pi*log(2); sqrt(2)*log(1 + sqrt(2)); log(2)^2; exp(-1);
    log(GoldenRatio); log(2 + sqrt(3)); pi^3; pi^4; sqrt(pi); sqrt(6); 1/pi^2; sqrt(5)*log(GoldenRatio);
    sqrt(3)*log(2 + sqrt(3)); pi^2*log(2); log(7); exp(2); sqrt(5)*pi; zeta(5); sqrt(7); sqrt(3)/pi; log(2)^3; log(2)/pi;
    Catalan/pi; sqrt(2)*pi^2; sqrt(3)*pi^2; EulerGamma^2; EulerGamma*log(2); zeta(3)/pi^2; sin(1); cos(1); atan(2)";
/// The odds of one constant, of two, and so on. Each further one is half as usual.
const FIRST_COUNTS: [f64; 3] = [0.2, 0.4, 0.25];
const HAS_FRACTION: f64 = 0.6;
const MAX_NOISE: f64 = 1e-10;
const LARGEST_TIMES: u64 = 128;
const LEAST_PAIR: f64 = 1.0 / (1 << 21) as f64;

/// A multiple of a constant.
type Multiple = (u8, i16);

struct Table {
    terms: Vec<Term>,
    /// The positive multiples, the heaviest first.
    multiples: Vec<((Multiple, f64), f64)>,
    /// Sums of one or two of those, by their distance from a whole number.
    sums: Vec<([Multiple; 2], f64)>,
    index: Index,
}

fn off_whole(value: f64) -> f64 {
    (value - value.round()).abs()
}

fn table() -> Result<Table> {
    let mut terms = terms(CONSTANTS, |form| form.at(BITS), |rank| (rank + 1.0).powf(-1.1))?;
    let total: f64 = terms[1..].iter().map(|term| term.weight).sum();
    terms.iter_mut().for_each(|term| term.weight /= total);
    let multiple = |(at, times): (usize, u64)| {
        (
            ((at as u8, times as i16), times as f64 * terms[at].value.to_f64()),
            terms[at].weight * code::whole(times),
        )
    };
    let multiples = normalised(
        (1..terms.len())
            .flat_map(|at| (1..=LARGEST_TIMES).map(move |times| (at, times)))
            .map(multiple)
            .collect(),
    );
    let mut sums: Vec<_> = multiples.iter().map(|&((first, value), _)| ([first, (0, 0)], value)).collect();
    for &((first, a), weight) in &multiples {
        let others = multiples.iter().take_while(|other| other.1 * weight >= LEAST_PAIR);
        for &(((at, times), b), _) in others.filter(|other| other.0.0.0 > first.0) {
            sums.extend([([first, (at, times)], a + b), ([first, (at, -times)], a - b)]);
        }
    }
    sums.sort_unstable_by_key(|own| off_whole(own.1).to_bits());
    Ok(Table { index: Index::new(sums.iter().map(|own| off_whole(own.1))), terms, multiples, sums })
}

/// Half of the weight goes by a common denominator, and half by a fraction for each term. The sign of
/// the whole is not counted, since only magnitudes are sought.
fn weight(own: &Combination, terms: &[Term]) -> f64 {
    let constants = own.multiples.iter().filter(|own| own.0 > 0);
    let count = constants.clone().count();
    let of_count = FIRST_COUNTS.get(count.wrapping_sub(1)).copied().unwrap_or_else(|| {
        (1.0 - FIRST_COUNTS.iter().sum::<f64>()) * (FIRST_COUNTS.len() as f64 - count as f64).exp2()
    });
    let choice: f64 =
        constants.enumerate().map(|(rank, own)| (rank + 1) as f64 * terms[own.0].weight).product();
    let of_fraction = if count < own.multiples.len() { HAS_FRACTION } else { 1.0 - HAS_FRACTION };
    let sizes = || own.multiples.iter().map(|own| own.1.unsigned_abs());
    let common = code::whole(own.den) * sizes().map(code::whole).product::<f64>();
    let apart: f64 =
        sizes().map(|size| code::fraction(size / gcd(size, own.den), own.den / gcd(size, own.den))).product();
    if count == 0 {
        0.0
    } else {
        of_count * choice * of_fraction * (common + apart) / (own.multiples.len() as f64).exp2()
    }
}

/// The combinations of up to three constants that doubles can find: a multiple of the value, less one
/// multiple of a constant, lies as far from a whole number as a sum of the table does.
fn by_doubles(hunt: &Hunt<'_>, table: &Table) -> Vec<(Combination, f64)> {
    let (x, mut all) = (hunt.estimate, Vec::new());
    let least = if (1e-5..1e5).contains(&x) { hunt.floor * 8.0 } else { 1.0 };
    for (den, weight) in (1..=1024).map(|den| (den, code::whole(den))).filter(|own| own.1 >= least) {
        let taken = table.multiples.iter().take_while(|own| own.1 * weight >= least);
        let signed = taken.flat_map(|&(((at, times), value), own)| {
            [((at, times), value, own), ((at, -times), -value, own)]
        });
        for (first, value, own) in [((0, 0), 0.0, 1.0)].into_iter().chain(signed) {
            let (rest, scale) = (den as f64 * x - value, den as f64 * x);
            // Any whole number may be added, so far from the digits nearly every sum would be a hit.
            let reach = hunt.reach(weight * own / 16.0).min(hunt.radius.max(MAX_NOISE / scale));
            let rounding = 4.0 * f64::EPSILON * (scale + value.abs() + 32.0);
            for (at, distance) in table.index.near(off_whole(rest), scale * reach + rounding) {
                let (pair, sum) = table.sums[at];
                let sign = if off_whole(rest - sum) < off_whole(rest + sum) { 1 } else { -1 };
                let parts = pair.map(|(at, times)| (at, sign * times)).into_iter().chain([first]);
                let mut multiples: Vec<(usize, i64)> =
                    parts.map(|(at, times)| (at.into(), times.into())).collect();
                multiples.push((0, (rest - f64::from(sign) * sum).round() as i64));
                multiples.retain(|own| own.1 != 0);
                multiples.sort_unstable();
                let is_lowest =
                    multiples.iter().fold(den, |common, own| gcd(common, own.1.unsigned_abs())) == 1;
                if is_lowest && multiples.windows(2).all(|pair| pair[0].0 != pair[1].0) {
                    all.push((Combination { den, multiples }, (distance - rounding).max(0.0) / scale));
                }
            }
        }
    }
    all
}

/// The caller's constants and their products come first, with half of the weight.
fn with_constants(hunt: &Hunt<'_>, usual: &[Term]) -> Result<Vec<Term>> {
    let own = || hunt.constants.iter().map(|(form, value)| ((*form).clone(), value.radius - value.x.log2()));
    let pi = || Expr::Constant(Constant::Pi);
    let mut forms: Vec<_> = own().chain([(pi(), f64::MIN)]).map(|(form, blur)| (form, blur, 4.0)).collect();
    for (at, (form, blur)) in own().enumerate() {
        forms.push((product(pi(), form.clone(), 1), blur, 1.0));
        forms.extend(
            own().take(at + 1).map(|(other, other_blur)| {
                (product(other, form.clone(), 1), blur.max(other_blur) + 1.0, 0.5)
            }),
        );
        forms.push((product(form, pi(), -1), blur, 0.5));
    }
    let (total, mut all) = (forms.iter().map(|own| own.2).sum::<f64>(), vec![usual[0].clone()]);
    let own_term = |(form, blur, weight): (Expr, f64, f64)| {
        let value = form.at(BITS)?;
        // A constant that is not known by its digits alone is as precise as it needs to be.
        let radius = value.log2() + if blur + 8.0 < hunt.radius.log2() { 8.0 - BITS as f64 } else { blur };
        Ok(Term { form, value, radius, weight: weight / total / 2.0 })
    };
    let halved = usual[1..].iter().map(|term| Ok(Term { weight: term.weight / 2.0, ..term.clone() }));
    for term in forms.into_iter().map(own_term).chain(halved) {
        let term: Term = term?;
        match all.iter_mut().find(|own| (&own.value - &term.value).log2() < own.radius.max(term.radius) + 4.0)
        {
            Some(own) => own.weight += term.weight,
            None => all.push(term),
        }
    }
    Ok(all)
}

pub(super) fn search(hunt: &mut Hunt<'_>) -> Result<()> {
    static TABLE: OnceLock<Table> = OnceLock::new();
    if !(1e-12..1e12).contains(&hunt.estimate) || hunt.floor > 1e-3 {
        return Ok(());
    }
    let (table, has_constants) = (shared(&TABLE, 16 << 20, table)?, !hunt.constants.is_empty());
    let offer =
        |hunt: &mut Hunt<'_>, terms: &[Term], part: f64, own: &Combination, miss: f64, resolution: f64| {
            let term =
                |&(at, times): &(usize, i64)| scaled(terms[at].form.clone(), &fraction(times, own.den));
            hunt.offer(part * weight(own, terms), miss, resolution, || {
                Some(sum(own.multiples.iter().map(term)))
            });
        };
    let (size, part, mut seen) = (hunt.x.log2(), if has_constants { 0.5 } else { 1.0 }, HashSet::new());
    let by_lattices = |hunt: &Hunt<'_>, terms: &[Term]| {
        let all = combinations(&hunt.x, size + hunt.radius.log2(), size.max(0.0), terms)?;
        Ok::<Vec<_>, crate::base::error::Error>(
            all.into_iter().map(|(own, miss)| (own, (miss - size).exp2(), 0.0)).collect(),
        )
    };
    let mut all = if hunt.is_long() { by_lattices(hunt, &table.terms)? } else { Vec::new() };
    all.extend(by_doubles(hunt, table).into_iter().map(|(own, miss)| (own, miss, f64::EPSILON / 4.0)));
    for (own, miss, resolution) in all.into_iter().filter(|own| seen.insert(own.0.clone())) {
        offer(hunt, &table.terms, part, &own, miss, resolution);
    }
    if has_constants {
        let terms = with_constants(hunt, &table.terms)?;
        for (own, miss, resolution) in by_lattices(hunt, &terms)? {
            offer(hunt, &terms, part, &own, miss, resolution);
        }
    }
    Ok(())
}
