use super::unknowns::{Role, Unknowns};
use super::*;

#[cfg(feature = "solve")]
fn statement(text: &str) -> Result<String> {
    let unknowns = Unknowns::of(&[text], |_| "text".into())?;
    let side = |side: &formula::Formula| Form(side.to_expr(unknowns.names())).to_string();
    let sign = |relation: statement::Relation| ["<", "<=", "=", "!=", ">=", ">"][relation as usize];
    let statement = unknowns.statement(text)?;
    let comparisons = statement.comparisons.iter();
    let texts =
        comparisons.map(|pair| format!("{} {} {}", side(&pair.left), sign(pair.relation), side(&pair.right)));
    let integers = statement.integers.iter().map(|&unknown| format!("whole {}", unknowns.names()[unknown]));
    Ok(texts.chain(integers).collect::<Vec<_>>().join("; "))
}

#[test]
#[cfg(feature = "solve")]
fn statements_mean_what_was_written() {
    for (text, meaning) in [
        ("x² + y⁻¹² ≥ 2·x×y", "x**2 + 1/y**12 >= 2*x*y"),
        ("x(1 - x) <= 1/4", "x*(1 - x) <= 1/4"),
        ("-x^2 ≠ 2^-1 x^0.5", "-x**2 != sqrt(x)/2"),
        ("x**2 + 1.5d-3 > 1D0", "x**2 + 3/2000 > 1"),
        ("d^2 >= 2d-1", "d**2 >= 2*d - 1"),
        ("|a| + 2|b - |a|| >= √a√b", "Abs(a) + 2*Abs(b - Abs(a)) >= sqrt(a)*sqrt(b)"),
        ("Min(a,1,2) <= max(a, b)/c", "Min(a, 1, 2) <= Max(a, b)/c"),
        ("0 <= x < 1", "0 <= x; x < 1"),
        ("a, b > 0", "a > 0; b > 0"),
        ("0 < a, b <= 1", "0 < a; 0 < b; a <= 1; b <= 1"),
        ("a > 0, b > 0", "a > 0; b > 0"),
        ("a, b > 0, a + b = 1", "a > 0; b > 0; a + b = 1"),
        ("0 < a, 0 < b", "0 < a; 0 < b"),
        ("a > b and b == c & integer(a)", "a > b; b = c; whole a"),
        ("`pi`(2) > `ab` + a + b", "2*Symbol('pi') > ab + a + b"),
        ("Symbol('lambda') > lambda", "Symbol('lambda') > Symbol('lambda')"),
        ("float(0.6666666666666666, 53) = float(0x1.99999ap-4, 24)", "2/3 = 1/10"),
        ("e + I > x/x", "e + Symbol('I') > x/x"),
    ] {
        assert_eq!(statement(text).as_deref(), Ok(meaning), "{text}");
    }
}

#[test]
#[cfg(feature = "solve")]
fn a_statement_in_doubt_is_refused_at_its_place() {
    for (text, cause, offset) in [
        ("f(x+y) = f(x) + f(y)", "f is taken for a function", 0),
        ("x > 0 and f (x) > 0", "f is taken for a function", 10),
        ("x(1)*x(2) >= x", "element", 1),
        ("a^2 + b^2 >= 2ab", "may be a*b", 14),
        ("x < 2πr", "π is no fraction", 5),
        ("x < inf", "inf is no fraction", 4),
        ("sin x <= 1", "sin is a function", 0),
        ("x > 0 or x < 0", "\"or\"", 6),
        ("2^x > x", "x is in an exponent", 2),
        ("xⁿ > 0", "unexpected", 1),
        ("x + 1/2x > 1", "divisor", 7),
        ("a/(b + 1)(c + 1) > 1", "divisor", 9),
        ("√2x > 1", "under the root", 4),
        ("(a + b)2 >= 4*a*b", "factor or an exponent", 7),
        ("x > 0\ny > 0", "new line", 6),
        ("x > 0,5", "comma between digits", 5),
        ("a > b, c > d", "comma", 7),
        ("a != b != c", "each pair", 7),
        ("x, y = 1, 2", "in pairs", 5),
        ("2d-3 > x", "exponent", 0),
        ("x > 0.5f0", "exponent", 4),
        ("x > 1_000", "groups", 5),
        ("x > 0x10", "decimal digits", 5),
        ("x > 1/(2 - 2)", "division by zero", 6),
        ("x > float(0.9999999999999999, 53)", "the float", 4),
        ("x => 0", "expected a number", 3),
        ("x + 1", "expected one of", 5),
    ] {
        let error = statement(text).expect_err(text);
        assert!(error.to_string().contains(cause), "{text}: {error}");
        assert_eq!(error.offset(), Some(offset), "{text}: {error}");
    }
}

