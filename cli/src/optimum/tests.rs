use super::*;

const PLAN: &str = "\
* Two products share two machines.
NAME plan
OBJSENSE
    MAX
ROWS
 N profit
 L lathe
 N spare
 L mill
COLUMNS
 x profit 0.1 lathe 3
 x mill 1 spare 1
 y profit 0.1 lathe 1
 y mill 2
RHS
 rhs lathe 1 mill 1
 rhs profit -7
ENDATA
";

/// As HiGHS writes it for that model.
const SOLUTION: &str = "\
Model status
Optimal

# Primal solution values
Feasible
Objective 7.06
# Columns 2
x 0.2
y 0.4
# Rows 2
lathe 1
mill 1

# Dual solution values
Feasible
# Columns 2
x 0
y 0
# Rows 2
lathe 0.02
mill 0.04

# Basis
HiGHS_basis_file v2
Valid
# Columns 2
x 1
y 1
# Rows 2
lathe 2
mill 2
";

fn output(text: &str) -> String {
    run("model", text, None).unwrap().printed
}

fn refusal(text: &str, start: Option<&str>) -> String {
    format!("{:#}", run("model", text, start).err().expect("it is refused"))
}

/// One column x with the cost 1, in one row r of this kind with the side 4, and more sections.
fn one_row(kind: &str, sections: &str) -> String {
    format!("ROWS\n N cost\n {kind} r\nCOLUMNS\n x cost 1 r 1\nRHS\n r 4\n{sections}ENDATA\n")
}

fn interval(bounds: &ratrec::Bounds) -> String {
    let end =
        |bound: &Option<ratrec::BigRational>| bound.as_ref().map(ToString::to_string).unwrap_or_default();
    format!("{}..{}", end(&bounds.lower), end(&bounds.upper))
}

#[test]
fn the_sense_the_constant_and_the_decimals_are_kept() {
    let expected = "optimal\nvalue 353/50\nx = 1/5\ny = 2/5";
    assert_eq!(output(PLAN), expected);
    assert_eq!(
        output(&PLAN.replace("OBJSENSE\n    MAX", "OBJSENSE MAXIMIZE").replace('\n', "\r\n")),
        expected
    );
    assert_eq!(run("model", PLAN, Some(SOLUTION)).unwrap().printed, expected);
    assert_eq!(output(&PLAN.replace("MAX", "MIN")), "optimal\nvalue 7\nx = 0\ny = 0");
    assert!(output(&PLAN.replace("ROWS", "OBJNAME\n spare\nROWS")).contains("value 1/3"));
}

#[test]
fn the_other_verdicts_print_their_evidence() {
    assert_eq!(
        output(&one_row("G", "BOUNDS\n UP b x 3.999999999999999999999999\n")),
        "infeasible\ndual r = 1"
    );
    assert!(output(&one_row("L", "BOUNDS\n FR b x\n")).ends_with("\nray x = -1"));
}

#[test]
fn a_range_goes_the_way_that_its_row_and_its_sign_say() {
    let cases = [
        ("L", "1.5", "5/2..4"),
        ("L", "-1", "3..4"),
        ("G", "-1", "4..5"),
        ("E", "1", "4..5"),
        ("E", "-1", "3..4"),
    ];
    for (kind, range, expected) in cases {
        let model = mps::read(&one_row(kind, &format!("RANGES\n set r {range}\n"))).unwrap();
        assert_eq!(interval(&model.row_bounds[0]), expected);
    }
}

#[test]
fn each_kind_of_bound_is_read() {
    let cases = [
        (" UP b x 2.5", "0..5/2"),
        (" UP x 2", "0..2"),
        (" UP b x -2", "..-2"),
        (" UP b x -2\n LO b x -3.", "-3..-2"),
        (" UP b x 1e3\n MI b x", "..1000"),
        (" UP b x 2\n PL b x", "0.."),
        (" LO b x -Infinity\n UP b x inf", ".."),
        (" FX b x -.5", "-1/2..-1/2"),
        (" FR b x 0", ".."),
        (" FR x", ".."),
    ];
    for (lines, expected) in cases {
        let model = mps::read(&one_row("L", &format!("BOUNDS\n{lines}\n"))).unwrap();
        assert_eq!(interval(&model.column_bounds[0]), expected, "{lines}");
        assert_eq!(model.notes.len(), usize::from(expected == "..-2"));
    }
}

