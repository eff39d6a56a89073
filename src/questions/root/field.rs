//! The number field of a point, from its digits: a generator θ, and each coordinate in it.
//!
//! A coordinate x is sought as g(θ)/f′(θ), with f the polynomial of θ, since g has far shorter coefficients
//! than x itself has in the powers of θ.

use super::regular::Simple;
use crate::base::context::{Budget, report};
use crate::base::error::Result;
use crate::engines::evidence::Sample;
use crate::engines::lattice::HASTY_BITS;
use crate::engines::matrix::Matrix;
use crate::engines::univariate::dense::{Dense, height};
use crate::engines::univariate::roots::Fixed;
use crate::numbers::arith::{self, Int, Nat, Ratio};
use crate::questions::algebraic::Algebraic;
use crate::questions::algebraic::forms::Forms;
use crate::questions::algebraic::likely::Hunt;
use crate::questions::solve::Solve;

const MAX_DEGREE: usize = 200;
const MAX_BITS: usize = 1 << 18;
const FIRST_BITS: usize = 192;
/// Of the height of θ's polynomial, until a smaller field has shown more.
const LEAST_BITS_PER_DEGREE: f64 = 3.0;
/// The work that a reduction may take beyond a few times its estimate: about a second.
const SPARE_WORK: u64 = 1 << 30;
/// Digits suggest a relation if a random real has one as good with 2 to this chance.
const CHANCE: f64 = -48.0;

/// g(θ) / (den f′(θ)).
#[derive(Clone, Debug)]
pub(super) struct Element {
    g: Vec<Int>,
    den: Int,
}

fn horner(coefficients: &[Int], z: &Fixed) -> Fixed {
    coefficients.iter().rev().fold(
        Fixed { parts: [Int::ZERO, Int::ZERO], point: z.point },
        |sum, coefficient| {
            let mut sum = sum.times(z);
            sum.parts[0] += coefficient << z.point;
            sum
        },
    )
}

impl Element {
    fn fraction(value: &Ratio, f: &Dense) -> Self {
        Self {
            g: f.derivative().0.iter().map(|own| own * &value.num).collect(),
            den: value.den.clone().into(),
        }
    }

    /// To `bits` significant bits, on which two precisions agree.
    pub fn value(&self, theta: &Algebraic, bits: usize) -> Option<Fixed> {
        let is_real = theta.polynomial.parts_of(&theta.root)[1].is_none();
        let at = |bits: usize| {
            let mut z = theta.polynomial.root_near(&theta.root.centre, bits)?.centre;
            if is_real {
                z.parts[1] = Int::ZERO;
            }
            let mut slope = horner(&theta.polynomial.derivative().0, &z);
            slope.parts.iter_mut().for_each(|part| *part *= &self.den);
            horner(&self.g, &z).over(&slope)
        };
        let (mut spare, mut rough) = (128, at(bits + 64)?);
        while spare < MAX_BITS {
            let finer = at(bits + spare)?;
            if finer.minus(&rough).size() <= finer.size() - bits as f64 - 2.0 {
                return Some(finer);
            }
            (spare, rough) = (2 * spare, finer);
        }
        None
    }
}

/// The parts of a value that is good to so many places; one that is zero to them is left out.
fn samples(z: &Fixed, bits: usize) -> Vec<Sample> {
    let radius = -(bits as f64);
    let parts = z.ratios().into_iter().enumerate().filter(|(at, part)| *at == 0 || part.log2() > radius);
    parts.map(|(_, part)| Sample::new(part, radius, radius)).collect()
}

fn as_fraction(z: &Fixed, bits: usize) -> Option<Ratio> {
    match &samples(z, bits)[..] {
        [real] if real.x.log2() < real.radius => Some(Ratio::ZERO),
        [real] => real.best(&Nat::ONE).filter(|fit| fit.chance < CHANCE).map(|fit| fit.value),
        _ => None,
    }
}

fn linear(value: &Ratio) -> Option<Algebraic> {
    let polynomial = Dense::primitive(vec![-&value.num, value.den.clone().into()]);
    let root = polynomial.root_near(&Fixed::new([value, &Ratio::ZERO], 64), 64 + value.bits())?;
    Some(Algebraic { polynomial, root, chance: f64::NEG_INFINITY, error: f64::NEG_INFINITY })
}

