//! Proofs from the caller's own equations.

use std::ffi::c_char;
use std::sync::Arc;

use super::answer::{
    Details, Entries, RR_KIND_EXACT, RR_KIND_FLAG, RR_KIND_INDEX, RR_KIND_LIST, RR_KIND_MAP, RR_KIND_MEASURE,
    RR_KIND_RECORD, RR_KIND_WHOLE, answering, rr_answer,
};
use super::handles::rr_options;
use super::pointers::{c_string, c_strings, input, required};
use super::solve::rr_matrix;
use super::status::rr_status;
use super::text::rr_text;
use crate::base::error::Result;
use crate::base::verdict::{Outcome, Status};
use crate::engines::form::{Computed, Expr, Form};
use crate::numbers::arith::Ratio;
use crate::numbers::float::Parts;
use crate::questions::algebraic::Algebraic;
use crate::questions::proofs::prove;
use crate::questions::root::{Coordinate, root};
use crate::questions::semidefinite::semidefinite;

const EXACT: f64 = f64::NEG_INFINITY;

fn record<const N: usize>(parts: [(&str, rr_answer); N]) -> rr_answer {
    rr_answer::of_parts(RR_KIND_RECORD, parts)
}

fn list(parts: impl Iterator<Item = rr_answer>) -> rr_answer {
    rr_answer::of_parts(RR_KIND_LIST, parts.map(|part| ("", part)))
}

fn form(own: Form) -> rr_answer {
    rr_answer::of_forms(Status::OK, [(own.0, EXACT, EXACT)]).shaped(RR_KIND_EXACT, &[])
}

fn measure(value: f64) -> rr_answer {
    rr_answer::one(RR_KIND_MEASURE, Parts::of(value.min(f64::MAX)).map_or(Ratio::ZERO, Parts::value))
}

fn polynomial(own: &Algebraic) -> rr_answer {
    let coefficients: Vec<Ratio> = own.polynomial.0.iter().cloned().map(Ratio::whole).collect();
    let (len, disc) = (coefficients.len(), Details::Disc(Box::new(own.disc())));
    rr_answer::new(Entries::Alike(coefficients, Status::OK, EXACT, EXACT), disc).shaped(RR_KIND_WHOLE, &[len])
}

fn answer_of<T>(
    outcome: Outcome<T>,
    convert: impl FnOnce(T) -> Result<rr_answer>,
) -> Result<(Status, Option<rr_answer>)> {
    Ok(match outcome {
        Outcome::Proved(own) => (Status::OK, Some(convert(own)?)),
        Outcome::Undecided(reason) => {
            (Status::UNDECIDED, Some(record([("reason", rr_answer::text(move |_| reason.clone()))])))
        }
    })
}

/// Proves or refutes a polynomial claim about real unknowns, under count assumptions.
///
/// Each has one of >=, <=, >, < and =, and stands for p >= 0 or p = 0, and g >= 0 or g = 0, with the lesser
/// side subtracted. For this call and the next two, RR_OK is a proof that assumes nothing; RR_UNDECIDED has
/// the one part "reason", which says what was tried; and the caller frees answer.
///
/// The parts are "holds", a flag; "unknowns", a list of texts; and "text", the identity or the
/// counterexample. A false claim has "counterexample", a map of fractions. A true one has "multiplier" m,
/// "squares", a list of "weight" w, "base" q and "indices", and "multiples", a list of "index" and "factor" t.
/// Then m p is the sum of each w q^2 times the g of its indices, and of each t times its g.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_prove(
    claim: *const c_char,
    count: usize,
    assuming: *const *const c_char,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| {
        // SAFETY: the header's rules for strings and arrays.
        let (claim, assuming) =
            unsafe { (c_string(claim, "claim")?, c_strings(assuming, count, "assuming")?) };
        answer_of(prove(claim, &assuming)?, |proof| {
            let (name, own) = (|name: String| rr_answer::text(move |_| name.clone()), proof.clone());
            let answer = record([
                ("holds", rr_answer::one(RR_KIND_FLAG, Ratio::whole(u8::from(proof.holds())))),
                ("unknowns", list(proof.unknowns().map(str::to_owned).map(name))),
                ("text", rr_answer::text(move |notation| own.text(notation))),
            ]);
            if let Some(point) = &proof.point {
                let values =
                    proof.unknowns().zip(point.iter().map(|own| rr_answer::one(RR_KIND_EXACT, own.clone())));
                return Ok(answer.with("counterexample", rr_answer::of_parts(RR_KIND_MAP, values)));
            }
            let square = |(weight, base, indices): (_, Form, Vec<usize>)| {
                let weight = Ratio::from_rational(&weight).unwrap_or(Ratio::ZERO);
                let places = rr_answer::proved(indices.iter().copied().map(Ratio::whole).collect());
                let places = places.shaped(RR_KIND_INDEX, &[indices.len()]);
                record([
                    ("weight", rr_answer::one(RR_KIND_EXACT, weight)),
                    ("base", form(base)),
                    ("indices", places),
                ])
            };
            let multiple = |(at, factor): (usize, Form)| {
                record([("index", rr_answer::one(RR_KIND_INDEX, Ratio::whole(at))), ("factor", form(factor))])
            };
            let answer = answer
                .with("multiplier", form(proof.multiplier()))
                .with("squares", list(proof.squares().into_iter().map(square)));
            Ok(answer.with("multiples", list(proof.multiples().into_iter().map(multiple))))
        })
    })
}

