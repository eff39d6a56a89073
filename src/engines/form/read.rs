//! The reader of constants' expressions.

use super::{Constant, Expr, Function};
use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, check};
use crate::numbers::arith::Ratio;
use crate::numbers::text::Literal;
use crate::numbers::text::cursor::Cursor;

const MAX_BYTES: u64 = 1000;
const MAX_DEPTH: u64 = 32;
const NAMES: &str = "the names are pi, e, EulerGamma, Catalan, GoldenRatio, sqrt, exp, log, the circular and hyperbolic functions and their inverses, gamma, zeta, erf, Ei, Si and elliptic_k; give another constant as name=digits";

struct Reader<'a> {
    cursor: Cursor<'a>,
    depth: u64,
}

pub(super) fn expression(text: &str) -> Result<Expr> {
    check(text.len() as u64, MAX_BYTES, "the length of an expression")?;
    let mut reader = Reader { cursor: Cursor::new(text), depth: 0 };
    let sum = reader.sum()?;
    match reader.cursor.byte() {
        None => Ok(sum),
        Some(b',') => Err(Error::parse(
            reader.cursor.at,
            "unexpected comma; decimals take a point, and constants come one by one",
        )),
        Some(_) => Err(Error::parse(reader.cursor.at, "expected an operator; a product needs *")),
    }
}

fn negated(expr: Expr) -> Expr {
    match expr {
        Expr::Number(value) => Expr::Number(value.negated_if(true)),
        other => other.times(Ratio::whole(-1)),
    }
}

impl Reader<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.cursor.skip_blanks();
        self.cursor.eat(token)
    }

    fn sum(&mut self) -> Result<Expr> {
        let mut terms = vec![self.product()?];
        while let Some(is_negative) = self.cursor.sign() {
            let term = self.product()?;
            terms.push(if is_negative { negated(term) } else { term });
        }
        Ok(Expr::sum(terms))
    }

    fn product(&mut self) -> Result<Expr> {
        let mut factors = vec![self.power()?];
        loop {
            if self.eat("*") {
                factors.push(self.power()?);
            } else if self.eat("/") {
                let (at, divisor) = (self.cursor.at, self.power()?);
                match (factors.last_mut(), &divisor) {
                    (_, Expr::Number(zero)) if zero.num.is_zero() => {
                        return Err(Error::parse(at, "the divisor is zero"));
                    }
                    (Some(Expr::Number(last)), Expr::Number(divisor)) => *last = (&*last / divisor).reduced(),
                    _ => factors.push(divisor.power(-1, 1)),
                }
            } else {
                return Ok(Expr::product(factors));
            }
        }
    }

    fn power(&mut self) -> Result<Expr> {
        self.depth += 1;
        check(self.depth, MAX_DEPTH, "the depth of an expression")?;
        self.cursor.skip_blanks();
        let power = match self.cursor.sign() {
            Some(true) => negated(self.power()?),
            Some(false) => self.power()?,
            None => {
                let base = self.atom()?;
                match (self.eat("**") || self.eat("^")).then(|| self.power()).transpose()? {
                    Some(Expr::Number(exponent)) => Expr::Power(Box::new(base), exponent),
                    Some(exponent) => Expr::Raised(Box::new([base, exponent])),
                    None => base,
                }
            }
        };
        self.depth -= 1;
        Ok(power)
    }

    fn bracketed(&mut self) -> Result<Expr> {
        if !self.eat("(") {
            return Err(Error::parse(self.cursor.at, "expected a number, a name or an opening bracket"));
        }
        let inner = self.sum()?;
        if self.eat(")") {
            Ok(inner)
        } else {
            Err(Error::parse(self.cursor.at, "expected an operator or the closing bracket"))
        }
    }

    fn atom(&mut self) -> Result<Expr> {
        if self.cursor.byte().is_some_and(|byte| byte.is_ascii_digit() || byte == b'.') {
            let limits = Limits::digits(MAX_BYTES);
            let mut literal = Literal::significand(&mut self.cursor, limits)?;
            if self.cursor.eat_one_of(b"eE") {
                literal.read_exponent(&mut self.cursor, limits)?;
            }
            return Ok(Expr::Number(literal.value()?.reduced()));
        }
        let (at, name) = (self.cursor.at, self.cursor.take_while(|c| c.is_alphanumeric() || c == '_'));
        let lower = name.to_lowercase();
        let (plain, is_reciprocal) = match lower.as_str() {
            "" => return self.bracketed(),
            "pi" | "π" => return Ok(Expr::Constant(Constant::Pi)),
            "e" => return Ok(Expr::whole(1).call(Function::Exp)),
            "euler" | "eulergamma" | "euler_gamma" | "γ" => return Ok(Expr::Constant(Constant::Euler)),
            "catalan" => return Ok(Expr::Constant(Constant::Catalan)),
            "goldenratio" => return expression("1/2 + sqrt(5)/2"),
            "sqrt" => return Ok(self.bracketed()?.power(1, 2)),
            "sec" | "asec" | "sech" | "asech" => (lower.replace("sec", "cos"), true),
            "csc" | "acsc" | "csch" | "acsch" => (lower.replace("csc", "sin"), true),
            "cot" | "acot" | "coth" | "acoth" => (lower.replace("cot", "tan"), true),
            _ => (lower, false),
        };
        let function = Function::named(&plain)
            .ok_or_else(|| Error::parse(at, format!("{name:?} is not known: {NAMES}")))?;
        Ok(match (self.bracketed()?, is_reciprocal, plain.starts_with('a')) {
            (argument, false, _) => argument.call(function),
            (argument, true, false) => argument.call(function).power(-1, 1),
            (argument, true, true) => argument.power(-1, 1).call(function),
        })
    }
}