#[test]
fn a_float_is_rounded_as_the_machine_rounds() {
    let mut rng = fastrand::Rng::with_seed(8);
    let ties =
        ["9007199254740993", "9007199254740995", "16777217", "0.99999999999999999", "0"].map(String::from);
    for literal in (0..200).map(|_| format!("{}e{}", rng.u64(..), rng.i32(-40..15))).chain(ties) {
        for (bits, expected) in
            [(53, literal.parse().unwrap()), (24, f64::from(literal.parse::<f32>().unwrap()))]
        {
            let text = format!("float({literal}, {bits})");
            let formula =
                Unknowns::of(&[&text], |_| String::new()).unwrap().read(&text, Role::Approximation).unwrap();
            assert_eq!(
                formula.as_number().unwrap().to_rational(),
                BigRational::from_float(expected).unwrap(),
                "{text}"
            );
        }
    }
}

#[test]
fn each_host_gets_text_that_keeps_the_value() {
    for (text, notation, expected) in [
        ("2pi", Notation::SymPy, "2*pi"),
        ("3*2^pi", Notation::Latex, "3 \\cdot {2}^{\\pi}"),
        ("pi/(3*2^(2/3))", Notation::Latex, "\\frac{\\pi}{3 \\cdot {2}^{2/3}}"),
        ("pi*10^19", Notation::Julia, "pi*big(10)^19"),
        ("pi*10^9/7", Notation::Julia, "pi*10^9/7"),
        ("1/3 + pi", Notation::Julia, "1//3 + pi"),
        ("1/3 + pi^2", Notation::C, "1.0/3.0 + pow(acos(-1.0), 2.0)"),
        ("(1e400 + 1)/4e400", Notation::Fortran, "2.5d-1"),
        ("min(1, pi, abs(-pi))", Notation::Gp, "min(min(1, Pi), abs(-Pi))"),
        ("4.669201609102990", Notation::Fortran, "(4.669201609102990d0)"),
        ("1.25D-3", Notation::C, "(1.25e-3)"),
        ("1.25e-3", Notation::Latex, "\\left(1.25 \\cdot 10^{-3}\\right)"),
        ("sigma = 5.67e-8", Notation::Gp, "sigma_"),
        ("S = 1.5", Notation::SymPy, "Symbol('S')"),
    ] {
        assert_eq!(Form::constant(text).unwrap().text(notation), expected);
    }
    for name in ["pi", "E", "gamma", "Catalan", "sqrt", "I"] {
        assert!(
            Form::constant(&format!("{name} = 1.5")).unwrap_err().to_string().contains("built-in"),
            "{name}"
        );
    }
}

#[test]
fn names_stay_apart_in_every_host() {
    use Notation::*;
    for (notation, name, expected) in [
        (SymPy, "x[1]'\\", r"Symbol('x[1]\'\\')"),
        (SymPy, "alpha", "alpha"),
        (Julia, "end", "var\"end\""),
        (Julia, "a\\\"b", r#"var"a\\\"b""#),
        (Gp, "theta", "theta_"),
        (C, "double", "double_"),
        (C, "x[1]", "x_5b_1_5d_"),
        (Latex, "λ", "\\lambda"),
        (Latex, "a%", "\\mathit{a\\%}"),
    ] {
        assert_eq!(notation.name(name), expected);
    }
    let names = ["r", "R", "R_", "sqrt", "sqrt_", "_r", "α", "Α", "x₁", "x1"];
    for notation in [SymPy, Julia, Gp, C, Fortran] {
        let read = |name: &&str| {
            if notation == Fortran { notation.name(name).to_lowercase() } else { notation.name(name) }
        };
        assert_eq!(names.iter().map(read).collect::<std::collections::BTreeSet<_>>().len(), names.len());
    }
}
