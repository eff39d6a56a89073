//! The filter keeps the value of any expression. Seeded expressions are evaluated before and after it.

use std::io::Write;
use std::process::{Command, Stdio};

const EXPRESSIONS: usize = 300;
/// A fraction, a sum, a quotient of a root, and decimals that are only as typed.
const LITERALS: [&str; 6] =
    ["0.3333333333333333", "1.618033988749895", "0.7071067811865476", "0.5", "1e-15", "2"];
const OPERATORS: [&str; 10] = ["+", "-", " - ", " -", "*", " * ", "/", " / ", "**", " ** "];
const GAPS: [&str; 6] = ["", "", "", "-", "\n  ", "\n -"];

fn expression(random: &mut fastrand::Rng, depth: usize) -> String {
    let operand = |random: &mut fastrand::Rng| match random.usize(..5) {
        0 if depth > 0 => format!("({})", expression(random, depth - 1)),
        _ => LITERALS[random.usize(..LITERALS.len())].to_owned(),
    };
    let mut text = operand(random);
    for _ in 0..random.usize(1..4) {
        let operator = OPERATORS[random.usize(..OPERATORS.len())];
        // A line may also end before the operator, where that cannot be a row of signed numbers.
        if !operator.contains(['+', '-']) && random.usize(..5) == 0 {
            text += "\n";
        }
        text += operator;
        text += GAPS[random.usize(..GAPS.len())];
        text += &operand(random);
    }
    text
}

/// Evaluates with Python's precedence, in doubles.
struct Evaluator<'a> {
    rest: &'a str,
}

impl Evaluator<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn sum(&mut self) -> f64 {
        let mut value = self.product();
        loop {
            value = match () {
                () if self.eat("+") => value + self.product(),
                () if self.eat("-") => value - self.product(),
                () => return value,
            };
        }
    }

    fn product(&mut self) -> f64 {
        let mut value = self.power();
        loop {
            value = match () {
                () if self.eat("*") => value * self.power(),
                () if self.eat("/") => value / self.power(),
                () => return value,
            };
        }
    }

    fn power(&mut self) -> f64 {
        if self.eat("-") {
            return -self.power();
        }
        let base = self.atom();
        if self.eat("**") { base.powf(self.power()) } else { base }
    }

    fn atom(&mut self) -> f64 {
        let is_root = self.eat("sqrt");
        if self.eat("(") {
            let value = self.sum();
            assert!(self.eat(")"), "{}", self.rest);
            return if is_root { value.sqrt() } else { value };
        }
        if self.eat("1e-15") {
            return 1e-15;
        }
        let rest = self.rest.trim_start();
        let (number, rest) =
            rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(rest.len()));
        self.rest = rest;
        number.parse().unwrap()
    }
}

fn value(text: &str) -> f64 {
    let mut evaluator = Evaluator { rest: text };
    let value = evaluator.sum();
    assert!(evaluator.rest.trim().is_empty(), "{text}");
    value
}

#[test]
fn an_expression_keeps_its_value() {
    let mut random = fastrand::Rng::with_seed(32);
    let expressions: Vec<String> = (0..EXPRESSIONS).map(|_| expression(&mut random, 1)).collect();
    let text: String = expressions.iter().map(|expression| format!("y = {expression}\n")).collect();
    let mut command = Command::new(env!("CARGO_BIN_EXE_ratrec"));
    let mut child = command.arg("identify").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    let filtered = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    assert!(!filtered.contains("0.3333"), "{filtered}");
    assert_eq!(filtered.matches("y = ").count(), EXPRESSIONS);
    for (before, after) in expressions.iter().zip(filtered.split("y = ").skip(1)) {
        // Each exact value above rounds to its literal, so both sides do the same arithmetic but for its order.
        let [old, new] = [before.as_str(), after].map(value);
        let agrees = old == new || (old - new).abs() <= 1e-9 * old.abs() || old.is_nan() && new.is_nan();
        assert!(agrees, "{before} is {old}, and {after} is {new}");
    }
}