#[test]
fn fixed_columns_allow_blanks_in_names() {
    let text = "\
NAME          BLANKS
ROWS
 N  THE COST
 G  ROW 1
COLUMNS
    X 1       THE COST           1.5   ROW 1               3.
RHS
              ROW 1               1.
ENDATA
";
    assert_eq!(output(text), "optimal\nvalue 1/2\nX 1 = 1/3");
    assert!(refusal(&text.replace("1.5", "1.x"), None).contains("line 6: \"1.x\""));
}

#[test]
fn what_is_not_understood_is_refused_by_name_and_line() {
    let cases = [
        (" y profit", " m 'MARKER' 'INTORG'\n y profit", "line 14: the column \"y\" is an integer"),
        ("ENDATA", "BOUNDS\n BV b y\nENDATA", "line 19: BV makes \"y\" an integer"),
        ("ENDATA", "BOUNDS\n UI b y 3\nENDATA", "line 19: UI makes \"y\" an integer"),
        ("ENDATA", "BOUNDS\n SC b y 3\nENDATA", "line 19: SC makes \"y\" semicontinuous"),
        ("ENDATA", "BOUNDS\n LO b y 3\n UP b y 2\nENDATA", "line 20: the lower bound of \"y\""),
        ("ENDATA", "BOUNDS\n LO b y inf\nENDATA", "line 19: \"inf\""),
        ("ENDATA", "BOUNDS\n UP b z 1\nENDATA", "line 19: the model has no column \"z\""),
        ("ENDATA", "QUADOBJ\n x x 1\nENDATA", "line 18: the section \"QUADOBJ\""),
        ("ENDATA", "ENDATA\nQUADOBJ", "line 19: there is more text"),
        ("ENDATA\n", "", "line 17: the file ends without ENDATA"),
        ("y mill 2", "y mill NaN", "line 14: \"NaN\""),
        ("y mill 2", "y mill 1e99999999", "line 14: \"1e99999999\""),
        ("y mill 2", "y mill", "line 14: one or two rows"),
        ("y mill 2", "y drill 2", "line 14: the model has no row \"drill\""),
        ("y mill 2", "y lathe 2", "line 14: this is a second value for the row \"lathe\""),
        ("rhs profit", "other profit", "line 17: \"other\" is a second set"),
        ("L mill", "L lathe", "line 9: there is already a row \"lathe\""),
        ("MAX", "UP", "line 4: the sense"),
    ];
    for (old, new, expected) in cases {
        let message = refusal(&PLAN.replace(old, new), None);
        assert!(message.starts_with("model: ") && message.contains(expected), "{message}");
    }
    assert!((0..PLAN.len() - 1).all(|len| mps::read(&PLAN[..len]).is_err()));
}

#[test]
fn a_solution_file_gives_the_point_the_duals_and_the_basis() {
    let model = mps::read(PLAN).unwrap();
    let start = highs::read(SOLUTION, &model).unwrap();
    assert_eq!(start.x.unwrap(), [0.2, 0.4]);
    assert_eq!(start.duals.unwrap(), [-0.02, 0.0, -0.04]);
    assert_eq!(start.basis.unwrap(), [0, 1, 3]);

    let heading = "Model status\nOptimal\n\n# Primal solution values\n";
    let sparse = format!("{heading}Feasible\nObjective 1\n# Columns -1 sparse\ny 0.5 1\n");
    assert_eq!(highs::read(&sparse, &model).unwrap().x.unwrap(), [0.0, 0.5]);
    assert!(highs::read(&format!("{heading}None\n"), &model).unwrap().x.is_none());
}

#[test]
fn a_faulty_solution_file_is_refused_by_its_line() {
    let cut_before = |text| SOLUTION[..SOLUTION.find(text).unwrap()].to_owned();
    let cases = [
        (SOLUTION.replace("y 0.4", "y nan"), "line 9: \"nan\""),
        (SOLUTION.replace("y 0.4", "z 0.4"), "line 9: the model has no column \"z\""),
        (SOLUTION.replace("Columns 2", "Columns 3"), "line 7: the solution has 3 columns, and the model 2"),
        (cut_before("y 0.4"), "line 8: the file ends among the columns"),
        (cut_before("# Rows"), "line 9: the file ends before the rows"),
        (cut_before("4\n\n# Basis"), "line 21: the file ends within this line"),
        (PLAN.into(), "line 1: a solution file of HiGHS starts with"),
    ];
    for (start, expected) in cases {
        let message = refusal(PLAN, Some(&start));
        assert!(message.starts_with("--start: ") && message.contains(expected), "{message}");
    }
}
