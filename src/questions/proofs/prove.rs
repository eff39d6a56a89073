//! Inequalities and identities of polynomials: a certificate, or a point that breaks the claim.

use std::fmt;
use std::sync::Arc;

use num_rational::BigRational;

use super::ansatz::{Ansatz, multiplier};
use super::check::{Certificate, Factor, proves};
use super::refute::Refuter;
use super::statement::{Relation, Statement, read};
use super::units::Units;
use crate::base::context::{Budget, effort, report};
use crate::base::error::Result;
use crate::base::verdict::Outcome;
use crate::engines::form::{Expr, Form, Notation};
use crate::engines::poly::several::{Several, degree};
use crate::numbers::arith::Ratio;

/// A few seconds for certificates, and less for each search for a point.
const WORK: u64 = 6_000_000_000;
const POINT_WORK: u64 = 1_000_000_000;
/// The degree of a certificate may be so far above the claim's.
const EXTRA_DEGREE: f64 = 6.0;
const MAX_TOP: usize = 120;
/// The starts of the minimiser after the first shape of a certificate, and after the last.
const STARTS: [usize; 2] = [10, 120];

/// The proof that a claim holds, or that it does not. It prints as the identity or the counterexample.
#[derive(Clone, Debug)]
pub struct Proof {
    names: Vec<Arc<str>>,
    statements: Vec<Statement>,
    certificate: Certificate,
    pub(crate) point: Option<Vec<Ratio>>,
}

/// The shapes to try, the smallest first: each a multiplier, and the degree that terms may have.
fn shapes(claim: &Statement, assumptions: &[Statement], unknowns: usize) -> Vec<(Vec<Factor>, usize)> {
    let (own, extra) = (claim.polynomial.degree(), (EXTRA_DEGREE * effort().sqrt()) as usize);
    let all = || assumptions.iter().chain([claim]).map(|own| &own.polynomial);
    let is_homogeneous = all().all(Several::is_homogeneous);
    let vanishes =
        claim.relation != Relation::Above && claim.polynomial.0.keys().all(|powers| degree(powers) > 0);
    let is_positive = |at: usize| {
        let is_unknown = |own: &Several| own.0.len() == 1 && own.degree() == 1 && own.degree_in(at) == 1;
        assumptions.iter().any(|own| {
            is_unknown(&own.polynomial) && own.polynomial.0.values().all(|value| !value.is_negative())
        })
    };
    let mut factors = Vec::new();
    if claim.relation != Relation::Equal && unknowns > 0 {
        factors.extend((vanishes && (0..unknowns).all(is_positive)).then_some((Factor::Sum, 1)));
        factors.extend(vanishes.then_some((Factor::Squares, 2)));
        factors.extend((!is_homogeneous || !vanishes).then_some((Factor::OnePlusSquares, 2)));
    }
    let mut shapes = Vec::new();
    let highest = all().map(Several::degree).max().unwrap_or(0);
    for top in own..=(highest + extra).min(MAX_TOP) {
        // Without assumptions nothing cancels, so a higher degree alone is no use.
        shapes.extend(
            (top == own || !assumptions.is_empty() && (!is_homogeneous || top <= highest + 2))
                .then_some((Vec::new(), top)),
        );
        let fitting = factors.iter().filter(|&&(_, step)| top > own && (top - own) % step == 0);
        shapes.extend(fitting.map(|&(factor, step)| (vec![factor; (top - own) / step], top)));
    }
    shapes
}

