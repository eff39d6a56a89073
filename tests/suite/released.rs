//! The semver check: each item of the first release, by its full type. If this file has to change,
//! programs break. A later release only adds to it.

use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use ratrec::*;

type Int = BigInt;
type Q = BigRational;

macro_rules! has_type {
    ($($item:expr => $type:ty;)*) => { $(let _: $type = $item;)* };
}

fn data<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
fn plain<T: Copy + Debug + Eq + Send + Sync>() {}
fn with<T: Default, D: Display, E: std::error::Error + Eq, K: Hash + Ord + From<ErrorKind>, V: Eq>() {}

#[test]
#[expect(clippy::type_complexity, reason = "the types are what is checked")]
fn functions_keep_their_types() {
    has_type! {
        recover_array => fn(&[f32], Errors<'_>, i64, Answers<'_>) -> Result<Status>;
        compare => fn((&Interval, Option<&Int>), (&Interval, Option<&Int>)) -> Result<Comparison>;
        Error::callback => fn(String) -> Error;
        Error::kind => fn(&Error) -> ErrorKind;
        Error::offset => fn(&Error) -> Option<usize>;
        Interval::from_float => fn(f64, f64) -> Result<Interval>;
        Interval::from_binary => fn(&Int, i64, u64) -> Result<Interval>;
        Interval::ball => fn(&Q, &Q, End) -> Result<Interval>;
        Interval::between => fn((&Q, End), (&Q, End)) -> Result<Interval>;
        Interval::widen => fn(Interval, &Q) -> Result<Interval>;
        Interval::widen_relative => fn(Interval, &Q) -> Result<Interval>;
        Interval::parse => fn(&str, Limits) -> Result<Interval>;
        Interval::parse_printed::<f32> => fn(&str, Limits) -> Result<Interval>;
        str::parse => fn(&str) -> Result<Interval>;
        Known::max_den => fn(u8) -> Result<Known>;
        Known::bounds => fn(Int, i64) -> Result<Known>;
        Known::den_divides => fn(i128) -> Result<Known>;
        Known::nothing => fn(f64) -> Result<Known>;
        Limits::digits => fn(u64) -> Limits;
        recover_factors => fn(&str, &[&str]) -> Result<Verdict<Factors>>;
        recover_factor_terms => fn(&[Term], &[Vec<Term>]) -> Result<Verdict<Factors>>;
        Factors::constant => fn(&Factors) -> Q;
        Factors::variables => fn(&Factors) -> &[String];
        Factors::texts => fn(&Factors) -> Vec<String>;
        Factors::terms => fn(&Factors) -> Vec<Vec<Term>>;
        Fit::fraction => fn(&Fit) -> Q;
        Fit::second => fn(&Fit) -> Option<Q>;
        Fit::unique_up_to => fn(&Fit) -> Option<Int>;
        Fit::log10_chance => fn(&Fit) -> f64;
        Fit::digits_needed => fn(&Fit) -> Option<u64>;
        recover => fn(&Interval, &Known) -> Verdict<Fit>;
        nearest => fn(&Q, u64, Option<Int>) -> Result<Q>;
        recover_float => fn(f64, f64, i64) -> Result<Verdict<Rational64>>;
        Refine::new => fn(&'static Known) -> Refine<'static>;
        Refine::max_bits => fn(Refine<'static>, u64) -> Refine<'static>;
        Refine::check => fn(Refine<'static>, Box<dyn FnMut(&Vector) -> Result<bool>>) -> Refine<'static>;
        Refine::value => fn(Refine<'static>, Box<dyn FnMut(u64) -> Result<Interval>>) -> Result<Verdict<Q>>;
        Refine::vector => fn(Refine<'static>, usize, Box<dyn FnMut(u64) -> Result<Vec<Interval>>>) -> Result<Verdict<Vector>>;
        parse_exact => fn(&str, Limits) -> Result<Q>;
        tolerance => fn(i64, Rule) -> Result<f64>;
        tolerance_reciprocal => fn(i32, Rule) -> Result<Int>;
        tolerance_reciprocal_for_k => fn(i32, Int) -> Result<Int>;
        precision_needed => fn(Int) -> Result<Precision>;
        error_budget => fn(i64, f64) -> Result<Option<f64>>;
        recover_vector => fn(&[Interval], &Known) -> Result<Verdict<Vector>>;
        recover_float_vector => fn(&[f64], f64, i64, &mut [i64]) -> Result<Verdict<i64>>;
        Vector::numerators => fn(&Vector) -> Vec<Int>;
        Vector::denominator => fn(&Vector) -> Int;
        Vector::fractions => fn(&Vector) -> Vec<Q>;
        Verdict::unique => fn(Verdict<u8>) -> Option<u8>;
        Verdict::candidate => fn(Verdict<u8>) -> Option<u8>;
        Verdict::map => fn(Verdict<u8>, Box<dyn FnOnce(u8) -> i8>) -> Verdict<i8>;
        Verdict::status => fn(&Verdict<u8>) -> Status;
        Expansion::zhang_feng => fn(&Q, i64) -> Result<Expansion>;
        Expansion::complete => fn(&Q) -> Result<Expansion>;
        |own| (own.terms().len(), own.terms().next()) => fn(&Expansion) -> (usize, Option<Int>);
        Expansion::convergent => fn(&Expansion, usize) -> Option<Q>;
        Expansion::fraction => fn(&Expansion) -> Q;
    }
    #[cfg(feature = "solve")]
    has_type! {
        Matrix::from_i64 => fn(usize, usize, &[i64]) -> Result<Matrix>;
        Matrix::from_rationals => fn(usize, usize, &[Q]) -> Result<Matrix>;
        Matrix::from_csr => fn(&[usize], &[usize], &[i64]) -> Result<Matrix>;
        [Solve::new, Solve::default] => [fn() -> Solve<'static>; 2];
        Solve::solver => fn(Solve<'static>, Box<dyn FnMut(&mut [f64]) -> Result<()>>) -> Solve<'static>;
        Solve::progress => fn(Solve<'static>, Box<dyn FnMut(f64) -> Result<()>>) -> Solve<'static>;
        Solve::run => fn(Solve<'static>, &Matrix, &Matrix) -> Result<Verdict<Vector>>;
        data::<Matrix> => fn();
    }
    data::<(Error, Interval, Known, Term, Factors, Fit, Vector, Expansion, Errors<'static>)>();
    plain::<(Comparison, ErrorKind, End, Limits, Rule, Precision, Verdict<u8>, Status)>();
    with::<(Known, Limits), Expansion, Error, Status, (Term, Vector)>();
    const CODE: i32 = Status::OVERFLOW.code();
    let others = [
        Status::OK,
        Status::AMBIGUOUS,
        Status::NO_FRACTION,
        Status::UNDECIDED,
        Status::LIKELY,
        Status::INVALID,
    ];
    assert_eq!((CODE, others.map(Status::code)), (-4, [0, 1, 2, 3, 4, -1]));
}

#[test]
fn open_types_keep_their_variants_and_fields() {
    has_type! {
        |errors| match errors { Errors::All(all) => all, Errors::Each(each) => each[0] } => fn(Errors<'_>) -> f64;
        |Answers { num, den, status }| (num[0], den[0], status[0]) => fn(Answers<'_>) -> (i64, i64, Status);
        |order| match order { Comparison::Proved(order) => Ok(order), Comparison::Undecided { bits } => Err(bits), Comparison::NoFraction => Err(None) } => fn(Comparison) -> std::result::Result<Ordering, Option<u64>>;
        |(End::Closed | End::Open)| () => fn(End);
        |Term { exponents, coefficient }| (exponents, coefficient) => fn(Term) -> (Vec<u32>, Q);
        |Precision { digits, bits, .. }| digits + bits => fn(Precision) -> u64;
        |verdict| match verdict { Verdict::Unique(x) | Verdict::Likely(x) | Verdict::Ambiguous(x) => Some(x), Verdict::Undecided(x) => x, Verdict::NoFraction => None } => fn(Verdict<u8>) -> Option<u8>;
    }
    use ErrorKind::*;
    let kinds = [Invalid, Parse, Limit, Overflow, Singular, Callback, NoMemory];
    assert_eq!(kinds.map(|kind| Status::from(kind).code()), [-1, -2, -3, -4, -5, -6, -8]);
    assert_eq!([Rule::Unique as u8, Rule::ZhangFeng as u8], [0, 1]);
}
