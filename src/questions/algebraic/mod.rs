//! Minimal polynomials and integer relations. `docs/method.md` has the proofs and the chances.

pub(crate) mod forms;
mod irreducible;
pub(crate) mod likely;
mod minpoly;
mod relations;

use std::f64::consts::{LOG2_10, LOG10_2};

use num_bigint::BigInt;

use crate::base::context::effort;
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::base::verdict::Verdict;
use crate::engines::evidence::Share;
use crate::engines::univariate::dense::Dense;
use crate::engines::univariate::roots::Enclosure;
use crate::numbers::arith::{self, BitTest, Int, Nat, Ratio, to_bigint};
use crate::numbers::interval::Interval;
use crate::numbers::known::{DEFAULT_CHANCE, whole};
use crate::numbers::value::Value;

const MAX_DEGREE: u64 = 512;
const MAX_ENTRIES: u64 = 513;
const MAX_HEIGHT_BITS: u64 = 1 << 16;
/// The bits of precision that a search takes: over 300,000 digits.
const MAX_BITS: u64 = 1 << 20;
/// A function is asked for at most this many bits times the effort, unless the bounds need more.
const MAX_BITS_ON_DEMAND: u64 = 1 << 13;

/// An algebraic number: its minimal polynomial, and which root it is.
#[derive(Clone, Debug)]
pub struct Algebraic {
    pub(crate) polynomial: Dense,
    pub(crate) root: Enclosure,
    pub(crate) chance: f64,
    pub(crate) error: f64,
}

/// A basis of integer relations.
#[derive(Clone, Debug)]
pub struct Relations {
    pub(crate) rows: Vec<Vec<Int>>,
    pub(crate) chance: f64,
    pub(crate) error: f64,
}

impl Algebraic {
    /// The coefficients of the irreducible polynomial, the constant first. They are coprime, and the
    /// last is positive.
    pub fn coefficients(&self) -> Vec<BigInt> {
        self.polynomial.0.iter().map(to_bigint).collect()
    }

    /// The real part, the imaginary part and the radius of a disc that holds this root and no other.
    pub fn root(&self) -> [num_rational::BigRational; 3] {
        self.disc().map(|part| part.to_rational())
    }

    pub(crate) fn disc(&self) -> [Ratio; 3] {
        let [real, imaginary] = self.polynomial.parts_of(&self.root).map(|part| part.unwrap_or(Ratio::ZERO));
        [real, imaginary, Ratio::dyadic(Int::ONE, self.root.error.ceil() as i64 + 1)]
    }

    /// The decimal logarithms of the chance of so good a fit, and of the error that was assumed.
    pub fn log10_chance_and_error(&self) -> (f64, f64) {
        (self.chance.min(0.0) * LOG10_2, self.error * LOG10_2)
    }
}

impl Relations {
    /// The relations, each with its first nonzero entry positive.
    pub fn basis(&self) -> Vec<Vec<BigInt>> {
        self.rows.iter().map(|row| row.iter().map(to_bigint).collect()).collect()
    }

    /// The decimal logarithms of the chance of so good a fit, and of the error that was assumed.
    pub fn log10_chance_and_error(&self) -> (f64, f64) {
        (self.chance.min(0.0) * LOG10_2, self.error * LOG10_2)
    }
}

/// A search for a minimal polynomial or for integer relations. With all its bounds the verdict is
/// proved, and each value stands for its interval. Without, the noise is inferred as for
/// [`Guess`](crate::Guess), and the best is [`Verdict::Likely`].
///
/// ```
/// use ratrec::Search;
///
/// let x = (2f64.sqrt() + 3f64.sqrt()).into();
/// let likely = Search::new().minpoly(&x, None)?.candidate().unwrap();
/// assert_eq!(likely.coefficients(), [1, 0, -10, 0, 1].map(Into::into));
///
/// let x = "1.2599210498948731647672".parse()?;
/// let proved = Search::new().max_degree(4).max_height(100)?.minpoly(&x, None)?.unique().unwrap();
/// assert_eq!(proved.coefficients(), [-2, 0, 0, 1].map(Into::into));
/// # Ok::<(), ratrec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Search {
    max_degree: Option<usize>,
    max_height: Option<Nat>,
    chance: f64,
}

impl Default for Search {
    fn default() -> Self {
        Self { max_degree: None, max_height: None, chance: DEFAULT_CHANCE }
    }
}