/// Proves or refutes a polynomial statement about real unknowns, under assumptions of the same kind. Each has
/// one of `>=`, `<=`, `>`, `<` and `=`.
///
/// ```
/// let proof = ratrec::prove("x^2 + y^2 >= 2*x*y", &[])?.proved().unwrap();
/// assert_eq!(proof.to_string(), "x**2 - 2*x*y + y**2 = (x - y)**2");
/// assert!(!ratrec::prove("x^3 >= x", &["x >= 0"])?.proved().unwrap().holds());
/// # Ok::<(), ratrec::Error>(())
/// ```
pub fn prove(claim: &str, assuming: &[&str]) -> Result<Outcome<Proof>> {
    let place = |at: usize| {
        if at == 0 { "the claim".into() } else { format!("assumption {}, counted from 0", at - 1) }
    };
    let (statements, names) = read(&[&[claim], assuming].concat(), true, place)?;
    let ((claim, assumptions), unknowns) = ((&statements[0], &statements[1..]), names.len());
    let proof = |certificate, point| {
        Ok(Outcome::Proved(Proof {
            names: names.clone(),
            statements: statements.clone(),
            certificate,
            point,
        }))
    };
    let mut refuter = Refuter::new(claim, assumptions, unknowns);
    if let Some(point) = refuter.by_samples() {
        return proof(Certificate::default(), Some(point));
    }
    let (work, shapes, mut reached) = (Budget::new(WORK), shapes(claim, assumptions, unknowns), None);
    let units: Vec<Units> =
        [Units::default()].into_iter().chain(Units::balanced(&statements, unknowns)).collect();
    for (done, (factors, top)) in shapes.iter().enumerate().take_while(|_| work.affords(0)) {
        report(0.8 * done as f64 / shapes.len() as f64);
        for ansatz in
            units.iter().filter_map(|units| Ansatz::new(claim, assumptions, unknowns, (factors, *top), units))
        {
            reached = Some(top);
            if let Some(certificate) =
                ansatz.certificate(&work)?.filter(|own| proves(own, claim, assumptions, unknowns))
            {
                return proof(certificate, None);
            }
        }
        if let Some(point) =
            (done == 0).then(|| refuter.by_minima(STARTS[0], &Budget::new(POINT_WORK))).flatten()
        {
            return proof(Certificate::default(), Some(point));
        }
    }
    if let Some(point) = refuter.by_minima((STARTS[1] as f64 * effort()) as usize, &Budget::new(POINT_WORK)) {
        return proof(Certificate::default(), Some(point));
    }
    let tried = reached.map_or("every certificate would be past the limits on size".into(), |top| {
        format!("no certificate was found up to degree {top}")
    });
    let end = if work.affords(0) { "" } else { ", where the work ran out" };
    Ok(Outcome::Undecided(format!(
        "{tried}{end}, and no rational counterexample from samples and minima; more effort may find one"
    )))
}

impl Proof {
    /// Whether the claim is true.
    pub fn holds(&self) -> bool {
        self.point.is_none()
    }

    /// The unknowns, in the order of their names.
    pub fn unknowns(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|name| &**name)
    }

    /// For a false claim: a value for each of the unknowns, which meet every assumption and break the claim.
    pub fn counterexample(&self) -> Option<Vec<BigRational>> {
        Some(self.point.as_ref()?.iter().map(Ratio::to_rational).collect())
    }

    fn form(&self, polynomial: &Several) -> Form {
        Form(polynomial.form(&self.names))
    }

    /// For a true claim p ≥ 0 or p = 0, the m of m·p = Σ w·q²·Π gᵢ + Σ tᵢ·gᵢ, where assumption i is gᵢ ≥ 0
    /// or gᵢ = 0.
    pub fn multiplier(&self) -> Form {
        let factors = self.certificate.multiplier.chunk_by(|a, b| a == b);
        Form(Expr::product(
            factors.map(|like| {
                self.form(&multiplier(&like[..1], self.names.len())).0.power(like.len() as i64, 1)
            }),
        ))
    }

    /// Each w, which is positive, with its q and the indices of its assumptions.
    pub fn squares(&self) -> Vec<(BigRational, Form, Vec<usize>)> {
        self.certificate
            .squares
            .iter()
            .map(|(weight, base, indices)| (weight.to_rational(), self.form(base), indices.clone()))
            .collect()
    }

    /// The index of each equation that is used, with its t.
    pub fn multiples(&self) -> Vec<(usize, Form)> {
        self.certificate.multiples.iter().map(|(at, multiple)| (*at, self.form(multiple))).collect()
    }

    /// The identity or the counterexample, as a host writes it.
    pub fn text(&self, notation: Notation) -> String {
        let equals = |left: Expr, right: Expr, is_test: bool| {
            let sign =
                if is_test && !matches!(notation, Notation::SymPy | Notation::Latex) { "==" } else { "=" };
            format!("{} {sign} {}", Form(left).text(notation), Form(right).text(notation))
        };
        if let Some(point) = &self.point {
            let pairs =
                self.names.iter().zip(point).map(|(name, value)| {
                    equals(Expr::Unknown(name.clone()), Expr::Number(value.clone()), false)
                });
            return pairs.collect::<Vec<_>>().join(", ");
        }
        let of = |at: usize| self.form(&self.statements[at].polynomial).0;
        let squares = self.certificate.squares.iter().map(|(weight, base, indices)| {
            Expr::product(indices.iter().map(|at| of(at + 1)).chain([self.form(base).0.power(2, 1)]))
                .times(weight.clone())
        });
        let multiples =
            self.multiples().into_iter().map(|(at, multiple)| Expr::product([multiple.0, of(at + 1)]));
        equals(Expr::product([self.multiplier().0, of(0)]), Expr::sum(squares.chain(multiples)), true)
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(Notation::SymPy))
    }
}
