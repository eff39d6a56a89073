//! Cramer's rule by Chinese remainders, for a few rows of long entries.
//!
//! The determinant and each numerator are minors of the matrix with its right-hand sides. They are found modulo
//! enough coprime words to pass Hadamard's bound, so no long numbers are multiplied until they are put together.

use super::primes::{Montgomery, WIDE_BITS, inverse};
use crate::base::context::poll;
use crate::numbers::arith::{self, Int, Nat, UnsignedAbs, product};

/// Below this order, Bareiss's elimination has too few steps to be slower.
const MIN_ORDER: usize = 7;
/// The residues take quadratic time in the length of the entries. So Bareiss wins again once the determinant has
/// this many bits for each cube of the order.
const MAX_BITS_PER_CUBE: usize = 150;
/// The weights of the remainders take quadratic time in their number.
const MAX_BITS: usize = 300_000;
/// About one number in 22 of a window has no factor as small as the window is wide. This leaves some to spare.
const WINDOW_PER_MODULUS: usize = 30;
/// A pivot shares a factor with a modulus about once in a thousand times, unless the matrix is singular.
const MAX_FIRST_FAILURES: usize = 3;
/// So many differences within a window have a product below a modulus.
const DIFFERENCES_IN_A_WORD: usize = 3;

/// The determinant, and the solution for each right-hand side times that.
#[derive(Debug, PartialEq)]
pub(super) struct Minors {
    pub determinant: Int,
    /// By columns.
    pub numerators: Vec<Int>,
}

/// An entry in digits of the length of a modulus, the lowest first.
struct Digits {
    is_negative: bool,
    digits: Vec<u64>,
}

impl Digits {
    fn of(entry: &Int) -> Self {
        let magnitude = entry.unsigned_abs();
        let digit = |place| arith::two_words(&magnitude, place) as u64 & ((1 << WIDE_BITS) - 1);
        let places = (0..arith::bits(entry)).step_by(WIDE_BITS as usize);
        Self { is_negative: arith::is_negative(entry), digits: places.map(digit).collect() }
    }

    /// `powers` are those of the digits' base, kept.
    fn residue(&self, ring: Montgomery, powers: &[u64]) -> u64 {
        let magnitude = ring.dot(&powers[..self.digits.len()], &self.digits);
        if self.is_negative { ring.minus(0, magnitude) } else { magnitude }
    }
}

/// Coprime odd words, falling from 2^60. Two numbers of a window can only share a factor below its width, and a
/// sieve takes those out. That is far quicker than proving primes.
fn coprime_words(window: usize) -> impl Iterator<Item = u64> {
    const TOP: u64 = 1 << WIDE_BITS;
    let mut is_composite = vec![false; window];
    let mut has_small_factor = vec![false; window];
    for factor in 2..window {
        if !is_composite[factor] {
            (factor..window).step_by(factor).for_each(|multiple| is_composite[multiple] = true);
            let first = (TOP % factor as u64) as usize;
            (first..window).step_by(factor).for_each(|depth| has_small_factor[depth] = true);
        }
    }
    (0..window).filter(move |&depth| !has_small_factor[depth]).map(|depth| TOP - depth as u64)
}

/// The inverse, kept, if there is one.
fn unit_inverse(ring: Montgomery, value: u64) -> Option<u64> {
    let kept = ring.kept(inverse(value, ring.prime));
    (ring.times(kept, value) == 1).then_some(kept)
}

/// The determinant and then the numerators, modulo one word. `None` if a pivot has no inverse.
fn minors_modulo(ring: Montgomery, rows: &[Vec<Digits>], longest: usize) -> Option<Vec<u64>> {
    let base = ring.kept((1 << WIDE_BITS) - ring.prime);
    let powers = std::iter::successors(Some(ring.kept(1)), |&power| Some(ring.times(base, power)));
    let powers: Vec<u64> = powers.take(longest).collect();
    let residues = |row: &Vec<Digits>| row.iter().map(|entry| entry.residue(ring, &powers)).collect();
    let mut rows: Vec<Vec<u64>> = rows.iter().map(residues).collect();
    let order = rows.len();
    let mut determinant = 1;
    for column in 0..order {
        let place = (column..order).find(|&row| rows[row][column] != 0)?;
        if place != column {
            rows.swap(place, column);
            determinant = ring.minus(0, determinant);
        }
        let mut pivot_row = std::mem::take(&mut rows[column]);
        let scale = unit_inverse(ring, pivot_row[column])?;
        determinant = ring.times(ring.kept(pivot_row[column]), determinant);
        pivot_row[column..].iter_mut().for_each(|entry| *entry = ring.times(scale, *entry));
        for row in rows.iter_mut().filter(|row| !row.is_empty()) {
            let multiple = ring.kept(row[column]);
            for (entry, &pivot_entry) in row.iter_mut().zip(&pivot_row).skip(column + 1) {
                *entry = ring.minus(*entry, ring.times(multiple, pivot_entry));
            }
        }
        rows[column] = pivot_row;
    }
    let kept = ring.kept(determinant);
    let solution = (order..rows[0].len()).flat_map(|column| rows.iter().map(move |row| row[column]));
    Some([determinant].into_iter().chain(solution.map(|entry| ring.times(kept, entry))).collect())
}

/// The minors modulo one word.
struct Image {
    ring: Montgomery,
    minors: Vec<u64>,
}

