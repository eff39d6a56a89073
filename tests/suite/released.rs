//! The semver check: each released item, by its full type. If a line here has to change, programs
//! break. A release only adds to it.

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

type Compute = Box<dyn FnMut(u64) -> Result<Vec<Value>>>;
type Listener = Box<dyn Fn(f64) -> Result<()> + Send + Sync>;

#[test]
#[expect(clippy::type_complexity, reason = "the types are what is checked")]
fn guesses_searches_and_contexts_keep_their_types() {
    has_type! {
        [Context::new, Context::default] => [fn() -> Context; 2];
        Context::effort => fn(Context, f64) -> Context;
        Context::threads => fn(Context, usize) -> Context;
        Context::progress => fn(Context, Listener) -> Context;
        Context::cancel => fn(&Context);
        Context::run => fn(&Context, Box<dyn FnOnce() -> Result<u8>>) -> Result<u8>;
        Value::parse => fn(&str, Limits) -> Result<Value>;
        Value::widen => fn(Value, &Q) -> Result<Value>;
        |a, b, c| [Value::from(a), Value::from(b), Value::from(c)] => fn(f64, f32, Interval) -> [Value; 3];
        |exact| Value::try_from(exact) => fn(&Q) -> Result<Value>;
        str::parse => fn(&str) -> Result<Value>;
        Form::parse => fn(&str) -> Result<Form>;
        Form::named => fn(&str, Interval) -> Result<Form>;
        Form::fraction => fn(&Form) -> Option<Q>;
        Form::value => fn(&Form, u64) -> Result<Q>;
        Form::text => fn(&Form, Notation) -> String;
        [Guess::new, Guess::default] => [fn() -> Guess<'static>; 2];
        Guess::chance => fn(Guess<'static>, f64) -> Guess<'static>;
        Guess::up_to_scale => fn(Guess<'static>) -> Guess<'static>;
        Guess::check => fn(Guess<'static>, Box<dyn FnMut(&Vector) -> Result<bool>>) -> Guess<'static>;
        Guess::fractions => fn(&mut Guess<'static>, &[Value]) -> Result<Vec<Finding>>;
        Guess::candidates => fn(&Value) -> Result<Vec<(Q, f64)>>;
        Guess::forms => fn(&Guess<'static>, &[Value], &[Form]) -> Result<Vec<Finding>>;
        Guess::forms_on_demand => fn(&Guess<'static>, &[Form], Compute) -> Result<Vec<Finding>>;
        Finding::status => fn(&Finding) -> Status;
        [Finding::form, Finding::candidate] => [fn(&Finding) -> Option<&Form>; 2];
        Finding::fraction => fn(&Finding) -> Option<Q>;
        [Finding::log10_chance, Finding::log10_error] => [fn(&Finding) -> f64; 2];
        [Finding::is_as_typed, Finding::is_checked, Finding::is_outlier] => [fn(&Finding) -> bool; 3];
        [Search::new, Search::default] => [fn() -> Search; 2];
        Search::max_degree => fn(Search, usize) -> Search;
        Search::max_height => fn(Search, u8) -> Result<Search>;
        Search::chance => fn(Search, f64) -> Search;
        Search::digits_needed => fn(&Search, usize) -> Option<u64>;
        Search::minpoly => fn(&Search, &Value, Option<&Value>) -> Result<Verdict<Algebraic>>;
        Search::relations => fn(&Search, &[Value], Option<&[Value]>) -> Result<Verdict<Relations>>;
        Search::minpoly_on_demand => fn(&Search, Compute) -> Result<Verdict<Algebraic>>;
        Search::relations_on_demand => fn(&Search, usize, Compute) -> Result<Verdict<Relations>>;
        Algebraic::coefficients => fn(&Algebraic) -> Vec<Int>;
        Algebraic::root => fn(&Algebraic) -> [Q; 3];
        Algebraic::log10_chance_and_error => fn(&Algebraic) -> (f64, f64);
        Relations::basis => fn(&Relations) -> Vec<Vec<Int>>;
        Relations::log10_chance_and_error => fn(&Relations) -> (f64, f64);
        Refine::fit => fn(Refine<'static>, Box<dyn FnMut(u64) -> Result<Interval>>) -> Result<Verdict<Fit>>;
        explain => fn(&Interval, &Known) -> String;
        Vector::len => fn(&Vector) -> usize;
        Vector::is_empty => fn(&Vector) -> bool;
        Vector::get => fn(&Vector, usize) -> Option<Q>;
    }
    #[cfg(feature = "solve")]
    has_type! {
        Matrix::from_entries => fn(usize, usize, &[(usize, usize)], &[Q]) -> Result<Matrix>;
        Matrix::size => fn(&Matrix) -> (usize, usize);
        Matrix::det => fn(&Matrix) -> Result<Q>;
        Matrix::rank => fn(&Matrix) -> Result<usize>;
        Matrix::nullspace => fn(&Matrix) -> Result<Vec<Vector>>;
        Matrix::inverse => fn(&Matrix) -> Result<Vector>;
        Matrix::solutions => fn(&Matrix, &Matrix) -> Result<Solutions>;
        Solve::only => fn(Solve<'static>, &'static [usize]) -> Solve<'static>;
        |all| match all { Solutions::Some(one, basis) => (one, basis), Solutions::None(proof) => (proof, vec![]) } => fn(Solutions) -> (Vector, Vec<Vector>);
        data::<Solutions> => fn();
    }
    data::<(Value, Form, Finding, Search, Algebraic, Relations)>();
    plain::<Notation>();
    with::<Context, Form, Error, Status, Notation>();
    use Notation::*;
    assert_eq!([SymPy, Latex, Julia, Gp, C, Fortran].map(|notation| notation as u8), [0, 1, 2, 3, 4, 5]);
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

#[test]
fn stated_errors_keep_their_types() {
    has_type! {
        recover_text => fn(&str, &str) -> Result<Verdict<BigRational>>;
        Guess::error => fn(Guess<'static>, f64) -> Guess<'static>;
        Guess::errors => fn(Guess<'static>, &[Q]) -> Guess<'static>;
        Guess::columns => fn(Guess<'static>, usize) -> Guess<'static>;
        Finding::reason => fn(&Finding) -> Option<String>;
        Finding::refusal => fn(&[Finding]) -> Option<String>;
        Finding::shortlist => fn(&Finding) -> Vec<(Form, f64)>;
        Finding::digits_needed => fn(&Finding) -> Option<u64>;
        Form::constant => fn(&str) -> Result<Form>;
        Search::advice => fn(&Search, Option<&[Value]>, usize) -> String;
    }
}

#[test]
#[cfg(feature = "solve")]
#[expect(clippy::type_complexity, reason = "the types are what is checked")]
fn proofs_keep_their_types() {
    has_type! {
        Matrix::get => fn(&Matrix, usize, usize) -> Option<Q>;
        Matrix::row => fn(&Matrix, usize) -> Option<Vec<(usize, Q)>>;
        Matrix::transpose => fn(&Matrix) -> Result<Matrix>;
        Matrix::product => fn(&Matrix, &Matrix) -> Result<Matrix>;
        prove => fn(&str, &[&str]) -> Result<Outcome<Proof>>;
        semidefinite => fn(&Matrix, &Matrix, &[usize], &[f64]) -> Result<Outcome<Feasible>>;
        root => fn(&[&str], &[(&str, [f64; 2])]) -> Result<Outcome<Point>>;
        |own| match own { Outcome::Proved(x) => Ok(x), Outcome::Undecided(why) => Err(why) } => fn(Outcome<u8>) -> std::result::Result<u8, String>;
        |own| (own.holds(), own.counterexample(), own.multiplier(), own.text(Notation::Gp)) => fn(&Proof) -> (bool, Option<Vec<Q>>, Form, String);
        Proof::squares => fn(&Proof) -> Vec<(Q, Form, Vec<usize>)>;
        Proof::multiples => fn(&Proof) -> Vec<(usize, Form)>;
        |own| (own.entries(), own.distance()) => fn(&Feasible) -> (Vec<Q>, f64);
        |own| (own.generator(), own.coordinates(), own.distance()) => fn(&Point) -> (&Algebraic, &[(String, Coordinate)], f64);
        |own| (own.coefficients(), own.value(9)) => fn(&Coordinate) -> (Vec<Q>, Result<[Q; 2]>);
        |own| (own.polynomial(), own.form()) => fn(&Coordinate) -> (Result<Vec<Int>>, Result<Option<Form>>);
    }
}
