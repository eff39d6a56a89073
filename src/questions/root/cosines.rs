//! Closed forms with the cosine of a rational angle, as the spectra of paths, cycles and grids have.
//!
//! The conjugates of 2·cos(2π/n) number half of Euler's φ(n), so few n suit a degree. For each, the mean and
//! the variance of the roots tell a and b in a + b·2·cos(2πk/n). Exact division then proves the form.

use std::f64::consts::TAU;

use crate::engines::form::{Constant, Expr, Function};
use crate::engines::univariate::dense::Dense;
use crate::numbers::arith::{Int, Nat, Ratio, UnsignedAbs, floor_root};
use crate::questions::algebraic::Algebraic;
use crate::questions::identify::simplify::{fraction, scaled, sum};

/// n / φ(n) stays below this up to n = 30,030, which is past every degree here.
const MAX_ORDER_OVER_TOTIENT: usize = 5;

/// The n with this φ(n).
fn orders_with_totient(wanted: usize) -> Vec<usize> {
    let mut totients: Vec<usize> = (0..=MAX_ORDER_OVER_TOTIENT * wanted).collect();
    for prime in 2..totients.len() {
        if totients[prime] == prime {
            totients[prime..].iter_mut().step_by(prime).for_each(|totient| *totient -= *totient / prime);
        }
    }
    (3..totients.len()).filter(|&order| totients[order] == wanted).collect()
}

/// The sum of the `power`s of the conjugates of 2·cos(2π/order). It is whole, and doubles hold it well.
fn power_sum(order: usize, power: i32) -> Ratio {
    let turns = (1..=order / 2).filter(|&turn| num_integer::gcd(turn, order) == 1);
    let cosines = turns.map(|turn| 2.0 * libm::cos(TAU * turn as f64 / order as f64));
    Ratio::whole(cosines.map(|cosine| cosine.powi(power)).sum::<f64>().round() as i64)
}

fn rational_square_root(square: &Ratio) -> Option<Ratio> {
    let Ratio { num, den } = square.reduced();
    let root = Ratio { num: floor_root(&(&num).unsigned_abs(), 2).into(), den: floor_root(&den, 2) };
    (!root.is_zero() && &root * &root == *square).then_some(root)
}

/// Whether each root is 2·cos(2πk/order) for some k, so that the `order`-fold angle has the cosine 1.
fn has_only_cosines(polynomial: &Dense, order: usize) -> bool {
    let x = Dense(vec![Int::ZERO, Int::ONE]);
    // 2·cos(kt) as a polynomial in 2·cos(t). Here k is ⌊order/2⌋ and its two neighbours. If order·t is
    // whole turns, it is the same for two k that add up to the order.
    let mut multiples = [Dense(vec![2.into()]), x.clone(), x.times(&x).minus(&Dense(vec![2.into()]))];
    for _ in 1..order / 2 {
        multiples.rotate_left(1);
        multiples[2] = x.times(&multiples[1]).minus(&multiples[0]);
    }
    let [lower, middle, upper] = multiples;
    upper.minus(if order.is_multiple_of(2) { &lower } else { &middle }).exact_quotient(polynomial).is_some()
}

/// The cosine or sine of `turn / order` of a full turn, which is at most a half, by an acute angle.
fn circular(function: Function, turn: usize, order: usize) -> Expr {
    let is_obtuse = 4 * turn > order;
    let halves = if is_obtuse { order - 2 * turn } else { 2 * turn };
    let value = Expr::Constant(Constant::Pi).times(fraction(halves as i64, order as u64)).call(function);
    if is_obtuse && function == Function::Cos { value.times(-Ratio::ONE) } else { value }
}

/// The k from 0 to `order / 2` for which cos(2πk/order) is nearest.
fn nearest_turn(cosine: f64, order: usize) -> usize {
    (libm::acos(cosine.clamp(-1.0, 1.0)) / TAU * order as f64).round() as usize
}

fn scaled_cosine(number: &Algebraic, centred: &Dense, order: usize) -> Option<Expr> {
    let degree = centred.degree();
    let count = Ratio::whole(degree);
    // The roots of a centred polynomial have squares that add up to -2 times its third coefficient.
    let spread = Ratio::whole(&centred.0[degree - 2] * -2) / Ratio::whole(centred.leading().clone());
    let cosines_mean = power_sum(order, 1) / &count;
    let scale =
        rational_square_root(&(spread / (power_sum(order, 2) - &count * &cosines_mean * &cosines_mean)))?;

    let stretch = |(power, coefficient): (usize, &Int)| {
        coefficient * scale.num.pow(power) * Nat::pow(&scale.den, degree - power)
    };
    let shrunk = Dense::primitive(centred.0.iter().enumerate().map(stretch).collect());
    if !has_only_cosines(&shrunk.shifted(&-&cosines_mean), order) {
        return None;
    }
    let shift = (number.polynomial.mean_root() - &scale * cosines_mean).reduced();
    let amplitude = (&scale + &scale).reduced();
    let turn = nearest_turn(((&number.disc()[0] - &shift) / &amplitude).to_f64(), order);
    Some(sum([Expr::Number(shift), scaled(circular(Function::Cos, turn, order), &amplitude)]))
}

fn root_of_unity(number: &Algebraic, order: usize) -> Option<Expr> {
    let mut power_less_one = vec![Int::ZERO; order + 1];
    power_less_one[0] = Int::NEG_ONE;
    power_less_one[order] = Int::ONE;
    Dense(power_less_one).exact_quotient(&number.polynomial)?;
    let [real, imaginary, _] = number.disc();
    let turn = nearest_turn(real.to_f64(), order);
    let upright = Expr::product([circular(Function::Sin, turn, order), Expr::ImaginaryUnit]);
    Some(Expr::sum([
        circular(Function::Cos, turn, order),
        upright.times(Ratio::ONE.negated_if(imaginary.is_negative())),
    ]))
}

/// `centred` has the number's conjugates less their mean as its roots. Its degree is at least 2.
pub(super) fn form(number: &Algebraic, centred: &Dense) -> Option<Expr> {
    if number.root.is_real() {
        orders_with_totient(2 * centred.degree())
            .into_iter()
            .find_map(|order| scaled_cosine(number, centred, order))
    } else {
        orders_with_totient(centred.degree()).into_iter().find_map(|order| root_of_unity(number, order))
    }
}
