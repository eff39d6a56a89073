//! The unknowns of a set of texts, and the reading of each text as a formula in them.
//!
//! What a name is depends on all the texts: `x(1 - x)` is a product since x also stands alone, and `2ab` is
//! in doubt if a and b are unknowns. So one pass collects the names, and a second builds the trees.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::formula::{Formula, Shape};
use super::grammar::{Parser, Reading, Token, Tokens, only_argument};
use super::read::is_function;
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::engines::meant;
use crate::numbers::arith::{Int, Nat, Ratio};
use crate::numbers::interval::Interval;

pub(crate) const MAX_UNKNOWNS: u64 = 10_000;
const MAX_TEXT_BYTES: u64 = 1 << 24;
/// Nobody writes a longer product without signs, and the test for one is quadratic in the length.
const MAX_RUN_TOGETHER_BYTES: usize = 32;

const NO_FRACTIONS: [&str; 12] =
    ["pi", "Pi", "PI", "π", "inf", "Inf", "oo", "infinity", "Infinity", "nan", "NaN", "NA"];
const PROSE: [&str; 12] =
    ["or", "not", "if", "then", "for", "where", "when", "with", "in", "implies", "mod", "of"];
/// These functions' names are common for unknowns too.
const LETTERS: [&str; 4] = ["gamma", "zeta", "ei", "si"];

pub(crate) struct Unknowns<'a> {
    /// Sorted.
    names: Vec<Arc<str>>,
    pub(super) unquoted: BTreeSet<&'a str>,
}

/// What a text is meant as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// One side of a statement, which may have quotients, roots and cases.
    #[cfg(feature = "solve")]
    Side,
    Polynomial,
    /// A polynomial whose floats are taken at their binary values, and never refused.
    Approximation,
}

impl<'a> Unknowns<'a> {
    /// `place` names the text with that index in a message. This pass also refuses deep nesting and long
    /// numbers, before any arithmetic.
    pub fn of(texts: &[&'a str], place: impl Fn(usize) -> String) -> Result<Self> {
        let mut uses = Uses::default();
        for (index, text) in texts.iter().enumerate() {
            uses.collect(text, index).map_err(|error| error.about(place(index)))?;
        }
        for first in &uses.first_unquoted {
            if let Some(doubt) = uses.doubt(first.name) {
                return Err(Error::parse(first.at, doubt).about(place(first.text)));
            }
        }
        Ok(Self { names: uses.all.into_iter().map(Arc::from).collect(), unquoted: uses.unquoted })
    }

    pub fn names(&self) -> &[Arc<str>] {
        &self.names
    }

    pub fn index(&self, name: &str) -> Option<usize> {
        self.names.binary_search_by(|known| (**known).cmp(name)).ok()
    }

    pub fn read(&self, text: &str, role: Role) -> Result<Formula> {
        Parser::new(text, &self.unquoted, &FormulaReading { unknowns: self, role })?.expression()
    }
}

fn other_meaning(name: &str) -> Option<String> {
    if NO_FRACTIONS.contains(&name) {
        Some(format!("{name} is no fraction"))
    } else if PROSE.contains(&name) {
        Some(format!("the word \"{name}\" is not understood"))
    } else if is_function(name) && !LETTERS.contains(&name.to_lowercase().as_str()) {
        Some(format!("{name} is a function, and has no bracket after it"))
    } else {
        None
    }
}

/// Whether an unknown with this name has to be quoted to be read.
pub(super) fn needs_quotes(name: &str) -> bool {
    let is_one_word = matches!(Tokens::new(name, None).next(), Ok((Token::Name(word), _)) if word == name);
    !is_one_word || other_meaning(name).is_some()
}

struct Use<'a> {
    name: &'a str,
    text: usize,
    at: usize,
}

/// The names that stand alone, and so are no functions.
#[derive(Default)]
struct Uses<'a> {
    all: BTreeSet<&'a str>,
    unquoted: BTreeSet<&'a str>,
    first_unquoted: Vec<Use<'a>>,
}

impl<'a> Uses<'a> {
    fn collect(&mut self, text: &'a str, index: usize) -> Result<()> {
        check(text.len() as u64, MAX_TEXT_BYTES, "the length of the text")?;
        let mut tokens = Tokens::new(text, None);
        loop {
            match tokens.next()? {
                (Token::End, _) => return Ok(()),
                (Token::Quoted(name), _) => _ = self.all.insert(name),
                (Token::Name(name), at) if !tokens.is_before_bracket() && self.unquoted.insert(name) => {
                    self.all.insert(name);
                    self.first_unquoted.push(Use { name, text: index, at });
                }
                _ => continue,
            }
            check(self.all.len() as u64, MAX_UNKNOWNS, "the number of unknowns")
                .map_err(|error| error.at(tokens.end()))?;
        }
    }