/// Divides each image by the product of the other moduli, which fall.
fn weigh(images: &mut [Image]) {
    let moduli: Vec<u64> = images.iter().map(|image| image.ring.prime).collect();
    for (at, Image { ring, minors }) in images.iter_mut().enumerate() {
        poll();
        let distance = |&other: &u64| other.abs_diff(ring.prime).max(1);
        let words = moduli.chunks(DIFFERENCES_IN_A_WORD).map(|others| others.iter().map(distance).product());
        let magnitude = words.fold(1, |so_far, word| ring.times(ring.kept(word), so_far));
        let smaller_moduli = moduli.len() - 1 - at;
        let others = if smaller_moduli % 2 == 1 { ring.minus(0, magnitude) } else { magnitude };
        let weight = unit_inverse(*ring, others).expect("the moduli are coprime");
        minors.iter_mut().for_each(|minor| *minor = ring.times(weight, *minor));
    }
}

/// The sums of each weighed minor times the other moduli, and the product of all moduli.
fn combined(images: &[Image]) -> (Vec<Nat>, Nat) {
    if let [only] = images {
        return (only.minors.iter().map(|&minor| minor.into()).collect(), only.ring.prime.into());
    }
    poll();
    let (left, right) = images.split_at(images.len() / 2);
    let (left_sums, left_modulus) = combined(left);
    let (right_sums, right_modulus) = combined(right);
    let sum = |(left, right): (&Nat, &Nat)| product(left, &right_modulus) + product(right, &left_modulus);
    (left_sums.iter().zip(&right_sums).map(sum).collect(), product(&left_modulus, &right_modulus))
}

/// The minors of these rows, which are square but for the right-hand sides after them. `None` where Bareiss's
/// elimination is the better way, as it is for a singular matrix.
pub(super) fn minors(rows: &[Vec<Int>]) -> Option<Minors> {
    let order = rows.len();
    if order < MIN_ORDER {
        return None;
    }
    let longest = |row: &Vec<Int>| row.iter().map(arith::bits).max().unwrap_or(0);
    // Hadamard's bound, with a bit for the sign. A row of a minor is at most √order times its largest entry.
    let bits = rows.iter().map(longest).sum::<usize>() + order * (order.ilog2() as usize / 2 + 1) + 1;
    if bits > MAX_BITS.min(MAX_BITS_PER_CUBE * order.pow(3)) {
        return None;
    }
    // All moduli together are less than one bit short of the full length.
    let needed = (bits + 1).div_ceil(WIDE_BITS as usize);
    let longest_digits = rows.iter().map(longest).max()?.div_ceil(WIDE_BITS as usize);
    let rows: Vec<Vec<Digits>> = rows.iter().map(|row| row.iter().map(Digits::of).collect()).collect();
    let mut rings = coprime_words(WINDOW_PER_MODULUS * (needed + order)).map(Montgomery::new).enumerate();
    let mut images = Vec::with_capacity(needed);
    while images.len() < needed {
        poll();
        let (_, ring) = rings.next().filter(|&(tried, _)| tried < 2 * images.len() + MAX_FIRST_FAILURES)?;
        images.extend(minors_modulo(ring, &rows, longest_digits).map(|minors| Image { ring, minors }));
    }
    weigh(&mut images);
    let (sums, modulus) = combined(&images);
    let least = |sum: Nat| {
        let rest = sum % &modulus;
        if &rest << 1 > modulus { Int::from(rest) - &modulus } else { rest.into() }
    };
    let mut values = sums.into_iter().map(least);
    Some(Minors { determinant: values.next()?, numerators: values.collect() })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::bareiss::Echelon;

    #[test]
    fn agrees_with_bareiss() {
        let mut random = fastrand::Rng::with_seed(35);
        for (order, sides, limbs, zeros) in
            [(7, 0, 3, 0), (7, 1, 1, 2), (8, 3, 20, 3), (11, 1, 9, 0), (9, 2, 5, 4)]
        {
            let mut entry = || {
                let words: Vec<u64> = (0..limbs).map(|_| random.u64(..) | u64::MAX << 60).collect();
                let entry = arith::signed(random.bool(), Nat::from_words(&words));
                if random.u8(..10) < zeros { Int::ZERO } else { entry }
            };
            let mut rows: Vec<Vec<Int>> =
                (0..order).map(|_| (0..order + sides).map(|_| entry()).collect()).collect();
            let slow = Echelon::of(rows.clone(), order);
            let columns = (order..order + sides)
                .flat_map(|column| slow.rows.iter().map(move |row| row[column].clone()));
            assert_eq!(
                minors(&rows),
                Some(Minors { determinant: slow.minor.clone(), numerators: columns.collect() })
            );
            rows[1] = rows[0].clone();
            assert_eq!(minors(&rows), None);
        }
    }

    #[test]
    fn the_widest_window_has_enough_moduli_and_they_are_coprime() {
        let needed = MAX_BITS / WIDE_BITS as usize + 1;
        assert!(coprime_words(WINDOW_PER_MODULUS * needed).count() > needed + needed / 10);
        let words: Vec<u64> = coprime_words(3000).collect();
        for (at, &word) in words.iter().enumerate() {
            assert!(words[..at].iter().all(|&other| num_integer::gcd(word, other) == 1));
        }
    }
}
