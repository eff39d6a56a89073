//! The command as users run it.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};

/// Blanks part the words, and ␣ is a blank within one.
fn start(words: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ratrec"));
    command
        .args(words.split(' ').map(|word| word.replace('␣', " ")))
        .current_dir(env!("CARGO_TARGET_TMPDIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The exit status, standard output and standard error.
fn run(words: &str, text: impl AsRef<[u8]>) -> (i32, String, String) {
    let mut child = start(words);
    // A command that reads nothing may have ended by now.
    _ = child.stdin.take().unwrap().write_all(text.as_ref());
    let output = child.wait_with_output().unwrap();
    let latin = |bytes: Vec<u8>| bytes.into_iter().map(char::from).collect();
    (output.status.code().unwrap(), latin(output.stdout), latin(output.stderr))
}

fn answer(words: &str, text: impl AsRef<[u8]>) -> String {
    let (status, out, remarks) = run(words, text);
    assert_eq!(status, 0, "{words}: {remarks}");
    out
}

fn refuses(words: &str, text: impl AsRef<[u8]>, status: i32, cause: &str) {
    let found = run(words, text);
    assert!(found.0 == status && found.2.contains(cause), "{words}, {cause}: {found:?}");
}

#[test]
fn values() {
    assert_eq!(answer("guess 0.30000000000000004 -3.6363636363636365e-1 -1/3", ""), "3/10\n-4/11\n-1/3\n");
    assert_eq!(answer("guess --decimal-comma -0,25", ""), "-1/4\n");
    assert_eq!(answer("identify 0.7745966692414834 --notation latex", ""), "\\frac{\\sqrt{15}}{5}\n");
    assert_eq!(answer("identify 0.4006856343865314 --constant zeta(3)", ""), "zeta(3)/3\n");
    assert_eq!(answer("recover 0.8106507864 --max-den 170 --error 2e-7", ""), "137/169\n");
    assert_eq!(answer("recover --printed --max-den 1e3", "0.10000000000000001\n0.5"), "1/10\n1/2\n");
    assert_eq!(answer("minpoly --max-degree 4 --max-height 100", "1.2599210498948731647672\n"), "x^3 - 2\n");
    assert_eq!(answer("minpoly -0.5 0.8660254037844386", ""), "x^2 + x + 1\n");
    assert_eq!(
        answer("relations 3.141592653589793 0.19739555984988078 0.004184076002074724", ""),
        "1 -16 4\n"
    );
    refuses("guess 0.3333", "", 1, "the best is 1/3");
    refuses("recover 0.33333333333333331 --max-den 9", "", 1, "--printed would accept it");
    refuses("recover 0.33 --max-den 100", "", 1, "1/3 and 9/28");
    refuses("minpoly 3.14159265358979 --max-degree 2 --max-height 99", "", 1, "proved that no");
    refuses("guess 0,25", "", 2, "--decimal-comma");
    refuses("guess \x1b[2Jmissing", "", 2, "\\u{1b}[2Jmissing\" is no file");
    refuses("guess --chance 2", "0.5", 2, "chance");
}

#[test]
fn the_filter_changes_likely_decimals_and_nothing_else() {
    for (text, exact) in [
        ("[[ 1.          0.33333333]\n [-0.14285714  0.66666667]]\n", "[[ 1          1/3]\n [-1/7  2/3]]\n"),
        ("A =\r\n\r\n   0.333333333333333  -0.000000000000000\r\n", "A =\r\n\r\n   1/3  0\r\n"),
        ("[1,] 0.3333333 0.2857143\n[2,] 0.1111111 0.4285714", "[1,] 1/3 2/7\n[2,] 1/9 3/7"),
        ("  3.3333333333333331D-01  0.14285714285714285_dp\r", "  1/3  1/7\r"),
        (
            "2026-12-25 25.12.2026 12:30:45.25 v1.5 1.2.3 gcc-12.2 x2 7 0.3333333333333333.",
            "2026-12-25 25.12.2026 12:30:45.25 v1.5 1.2.3 gcc-12.2 x2 7 1/3.",
        ),
        (
            "y = x/0.3333333333333333 - 0.25**2 + 0.14285714285714285\n  ** 2",
            "y = x/(1/3) - 0.25**2 + (1/7)\n  ** 2",
        ),
        (
            "a,b\n0.3333333333333333,0.7071067811865476\nx,y\n0.1111111111111111,0.5+0.25j\n",
            "a,b\n1/3,0.7071067811865476\nx,y\n1/9,1/2+(1/4)j\n",
        ),
        (
            "mass\n12.75\n3.5\nshare\n0.1111111111111111\n3.5\nSee 2.\n",
            "mass\n12.75\n3.5\nshare\n1/9\n7/2\nSee 2.\n",
        ),
    ] {
        assert_eq!(answer("guess", text), exact);
    }
    assert_eq!(answer("guess", "[0.3333333333333333, 1e-9]"), "[1/3, 1e-9]");
    assert_eq!(answer("guess", b"caf\xe9 0.3333333333333333"), "caf\u{e9} 1/3");
    assert_eq!(answer("guess --decimal-comma", "0,3333333333333333;1,5\n"), "1/3;3/2\n");
    assert_eq!(answer("identify", "2*0.21460183660255172 0.7071067811865476"), "2*(1-pi/4) sqrt(2)/2");
    assert!(answer("guess --notation c", "0.3333333333333333").contains(".0"));
    refuses("guess", "x\n0,3333333333333333;1,5\n", 2, "line 2: \"0,3333333333333333\" looks like");
    refuses("guess", "   1.0e+03 *\n 0.3333\n", 2, "MATLAB's common factor");
    refuses("guess", "0.7071067811865476", 1, "1 as ambiguous");
    refuses("guess", b"0\0.\x005\0", 2, "UTF-16");
}

#[test]
fn a_divisor_keeps_its_brackets_in_typeset_text() {
    for operator in ["/\u{2212}", "/\u{a0}", "/ \u{2013}", " \\div ", " mod ", " + sqrt "] {
        let exact = answer("guess", format!("y = 1{operator}0.3333333333333333"));
        assert!(exact.ends_with("1/3)"), "{operator}: {exact}");
    }
}

#[test]
fn a_long_line_streams_and_a_closed_pipe_is_quiet() {
    let path = format!("{}/long.txt", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, "0.14285714285714285,".repeat(200_000)).unwrap();
    assert!(answer("guess long.txt", "") == "1/7,".repeat(200_000));
    let mut child = start("guess long.txt");
    child.stdout.take().unwrap().read_exact(&mut [0; 3]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn a_matrix_as_people_save_it() {
    let utf16: Vec<u8> = "\u{feff}0.5\t2\r\n1\t3\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(answer("det", utf16), "-1/2\n");
    assert_eq!(
        answer("det -", "\u{feff}%%MatrixMarket MATRIX coordinate real general\n1 1 1\n1\t1\t5e-1\n"),
        "1/2\n"
    );
    assert_eq!(answer("det --decimal-comma", "0,5;2\n1;3"), "-1/2\n");
    refuses("det", "Run\n5", 0, "left out of standard input: the line \"Run\"");
    refuses("rank", "1 2\n3", 2, "line 2: the row has 1");
    refuses("det", "A = inv(\n1 2\n3 4\n", 2, "applies a function");
}

#[test]
fn decimals_in_a_matrix() {
    let saved = "1.000000000000000056e-01 2.999999999999999889e-01\n2.999999999999999889e-01 9.000000000000000222e-01";
    assert_eq!(answer("rank", saved), "1\n");
    assert_eq!(answer("rank --bits", saved), "2\n");
    refuses("rank", saved, 0, "read as they were meant");
    assert_eq!(answer("det --bits", "0.1"), "3602879701896397/36028797018963968\n");
    assert_eq!(answer("det", "0.33333333"), "33333333/100000000\n");
    assert_eq!(answer("det", "1.0000000000000001"), "10000000000000001/10000000000000000\n");
    // One double with no short meaning leaves all as written.
    refuses("det", "0.3333333333333333 0\n0 3.141592653589793", 0, "as written");
    assert_eq!(answer("det --guess --error 2e-9", "0.333333334 0.142857142\n0.666666665 1"), "5/21\n");
}

#[test]
fn source_code_gets_a_list() {
    let code = "x = -0.3333333333333333;\n\ndouble y = 0.5;\n";
    assert_eq!(answer("guess", code), "line 1: -0.3333333333333333 is -1.0/3.0\n");
    for code in
        ["for (i = 0; i < n; i++) y[i] = #;", "printf(form, #);", "y = std::pow(x, #);", "if (x > #) {"]
    {
        let listed = answer("guess", code.replace('#', "0.3333333333333333"));
        assert_eq!(listed, "line 1: 0.3333333333333333 is 1.0/3.0\n");
    }
    std::fs::write(format!("{}/third.jl", env!("CARGO_TARGET_TMPDIR")), "x = 0.3333333333333333").unwrap();
    assert_eq!(answer("guess third.jl", ""), "third.jl:1: 0.3333333333333333 is 1//3\n");
    assert_eq!(answer("guess --notation c", "[0.3333333333333333, 0.5]"), "[1.0/3.0, 1.0/2.0]");
    assert_eq!(
        answer("guess --notation c", "x = 0.3333333333333333"),
        "line 1: 0.3333333333333333 is 1.0/3.0\n"
    );
    let late = "0.3333333333333333\n".repeat(20_000) + "double x;\nx = 0.3333333333333333;\n";
    std::fs::write(format!("{}/late.txt", env!("CARGO_TARGET_TMPDIR")), late).unwrap();
    assert!(answer("guess late.txt", "").ends_with("1/3\ndouble x;\nx = 0.3333333333333333;\n"));
}

#[test]
fn the_cases() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/cases/command.jsonl");
    for line in std::fs::read_to_string(path).unwrap().lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let texts = |key: &str| {
            case[key].as_array().unwrap().iter().map(|text| text.as_str().unwrap()).collect::<Vec<_>>()
        };
        let stdin = case["stdin"].as_str().unwrap();
        let words: Vec<String> = texts("words").iter().map(|word| word.replace(' ', "␣")).collect();
        let (status, out, remarks) = run(&words.join(" "), stdin);
        if case.get("holds").is_some() {
            assert!(
                out != stdin && texts("holds").iter().all(|text| out.contains(text)),
                "{line}: {out} {remarks}"
            );
            continue;
        }
        let found = if status == 2 {
            "refused".into()
        } else if out == stdin {
            "unchanged".into()
        } else {
            out.split_whitespace().collect::<Vec<_>>().join(" ")
        };
        assert!(texts("answers").contains(&&*found), "{line}: {found} {remarks}");
    }
}

#[test]
fn the_filter_replaces_a_whole_literal_or_none() {
    for rest in ["+120", " E-31", "*^-7", "`20.5", "?", "(3)", "...", " +/- 0.25", "f-6"] {
        let text = format!("0.3333333333333333{rest}\n");
        assert_eq!(answer("guess", format!("{text}0.1111111111111111")), text + "1/9");
    }
    assert_eq!(answer("guess", "0.3333333333333333-12 0.25-120.5"), "1/3-12 0.25-120.5");
    assert_eq!(answer("guess", "0.31830987 0.14285714285714285"), "0.31830987 1/7");
    assert_eq!(answer("identify", "x = 1.618033988749895\n"), "x = 1/2 + sqrt(5)/2\n");
    let columns = "0.045267 0.064356\n0.563786 0.514851\n0.374486 0.391089\n0.016461 0.029703\n";
    assert_eq!(answer("guess", columns), "11/243 13/202\n137/243 52/101\n91/243 79/202\n4/243 3/101\n");
}

#[test]
fn stated_errors_and_shortlists() {
    assert_eq!(answer("guess 0.3333334 0.1428571 0.4545455 --error 1e-6", ""), "1/3\n1/7\n5/11\n");
    assert_eq!(
        answer("guess 0.333333334 0.142857143 0.4545454547 --error 1e-8 --error 0 --error 1e-9", ""),
        "1/3\n1/7\n5/11\n"
    );
    refuses("guess 0.5 --error 0", "", 1, "its chance");
    refuses("guess 0.5 --error -1", "", 2, "error must not be negative");
    refuses("guess 0.5 0.6 0.7 --error 1 --error 2", "", 2, "error has 2 entries");
    refuses("identify 0.17282745097", "", 1, "the best forms are");
    assert!(!answer("identify 1.3591409142295225 --constant 2.718281828459045", "").contains("/1000"));
}

#[test]
fn proofs_and_roots() {
    assert_eq!(answer("prove x^2+y^2>=2*x*y", ""), "x**2 - 2*x*y + y**2 = (x - y)**2\n");
    assert_eq!(answer("prove -x^3<=0 --assuming x>=0 --notation gp", ""), "x^3 == x*x^2\n");
    assert_eq!(answer("prove x^2>0", ""), "false at x = 0\n");
    assert_eq!(answer("root x^2=2 x*y-1 --near x=1.4 y=0.7", ""), "x = sqrt(2)\ny = sqrt(2)/2\n");
    assert_eq!(answer("root z^2+z+1 --near z=-0.5-0.9i", ""), "z = -1/2 - sqrt(3)*I/2\n");
    refuses("root x^2+1 --near x=0.5", "", 1, "undecided");
    refuses("root x*y --near x=1", "", 2, "no value for y");
    assert_eq!(answer("prove 1>2", ""), "false\n");
    refuses("prove sin(x)<=1", "", 2, "sin");
    assert_eq!(json("prove x^2>0", "")["status"], "refuted");
    let proof = json("prove x+1/x>=2 --assuming x>0", "");
    assert!(proof["status"] == "proved" && proof["evidence"]["steps"][0]["squares"].is_array());
    assert_eq!(answer("root 3*x=1 --near x=0.3 --notation c", ""), "x = 1.0/3.0\n");
}

#[test]
fn matrix_market_symmetries_and_faults() {
    let file = |rest: &str| format!("%%MatrixMarket matrix {rest}");
    assert_eq!(answer("inverse", file("array integer symmetric\n2 2\n2\n1\n1")), "1 -1\n-1 2\n");
    assert_eq!(answer("inverse", file("array real skew-symmetric\n2 2\n-0.5")), "0 -2\n2 0\n");
    assert_eq!(answer("det", file("coordinate pattern symmetric\n2 2 1\n2 1")), "-1\n");
    assert_eq!(answer("rank", file("coordinate integer general\n1000000 2000000 1\n7 7 7")), "1\n");
    for (rest, cause) in [
        ("coordinate complex general\n1 1 0", "line 1: the field"),
        ("coordinate real general\n2 2 1\n3 1 1", "line 3: the place is outside"),
        ("coordinate real general\n2 2 1\n1 1 1\n2 2 1", "line 4: there are more"),
        ("coordinate integer general\n2 2 1\n1 1 0.5", "line 3: expected an integer"),
        ("coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1", "one side"),
        ("array real general\n9000000 9000000\n1", "ends after 1 of"),
        ("array real general\n99999999999 1\n1", "line 2: the number of rows or columns is past the limit"),
    ] {
        refuses("rank", file(rest), 2, cause);
    }
}

#[test]
fn solving_and_json() {
    std::fs::write(format!("{}/a.txt", env!("CARGO_TARGET_TMPDIR")), "2 1\n1 3\n").unwrap();
    assert_eq!(answer("solve a.txt -", "1 2"), "1/5\n3/5\n");
    assert_eq!(answer("solve a.txt - --guess", "0.3333333333333333 1\n0 2"), "1/5 1/5\n-1/15 3/5\n");
    let thirds = "0.33333333333333 1\n1 3";
    assert_eq!(
        (answer("rank", thirds), answer("nullspace --guess", thirds)),
        ("2\n".into(), "-3 1\n".into())
    );
    refuses("inverse --guess", thirds, 1, "singular");
    refuses("det --guess", "3.141592653589793", 1, "row 1, column 1");
    assert_eq!(json("det a.txt", "")["result"][0][0], "5");
    assert_eq!(json("guess 0.3333", "")["evidence"][0]["runners_up"][0], "3333/10000");
    let filtered = json("guess", "x\n0.5 0.3333333333333333");
    assert!(
        filtered["status"] == "likely"
            && filtered["evidence"][1]["value"] == "1/3"
            && filtered["evidence"][1]["line"] == 2
    );
}

fn json(words: &str, text: &str) -> serde_json::Value {
    serde_json::from_str(&run(&format!("{words} --json"), text).1).unwrap()
}

#[test]
fn spectra() {
    assert_eq!(answer("charpoly", "1 2\n3 4"), "x**2 - 5*x - 2\n");
    assert_eq!(answer("eigen", "0 2\n1 0"), "-sqrt(2)\nsqrt(2)\n");
    assert_eq!(answer("eigen --vectors", "0.5 1\n0 0.5"), "1/2, multiplicity 2\n  [1, 0]\n");
    assert_eq!(answer("eigen --guess", "0.33333333333333"), "1/3\n");
    let root = &json("eigen --vectors", "0 2\n1 0")["evidence"][1];
    assert_eq!(root["polynomial"]["entries"], serde_json::json!(["-2", "0", "1"]));
    assert_eq!(root["vectors"][0].as_array().unwrap().len(), 2);
    refuses("eigen", "1 2", 2, "square");
}

#[test]
fn polynomials() {
    assert_eq!(answer("factor -2*x^2+2*y^2 --notation gp", ""), "-2*(x - y)*(x + y)\n");
    assert_eq!(json("factor x^2+2*x+1", "")["evidence"]["factors"][0]["multiplicity"], "2");
    assert_eq!(answer("resultant x-t^2 -t+y t", ""), "x - y**2\n");
    for text in ["a b\nx 0.5\n2e0*y x-1", "[[x, 1/2], [2*y, x - 1]]", "x,5.0D-01\n2y,x - 1"] {
        assert_eq!(answer("det --unknowns x,y", text), "x**2 - x - y\n", "{text}");
    }
    refuses("det --unknowns x", "x 1\nNA x", 2, "line 2: \"NA\": \"NA\" is not among --unknowns");
    refuses("det --unknowns x", "x*z x\n1 x\nx 1", 2, "line 1");
    refuses("det", "x 1\n1 x", 2, "line");
    refuses("factor sin(x)", "", 2, "sin");
}

#[test]
fn a_linear_program_also_gzipped() {
    let model = "NAME\nROWS\n N cost\n L limit\nCOLUMNS\n x cost -1 limit 0.3\nRHS\n rhs limit 1\nENDATA\n";
    let optimal = "optimal\nvalue -10/3\nx = 10/3\n";
    assert_eq!(answer("optimum", model), optimal);
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(model.as_bytes()).unwrap();
    let packed = packer.finish().unwrap();
    assert_eq!(answer("optimum -", &packed), optimal);
    refuses("optimum", &packed[..packed.len() - 4], 2, "standard input");
    refuses("optimum - --start -", model, 2, "only one");
    let evidence = &json("optimum", model)["evidence"];
    assert!(evidence["duals"][0] == "-10/3" && evidence["rows"][0] == "limit");
}

#[test]
fn a_refusal_names_the_option_that_accepts() {
    for (words, text, exact) in [
        ("guess 4.000000010662261", "", "4\n"),
        ("guess", "x = 4.000000010662261", "x = 4"),
        ("det --guess", "4.000000010662261", "4\n"),
        ("minpoly 1.414213562412345", "", "x^2 - 2\n"),
    ] {
        let (status, _, remarks) = run(words, text);
        let advice = remarks.split_once("--error").and_then(|(_, rest)| rest.split_once(" would"));
        let (option, _) = advice.filter(|_| status == 1).unwrap_or_else(|| panic!("{words}: {remarks}"));
        assert_eq!(answer(&format!("{words} --error{option}"), text), exact);
    }
}
