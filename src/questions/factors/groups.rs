//! Approximate factors that are exact only together, and the reason where none are.
//!
//! The polynomial is factored exactly. On a line through the space of the unknowns, every polynomial has roots.
//! Each root of an irreducible factor is given to the nearest free root of an approximation, and approximations
//! that share a factor form a group. That is only a proposal: a group stands if its product is near its factor.

use std::collections::BTreeMap;

use super::recover::{Problem, monic, text};
use super::search::is_near;
use crate::base::context::{Budget, poll};
use crate::base::error::Result;
use crate::base::limits::check;
use crate::base::verdict::Outcome;
use crate::engines::poly::factor::{Random, factor};
use crate::engines::poly::{Expansion, Polynomial, Sizes};
use crate::engines::univariate::dense::Dense;
use crate::numbers::arith::{Int, Ratio};

/// Of the polynomial, and of the approximations together. Every root is compared with every other.
const MAX_DEGREE: u64 = 1000;
/// For restricting to the line and for the groups' products, in products of small terms.
const WORK: u64 = 30_000_000;
/// The line's coefficients are below this. It makes a common root of two factors unlikely.
const LINE_HEIGHT: u64 = 1024;
/// A message shows this many characters of a factor.
const MAX_SHOWN: usize = 200;

pub(super) struct Group {
    /// In ascending order.
    pub members: Vec<usize>,
    pub factor: Polynomial,
}

/// The groups come in the order of their first members.
pub(super) fn find(problem: &Problem) -> Outcome<Vec<Group>> {
    let work = Budget::new(WORK);
    propose_and_check(problem, &Expansion::new(Sizes::LARGEST, &work)).unwrap_or_else(|error| {
        Outcome::Undecided(format!(
            "the factors are not exact one by one, and groups were not found: {error}"
        ))
    })
}

fn propose_and_check(problem: &Problem, expansion: &Expansion<'_>) -> Result<Outcome<Vec<Group>>> {
    if let Some(zero) = problem.approximate.iter().position(Polynomial::is_zero) {
        return Ok(Outcome::Undecided(format!("factor {} is zero", zero + 1)));
    }
    let degree = u64::from(problem.polynomial.degree());
    let approximate_degree: u64 = problem.approximate.iter().map(|factor| u64::from(factor.degree())).sum();
    if approximate_degree < degree {
        let reason = format!(
            "a factor is missing: the degrees add up to {approximate_degree}, and the polynomial has degree {degree}"
        );
        return Ok(Outcome::Undecided(reason));
    }
    check(approximate_degree, MAX_DEGREE, "the sum of the degrees")?;
    let factors = factor(&problem.polynomial)?.factors;
    let copies: Vec<&Polynomial> = factors
        .iter()
        .flat_map(|factor| std::iter::repeat_n(&factor.polynomial, factor.multiplicity))
        .collect();
    let groups = propose(problem, &copies, expansion)?;
    for group in &groups {
        let members = group.members.iter().map(|&member| &problem.approximate[member]);
        if !is_near(&group.factor, &product(members, expansion)?) {
            return Ok(Outcome::Undecided(why_not_near(group, problem)));
        }
    }
    let found_degree: u64 = groups.iter().map(|group| u64::from(group.factor.degree())).sum();
    Ok(if found_degree == degree {
        Outcome::Proved(groups)
    } else {
        Outcome::Undecided("a factor is missing".into())
    })
}

fn product<'a>(
    mut factors: impl Iterator<Item = &'a Polynomial>,
    expansion: &Expansion<'_>,
) -> Result<Polynomial> {
    factors.try_fold(Polynomial::one(), |product, factor| expansion.times(&product, factor))
}

fn why_not_near(group: &Group, problem: &Problem) -> String {
    let numbers: Vec<String> = group.members.iter().map(|member| (member + 1).to_string()).collect();
    let subject = match &numbers[..] {
        [only] => format!("factor {only}"),
        _ => format!("the product of factors {}", numbers.join(", ")),
    };
    if group.factor.is_constant() {
        return format!("{subject} is left over: the others take all that the polynomial has");
    }
    let exact = text(&monic(&group.factor), &problem.names);
    let ellipsis = if exact.chars().count() > MAX_SHOWN { "…" } else { "" };
    format!("{subject} is not near the exact factor that its roots point to, {exact:.MAX_SHOWN$}{ellipsis}")
}

