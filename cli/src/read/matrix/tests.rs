//! Printouts of one matrix, which must give its entries, and texts that must be refused by their cause.
//!
//! Those of NumPy, pandas, SymPy, mpmath, PARI/GP, Julia and gfortran follow what these programs print.

use super::*;

fn read_as(text: &str, mark: Mark, is_list: bool) -> Result<Table> {
    let check = |text: &str| Ok(ratrec::parse_exact(text, ratrec::Limits::default()).map(drop)?);
    Reader { mark, is_list, check: &check }.read(text.as_bytes())
}

/// The exact entries, with a semicolon between rows.
fn entries(table: &Table) -> String {
    let mut rows = vec![vec!["0".to_owned(); table.columns]; table.rows];
    for (&(row, column), text) in table.places.iter().zip(&table.values) {
        rows[row][column] = ratrec::parse_exact(text, ratrec::Limits::default()).unwrap().to_string();
    }
    rows.iter().map(|row| row.join(" ")).collect::<Vec<_>>().join("; ")
}

/// The text with a fault in the place of one digit, for each digit.
fn with_faults(text: &str) -> Vec<String> {
    let faulty = |(at, _)| ["x", "?", "**"].map(|fault| format!("{}{fault}{}", &text[..at], &text[at + 1..]));
    text.match_indices(|c: char| c.is_ascii_digit()).flat_map(faulty).collect()
}

/// A fault must not give another matrix either. It is refused, or it lies in what is left out.
fn assert_all_read(texts: &[&str], mark: Mark, expected: &str) {
    let outcome =
        |text| read_as(text, mark, false).map_or_else(|error| format!("{error:#}"), |table| entries(&table));
    let wrong: Vec<_> =
        texts.iter().map(|text| (text, outcome(text))).filter(|(_, read)| read != expected).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
    let is_misread =
        |text: &String| read_as(text, mark, false).is_ok_and(|table| entries(&table) != expected);
    let misread: Vec<_> = texts.iter().flat_map(|text| with_faults(text)).filter(is_misread).collect();
    assert!(misread.is_empty(), "{misread:#?}");
}

