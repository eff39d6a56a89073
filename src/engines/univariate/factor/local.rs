//! Factors modulo a small prime p, after Cantor and Zassenhaus.
//!
//! x^(p^k) - x is the product of all irreducible polynomials whose degree divides k, so gcds with it
//! sort the factors by degree. Those of one degree are then told apart by random elements.

use crate::base::context::poll;
use crate::engines::univariate::dense::Dense;
use crate::engines::univariate::field::{Field, Sums};
use crate::engines::univariate::modular::{Residues, trimmed, vectorised};

const X: [u32; 2] = [0, 1];

/// Raising to the p-th power modulo a polynomial. It is a linear map.
struct Frobenius {
    field: Field,
    /// The images of 1, x, x², and so on.
    images: Vec<Residues>,
}

impl Frobenius {
    fn new(field: Field, modulus: &[u32]) -> Self {
        let step = field.power_modulo(&X, field.prime(), modulus);
        let mut images = Vec::with_capacity(modulus.len());
        images.push(vec![1]);
        for power in 1..modulus.len() - 1 {
            if power % 32 == 0 {
                poll();
            }
            images.push(field.product_modulo(&step, &images[power - 1], modulus));
        }
        images.iter_mut().for_each(|image| image.resize(modulus.len() - 1, 0));
        Self { field, images }
    }

    fn of(&self, element: &[u32]) -> Residues {
        let len = self.images.len();
        let mut sums = Sums::zeros(self.field, len);
        vectorised(
            len,
            #[inline(always)]
            || sums.add_combination(element, &self.images),
        );
        trimmed(sums.residues(len))
    }

    /// The sum of the first `count` conjugates. Modulo each factor of that degree it is a constant.
    fn trace(&self, element: &[u32], count: usize) -> Residues {
        let negated = self.field.difference(Vec::new(), element);
        (1..count).fold(element.to_vec(), |sum, _| self.field.difference(self.of(&sum), &negated))
    }
}

/// The product of all irreducible factors of one degree.
struct EqualDegree {
    degree: usize,
    product: Residues,
}

/// A polynomial modulo a prime, split as far as the degrees of its factors differ.
pub(super) struct ByDegree {
    pub field: Field,
    frobenius: Frobenius,
    /// By rising degree.
    groups: Vec<EqualDegree>,
}

/// The monic image of a polynomial. `None` if the prime lowers the degree, or makes a factor repeat.
pub(super) fn square_free_image(polynomial: &Dense, field: Field) -> Option<Residues> {
    poll();
    let image = field.monic(field.image(polynomial));
    let is_good =
        image.len() == polynomial.0.len() && field.gcd(image.clone(), field.derivative(&image)).len() == 1;
    is_good.then_some(image)
}

impl ByDegree {
    /// The `image` is monic and square-free.
    pub fn new(field: Field, image: &[u32]) -> Self {
        let mut rest = image.to_vec();
        let frobenius = Frobenius::new(field, &rest);
        let mut groups = Vec::new();
        let mut power = X.to_vec();
        let mut degree = 1;
        while 2 * degree < rest.len() {
            if degree % 8 == 0 {
                poll();
            }
            power = frobenius.of(&power);
            let product = field.gcd(field.difference(power.clone(), &X), rest.clone());
            if product.len() > 1 {
                rest = field.divided(&rest, &product).quotient;
                groups.push(EqualDegree { degree, product });
            }
            degree += 1;
        }
        if rest.len() > 1 {
            groups.push(EqualDegree { degree: rest.len() - 1, product: rest });
        }
        Self { field, frobenius, groups }
    }

    /// The degree of each irreducible factor.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.groups
            .iter()
            .flat_map(|group| std::iter::repeat_n(group.degree, (group.product.len() - 1) / group.degree))
    }

    /// The monic irreducible factors, by rising degree.
    pub fn irreducible_factors(&self) -> Vec<Residues> {
        self.groups.iter().flat_map(|group| self.split(group)).collect()
    }

    /// The trace of a random element is a square modulo about half of the factors.
    fn split(&self, group: &EqualDegree) -> Vec<Residues> {
        let field = self.field;
        let mut random = pseudo_random_words().map(|word| field.reduce(word));
        let mut pieces = vec![group.product.clone()];
        while pieces.len() * group.degree < group.product.len() - 1 {
            poll();
            let element = trimmed(random.by_ref().take(group.product.len() - 1).collect());
            let trace = self.frobenius.trace(&element, group.degree);
            let mut split_off = Vec::new();
            for piece in pieces.iter_mut().filter(|piece| piece.len() - 1 > group.degree) {
                let symbol = field.power_modulo(&field.remainder(&trace, piece), field.prime() / 2, piece);
                let squares = field.gcd(piece.clone(), field.difference(symbol, &[1]));
                if squares.len() > 1 && squares.len() < piece.len() {
                    *piece = field.divided(piece, &squares).quotient;
                    split_off.push(squares);
                }
            }
            pieces.append(&mut split_off);
        }
        pieces
    }
}

/// Marsaglia's xorshift, from a fixed seed so that every run is the same.
fn pseudo_random_words() -> impl Iterator<Item = u64> {
    std::iter::successors(Some(0x9e37_79b9_7f4a_7c15u64), |&word| {
        let word = word ^ word << 13;
        let word = word ^ word >> 7;
        Some(word ^ word << 17)
    })
}
