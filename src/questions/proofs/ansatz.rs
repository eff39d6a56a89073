//! A certificate of one shape, with unknown coefficients: the semidefinite problem, and the way back.

use std::collections::{BTreeMap, BTreeSet};

use super::check::{Certificate, Factor};
use super::statement::{Relation, Statement};
use super::units::{Units, ten_to};
use crate::base::context::{Budget, poll};
use crate::base::error::Result;
use crate::engines::cfrac::gcd;
use crate::engines::lattice::combination;
use crate::engines::poly::several::{Powers, Several, degree, joined};
use crate::engines::semidefinite::{Problem, Row, Solution, ldl, place};
use crate::numbers::arith::{self, Int, Nat, Ratio, UnsignedAbs};

/// A shape is passed over if it has more monomials in one list, or more of the rest, than this.
const MAX_MONOMIALS: usize = 500;
const MAX_PRODUCTS: usize = 256;
const MAX_ENTRIES: usize = 400_000;
const MAX_BLOCK: usize = 150;

/// Squares in these monomials, times the assumptions with these indices.
struct Block {
    monomials: Vec<Powers>,
    indices: Vec<usize>,
    product: Several,
}

pub(super) struct Ansatz {
    multiplier: Vec<Factor>,
    units: Units,
    blocks: Vec<Block>,
    /// The equation and the monomial of each free unknown, and the exponent of their units.
    multiples: Vec<(usize, Powers, i64)>,
    problem: Problem,
}

pub(super) fn multiplier(factors: &[Factor], unknowns: usize) -> Several {
    let one = Several::constant(unknowns, Ratio::whole(1));
    factors.iter().fold(one.clone(), |product, &factor| {
        let terms = (0..unknowns)
            .flat_map(|at| Several::power_of(unknowns, at, if factor == Factor::Sum { 1 } else { 2 }).0);
        product.times(
            &terms.chain(one.0.clone().into_iter().filter(|_| factor == Factor::OnePlusSquares)).collect(),
        )
    })
}

/// The monomials with degrees in the range, and with no exponent above its bound. `None` if they are too many.
fn monomials(bounds: &[u8], degrees: std::ops::RangeInclusive<usize>) -> Option<Vec<Powers>> {
    let mut all = vec![Powers::new()];
    for (at, &bound) in bounds.iter().enumerate() {
        let least = degrees.start().saturating_sub(degree(&bounds[at + 1..]));
        let grown =
            all.iter().flat_map(|start| (0..=bound).map(move |power| [&start[..], &[power]].concat()));
        all = grown
            .filter(|own| (least..=*degrees.end()).contains(&degree(own)))
            .take(MAX_MONOMIALS + 1)
            .collect();
        (all.len() <= MAX_MONOMIALS).then_some(())?;
    }
    all.retain(|own| degrees.contains(&degree(own)));
    Some(all)
}

/// The signs that a change of the unknowns' signs can give a monomial, where it changes no statement. Only
/// monomials of one class need to meet in a square.
struct Parities(Vec<u64>);

impl Parities {
    fn of<'a>(all: impl Iterator<Item = &'a Powers>) -> Self {
        all.fold(Self(Vec::new()), |mut own, powers| {
            let class = own.class(powers);
            own.0.extend((class != 0).then_some(class));
            own
        })
    }

    fn class(&self, powers: &[u8]) -> u64 {
        let odd = powers.iter().fold(0, |odd, &power| odd << 1 | u64::from(power & 1));
        self.0.iter().fold(odd, |odd, other| odd.min(odd ^ other))
    }
}

/// The products of the `chosen` assumptions up to a degree, the short ones first. With `repeats`, each may
/// come again.
fn products(
    assumptions: &[Statement],
    chosen: &[usize],
    repeats: bool,
    top: usize,
    unknowns: usize,
) -> Vec<(Vec<usize>, Several)> {
    let (mut all, mut done) = (vec![(Vec::new(), Several::constant(unknowns, Ratio::whole(1)))], 0);
    while done < all.len() && all.len() < MAX_PRODUCTS {
        poll();
        let (indices, product): (Vec<usize>, Several) = all[done].clone();
        let is_next = |at: usize| indices.last().is_none_or(|&last| at > last || repeats && at == last);
        for &at in chosen
            .iter()
            .filter(|&&at| is_next(at) && product.degree() + assumptions[at].polynomial.degree() <= top)
        {
            all.push(([&indices[..], &[at]].concat(), product.times(&assumptions[at].polynomial)));
        }
        done += 1;
    }
    all
}

