//! Polynomials modulo small primes, which show most of them coprime or irreducible at once.

use super::dense::Dense;
use crate::base::context::poll;
use crate::numbers::arith::Int;

/// Small enough for a sum of 2^16 products to fit 32 bits.
const PRIMES: [u32; 24] = [
    101, 103, 107, 109, 113, 127, 131, 137, 139, 149, 151, 157, 163, 167, 173, 179, 181, 191, 193, 197, 199,
    211, 223, 227,
];

/// Coefficients below the prime, the last one not zero.
type Residues = Vec<u32>;

#[derive(Clone, Copy)]
struct Field {
    prime: u32,
    /// Lemire's constant, which makes a remainder two multiplications.
    reciprocal: u64,
}

impl Field {
    fn new(prime: u32) -> Self {
        Self { prime, reciprocal: u64::MAX / u64::from(prime) + 1 }
    }

    fn reduce(self, value: u32) -> u32 {
        ((u128::from(self.reciprocal.wrapping_mul(value.into())) * u128::from(self.prime)) >> 64) as u32
    }

    /// The monic image. `None` if the degree would fall.
    fn image(self, polynomial: &Dense) -> Option<Residues> {
        let residue =
            |coefficient: &Int| (coefficient % i64::from(self.prime)).rem_euclid(self.prime.into()) as u32;
        let scale = self.inverse(polynomial.0.last().map(residue).filter(|&leading| leading > 0)?);
        Some(polynomial.0.iter().map(|coefficient| self.reduce(scale * residue(coefficient))).collect())
    }

    fn inverse(self, value: u32) -> u32 {
        let step = |power: u32, bit: u32| {
            self.reduce(power * power * if (self.prime - 2) >> bit & 1 == 1 { value } else { 1 })
        };
        (0..8).rev().fold(1, step)
    }

    /// The remainder; `rest` need not be reduced.
    fn rest(self, mut rest: Residues, divisor: &[u32]) -> Residues {
        let (leading, lower) = divisor.split_last().expect("the divisor is not zero");
        let factor = self.prime - if *leading == 1 { 1 } else { self.inverse(*leading) };
        while rest.len() > lower.len() {
            let top = self.reduce(rest.pop().unwrap_or(0));
            let multiple = if *leading == 1 { self.prime - top } else { self.reduce(top * factor) };
            let start = rest.len() - lower.len();
            rest[start..].iter_mut().zip(lower).for_each(|(sum, other)| *sum += multiple * other);
        }
        rest.iter_mut().for_each(|sum| *sum = self.reduce(*sum));
        while rest.pop_if(|last| *last == 0).is_some() {}
        rest
    }

    fn gcd_degree(self, mut a: Residues, mut b: Residues) -> usize {
        while !b.is_empty() {
            let rest = self.rest(a, &b);
            (a, b) = (b, rest);
        }
        a.len() - 1
    }

    fn product(self, a: &[u32], b: &[u32], modulus: &[u32]) -> Residues {
        let mut sums = vec![0; a.len() + b.len()];
        for (at, factor) in a.iter().enumerate() {
            sums[at..].iter_mut().zip(b).for_each(|(sum, other)| *sum += factor * other);
        }
        self.rest(sums, modulus)
    }

    /// The degrees of the irreducible factors. `None` if one is repeated, or the degree falls.
    fn factor_degrees(self, polynomial: &Dense) -> Option<Vec<usize>> {
        let (image, degree) = (self.image(polynomial)?, polynomial.degree());
        let derivative =
            self.rest(image.iter().zip(0..).skip(1).map(|(c, power)| c * power).collect(), &image);
        if self.gcd_degree(image.clone(), derivative) > 0 {
            return None;
        }
        let square_and_shift = |power: Residues, bit: u32| {
            let shifted = [&[0][..(self.prime >> bit & 1) as usize], &power].concat();
            self.product(&power, &shifted, &image)
        };
        let step = (0..8).rev().fold(vec![1], square_and_shift);
        let frobenius: Vec<Residues> =
            std::iter::successors(Some(vec![1]), |row| Some(self.product(row, &step, &image)))
                .take(degree)
                .collect();
        let (mut degrees, mut power, mut left) = (Vec::<usize>::new(), vec![0, 1], degree);
        // x^(p^k) - x is the product of the irreducible polynomials whose degree divides k.
        for k in (1..).take_while(|k| 2 * k <= degree) {
            if 2 * k > left {
                break;
            }
            let mut sums = vec![0; degree];
            for (factor, row) in power.iter().zip(&frobenius) {
                sums.iter_mut().zip(row).for_each(|(sum, other)| *sum += factor * other);
            }
            power = self.rest(sums.clone(), &image);
            sums[1] += self.prime - 1;
            let known: usize = degrees.iter().filter(|&&known| k % known == 0).sum();
            let new = self.gcd_degree(image.clone(), self.rest(sums, &image)) - known;
            degrees.extend(std::iter::repeat_n(k, new / k));
            left -= new;
        }
        degrees.extend((left > 0).then_some(left));
        Some(degrees)
    }
}

/// True only if the two have no common factor.
pub(super) fn are_plainly_coprime(a: &Dense, b: &Dense) -> bool {
    let fields = PRIMES[..3].iter().map(|&prime| Field::new(prime));
    fields
        .filter_map(|field| Some(field.gcd_degree(field.image(a)?, field.image(b)?)))
        .any(|degree| degree == 0)
}

/// The highest degree that a proper factor may have: 0 proves the polynomial irreducible.
pub(crate) fn highest_factor_degree(polynomial: &Dense) -> usize {
    let mut possible: Vec<usize> = (1..polynomial.degree()).collect();
    for prime in PRIMES {
        if possible.is_empty() {
            break;
        }
        poll();
        let Some(degrees) = Field::new(prime).factor_degrees(polynomial) else { continue };
        let mut is_sum = vec![false; polynomial.degree() + 1];
        is_sum[0] = true;
        for degree in degrees {
            (degree..is_sum.len()).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - degree]);
        }
        possible.retain(|&degree| is_sum[degree]);
    }
    possible.pop().unwrap_or(0)
}

/// For an irreducible polynomial with a root β, whether `x^order - β` is proved irreducible over its
/// field. By Capelli's theorem that needs β to be no p-th power for a prime p in the order, and
/// -4β no fourth power if 4 divides it. A power stays one at each simple root modulo a prime.
pub(crate) fn has_no_root_of_its_root(polynomial: &Dense, order: usize) -> bool {
    let is_no_power = |exponent: usize, factor: i64| {
        PRIMES.iter().filter(|&&prime| (prime as usize - 1).is_multiple_of(exponent)).any(|&prime| {
            let field = Field::new(prime);
            let Some(image) = field.image(polynomial) else { return false };
            let is_simple_root = |x: u32| {
                let horner = |(value, slope): (u32, u32), &next: &u32| {
                    (field.reduce(value * x + next), field.reduce(slope * x + value))
                };
                matches!(image.iter().rev().fold((0, 0), horner), (0, 1..))
            };
            (1..prime).filter(|&x| is_simple_root(x)).any(|root| {
                let base = (factor * i64::from(root)).rem_euclid(prime.into()) as u32;
                (0..(prime as usize - 1) / exponent).fold(1, |power, _| field.reduce(power * base)) != 1
            })
        })
    };
    let mut primes = (2..=order).filter(|&p| order.is_multiple_of(p) && (2..p).all(|d| !p.is_multiple_of(d)));
    primes.all(|p| is_no_power(p, 1)) && (!order.is_multiple_of(4) || is_no_power(4, -4))
}
