//! Prefix codes: weights that add up to at most 1, so that one union bound covers all that they count.

/// For each prime, the chance of one factor more. They fall as those of a random number's do, only
/// more slowly, since the numbers of formulas come from factorials and powers.
const PRIMES: [(u64, f64); 6] = [(2, 0.62), (3, 0.42), (5, 0.22), (7, 0.1), (11, 0.04), (13, 0.03)];
const SMOOTH: f64 = 0.3;

/// The weight of a whole number of at least 1: by its size, or as a product of small primes.
pub(crate) fn whole(n: u64) -> f64 {
    let (low, high) = ((n as f64 + 1.0).log2(), (n as f64 + 2.0).log2());
    // This is 1/low - 1/high, without the cancellation.
    let by_size = (1.0 / (n as f64 + 1.0)).ln_1p() * std::f64::consts::LOG2_E / (low * high);
    let (mut rest, mut by_primes) = (n.max(1), 1.0);
    for (prime, more) in PRIMES {
        by_primes *= 1.0 - more;
        while rest.is_multiple_of(prime) {
            (rest, by_primes) = (rest / prime, by_primes * more);
        }
    }
    (1.0 - SMOOTH) * by_size + if rest == 1 { SMOOTH * by_primes } else { 0.0 }
}

/// The weight of a positive fraction in lowest terms. It takes that of its first multiples as well.
pub(crate) fn fraction(num: u64, den: u64) -> f64 {
    (1..=3).filter_map(|times| Some(whole(num.checked_mul(times)?) * whole(den.checked_mul(times)?))).sum()
}

/// Scales the weights so that they add up to 1, and puts the heaviest first.
pub(crate) fn normalised<T>(mut members: Vec<(T, f64)>) -> Vec<(T, f64)> {
    let total: f64 = members.iter().map(|member| member.1).sum();
    members.iter_mut().for_each(|member| member.1 /= total);
    members.sort_by(|a, b| b.1.total_cmp(&a.1));
    members
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_weights_add_up_to_at_most_one() {
        const LAST: u64 = 300_000;
        let by_size_beyond = (1.0 - SMOOTH) / (LAST as f64 + 2.0).log2();
        assert!((0.99..=1.0).contains(&((1..=LAST).map(whole).sum::<f64>() + by_size_beyond)));
        let pairs = (1..300).flat_map(|p| (1..300).map(move |q| (p, q)));
        let fractions = pairs.filter(|&(p, q)| num_integer::gcd(p, q) == 1).map(|(p, q)| fraction(p, q));
        assert!((0.7..1.0).contains(&fractions.sum::<f64>()));
    }
}