/// What a lattice of this degree costs with so many bits.
fn cost(degree: usize, bits: usize) -> u64 {
    ((degree + 2).pow(3) * bits) as u64
}

/// Where doubles lose their grip on a lattice, the exact algorithm could take hours.
fn allowance(degree: usize, bits: usize) -> u64 {
    4 * cost(degree, bits) + SPARE_WORK
}

fn number(z: &Fixed, bits: usize, degree: usize) -> Result<Option<Algebraic>> {
    Hunt::new(&samples(z, bits)).quickly(degree, CHANCE, allowance(degree, bits))
}

/// The number that `value(bits)` gives, whose degree divides `degree`, with a polynomial that `holds`.
pub(super) fn own_number(
    degree: usize,
    value: &dyn Fn(usize) -> Option<Fixed>,
    holds: &dyn Fn(&Dense) -> bool,
) -> Result<Option<Algebraic>> {
    for bits in
        std::iter::successors(Some(FIRST_BITS), |bits| Some(2 * bits)).take_while(|&bits| bits <= MAX_BITS)
    {
        let Some(z) = value(bits + 64) else { break };
        let mut found = as_fraction(&z, bits).and_then(|own| linear(&own));
        for own in (2..=degree).filter(|&own| degree.is_multiple_of(own) && own * own <= bits) {
            if found.is_none() {
                found = number(&z, bits, own)?;
            }
        }
        if let Some(found) = found.filter(|own| holds(&own.polynomial)) {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// `x` as an element of the field of `theta`, whose value is `z`, if so many bits show it.
fn element(x: &Fixed, z: &Fixed, f: &Dense, bits: usize) -> Result<Option<Element>> {
    let (mut first, degree) = (x.times(&horner(&f.derivative().0, z)), f.degree());
    // Doubles cannot reduce a lattice in which one number is far above the others.
    let shift = (first.size() - (degree - 1) as f64 * z.size().max(0.0)).max(0.0) as usize;
    first.parts.iter_mut().for_each(|part| *part >>= shift);
    let powers = std::iter::successors(Some(Fixed::one(z.point)), |power| Some(power.times(z))).take(degree);
    let all: Vec<Fixed> = [first].into_iter().chain(powers).collect();
    let size = f.0.iter().map(arith::bits).max().unwrap_or(0) as f64
        + degree as f64 * (z.size().max(0.0) + 0.5)
        + x.size().max(0.0);
    let parts = 1 + usize::from(
        all.iter().any(|own| arith::bits(&own.parts[1]) as f64 > size + (z.point - bits) as f64),
    );
    let drift = (size + 8.0 - bits as f64).min(-8.0);
    let mut forms = Forms::new(degree + 1, drift, |point| {
        all.iter().map(|own| own.with_point(point).parts[..parts].to_vec()).collect()
    })?
    .within(allowance(degree, bits));
    while forms.feed(HASTY_BITS) {
        // A relation vanishes to all the bits, and far beyond those that a random row of its size can.
        let (height, residual) = (forms.log2_height(0), forms.log2_residual(0));
        let stands_out = forms.basis.log2_lengths[1] - forms.basis.log2_lengths[0] > 24.0;
        if stands_out && residual < drift + height + 8.0 && forms.log2_coefficient(0, 0).is_finite() {
            let mut g = forms.coefficients(0);
            let den = -g.remove(0);
            return Ok(Some(Element { g: g.into_iter().map(|own| own << shift).collect(), den }));
        }
    }
    Ok(None)
}

type Field = (Algebraic, Vec<Element>);

/// θ and the first `count` coordinates in its field, or else the degree and the bits that were reached.
/// The field's degree is at most `highest`.
pub(super) fn generated(
    root: &mut Simple,
    count: usize,
    highest: usize,
    work: &Budget,
) -> Result<std::result::Result<Field, (usize, usize)>> {
    let (mut weights, mut bits, mut reached) = (vec![0i64; count], FIRST_BITS, (1, FIRST_BITS));
    let (mut theta, mut elements) = (None::<Algebraic>, Vec::<Element>::new());
    let (mut failures, mut bits_per_degree) = (0, LEAST_BITS_PER_DEGREE);
    while bits <= MAX_BITS {
        report(0.9 * work.used());
        let Some(x) = root
            .at(bits + 32, work)
            .map(|x| x[..count].iter().map(|own| own.with_point(bits + 64)).collect::<Vec<_>>())
        else {
            break;
        };
        let fractions: Vec<Option<Ratio>> = x.iter().map(|own| as_fraction(own, bits)).collect();
        let Some(first) = fractions.iter().position(Option::is_none) else {
            let Some(zero) = linear(&Ratio::ZERO) else { break };
            let elements =
                fractions.iter().flatten().map(|own| Element::fraction(own, &zero.polynomial)).collect();
            return Ok(Ok((zero, elements)));
        };
        if weights.iter().zip(&fractions).all(|(&weight, own)| weight == 0 || own.is_some()) {
            weights[first] = 1;
        }
        let part = |part: usize| x.iter().zip(&weights).map(|(own, &weight)| &own.parts[part] * weight).sum();
        let z = Fixed { parts: [part(0), part(1)], point: bits + 64 };
        // The height grows with the degree, so the bits grow with its square. Low degrees cost little more.
        let top = ((bits as f64 / bits_per_degree).sqrt() as usize).min(MAX_DEGREE).min(highest);
        for degree in [top / 4, top / 2, top] {
            if theta.is_none() && degree > 1 && work.spend(cost(degree, bits)) {
                (theta, reached) = (number(&z, bits, degree)?, (degree, bits));
            }
        }
        while let Some(f) = theta.as_ref().map(|own| &own.polynomial).filter(|_| elements.len() < count) {
            let at = elements.len();
            let same = (0..at).find(|&other| x[other].minus(&x[at]).size() < -(bits as f64));
            let known = fractions[at]
                .as_ref()
                .map(|own| Element::fraction(own, f))
                .or(same.map(|other| elements[other].clone()));
            match known {
                Some(own) => elements.push(own),
                None if work.spend(cost(f.degree(), bits) / 2) => match element(&x[at], &z, f, bits)? {
                    Some(own) => elements.push(own),
                    None => break,
                },
                None => break,
            }
            failures = 0;
        }
        match theta.take() {
            Some(theta) if elements.len() == count => return Ok(Ok((theta, elements))),
            _ if !work.affords(0) => break,
            // With twice the bits that θ needed, a coordinate that is still not found lies outside its field.
            Some(Algebraic { polynomial, .. }) if failures > 0 => {
                let own = arith::log2(&height(&polynomial.0)) / polynomial.degree() as f64;
                bits_per_degree = own.max(LEAST_BITS_PER_DEGREE);
                // With equal weights, an exchange of two coordinates could leave θ as it is.
                weights[elements.len()] = 1 + weights.iter().max().unwrap_or(&0);
                (failures, elements, bits) = (0, Vec::new(), bits / 2);
            }
            Some(own) => (theta, failures, bits) = (Some(own), 1, 2 * bits),
            None => bits += bits * 3 / 5,
        }
    }
    Ok(Err(reached))
}

/// The coefficients of each element in the powers of θ. They solve f′ u + f v = g.
pub(super) fn in_powers(f: &Dense, elements: &[Element]) -> Result<Vec<Vec<Ratio>>> {
    let (degree, slope) = (f.degree(), f.derivative());
    let order = 2 * degree - 1;
    let of = |own: &[Int], at: Option<usize>| {
        Ok(Ratio::whole(at.and_then(|at| own.get(at)).cloned().unwrap_or_default()))
    };
    let cell = |at: usize| match (at / order, at % order) {
        (row, column) if column < degree => of(&slope.0, row.checked_sub(column)),
        (row, column) => of(&f.0, row.checked_sub(column - degree)),
    };
    let sides =
        (0..order * elements.len()).map(|at| of(&elements[at % elements.len()].g, Some(at / elements.len())));
    let (a, b) = (
        Matrix::from_ratios(order, order, (0..order * order).map(cell))?,
        Matrix::from_ratios(order, elements.len(), sides)?,
    );
    let wanted: Vec<usize> = (0..degree).collect();
    let u = Solve::new().only(&wanted).run(&a, &b)?.unique().expect("the built-in solver always decides");
    let coefficient = |power: usize, at: usize| {
        let own = Ratio { num: u.nums[power * elements.len() + at].clone(), den: u.den.clone() };
        (&own / Ratio::whole(elements[at].den.clone())).reduced()
    };
    Ok((0..elements.len()).map(|at| (0..degree).map(|power| coefficient(power, at)).collect()).collect())
}