    /// Why the writer may not have meant an unknown.
    fn doubt(&self, name: &str) -> Option<String> {
        let as_product = || Some(format!("ambiguous: {name} may be {}", self.run_together(name)?.join("*")));
        let doubt = other_meaning(name).or_else(as_product)?;
        Some(format!("{doubt}; for an unknown of that name, write `{name}`"))
    }

    /// Two or more other unknowns that spell `name`.
    fn run_together(&self, name: &'a str) -> Option<Vec<&'a str>> {
        if name.len() > MAX_RUN_TOGETHER_BYTES {
            return None;
        }
        // For each length, the unknowns that spell so much of the name.
        let mut spellings: Vec<Option<Vec<&str>>> = vec![Some(Vec::new())];
        for end in 1..=name.len() {
            let spelling = (0..end).find_map(|start| {
                let last = name.get(start..end).filter(|&last| last != name && self.all.contains(last))?;
                Some([spellings[start].as_deref()?, &[last]].concat())
            });
            spellings.push(spelling);
        }
        spellings.pop().flatten()
    }
}

pub(super) struct FormulaReading<'a> {
    pub unknowns: &'a Unknowns<'a>,
    pub role: Role,
}

impl FormulaReading<'_> {
    fn is_polynomial(&self) -> bool {
        matches!(self.role, Role::Polynomial | Role::Approximation)
    }
}

impl Reading for FormulaReading<'_> {
    type Tree = Formula;

    fn reads_towers(&self) -> bool {
        false
    }

    fn has_only_numbers_as_divisors(&self) -> bool {
        self.is_polynomial()
    }

    fn is_factor(&self, name: &str) -> bool {
        self.unknowns.index(name).is_some() && !is_function(name)
    }

    fn as_number(tree: &Formula) -> Option<&Ratio> {
        tree.as_number()
    }

    fn number(&self, value: Ratio, at: usize) -> Formula {
        Formula::number(value, at)
    }

    fn float(&self, rounding: &Interval) -> Result<Ratio> {
        if self.role == Role::Approximation {
            Ok(rounding.centre().reduced())
        } else {
            meant::within(rounding)
        }
    }

    fn name(&self, name: &str, _is_quoted: bool, at: usize) -> Result<Formula> {
        match self.unknowns.index(name) {
            Some(unknown) => Ok(Formula { at, shape: Shape::Unknown(unknown) }),
            None => Err(Error::parse(at, format!("{name:.40} is not one of the unknowns"))),
        }
    }

    fn check_function(&self, name: &str, at: usize) -> Result<()> {
        let lack = if self.is_polynomial() {
            "which a polynomial cannot hold"
        } else if ["sqrt", "abs", "min", "max"].contains(&name.to_lowercase().as_str()) {
            return Ok(());
        } else {
            "and only sqrt, abs, min and max are known"
        };
        let message =
            format!("{name:.40} is taken for a function, {lack}; for a product, write {name:.40}*(…)");
        Err(Error::parse(at, message))
    }

    fn call(&self, name: &str, arguments: Vec<Formula>, at: usize) -> Result<Formula> {
        let shape = match name.to_lowercase().as_str() {
            "min" => Shape::Min(arguments),
            "max" => Shape::Max(arguments),
            "abs" => Shape::Abs(Box::new(only_argument(name, arguments, at)?)),
            _ => {
                let half = Ratio { num: Int::ONE, den: Nat::from(2u8) };
                Shape::Power(Box::new(only_argument(name, arguments, at)?), half)
            }
        };
        Ok(Formula { at, shape })
    }

    fn sum(&self, terms: Vec<Formula>, at: usize) -> Formula {
        Formula::sum(terms, at)
    }

    fn product(&self, factors: Vec<Formula>, at: usize) -> Formula {
        Formula::product(factors, at)
    }

    fn power(&self, base: Formula, exponent: Formula, at: usize) -> Result<Formula> {
        if let Some((unknown, place)) = exponent.find_unknown(&|_| true) {
            let name = &self.unknowns.names[unknown];
            return Err(Error::parse(place.at, format!("the unknown {name:.40} is in an exponent")));
        }
        match exponent.shape {
            Shape::Number(exponent) => Formula::power(base, exponent, at),
            _ => Err(Error::parse(at, "an exponent must be a short fraction")),
        }
    }
}