/// Each irreducible factor is among the `copies` as often as it divides the polynomial, and goes to at most one group.
fn propose(problem: &Problem, copies: &[&Polynomial], expansion: &Expansion<'_>) -> Result<Vec<Group>> {
    let line = Line::new(problem.names.len());
    let exact_roots = line.roots(copies.iter().copied().enumerate(), expansion)?;
    // An order of their own, so that the caller's order changes nothing.
    let mut approximate: Vec<(usize, &Polynomial)> = problem.approximate.iter().enumerate().collect();
    approximate.sort_by_key(|&(_, polynomial)| polynomial);
    let approximate_roots = line.roots(approximate.into_iter(), expansion)?;
    // For each approximation, the first member of its group.
    let mut leaders: Vec<usize> = (0..problem.approximate.len()).collect();
    let mut holders = vec![None; copies.len()];
    for (exact, approximate) in nearest_pairs(&exact_roots, &approximate_roots) {
        let holder = *holders[exact.owner].get_or_insert(approximate.owner);
        let joined = [leaders[holder], leaders[approximate.owner]];
        let first = joined[0].min(joined[1]);
        leaders.iter_mut().filter(|leader| joined.contains(leader)).for_each(|leader| *leader = first);
    }
    let mut groups = BTreeMap::new();
    for (member, &leader) in leaders.iter().enumerate() {
        let empty = || Group { members: Vec::new(), factor: Polynomial::one() };
        groups.entry(leader).or_insert_with(empty).members.push(member);
    }
    for (copy, holder) in copies.iter().zip(holders) {
        if let Some(group) = holder.and_then(|holder| groups.get_mut(&leaders[holder])) {
            group.factor = expansion.times(&group.factor, copy)?;
        }
    }
    Ok(groups.into_values().collect())
}

#[derive(Clone, Copy)]
struct Root {
    /// The index of the polynomial that has it.
    owner: usize,
    real: f64,
    imaginary: f64,
}

/// Pairs the nearest roots first, and each root once.
fn nearest_pairs(exact: &[Root], approximate: &[Root]) -> Vec<(Root, Root)> {
    let distance = |&(i, j): &(usize, usize)| {
        (exact[i].real - approximate[j].real).hypot(exact[i].imaginary - approximate[j].imaginary)
    };
    let mut all: Vec<(usize, usize)> =
        (0..exact.len()).flat_map(|i| (0..approximate.len()).map(move |j| (i, j))).collect();
    // The bits of a double without a sign are in its order.
    all.sort_by_cached_key(|pair| distance(pair).abs().to_bits());
    let mut exact_is_taken = vec![false; exact.len()];
    let mut approximate_is_taken = vec![false; approximate.len()];
    let mut pairs = Vec::new();
    for (i, j) in all {
        if !exact_is_taken[i] && !approximate_is_taken[j] {
            exact_is_taken[i] = true;
            approximate_is_taken[j] = true;
            pairs.push((exact[i], approximate[j]));
        }
    }
    pairs
}

/// Each unknown as a linear polynomial in a parameter, which comes after them all.
struct Line(Vec<Polynomial>);

impl Line {
    fn new(unknowns: usize) -> Self {
        let parameter = Polynomial::unknown(unknowns);
        if unknowns == 1 {
            return Self(vec![parameter]);
        }
        let mut random = Random::default();
        let mut next = || Ratio::whole(1 + random.below(LINE_HEIGHT)) / Ratio::whole(LINE_HEIGHT);
        Self((0..unknowns).map(|_| parameter.scaled(&next()) - Polynomial::constant(next())).collect())
    }

    /// A repeated root comes as often as it is repeated.
    fn roots<'a>(
        &self,
        polynomials: impl Iterator<Item = (usize, &'a Polynomial)>,
        expansion: &Expansion<'_>,
    ) -> Result<Vec<Root>> {
        let mut roots = Vec::new();
        for (owner, polynomial) in polynomials.filter(|(_, polynomial)| !polynomial.is_constant()) {
            poll();
            let restrict =
                |rest: Polynomial, unknown: usize| expansion.substituted(&rest, unknown, &self.0[unknown]);
            let on_line =
                polynomial.unknowns().into_iter().try_fold(polynomial.clone(), restrict)?.primitive();
            let mut coefficients = vec![Int::ZERO; on_line.degree() as usize + 1];
            for term in on_line.terms() {
                coefficients[term.monomial.degree() as usize] = term.coefficient.num.clone();
            }
            let parts =
                if on_line.is_constant() { Vec::new() } else { Dense::new(coefficients).square_free_parts() };
            for part in parts {
                for enclosure in part.polynomial.roots() {
                    let [real, imaginary] = enclosure.centre.ratios().map(|part| part.to_f64());
                    roots.extend(std::iter::repeat_n(Root { owner, real, imaginary }, part.multiplicity));
                }
            }
        }
        Ok(roots)
    }
}