/// The significant digits that usually decide a search for `count` coefficients.
fn digits_for(count: usize, height: &Nat) -> f64 {
    let n = count as f64;
    n * arith::log2(height) * LOG10_2 + n / 2.0 * (n + 1.0).log10() + 0.0086 * n * n + n / 2.0 + 6.0
}

fn check_precision<'a>(values: impl Iterator<Item = &'a Value>) -> Result<()> {
    values.into_iter().try_for_each(|value| {
        check(value.centre_and_radius()?.0.bits() as u64, MAX_BITS, "the number of bits of a value")
    })
}

fn centred<'a>(values: impl Iterator<Item = &'a Value>) -> Result<Vec<Value>> {
    values.map(Value::centred_if_zero).collect()
}

impl Search {
    /// With no bounds, and a chance of one in a million.
    pub fn new() -> Self {
        Self::default()
    }

    /// The highest degree, from 1 to 512. Without it a search goes as far as the digits allow, up to 64.
    pub fn max_degree(self, max_degree: usize) -> Self {
        Self { max_degree: Some(max_degree), ..self }
    }

    /// The largest magnitude of a coefficient.
    pub fn max_height(self, max_height: impl Into<BigInt>) -> Result<Self> {
        self.with_height(&whole(max_height))
    }

    pub(crate) fn with_height(self, max_height: &Ratio) -> Result<Self> {
        let height = max_height.to_positive_whole("max_height")?;
        check(height.bit_len() as u64, MAX_HEIGHT_BITS, "the number of bits of max_height")?;
        Ok(Self { max_height: Some(height), ..self })
    }

    /// The share of random reals that may come out likely.
    pub fn chance(self, chance: f64) -> Self {
        Self { chance, ..self }
    }

    /// The significant digits that usually decide a search for `count` coefficients under the height bound:
    /// the degree plus one, or the number of values. `None` without that bound. Some values need more.
    pub fn digits_needed(&self, count: usize) -> Option<u64> {
        self.max_height.as_ref().map(|height| digits_for(count, height).ceil() as u64)
    }

    /// What would help where a search for `count` coefficients gave no answer. With a `max_degree` it is
    /// taken for a search for a polynomial. `values` is `None` if they came on demand.
    pub fn advice(&self, values: Option<&[Value]>, count: usize) -> String {
        let Some(values) = values else {
            let bits = self.digits_needed(count).map_or(0, |digits| 4 * (digits as f64 * LOG2_10) as u64);
            return format!(
                "the search stopped at its limit of {} bits, which effort raises",
                max_bits_on_demand().max(bits).min(MAX_BITS)
            );
        };
        let (Some(height), Some(usual)) = (&self.max_height, self.digits_needed(count)) else {
            return "more digits may find one".into();
        };
        let parts = || values.iter().filter_map(|value| value.interval().ok());
        let largest = parts().map(|part| part.centre().log2()).fold(f64::NEG_INFINITY, f64::max);
        let given = ((largest - parts().map(|part| part.log2_reach()).fold(f64::NEG_INFINITY, f64::max))
            * LOG10_2)
            .ceil();
        // By Liouville's inequality, two algebraic numbers within the bounds are further apart than this.
        let places = |degree: f64| {
            degree * (degree * LOG10_2 + (degree + 1.0).log10() + 2.0 * arith::log2(height) * LOG10_2) + 1.0
        };
        let worst =
            self.max_degree.map(|degree| places(degree as f64).ceil()).filter(|&places| places > given);
        let worst = worst.map_or(String::new(), |places| {
            format!(", and two candidates can agree to {places} places at worst")
        });
        match given < usual as f64 {
            true => format!("these bounds usually need {usual} significant digits{worst}"),
            false => {
                format!("this value needs more digits than is usual for these bounds, or more effort{worst}")
            }
        }
    }

    /// The algebraic number that `real` stands for, or the complex one with that `imaginary` part.
    pub fn minpoly(&self, real: &Value, imaginary: Option<&Value>) -> Result<Verdict<Algebraic>> {
        let share = Share::whole(self.chance)?;
        self.check_degree()?;
        check_precision([real].into_iter().chain(imaginary))?;
        if let (Some(degree), Some(height)) = (self.max_degree, &self.max_height) {
            let imaginary = imaginary.map_or(Ok(Interval::point(Ratio::ZERO)), Value::interval)?;
            return minpoly::decide(&[real.interval()?, imaginary], degree, height);
        }
        let values = centred([real].into_iter().chain(imaginary))?;
        likely::minpoly(&values, self.max_degree, self.max_height.as_ref(), share)
    }

