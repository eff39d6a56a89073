//! Closed forms that follow exactly from a real number's polynomial: a fraction plus a root, and square roots
//! of square roots by Ferrari's resolvent.

use crate::engines::cfrac::over_one_den;
use crate::engines::form::{Expr, Form};
use crate::engines::univariate::dense::Dense;
use crate::numbers::arith::{self, Int, Ratio};
use crate::questions::algebraic::Algebraic;
use crate::questions::identify::simplify::{negated_if, power, scaled, sum};

const MAX_LENGTH: usize = 160;

/// The monic polynomial of the root less the mean of all roots, and that mean.
fn depressed(polynomial: &Dense) -> (Vec<Ratio>, Ratio) {
    let (degree, leading) = (polynomial.degree(), Ratio::whole(polynomial.0[polynomial.degree()].clone()));
    let mut own: Vec<Ratio> =
        polynomial.0.iter().map(|value| Ratio::whole(value.clone()) / &leading).collect();
    let mean = (&own[degree - 1] / Ratio::whole(-(degree as i64))).reduced();
    for at in (0..degree).flat_map(|start| (start..degree).rev()) {
        own[at] = (&own[at] + (&own[at + 1] * &mean)).reduced();
    }
    (own, mean)
}

/// The rational roots of a cubic that are not negative.
fn rational_roots(coefficients: [Ratio; 4]) -> Vec<Ratio> {
    let factors = Dense::new(over_one_den(coefficients.iter()).0).factors();
    let linear = factors.iter().map(|factor| &factor.polynomial).filter(|factor| factor.degree() == 1);
    let roots = linear.map(|factor| Ratio::whole(-&factor.0[0]) / Ratio::whole(factor.0[1].clone()));
    roots.filter(|root| !root.is_negative()).collect()
}

/// Forms for the real roots of y⁴ + p y² + q y + r, if its resolvent has a rational root. Others come too.
fn quartic_roots([r, q, p]: [&Ratio; 3]) -> Vec<Expr> {
    let times = |value: &Ratio, factor: i8| (value * Ratio::whole(factor)).reduced();
    let root = |under: Expr| {
        under
            .value(64)
            .is_ok_and(|value| !value.is_negative() && !value.num.is_zero())
            .then(|| power(under, 1, 2))
    };
    let (half, mut all) = (Ratio::dyadic(Int::ONE, -1), Vec::new());
    let signs = || [(false, false), (false, true), (true, false), (true, true)].into_iter();
    for u in rational_roots([times(&(q * q), -1), ((p * p) - times(r, 4)), times(p, 2), Ratio::whole(1)]) {
        let (first, base) = match root(Expr::Number(u.clone())) {
            Some(first) => (first.clone(), scaled(first, &((q / &u) * &half).reduced())),
            None => (
                Expr::whole(0),
                root(Expr::Number(((p * p) - times(r, 4)).reduced()))
                    .map_or(Expr::whole(0), |own| scaled(own, &half)),
            ),
        };
        let rest = Expr::Number(((&u + times(p, 2)) / Ratio::whole(-4)).reduced());
        all.extend(signs().filter_map(|(outer, inner)| {
            let second = root(sum([rest.clone(), negated_if(base.clone(), !outer)]))?;
            Some(sum([negated_if(scaled(first.clone(), &half), outer), negated_if(second, inner)]))
        }));
    }
    all
}

pub(super) fn form(number: &Algebraic) -> Option<Expr> {
    let (degree, [near, imaginary, radius]) = (number.polynomial.degree(), number.disc());
    if !imaginary.num.is_zero() || number.polynomial.0.iter().map(arith::bits).max()? > 4 * MAX_LENGTH {
        return None;
    }
    let (own, mean) = depressed(&number.polynomial);
    let candidates = match &own[..] {
        _ if degree == 1 => return Some(Expr::Number(mean)),
        [constant, between @ .., _] if between.iter().all(|own| own.num.is_zero()) => {
            let root =
                power(Expr::Number(constant.clone().negated_if(constant.is_negative())), 1, degree as u64);
            vec![root.clone(), negated_if(root, true)]
        }
        [r, q, p, _, _] => quartic_roots([r, q, p]),
        _ => Vec::new(),
    };
    // The disc holds no other root.
    let bits = (near.log2().max(0.0) - radius.log2()) as usize + 16;
    let is_this = |form: &Expr| form.value(bits).is_ok_and(|value| (&value - &near).log2() <= radius.log2());
    let forms = candidates.into_iter().map(|own| sum([Expr::Number(mean.clone()), own])).filter(is_this);
    forms
        .map(|form| (Form(form.clone()).to_string().len(), form))
        .filter(|own| own.0 <= MAX_LENGTH)
        .min_by_key(|own| own.0)
        .map(|own| own.1)
}
