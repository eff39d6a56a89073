//! Proves or refutes a statement about real unknowns. Floating point searches, and [`check`] decides.
//!
//! [`problem`] reads the statements. [`search`] looks for an [`argument`], whose steps are the identities of
//! [`squares`], while [`refute`] looks for a counterexample. [`proof`] gives the result, and [`story`] its words.

mod answer;
mod argument;
mod check;
mod division;
mod problem;
mod proof;
mod refute;
mod search;
mod sequent;
mod squares;
mod step;
mod story;
mod symmetry;

use crate::base::context::{Budget, effort, report, stage};
use crate::base::error::Result;
use crate::base::verdict::Outcome;
use problem::Problem;
pub use proof::Proof;
use refute::Refuter;
use search::Prover;
pub use step::Step;

/// Under a second for each of the three searches for a point.
const POINT_WORK: u64 = 600_000_000;
/// The starts of the minimiser after the first round of the search for an argument, and after the last.
const EARLY_STARTS: usize = 10;
const LATE_STARTS: f64 = 120.0;
/// The share of the progress that the search for an argument has.
const ARGUMENT_SHARE: f64 = 0.9;

/// Proves or refutes a statement about real unknowns, under assumptions of the same kind.
///
/// A statement has `>=`, `<=`, `>`, `<`, `=` or `!=`, and may be a chain or list several sides. An expression
/// has `+ - * /`, fractional powers, `sqrt`, `abs`, `min` and `max`. The claim speaks of the points at which
/// the assumptions hold and every expression is defined.
///
/// ```
/// let proof = ratrec::prove("x^2 + y^2 >= 2*x*y", &[])?.proved().unwrap();
/// assert_eq!(proof.to_string(), "x**2 - 2*x*y + y**2 = (x - y)**2");
/// assert!(ratrec::prove("x + 1/x >= 2", &["x > 0"])?.proved().unwrap().holds());
/// assert!(!ratrec::prove("x^3 >= x", &["x >= 0"])?.proved().unwrap().holds());
/// # Ok::<(), ratrec::Error>(())
/// ```
pub fn prove(claim: &str, assuming: &[&str]) -> Result<Outcome<Proof>> {
    let problem = Problem::read(claim, assuming)?;
    let refuted = |point| Ok(Outcome::Proved(Proof::refuted(&problem, point)));
    let mut refuters: Vec<Refuter> =
        problem.claims.iter().map(|claim| Refuter::new(&problem, &claim.fact)).collect();
    let point_work = POINT_WORK / refuters.len().max(1) as u64;
    if let Some(point) = refuters.iter_mut().find_map(|refuter| refuter.by_samples(&Budget::new(point_work)))
    {
        return refuted(point);
    }
    let mut by_minima = |starts: usize| {
        refuters.iter_mut().find_map(|refuter| refuter.by_minima(starts, &Budget::new(point_work)))
    };
    let mut prover = Prover::new(&problem);
    let mut is_first_round = true;
    while prover.can_go_on() {
        if let Some(arguments) = stage(0.0..ARGUMENT_SHARE, || prover.round())? {
            let is_accepted = check::proves(&arguments, &problem);
            debug_assert!(is_accepted, "the search built an argument that breaks a rule");
            return Ok(match is_accepted {
                true => Outcome::Proved(Proof::proved(&problem, &arguments)),
                false => Outcome::Undecided("the checker refused the argument that was found".into()),
            });
        }
        if std::mem::take(&mut is_first_round)
            && let Some(point) = by_minima(EARLY_STARTS)
        {
            return refuted(point);
        }
    }
    report(ARGUMENT_SHARE);
    match by_minima((LATE_STARTS * effort()) as usize) {
        Some(point) => refuted(point),
        None => {
            Ok(Outcome::Undecided(story::why_undecided(&problem, prover.open.as_ref(), prover.has_work())))
        }
    }
}
