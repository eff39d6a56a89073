//! The families of the kind "a fraction times something", each member with its share of the chance.

use std::f64::consts::PI;

use num_integer::gcd;

use crate::engines::form::{Constant, Expr, Function};
use crate::numbers::arith::Ratio;
use crate::questions::identify::radicals::root_parts;

/// `x^order` is a fraction times the constants to these powers.
#[derive(Clone, PartialEq)]
pub(crate) struct Monomial {
    pub order: usize,
    pub powers: Vec<(usize, i64)>,
    pub share: f64,
}

/// `x` is a fraction times a function at `num / den`, or at that multiple of π.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Special {
    function: Function,
    num: i64,
    den: u64,
    pub estimate: f64,
    pub share: f64,
}

/// Turns weights into the binary logarithms of shares that add up to `total`.
fn normalise<T>(members: &mut [T], share: impl Fn(&mut T) -> &mut f64, total: f64) {
    let sum: f64 = members.iter_mut().map(|member| *share(member)).sum();
    members.iter_mut().map(share).for_each(|share| *share = (*share * total / sum).log2());
}

/// Simple members come first. Constant 0 is π.
pub(super) fn monomials(constants: usize, total: f64) -> Vec<Monomial> {
    let member =
        |order, powers: &[(usize, i64)], share: f64| Monomial { order, powers: powers.to_vec(), share };
    let mut all = vec![member(2, &[], 16.0), member(1, &[], 2.0)];
    let signed = |highest: i64| (1..=highest).flat_map(|power| [power, -power]);
    for constant in 0..constants {
        let highest = if constant == 0 { 12 } else { 4 };
        for power in signed(highest) {
            let weight = 2.0 / (power.abs() as f64).powf(1.5);
            all.extend([
                member(1, &[(constant, power)], weight),
                member(2, &[(constant, power)], weight / 2.0),
            ]);
        }
        for (other, first, second) in
            (0..constant).flat_map(|other| signed(4).flat_map(move |a| signed(2).map(move |b| (other, a, b))))
        {
            let (powers, weight) =
                ([(other, first), (constant, second)], 1.0 / (first * second).pow(2) as f64);
            all.extend([member(1, &powers, weight), member(2, &powers, weight / 4.0)]);
        }
    }
    all.extend((3..=8).map(|order| member(order, &[], 16.0 / (order * order) as f64)));
    all.extend([(3, 1), (3, -1), (4, 1), (4, -1)].map(|(order, power)| member(order, &[(0, power)], 0.25)));
    normalise(&mut all, |member| &mut member.share, total);
    all
}

impl Monomial {
    /// The positive number whose power is `fraction` times the constants.
    pub fn form(&self, fraction: &Ratio, is_negative: bool, constants: &[Expr]) -> Expr {
        let order = self.order as i64;
        let (factor, inside) = root_parts(fraction, self.order);
        let part = |of: &dyn Fn(i64) -> i64| {
            self.powers
                .iter()
                .map(|&(at, power)| constants[at].clone().power(of(power), 1))
                .collect::<Vec<_>>()
        };
        let under = Expr::product([Expr::whole(inside)].into_iter().chain(part(&|power| power % order)));
        let root = match under {
            Expr::Power(base, exponent) if exponent.den.is_one() && self.order == 2 => {
                Expr::Power(base, Ratio { den: 2u8.into(), ..exponent })
            }
            under => under.power(1, self.order as u64),
        };
        Expr::product(
            [Expr::Number(factor.negated_if(is_negative)), root]
                .into_iter()
                .chain(part(&|power| power / order)),
        )
    }
}

pub(super) fn specials(total: f64) -> Vec<Special> {
    let mut all = Vec::new();
    let mut add = |function, num: i64, den: u64, estimate: f64, size: u64| {
        if gcd(num.unsigned_abs(), den) == 1 {
            all.push(Special { function, num, den, estimate, share: 1.0 / (size as f64).powf(1.5) });
        }
    };
    for den in 1..=12u64 {
        for num in (den + 1..=if den == 1 { 100 } else { 20 }).filter(|&num| !is_power(num, den)) {
            add(Function::Log, num as i64, den, (num as f64 / den as f64).ln(), 2 + num * den);
        }
        for num in (-12..=12i64).filter(|&num| num != 0) {
            add(Function::Exp, num, den, (num as f64 / den as f64).exp(), 4 + 2 * num.unsigned_abs() * den);
        }
    }
    // Sixths and quarters give square roots, and a cosine is a sine of the other angle.
    for den in (5..=36).chain([38, 40, 42, 44, 46, 48, 60, 64]).filter(|&den| den != 6) {
        for num in 1..=(den as i64 - 1) / 2 {
            let angle = PI * num as f64 / den as f64;
            add(Function::Sin, num, den, angle.sin(), if den.is_power_of_two() { den } else { 3 * den });
            if den <= 24 {
                add(Function::Tan, num, den, angle.tan(), 4 * den);
            }
        }
    }
    normalise(&mut all, |member| &mut member.share, total);
    all
}

fn is_power(num: u64, den: u64) -> bool {
    let is_perfect = |value: u64, order: u32| (1..=10u64).any(|root| root.pow(order) == value);
    [2, 3, 5].iter().any(|&order| is_perfect(num, order) && is_perfect(den, order))
}

impl Special {
    pub fn form(self) -> Expr {
        let fraction = |num: i64, den: u64| Ratio { num: num.into(), den: den.into() }.reduced();
        let turn = |num, den| Expr::Constant(Constant::Pi).times(fraction(num, den));
        match self.function {
            Function::Log | Function::Exp => Expr::Number(fraction(self.num, self.den)).call(self.function),
            Function::Sin
                if self.den % 4 == 2 || 4 * self.num as u64 > self.den && self.den.is_multiple_of(2) =>
            {
                turn(self.den as i64 - 2 * self.num, 2 * self.den).call(Function::Cos)
            }
            _ => turn(self.num, self.den).call(self.function),
        }
    }

    pub fn with_share(self, share: f64) -> Self {
        Self { share, ..self }
    }

    /// Members that a table is apt to hold together.
    pub fn is_kin(self, other: Self) -> bool {
        let is_same_angle = self.function == Function::Sin && (2 * self.den).is_multiple_of(other.den);
        self.function == other.function && (is_same_angle || (self.num, self.den) == (other.num, other.den))
    }
}
