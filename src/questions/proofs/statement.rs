//! Statements about polynomials, as text.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::base::context::Budget;
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::engines::poly::parse::{Context, names, parse};
use crate::engines::poly::several::Several;
use crate::numbers::arith::Ratio;

const MAX_UNKNOWNS: u64 = 64;
const MAX_DEGREE: u64 = 64;
const MAX_STATEMENTS: u64 = 256;
const MAX_TERMS: u64 = 20_000;
const MAX_COEFFICIENT_BITS: u64 = 4096;
const READING_WORK: u64 = 1 << 21;

/// How a polynomial compares with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    AtLeast,
    Above,
    Equal,
}

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub polynomial: Several,
    pub relation: Relation,
}

/// Each with whether its sides are exchanged. A longer sign comes before its first part.
const SIGNS: [(&str, Relation, bool); 8] = [
    (">=", Relation::AtLeast, false),
    ("<=", Relation::AtLeast, true),
    ("≥", Relation::AtLeast, false),
    ("≤", Relation::AtLeast, true),
    ("==", Relation::Equal, false),
    (">", Relation::Above, false),
    ("<", Relation::Above, true),
    ("=", Relation::Equal, false),
];

/// The sides, with the greater first, and their relation. The right side keeps its offsets for messages.
fn sides(text: &str, needs_relation: bool) -> Result<([String; 2], Relation)> {
    let find = |text: &str| text.find(['>', '<', '=', '≥', '≤', '!', '≠']);
    let Some(at) = find(text) else {
        let bare = ([text.into(), "0".into()], Relation::Equal);
        return if needs_relation {
            Err(Error::parse(text.len(), "expected one of >=, <=, >, < and ="))
        } else {
            Ok(bare)
        };
    };
    let sign = SIGNS.iter().find(|sign| text[at..].starts_with(sign.0));
    let &(sign, relation, is_exchanged) =
        sign.ok_or(Error::parse(at, "the relations are >=, <=, >, < and ="))?;
    let end = at + sign.len();
    if let Some(second) = find(&text[end..]) {
        return Err(Error::parse(end + second, "a second relation; write a chain as several statements"));
    }
    let (left, right) = (text[..at].to_owned(), " ".repeat(end) + &text[end..]);
    Ok((if is_exchanged { [right, left] } else { [left, right] }, relation))
}

/// The statements and the sorted names of their unknowns. `place` names each in a message.
pub(crate) fn read(
    texts: &[&str],
    needs_relation: bool,
    place: impl Fn(usize) -> String,
) -> Result<(Vec<Statement>, Vec<Arc<str>>)> {
    check(texts.len() as u64, MAX_STATEMENTS, "the number of statements")?;
    let placed = |at: usize| {
        let place = &place;
        move |error: Error| error.about(place(at))
    };
    let split = texts.iter().enumerate().map(|(at, text)| sides(text, needs_relation).map_err(placed(at)));
    let (split, mut all_names) = (split.collect::<Result<Vec<_>>>()?, BTreeSet::new());
    for (at, side) in split.iter().enumerate().flat_map(|(at, own)| own.0.iter().map(move |side| (at, side)))
    {
        let own = names(side).map_err(placed(at))?;
        if let Some(name) = ["pi", "Pi", "π"].iter().find(|name| own.contains(**name)) {
            return Err(placed(at)(Error::invalid(format!(
                "{name} is no fraction; an unknown needs another name"
            ))));
        }
        all_names.extend(own);
    }
    check(all_names.len() as u64, MAX_UNKNOWNS, "the number of unknowns")?;
    let (variables, work) = (all_names.iter().copied().collect::<Vec<_>>(), Budget::new(READING_WORK));
    let side = |text: &str| {
        let own = parse(text, &Context { variables: &variables, all_names: &all_names, work: &work })?;
        check(own.terms.len() as u64, MAX_TERMS, "the number of terms")?;
        check(own.bits() as u64, MAX_COEFFICIENT_BITS, "the number of bits in a coefficient")?;
        let term = |monomial: &crate::engines::poly::monomial::Monomial| {
            check(monomial.degree(), MAX_DEGREE, "the degree")?;
            let mut powers = vec![0; variables.len()];
            monomial.powers().for_each(|(at, power)| powers[at] = power as u8);
            Ok((powers, own.coefficient(monomial)))
        };
        own.terms.keys().map(term).collect::<Result<Several>>()
    };
    let statement = |(at, ([greater, less], relation)): (usize, &([String; 2], Relation))| {
        let difference = side(greater).and_then(|greater| Ok(greater.plus(&Ratio::whole(-1), &side(less)?)));
        Ok(Statement { polynomial: difference.map_err(placed(at))?, relation: *relation })
    };
    let statements = split.iter().enumerate().map(statement).collect::<Result<_>>()?;
    Ok((statements, variables.iter().map(|&name| name.into()).collect()))
}