fn assert_all_refused(cases: &[(&str, &str)]) {
    let outcome = |text| {
        read_as(text, Mark::Unsaid, false).map_or_else(|error| format!("{error:#}"), |table| entries(&table))
    };
    let wrong: Vec<_> = cases
        .iter()
        .filter(|(text, cause)| !outcome(text).contains(cause))
        .map(|(text, _)| (text, outcome(text)))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

const MATRIX: &str = "1/2 -2 7; 1 3 1/4";

#[test]
fn plain_rows() {
    let texts = [
        "0.5 -2 7\n1 3 0.25",
        "0.5,-2,7,\r\n,,,\r\n\"1\", 3, 0.25,\r\n",
        ",0.5,-2,7\n,1,3,0.25",
        "\t0.5\t-2\t7\n\t1\t3\t0.25",
        "0.5 \t -2   7\n1,\t3,\t0.25",
        "# comment\r1/2;-2;7\r1;3;1/4\r",
        "0.5 -2 7; # first\n1 3 0.25;",
        "0.5\u{a0}−2\u{a0}7\n1 3 0.25",
        "```\n| a | b | c |\n|---|:-:|---|\n| 0.5 | -2 | 7 |\n| 1 | 3 | 0.25 |\n```",
        "  0.50000000000000000       -2.0000000000000000  7.0\n  1.0000D+00  3.0000E+00 2.5000-001",
        "2×3 Matrix{Rational{Int64}}:\n 1//2  -2   7\n  1     3  1//4",
        "2×3 Matrix{Float32}:\n 5.0f-1  -2.0  7.0\n 1.0      3.0  2.5f-1",
        "2×3 adjoint(::Matrix{Float64}) with eltype Float64:\n 0.5  -2.0  7.0\n 1.0   3.0  0.25",
        "A =\n\n    0.5000   -2.0000    7.0000\n    1.0000    3.0000    0.2500\n",
        "A =\n\n  2×3 single matrix\n\n    0.5   -2    7\n    1    3    0.25\n",
        "# name: A\n# type: matrix\n# rows: 2\n 0.5 -2 7\n 1 3 0.25\n",
        "%%MatrixMarket matrix array real general\n2 3\n0.5\n1\n-2\n3\n7\n0.25",
    ];
    assert_all_read(&texts, Mark::Unsaid, MATRIX);
    assert_all_read(
        &[
            "0,5;-2;7\n1;3;0,25",
            "\"0,5\",-2,7\n1,3,\"0,25\"",
            "0,5 -2 7\n1 3 0,25",
            "[0,5, -2, 7; 1, 3, 0,25]",
        ],
        Mark::Comma,
        MATRIX,
    );
    assert_all_read(&["2×2 Diagonal{Int64, Vector{Int64}}:\n 1  ⋅\n ⋅  2"], Mark::Unsaid, "1 0; 0 2");
}

#[test]
fn titles_that_cannot_be_data() {
    let titles = [
        "Run 7",
        "Run 7 of the model\n\na b c",
        "Results",
        "My matrix\n",
        "3 columns of the matrix",
        "Matrix A (2 x 3):",
        "Exported on 2026-01-05 at noon",
        "length [m],mass [kg],time [s]",
        "Report;;\n;;\nx1;x2;x3",
        "=== A ===",
        "----------",
    ];
    let texts = titles.map(|title| format!("{title}\n0.5 -2 7\n1 3 0.25"));
    assert_all_read(&texts.each_ref().map(String::as_str), Mark::Unsaid, MATRIX);
    assert_all_read(&["My matrix\n4 2 3\n1 5 6"], Mark::Unsaid, "4 2 3; 1 5 6");
    let table = read_as("Run\n# c\n,a\nx,5", Mark::Unsaid, false).unwrap();
    assert_eq!(
        table.left_out,
        ["the line \"Run\"", "the header \",a\"", "the labels of the rows", "1 line of comments"]
    );
}

#[test]
fn labels_under_a_header() {
    let texts = [
        "     0    1     2\n0  0.5 -2.0  7.00\n1  1.0  3.0  0.25",
        "0    1     2\n0  0.5 -2.0  7.00\n1  1.0  3.0  0.25",
        "     0    1     2\n3  0.5 -2.0  7.00\n5  1.0  3.0  0.25",
        "     a    b     c\n3  0.5 -2.0  7.00\n5  1.0  3.0  0.25",
        "     a    b     c\na  0.5 -2.0  7.00\nb  1.0  3.0  0.25",
        "      a    b     c\nid                \n3   0.5 -2.0  7.00\n5   1.0  3.0  0.25",
        ",0,1,2\n0,0.5,-2.0,7.0\n1,1.0,3.0,0.25",
        ",0,1,2\nx,0.5,-2.0,7.0\ny,1.0,3.0,0.25",
        "name,a,b,c\nx,0.5,-2,7\ny,1,3,0.25",
        "\ta\tb\tc\nx\t0.5\t-2\t7\ny\t1\t3\t0.25",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0.5,-2,7\n\"2\",1,3,0.25",
        "\"V1\" \"V2\" \"V3\"\n\"1\" 0.5 -2 7\n\"2\" 1 3 0.25",
        "     [,1] [,2] [,3]\n[1,]  0.5   -2 7.00\n[2,]  1.0    3 0.25",
        "       a  b    c\n[1,] 0.5 -2 7.00\n[2,] 1.0  3 0.25",
        "  [,1] [,2] [,3]\nx  0.5   -2 7.00\ny  1.0    3 0.25",
    ];
    assert_all_read(&texts, Mark::Unsaid, MATRIX);
}

#[test]
fn brackets() {
    let texts = [
        "[[ 0.5  -2.    7.  ]\n [ 1.    3.    0.25]]",
        "[[+0.5 -2\n  +7]\n [+1 +3\n  +0.25]]",
        "array([[ 0.5 , -2.  ,  7.  ],\n       [ 1.  ,  3.  ,  0.25]], dtype=float32)",
        "array([[ 0.5 , -2.  ,  7.  ],\n       [ 1.  ,  3.  ,  0.25]],\n      dtype=float32)",
        "Out[3]: \nmatrix([[0.5, -2,\n 7], [1, 3, 0.25]])",
        "A = np.array([\n  [0.5, -2, 7],  # first\n  [1, 3, 0.25],\n])",
        "[[np.float64(0.5), np.float64(-2.0), np.int64(7)], [1, 3, 0.25]]",
        "matrix(\n[['0.5', '-2.0', '7.0'],\n ['1.0', '3.0', '0.25']])",
        "Matrix([\n[1/2, -2,   7],\n[  1,  3, 1/4]])",
        "⎡1/2  -2   7 ⎤\n⎢            ⎥\n⎣ 1   3   1/4⎦",
        "[1/2  -2   7 ]\n[            ]\n[ 1   3   1/4]",
        "     [0.5  -2  7   ]\nA := [             ]\n     [1     3  0.25]",
        "Matrix([[1/2, -2, 7], [1, 3, 1/4]], storage = rectangular)",
        "%1 = \n[1/2 -2   7]\n\n[  1  3 1/4]\n",
        "%12 = [5.0 E-1, -2, 7; 1, 3, 1/4]",
        "[5.0 E-1 -2 7]\n[1 3 2.5 E-1]",
        "Rational{Int64}[1//2 -2 7; 1 3 1//4]",
        "2-element Vector{Vector{Float64}}:\n [0.5, -2.0, 7.0]\n [1.0, 3.0, 0.25]",
        "A = [0.5, -2, 7\n     1, 3, 0.25];",
        "A = [0.5, -2, ...\n 7;\n 1, 3, 0.25;\n];",
        "Out[1]= {{1/2, -2, 7}, {1, 3,\n  2.5*^-1}}",
        "\\left[\\begin{matrix}\\frac{1}{2} & -2 & 7\\\\1 & 3 & \\frac{1}{4}\\end{matrix}\\right]",
        "$$\nA = \\left(\\begin{array}{rrr}\n0.5 & - 2 & 7 \\\\\n1 & 3 & \\dfrac{1}{4} \\\\\n\\end{array}\\right)\n$$",
    ];
    assert_all_read(&texts, Mark::Unsaid, MATRIX);
    assert_all_read(&["[1; 2;;]", "%4 = [1, 2]~", "[1\n2]"], Mark::Unsaid, "1; 2");
    assert_all_read(
        &["array([1, 2,\n 3, 4])", "[1, 2, 3,\n 4]", "[1] 1 2\n[3] 3 4"],
        Mark::Unsaid,
        "1 2 3 4",
    );
    assert_eq!(entries(&read_as("[0.5 1 2\n 3]", Mark::Unsaid, true).unwrap()), "1/2 1 2 3");
}

#[test]
fn a_line_that_could_be_data_is_never_left_out() {
    let first_rows = [
        "x 2",
        "nan 1",
        "NaN NaN",
        "A =1 2",
        "A = 1 2",
        "**** ****",
        "********",
        "#### 2",
        "#DIV/0!,2",
        "? ?",
        "- -",
        "pi e",
        "sqrt(2) x",
        "-a b",
        "1 x",
        "1x 2y",
        "0.501.00",
        "row1: 1 2",
        "A = 1.0e+03 *",
        "1.0e+03 *",
        "A = 1000 *",
        "10^3 *",
        "Stiffness (x 1e3):",
        "Common scale factor is 1000",
        "3×2 Matrix{Int64}:",
        "Columns 1 through 2:",
        "1 2 =",
    ];
    let read = |row: &&str| read_as(&format!("{row}\n5 2\n3 4"), Mark::Unsaid, false).is_ok();
    assert_eq!(first_rows.into_iter().filter(read).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn faults_are_named() {
    assert_all_refused(&[
        ("", "no line"),
        ("1 2\n3", "line 2: the row has 1"),
        ("1 2\n3 4 5", "line 2: the row has 3"),
        ("a,b\n1,\n2,", "column 2 is empty"),
        ("NaN,2\n1,3", "line 1: the line could be a row"),
        ("1,,2", "column 2 is empty"),
        ("1 2\n3 4x", "line 2: \"4x\""),
        ("1 2\n3 4\nElapsed time", "line 3"),
        ("0,5;2\n1;3", "--decimal-comma"),
        ("0,10\n1,2", "--decimal-point"),
        ("1 000\t2 000\n1 500\t3 000", "one number or several"),
        ("1\u{202f}000 2\n1\u{202f}500 3", "one number or several"),
        ("1 1/2\t2\n3 1/4\t5", "one number or several"),
        ("a 1\nb 2", "need a header"),
        ("a  b\n3  2  7\n5  8  2", "may be labels"),
        ("a,b\n3,2,7\n5,8,2", "may be labels"),
        ("a,b\n0.5,2,7\n0.5,8,2", "may be labels"),
        ("id,a\n3,2\n5,8", "may be labels"),
        ("0,1\n0.5,-2.0", "may be a header"),
        ("      0    1\n0     0    1\n..  ...  ...\n69  138  139", "not printed"),
        ("     0    1  \\\n0  0.5  0.1", "blocks of columns"),
        ("     [,1]\n[1,] 1\n     [,2]\n[1,] 2", "blocks of columns"),
        ("[1] 1 2\n[4] 3", "line 2: R's label"),
        ("# type: diagonal matrix\n1\n2", "Octave"),
        ("# name: A\n1 2\n# name: B\n3 4", "line 3: a second matrix"),
        ("  Coords\tValues\n  (0, 0)\t0.5\n  (0, 1)\t-2.0", "line 2"),
        ("-[1 2; 3 4]", "before the bracket"),
        ("inv([1 2; 3 4])", "before the bracket"),
        ("Inverse[{{1, 2}, {3, 4}}]", "before the bracket"),
        ("Diagonal([1, 2])", "before the bracket"),
        ("[1 2; 3 4]'", "after the bracket"),
        ("[1 2; 3 4] % 3", "after the bracket"),
        ("array([[1, 2]]).T", "after the bracket"),
        ("[1 2; 3 4]\n/ 2", "after the matrix"),
        ("A = [1 2]\nB = [3 4]", "line 2: the text holds a second matrix"),
        ("[[1, 2]]\n[[3, 4]]", "second matrix"),
        ("[1 2; 3 4]\n[5 6; 7 8]", "second matrix"),
        ("[[[1, 2]], [[3, 4]]]", "inside one"),
        ("[[1, 2] [3, 4]]", "columns in Julia"),
        ("[[1, 2], 3]", "between the rows"),
        ("array([[1, 2],\n ...,\n [3, 4]], shape=(9, 2))", "not printed"),
        ("[[1, 2], [3, 4]", "not closed"),
        ("[1, , 2]", "is empty"),
        ("[2; 8;; 7; 2]", "starts a column"),
        ("A = [2, 7,\n     8, 2]", "ends a row in MATLAB"),
        ("[1    1]\n[-    -]\n[2    3]", "on one line"),
        ("[ 2   3]\n[5   7 ]\n[      ]\n[1   2 ]", "over several lines"),
        ("\\frac{1}{2}\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}", "beside LaTeX's matrix"),
        ("\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}^{-1}", "beside LaTeX's matrix"),
        ("\\pmatrix{\n 1&2\\cr\n }", "of LaTeX"),
    ]);
}
