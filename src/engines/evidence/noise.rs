//! How far the rounding of a computation may have moved a number.
//!
//! Nothing else may explain a miss, since no test can tell a solver's noise from a small real effect. The
//! allowance is a part of the number's bits, so it means the same in singles and at a hundred digits.

/// Whether a number comes alone, or as a part of a whole result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Company {
    /// A formula loses a few bits: up to the last eighth, or 50 last places of a double.
    Alone,
    /// A direct solver loses those of its condition number: up to the last quarter, or 10⁻¹² in doubles.
    Whole,
}

/// A float format, by the bits of its significand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Format {
    pub precision: f64,
}

impl Format {
    pub const SINGLE: Self = Self { precision: 24.0 };
    pub const DOUBLE: Self = Self { precision: 53.0 };

    /// The format in which a number of this size has this radius.
    pub fn of(size: f64, radius: f64) -> Self {
        Self { precision: (size.floor() - radius).max(0.0) }
    }

    /// Half the last place of a number of this size.
    pub fn radius_at(self, size: f64) -> f64 {
        size.floor() - self.precision
    }

    /// The largest miss that rounding explains, where the numbers have this size.
    pub fn noise_at(self, size: f64, company: Company) -> f64 {
        let noisy_part = match company {
            Company::Alone => 1.0 / 8.0,
            Company::Whole => 1.0 / 4.0,
        };
        self.radius_at(size) + noisy_part * self.precision
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_noise_follows_the_precision_and_the_size() {
        let noise = |format: Format, size, company| format.noise_at(size, company).exp2();
        assert!((1.0e-12..1.1e-12).contains(&noise(Format::DOUBLE, 0.5, Company::Whole)));
        assert!((1.0e-14..1.1e-14).contains(&noise(Format::DOUBLE, 0.5, Company::Alone)));
        assert_eq!(Format::SINGLE.noise_at(10.5, Company::Whole), -8.0);
        assert_eq!(Format::of(0.5, -320.0).noise_at(0.5, Company::Alone), -280.0);
    }
}