/// An exact point with a x = b and positive semidefinite blocks, from the n values x of any solver.
///
/// x holds count symmetric blocks of these sizes, each by rows, and then the free unknowns. a has a column
/// for each value, and b is one column. The parts are "blocks", a list of matrices; "free"; and "distance",
/// the most that an entry differs from the solver's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_semidefinite(
    a: Option<&rr_matrix>,
    b: Option<&rr_matrix>,
    count: usize,
    sizes: *const usize,
    n: usize,
    x: *const f64,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| {
        // SAFETY: the header's rules for arrays.
        let (sizes, x) = unsafe { (input(sizes, count, "sizes")?, input(x, n, "x")?) };
        answer_of(semidefinite(&required(a, "a")?.0, &required(b, "b")?.0, sizes, x)?, |point| {
            let (distance, mut entries) = (measure(point.distance()), point.entries.into_iter());
            let block = |&size: &usize| {
                rr_answer::proved(entries.by_ref().take(size * size).collect())
                    .shaped(RR_KIND_EXACT, &[size; 2])
            };
            let blocks = list(sizes.iter().map(block));
            Ok(record([
                ("blocks", blocks),
                ("free", rr_answer::proved(entries.collect())),
                ("distance", distance),
            ]))
        })
    })
}

fn coordinate(own: &Coordinate) -> rr_answer {
    let part = |at: usize| {
        let own = own.clone();
        (
            Expr::Computed(Computed(Arc::new(move |bits| Ok(own.parts(bits as u64)?[at].clone())))),
            EXACT,
            EXACT,
        )
    };
    let later = own.clone();
    let details = move || {
        let number = later.number()?;
        let closed = Coordinate::form_of(&number).map(|own| ("form", form(own)));
        Ok(rr_answer::of_parts(
            RR_KIND_RECORD,
            [("polynomial", polynomial(&number))].into_iter().chain(closed),
        ))
    };
    let coefficients = Entries::Alike(own.coefficients.clone(), Status::OK, EXACT, EXACT);
    rr_answer::new(coefficients, Details::Later(Box::new(details)))
        .with("value", rr_answer::of_forms(Status::OK, [part(0), part(1)]))
}

/// The exact solution of count polynomial equations to which Newton's method leads from a start.
///
/// An equation with no = is equal to zero. The start has n names, each with a real and an imaginary part;
/// imaginary_parts may be NULL. The parts are "polynomial", as from rr_minpoly, of a number t; "coordinates", a map
/// from each name to the fractions r of the sum of r[k] t^k; and "distance", from the start.
///
/// A coordinate has the part "value": its real and imaginary part, for rr_answer_value. Its rr_answer_details
/// have its own "polynomial", and its "form" if it has a short one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_root(
    count: usize,
    equations: *const *const c_char,
    n: usize,
    names: *const *const c_char,
    real_parts: *const f64,
    imaginary_parts: *const f64,
    options: Option<&rr_options>,
    answer: Option<&mut *mut rr_answer>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    answering(options, answer, why, |_, _| {
        // SAFETY: the header's rules for strings and arrays.
        let (equations, names, real, imaginary) = unsafe {
            let imaginary =
                input(imaginary_parts, if imaginary_parts.is_null() { 0 } else { n }, "imaginary_parts")?;
            (
                c_strings(equations, count, "equations")?,
                c_strings(names, n, "names")?,
                input(real_parts, n, "real_parts")?,
                imaginary,
            )
        };
        let start: Vec<_> =
            (0..n).map(|at| (names[at], [real[at], imaginary.get(at).copied().unwrap_or(0.0)])).collect();
        answer_of(root(&equations, &start)?, |point| {
            let coordinates = point.coordinates().iter().map(|(name, own)| (&**name, coordinate(own)));
            Ok(record([
                ("polynomial", polynomial(point.generator())),
                ("coordinates", rr_answer::of_parts(RR_KIND_MAP, coordinates)),
                ("distance", measure(point.distance())),
            ]))
        })
    })
}
