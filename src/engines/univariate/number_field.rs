//! Numbers in the field of one root θ of an irreducible polynomial f.
//!
//! An element is kept as a quotient of two polynomials in θ. That can be far shorter than its
//! coefficients in the powers of θ, whose denominator is as long as a discriminant.

use std::sync::{Arc, Mutex, PoisonError};

use super::dense::Dense;
use super::field::Field;
use super::modular::Residues;
use super::roots::{Ball, Enclosure, Fixed, log2_sum};
use crate::numbers::arith::{self, Int, Ratio};

/// A root of an irreducible polynomial.
#[derive(Clone, Debug)]
pub(crate) struct Generator {
    pub polynomial: Arc<Dense>,
    pub root: Enclosure,
    /// Clones share it, since the parts of a value, and the entries of a vector, ask for the same bits.
    latest: Arc<Mutex<Option<Refinement>>>,
}

#[derive(Clone, Debug)]
struct Refinement {
    bits: usize,
    root: Enclosure,
}

/// `numerator(θ) / denominator(θ)`. Both degrees are below that of f.
#[derive(Clone, Debug)]
pub(crate) struct Element {
    pub numerator: Dense,
    pub denominator: Dense,
}

impl Generator {
    pub fn new(polynomial: Arc<Dense>, root: Enclosure) -> Self {
        Self { polynomial, root, latest: Arc::default() }
    }

    /// An enclosure to within `2^-bits`. It does not depend on what was asked before.
    fn refined(&self, bits: usize) -> Enclosure {
        let bits = bits.next_multiple_of(64);
        let latest = || self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = latest().as_ref().filter(|known| known.bits == bits) {
            return known.root.clone();
        }
        let root = self.polynomial.refined(&self.root, bits);
        *latest() = Some(Refinement { bits, root: root.clone() });
        root
    }
}

impl Element {
    pub fn fraction(value: &Ratio) -> Self {
        Self {
            numerator: Dense::new(vec![value.num.clone()]),
            denominator: Dense(vec![value.den.clone().into()]),
        }
    }

    /// A ball whose radius is below `2^-bits` of the magnitude. The element is not zero.
    pub fn value(&self, generator: &Generator, bits: usize) -> Ball {
        let mut root = generator.root.clone();
        loop {
            if root.is_real() {
                root.centre.parts[1] = Int::ZERO;
            }
            let numerator = self.numerator.value_in(&root);
            let denominator = self.denominator.value_in(&root);
            let relative_error = |ball: &Ball| ball.radius - ball.centre.size();
            // Below a quarter, the relative errors of a quotient add up to less than twice their sum.
            let error =
                log2_sum([relative_error(&numerator), relative_error(&denominator)].into_iter()) + 1.0;
            let missing = error + bits as f64 + 2.0;
            if missing <= 0.0 {
                let size = numerator.centre.size() - denominator.centre.size();
                let point = ((bits as f64 + 4.0 - size).max(0.0) as usize).max(numerator.centre.point);
                let centre = numerator.centre.with_point(point).over(&denominator.centre);
                return Ball { centre: centre.unwrap_or(Fixed::zero(0)), radius: size - bits as f64 - 1.0 };
            }
            let is_lost_in_rounding = error > -2.0;
            let wanted = (missing + 2.0 - root.error).max(0.0) as usize;
            root = generator.refined(if is_lost_in_rounding { root.finer_bits() } else { wanted });
        }
    }

    /// Hadamard's bound on the size of the coefficients of the resultant in [`Self::polynomial`].
    pub fn resultant_bits(&self, modulus: &Dense) -> f64 {
        let length = |polynomial: &Dense| arith::log2(&polynomial.0.iter().map(Int::sqr).sum()) / 2.0;
        let pencil = log2_sum([length(&self.numerator), length(&self.denominator)].into_iter());
        modulus.degree() as f64 * (length(modulus) + pencil)
    }

    /// The minimal polynomial. The resultant of f and `y * denominator - numerator` is a power of it.
    pub fn polynomial(&self, modulus: &Dense) -> Dense {
        let degree = modulus.degree();
        let image = |field: Field| {
            let leading = Some(field.residue(modulus.leading())).filter(|&leading| leading != 0)?;
            let modulus = field.image(modulus);
            let denominator = field.image(&self.denominator);
            let norm = Some(conjugates(field, &denominator, &modulus)[0]).filter(|&norm| norm != 0)?;
            let quotient =
                field.product(&field.image(&self.numerator), &field.inverse_modulo(&denominator, &modulus));
            let scale = field.times(norm, field.power(leading, degree as u32));
            Some(field.scaled(conjugates(field, &quotient, &modulus), scale))
        };
        Dense::from_images(degree, self.resultant_bits(modulus), image).square_free()
    }

    /// The same number as a generator of its own.
    pub fn as_generator(&self, generator: &Generator) -> Generator {
        let polynomial = self.polynomial(&generator.polynomial);
        let mut roots = polynomial.roots();
        let mut bits = 64;
        while roots.len() > 1 {
            let ball = self.value(generator, bits);
            if let Some(root) = roots.iter().find(|root| root.claims(&ball)) {
                roots = vec![root.clone()];
            }
            bits *= 2;
        }
        Generator::new(Arc::new(polynomial), roots.swap_remove(0))
    }
}

/// The monic polynomial whose roots are the element's values at the roots of the modulus.
fn conjugates(field: Field, element: &[u32], modulus: &[u32]) -> Residues {
    let degree = modulus.len() - 1;
    let times_x = |row: &Residues| Some(field.remainder(&[&[0], &row[..]].concat(), modulus));
    let mut rows: Vec<Residues> =
        std::iter::successors(Some(field.remainder(element, modulus)), times_x).take(degree).collect();
    rows.iter_mut().for_each(|row| row.resize(degree, 0));
    field.characteristic_polynomial(&rows)
}