    /// The integer relations among `real`, or among the complex numbers with those `imaginary` parts.
    pub fn relations(&self, real: &[Value], imaginary: Option<&[Value]>) -> Result<Verdict<Relations>> {
        let share = Share::whole(self.chance)?;
        check(real.len() as u64, MAX_ENTRIES, "the number of values")?;
        if real.is_empty() || imaginary.is_some_and(|parts| parts.len() != real.len()) {
            return Err(Error::invalid(
                "relations need at least one value, and as many imaginary parts as real ones",
            ));
        }
        let values: Vec<Value> = real.iter().chain(imaginary.unwrap_or(&[])).cloned().collect();
        check_precision(values.iter())?;
        match &self.max_height {
            Some(height) => relations::decide(
                &values.iter().map(Value::interval).collect::<Result<Vec<_>>>()?,
                real.len(),
                height,
            ),
            None => likely::relations(&centred(values.iter())?, real.len(), share),
        }
    }

    /// As [`minpoly`](Self::minpoly), from a function that gives the real part, and perhaps the
    /// imaginary one, to the bits that are asked for. A likely answer must come twice in a row.
    pub fn minpoly_on_demand(
        &self,
        mut compute: impl FnMut(u64) -> Result<Vec<Value>>,
    ) -> Result<Verdict<Algebraic>> {
        self.check_degree()?;
        let attempt = |bits| match &compute(bits)?[..] {
            [real] => self.minpoly(real, None),
            [real, imaginary] => self.minpoly(real, Some(imaginary)),
            _ => Err(Error::callback("the function must give one real or complex value")),
        };
        on_demand(self.max_degree.and_then(|degree| self.digits_needed(degree + 1)), attempt, |a, b| {
            a.polynomial == b.polynomial
        })
    }

    /// As [`relations`](Self::relations), from a function that gives `len` real parts, and perhaps
    /// then `len` imaginary ones, to the bits that are asked for.
    pub fn relations_on_demand(
        &self,
        len: usize,
        mut compute: impl FnMut(u64) -> Result<Vec<Value>>,
    ) -> Result<Verdict<Relations>> {
        check(len as u64, MAX_ENTRIES, "the number of values")?;
        let attempt = |bits| match compute(bits)?.split_at_checked(len) {
            Some((real, imaginary)) => {
                self.relations(real, Some(imaginary).filter(|parts| !parts.is_empty()))
            }
            None => Err(Error::callback("the function gave too few values")),
        };
        on_demand(self.digits_needed(len), attempt, |a, b| a.rows == b.rows)
    }

    fn check_degree(&self) -> Result<()> {
        match self.max_degree {
            Some(0) => Err(Error::invalid("max_degree must be at least 1")),
            degree => check(degree.unwrap_or(0) as u64, MAX_DEGREE, "max_degree"),
        }
    }
}

pub(crate) fn max_bits_on_demand() -> u64 {
    ((MAX_BITS_ON_DEMAND as f64 * effort()) as u64).clamp(128, MAX_BITS)
}

/// Doubles the bits until a verdict is proved, or a likely answer has come twice.
pub(crate) fn on_demand<T>(
    digits: Option<u64>,
    mut attempt: impl FnMut(u64) -> Result<Verdict<T>>,
    is_same: impl Fn(&T, &T) -> bool,
) -> Result<Verdict<T>> {
    let mut bits = digits.map_or(128, |digits| (digits as f64 * LOG2_10) as u64 + 1);
    check(bits, MAX_BITS, "the number of bits that the bounds need")?;
    let (cap, mut previous) = (max_bits_on_demand().max(4 * bits).min(MAX_BITS), None);
    loop {
        match attempt(bits)? {
            Verdict::Likely(answer) if previous.as_ref().is_some_and(|other| is_same(other, &answer)) => {
                return Ok(Verdict::Likely(answer));
            }
            // A first likely answer at the cap is asked for once more.
            Verdict::Likely(answer) if bits <= cap => previous = Some(answer),
            Verdict::Likely(answer) => return Ok(Verdict::Undecided(Some(answer))),
            verdict if bits >= cap || matches!(verdict, Verdict::Unique(_) | Verdict::NoFraction) => {
                return Ok(verdict);
            }
            _ => previous = None,
        }
        bits = if bits < cap { cap.min(2 * bits) } else { bits + 64 };
    }
}