impl Ansatz {
    /// With terms up to degree `top`. `None` if that is past the limits.
    pub fn new(
        claim: &Statement,
        assumptions: &[Statement],
        unknowns: usize,
        (factors, top): (&[Factor], usize),
        units: &Units,
    ) -> Option<Self> {
        let target = claim.polynomial.times(&multiplier(factors, unknowns));
        let all = || assumptions.iter().map(|own| &own.polynomial).chain([&target]);
        let with = |relations: &'static [Relation]| -> Vec<usize> {
            (0..assumptions.len())
                .filter(|&at| {
                    relations.contains(&assumptions[at].relation) && !assumptions[at].polynomial.0.is_empty()
                })
                .collect()
        };
        let is_homogeneous = all().all(Several::is_homogeneous) && top == target.degree();
        let (parities, equations) =
            (Parities::of(all().flat_map(|own| own.0.keys())), with(&[Relation::Equal]));
        // With no assumptions nothing can cancel, so the claim bounds each exponent.
        let bound = |at: usize| if assumptions.is_empty() { target.degree_in(at) / 2 } else { top as u8 };
        let bounds: Vec<u8> = (0..unknowns).map(bound).collect();
        // An equation can replace the multiples of its leading monomial.
        let leading: Vec<&Powers> = equations
            .iter()
            .filter_map(|&at| assumptions[at].polynomial.0.keys().max_by_key(|own| degree(own)))
            .collect();
        let is_reduced = |own: &Powers| !leading.iter().any(|lead| lead.iter().zip(own).all(|(a, b)| a <= b));

