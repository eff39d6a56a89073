//! Greatest common divisors and square-free parts of polynomials with whole coefficients.
//!
//! Modulo a prime that spares the leading coefficients, the gcd can only gain in degree. So a
//! candidate of the least degree seen that divides both polynomials is the gcd (Brown).

use super::dense::Dense;
use super::factor::Factor;
use super::field::{Field, Remainders};
use crate::base::context::poll;
use crate::engines::cfrac::gcd;
use crate::numbers::arith::{Int, UnsignedAbs};

/// A gcd, and what is left of the two polynomials without it.
struct Common {
    divisor: Dense,
    cofactors: [Dense; 2],
}

impl Common {
    fn if_it_divides(divisor: Dense, a: &Dense, b: &Dense) -> Option<Self> {
        Some(Self { cofactors: [a.exact_quotient(&divisor)?, b.exact_quotient(&divisor)?], divisor })
    }

    /// The first polynomial is not zero.
    fn of(a: &Dense, b: &Dense) -> Self {
        if b.0.is_empty() {
            let divisor = Dense::primitive(a.0.clone());
            return Self { cofactors: [Dense(vec![a.leading() / divisor.leading()]), b.clone()], divisor };
        }
        // The leading coefficient of the gcd divides this.
        let leading = Int::from(gcd(&a.leading().unsigned_abs(), &b.leading().unsigned_abs()));
        let mut known: Option<Remainders> = None;
        for field in Field::descending().filter(|field| field.residue(&leading) != 0) {
            poll();
            let image = field.scaled(field.gcd(field.image(a), field.image(b)), field.residue(&leading));
            if image.len() == 1 {
                return Self { divisor: Dense::one(), cofactors: [a.clone(), b.clone()] };
            }
            known.take_if(|known| known.values.len() > image.len());
            let known = known.get_or_insert_with(|| Remainders::new(image.len()));
            let has_settled = known.values.len() == image.len() && !known.add(field, &image);
            if has_settled
                && let Some(common) = Self::if_it_divides(Dense::primitive(known.values.clone()), a, b)
            {
                return common;
            }
        }
        unreachable!("the primes outlast any coefficient within the limits")
    }
}

impl Dense {
    /// It is primitive, with a positive leading coefficient.
    pub fn gcd(&self, other: &Self) -> Self {
        if self.0.is_empty() { Self::primitive(other.0.clone()) } else { Common::of(self, other).divisor }
    }

    /// The primitive polynomial with the same roots, each once. This one is not zero.
    pub fn square_free(&self) -> Self {
        let [simple, _] = Common::of(self, &self.derivative()).cofactors;
        Self::primitive(simple.0)
    }

    /// For each multiplicity, the primitive polynomial of the roots that have it, by Yun's algorithm.
    pub fn square_free_parts(&self) -> Vec<Factor> {
        let mut parts = Vec::new();
        if self.degree() == 0 {
            return parts;
        }
        // `weighted / remaining` is the sum of m / (x - root), where m is what is left of the multiplicity.
        let [mut remaining, mut weighted] = Common::of(self, &self.derivative()).cofactors;
        let mut multiplicity = 0;
        while remaining.degree() > 0 {
            multiplicity += 1;
            let Common { divisor, cofactors } =
                Common::of(&remaining, &weighted.minus(&remaining.derivative()));
            [remaining, weighted] = cofactors;
            if divisor.degree() > 0 {
                parts.push(Factor { polynomial: divisor, multiplicity });
            }
        }
        parts
    }
}
