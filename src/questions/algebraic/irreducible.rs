//! The irreducible factor that a root belongs to.

use crate::engines::univariate::dense::Dense;
use crate::engines::univariate::roots::Enclosure;

/// The minimal polynomial of a root of the square-free `polynomial`.
pub(crate) fn minimal(polynomial: &Dense, root: &Enclosure) -> Option<Dense> {
    let mut factors = polynomial.factors_of_square_free();
    let mut root = root.clone();
    // Only one factor vanishes at the root, so a disc that is small enough rules out the others.
    while factors.len() > 1 {
        root = polynomial.refined(&root, root.finer_bits());
        factors.retain(|factor| factor.may_vanish_at(&root));
    }
    factors.pop()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::univariate::roots::Fixed;
    use crate::numbers::arith::{Int, Ratio};

    /// The roots of x² - 2 and of 10²⁰ x² - 2·10²⁰ - 1 agree to twenty digits.
    #[test]
    fn a_root_picks_its_factor_among_close_ones() {
        let scale = Int::from(10).pow(20);
        let factors =
            [Dense([-2, 0, 1].map(Int::from).to_vec()), Dense(vec![&scale * -2 - 1, Int::ZERO, scale])];
        let product = factors[0].times(&factors[1]);
        for factor in factors {
            let start = factor.root_near(&Fixed::new([&Ratio::ONE, &Ratio::ZERO], 64), 200).unwrap();
            assert_eq!(minimal(&product, &product.root_near(&start.centre, 100).unwrap()), Some(factor));
        }
    }
}