        let mut blocks = Vec::new();
        let inequalities = with(&[Relation::AtLeast, Relation::Above]);
        for (indices, product) in products(assumptions, &inequalities, false, top, unknowns) {
            let room = top - product.degree();
            if claim.relation == Relation::Equal || is_homogeneous && room % 2 == 1 {
                continue;
            }
            let mut classes = BTreeMap::<u64, Vec<Powers>>::new();
            for own in monomials(&bounds, if is_homogeneous { room / 2 } else { 0 }..=room / 2)?
                .into_iter()
                .filter(is_reduced)
            {
                classes.entry(parities.class(&own)).or_default().push(own);
            }
            blocks.extend(classes.into_values().map(|monomials| Block {
                monomials,
                indices: indices.clone(),
                product: product.clone(),
            }));
        }
        if claim.relation == Relation::Above {
            let positive = products(assumptions, &with(&[Relation::Above]), true, top, unknowns).into_iter();
            blocks.extend(positive.map(|(indices, product)| Block {
                monomials: vec![vec![0; unknowns]],
                indices,
                product,
            }));
        }
        let mut multiples = Vec::new();
        for (at, room) in equations
            .iter()
            .filter_map(|&at| Some((at, top.checked_sub(assumptions[at].polynomial.degree())?)))
        {
            let own = monomials(&bounds, if is_homogeneous { room } else { 0 }..=room)?;
            let size = units.of_polynomial(&assumptions[at].polynomial);
            for own in own.into_iter().filter(|own| parities.class(own) == 0) {
                let exponent = size + units.of_monomial(&own);
                multiples.push((at, own, exponent));
            }
        }
        let entries: usize =
            blocks.iter().map(|block| place(0, block.monomials.len()) * block.product.0.len()).sum();
        (entries <= MAX_ENTRIES).then_some(())?;
        let problem = Problem {
            sizes: blocks.iter().map(|block| block.monomials.len()).collect(),
            free: multiples.len(),
            rows: Vec::new(),
        };
        let mut own = Self { multiplier: factors.to_vec(), units: units.clone(), blocks, multiples, problem };
        own.problem.rows = own.rows(&target, assumptions);
        Some(own)
    }

    /// One equation for the coefficient of each monomial.
    fn rows(&self, target: &Several, assumptions: &[Statement]) -> Vec<Row> {
        let (starts, mut rows) = (self.problem.starts(), BTreeMap::<Powers, Vec<(usize, Ratio)>>::new());
        let mut add = |unknown: usize, monomial: &Powers, factor: Ratio, polynomial: &Several| {
            for (powers, value) in &polynomial.0 {
                rows.entry(joined(monomial, powers)).or_default().push((unknown, (value * &factor)));
            }
        };
        for (block, start) in self.blocks.iter().zip(&starts) {
            poll();
            let size = self.units.of_polynomial(&block.product);
            for (i, j) in (0..block.monomials.len()).flat_map(|j| (0..=j).map(move |i| (i, j))) {
                let monomial = joined(&block.monomials[i], &block.monomials[j]);
                let unit = ten_to(-size - self.units.of_monomial(&monomial));
                add(
                    start + place(i, j),
                    &monomial,
                    &unit * Ratio::whole(if i == j { 1 } else { 2 }),
                    &block.product,
                );
            }
        }
        for (rank, (at, monomial, exponent)) in self.multiples.iter().enumerate() {
            add(starts[self.blocks.len()] + rank, monomial, ten_to(-exponent), &assumptions[*at].polynomial);
        }
        let all: BTreeSet<Powers> = rows.keys().chain(target.0.keys()).cloned().collect();
        all.iter()
            .map(|own| {
                Row::cleared(&rows.remove(own).unwrap_or_default(), target.0.get(own).unwrap_or(&Ratio::ZERO))
            })
            .collect()
    }

    pub fn certificate(&self, work: &Budget) -> Result<Option<Certificate>> {
        let (face, problem) = self.problem.presolved();
        if problem.sizes.iter().any(|&size| size > MAX_BLOCK) {
            return Ok(None);
        }
        let Some(solution) = problem.solve(None, work)? else { return Ok(None) };
        let Solution { face: inner, blocks, free } = solution;
        let mut squares = Vec::new();
        for ((block, basis), matrix) in self.blocks.iter().zip(inner.within(&face).0).zip(blocks) {
            let exponents = || block.monomials.iter().map(|own| self.units.of_monomial(own));
            let highest = exponents().max().unwrap_or(0);
            let scale = ten_to(-2 * highest - self.units.of_polynomial(&block.product));
            for (weight, vector) in ldl::squares(&matrix).unwrap_or_default() {
                let coefficients = combination(&basis, &vector).into_iter().zip(exponents());
                let coefficients: Vec<Int> =
                    coefficients.map(|(own, exponent)| own * ten_to(highest - exponent).num).collect();
                let content =
                    coefficients.iter().fold(Nat::ZERO, |content, own| gcd(&content, &own.unsigned_abs()));
                let is_negative =
                    coefficients.iter().rfind(|own| !own.is_zero()).is_some_and(arith::is_negative);
                let unit: Int = arith::signed(is_negative, content);
                let base = block
                    .monomials
                    .iter()
                    .cloned()
                    .zip(coefficients.iter().map(|own| Ratio::whole(own / &unit)));
                squares.push((
                    ((&weight * &scale) * Ratio::whole(unit.sqr())).reduced(),
                    base.collect(),
                    block.indices.clone(),
                ));
            }
        }
        let mut multiples = BTreeMap::<usize, Vec<(Powers, Ratio)>>::new();
        self.multiples.iter().zip(free).for_each(|((at, monomial, exponent), value)| {
            multiples.entry(*at).or_default().push((monomial.clone(), (&value * ten_to(-exponent))))
        });
        let multiples = multiples.into_iter().map(|(at, terms)| (at, terms.into_iter().collect::<Several>()));
        Ok(Some(Certificate {
            multiplier: self.multiplier.clone(),
            squares,
            multiples: multiples.filter(|own| !own.1.0.is_empty()).collect(),
        }))
    }
}
