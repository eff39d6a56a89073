use ratrec::Notation;

use super::*;

/// The text with each decimal replaced by what `show` makes of it.
fn marked(text: &str, show: impl Fn(&Decimal) -> String) -> String {
    let mut scanner = Scanner::new(Mark::Unsaid);
    let mut result = String::new();
    for line in text.split_inclusive('\n') {
        let mut written = 0;
        for decimal in &scanner.scan(line.as_bytes()).decimals {
            result += &line[written..decimal.literal.span.start];
            result += &show(decimal);
            written = decimal.literal.span.end;
        }
        result += &line[written..];
    }
    result
}

fn assert_marked(cases: &[(&str, &str)], show: impl Fn(&Decimal) -> String) {
    let wrong: Vec<_> = cases
        .iter()
        .map(|&(text, expected)| (marked(text, &show), expected))
        .filter(|(found, expected)| found != expected)
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn pieces_of_other_things_are_no_decimals() {
    let texts = [
        "2026-12-25 25.12.2026 12:30:45.25 v1.5 1.2.3 gcc-12.2 x2 7 version 1.5 %8.3f 12.5% $1.50 1.5km",
        "1,234.5 12,345,678.25 1'234.5 1\u{202f}234.5",
        "/data/0.25/out ./run/t=0.25 https://a.org/?x=0.25 0.25.csv",
        "0.25-120 0.25 E-31 0.25*^-7 0.25`20.5 0.25? 0.25(3) 0.25... 0.25 +/- 0.5 2.5f-6",
        "1. See 2.",
    ];
    assert_marked(&texts.map(|text| (text, text)), |_| "@".into());
}

/// A cell shows as the letter of its table, and a decimal that stands alone as `@`.
#[test]
fn only_rows_and_brackets_are_tables() {
    let cases = [
        ("0.5 0.25\n\n1 -0.5\n---\n0.5\nnext\n0.5", "A A\n\n1 -A\n---\nA\nnext\nB"),
        ("x = 0.5\ntol = 1e-15\nPython 3.11\nrate: 0.5", "x = @\ntol = @\nPython @\nrate: @"),
        ("x, tol = 0.5, 1e-15\ny = 0.5 -1e-17", "x, tol = @, @\ny = @ -@"),
        ("0.5 0.25\nelapsed 12.37 s on Python 3.11", "A A\nelapsed @ s on Python @"),
        ("a 0.5 0.25\nb 1 0.25\ntook 1.5 2.5 3.5", "a A A\nb 1 A\ntook B B B"),
        ("x = 0.5 0.25\n 0.5\ny = 0.5 0.25", "x = A A\n A\ny = B B"),
        ("a,0.5,x,0.25\nb,,y,0.5", "a,A,x,A\nb,,y,A"),
        ("x = [0.5, nan], y = (0.5, 1/3) # 0.5 0.5 are 0.25", "x = [A, nan], y = (B, 1/3) # @ @ are @"),
        ("array([[0.5, 1.],\n  [2., 0.5]], dtype=float32)", "array([[A, A],\n  [A, A]], dtype=float32)"),
        ("[0.5 + 0.25im 0.5-0.25j]", "[A + Aim A-Aj]"),
        ("f(0.5, 1e-15) + [0.5, x]", "f(@, @) + [@, x]"),
        ("solve(\n  0.5,\n  1e-15\n)\n0.5", "solve(\n  @,\n  @\n)\nA"),
        ("0.5*x + 0.25", "@*x + @"),
        ("(0.5 -1e-17) *\n 0.5 -1e-17", "(@ -@) *\n @ -@"),
        ("0.5 0.25 # 1.5 s", "A A # @ s"),
    ];
    assert_marked(&cases, |decimal| {
        decimal.table.map_or('@', |number| char::from(b'@' + number as u8)).into()
    });
}

#[test]
fn operators_bind_across_signs_and_line_ends() {
    let cases = [
        ("x = 0.5; [0.5, 0.5] y + 0.5 + z", "x = Free; [Free, Free] y + Free + z"),
        ("2*0.5 - 0.5, -0.5, 0.5 x, 0.5/x", "2*Factor - Factor, -Factor, Factor x, Factor/x"),
        (
            "x**-0.5, x / - 0.5, 0.5^2, 0.5j, x % 0.5, √0.5, 0.5², 0.5(x)",
            "x**-Tight, x / - Tight, Tight^2, Tightj, x % Tight, √Tight, Tight², Tight(x)",
        ),
        ("x /\n\n  0.5\nx ** \\\n -0.5\nx / ...\n0.5", "x /\n\n  Tight\nx ** \\\n -Tight\nx / ...\nTight"),
        (
            "x / &\n & 0.5\nx / # why\n# so\n0.5\nx -\n0.5",
            "x / &\n & Tight\nx / # why\n# so\nTight\nx -\nFactor",
        ),
        ("*****\n0.5\n50%\n0.5", "*****\nFree\n50%\nFree"),
    ];
    assert_marked(&cases, |decimal| format!("{:?}", decimal.binding));
}

#[test]
fn source_code_is_known_by_plain_marks() {
    let notation =
        |line: &str| source::by_marks(line.as_bytes(), Scanner::new(Mark::Unsaid).scan(line.as_bytes()));
    let c = [
        "static const double a[] = {",
        "#define A 0.5",
        "real_t x = 0.5;",
        "y = x/0.5f;",
        "let x: f64 = 0.5;",
        "0.5L,",
    ];
    let fortran = [
        "real(8) :: x",
        "      DATA A /0.5/",
        "x = 0.5d0",
        "x = 2*0.5D+00",
        "y = 0.5_dp",
        "parameter (a = 0.5)",
    ];
    let other = ["import numpy as np", "def f(x):", "{\"p\": 0.5}", "  \"p\": [", "{'loss': 0.5}"];
    let text = [
        "x = 0.5",
        "x = 0.5;",
        "energy = 0.5D+00",
        "0.5d0 0.25_dp",
        "real 0m1.5s",
        "double the step to 0.5",
        "data points: 0.5",
        "let x be 0.5",
        "\"\",\"V1\"",
        "x = 0.5f0",
        "x = 0.5_km",
        "function value 0.5",
        "import of 3 files",
        "# include all rows",
    ];
    for (lines, expected) in [
        (&c[..], Some(Notation::C)),
        (&fortran, Some(Notation::Fortran)),
        (&other, Some(Notation::SymPy)),
        (&text, None),
    ] {
        assert_eq!(lines.iter().filter(|line| notation(line) != expected).collect::<Vec<_>>(), [&""; 0]);
    }
}
