//! Minimal polynomials and integer relations. Both are short rows of one [`lattice`].
//!
//! With bounds on the degree and the height, [`minpoly`] and [`relations`] prove a verdict. Without,
//! [`polynomial_search`] and [`relation_search`] find candidates, and [`likely`] puts them before the judge.
//! `docs/method/algebraic.md` has the proofs and the chances.

mod answer;
pub(crate) mod count;
mod irreducible;
pub(crate) mod lattice;
pub(crate) mod likely;
mod minpoly;
mod on_demand;
pub(crate) mod polynomial_search;
mod refusal;
pub(crate) mod relation_search;
mod relations;
mod results;

use num_bigint::BigInt;

use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::base::verdict::Verdict;
use crate::engines::evidence::Share;
use crate::numbers::arith::{BitTest, Nat, Ratio};
use crate::numbers::interval::Interval;
use crate::numbers::known::{DEFAULT_CHANCE, whole};
use crate::numbers::value::Value;
pub use results::{Algebraic, Relations};

const MAX_DEGREE: u64 = 512;
const MAX_ENTRIES: u64 = MAX_DEGREE + 1;
const MAX_HEIGHT_BITS: u64 = 1 << 16;
/// The bits of precision that a search takes: over 300,000 digits.
const MAX_BITS: u64 = 1 << 20;

/// A search for a minimal polynomial or for integer relations. With all its bounds the verdict is
/// proved, and each value stands for its interval. Without, the best is [`Verdict::Likely`]:
/// as for [`Guess`](crate::Guess), only rounding explains a miss, unless [`Value::widen`] states an error.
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

fn check_precision<'a>(mut values: impl Iterator<Item = &'a Value>) -> Result<()> {
    values.try_for_each(|value| {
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
        self.max_height.as_ref().map(|height| count::usual_digits(count, height).ceil() as u64)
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
        let bounds = likely::Bounds { max_degree: self.max_degree, max_height: self.max_height.as_ref() };
        likely::minpoly(&values, bounds, share)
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

    /// [`minpoly`](Self::minpoly) of a list with the real part, and perhaps the imaginary one.
    pub fn minpoly_of(&self, parts: &[Value]) -> Result<Verdict<Algebraic>> {
        match parts {
            [real] => self.minpoly(real, None),
            [real, imaginary] => self.minpoly(real, Some(imaginary)),
            _ => Err(Error::invalid(
                "a minimal polynomial is of one real value, or of the two parts of a complex one",
            )),
        }
    }

    /// [`relations`](Self::relations) of a list with `len` real parts, and perhaps then the imaginary ones.
    pub fn relations_of(&self, parts: &[Value], len: usize) -> Result<Verdict<Relations>> {
        let Some((real, imaginary)) = parts.split_at_checked(len) else {
            return Err(Error::invalid(format!("there are {} values, and not {len}", parts.len())));
        };
        self.relations(real, (!imaginary.is_empty()).then_some(imaginary))
    }

    fn check_degree(&self) -> Result<()> {
        match self.max_degree {
            Some(0) => Err(Error::invalid("max_degree must be at least 1")),
            degree => check(degree.unwrap_or(0) as u64, MAX_DEGREE, "max_degree"),
        }
    }
}
