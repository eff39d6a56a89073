//! The rules by which an identity m·p = Σ w·q²·Π gᵢ + Σ tᵢ·gᵢ proves a claim about p.

use std::collections::BTreeSet;

use super::super::argument::{Certificate, Multiplier, Sign, Square};
use super::known::Assertion;
use super::terms::Terms;
use crate::numbers::arith::Ratio;

/// Whether the certificate proves the claim from the assumptions, of which none is a `!=`.
pub(super) fn proves(certificate: &Certificate, claim: &Assertion, assuming: &[Assertion]) -> bool {
    let unknowns: BTreeSet<usize> =
        assuming.iter().chain([claim]).flat_map(|assertion| assertion.terms.unknowns()).collect();
    has_right_signs(certificate, claim, assuming)
        && certificate.multiplier.iter().all(|&factor| is_harmless(factor, claim, assuming, &unknowns))
        && left_side(certificate, claim, &unknowns) == right_side(certificate, assuming)
}

/// Whether the right side has the sign that is claimed, wherever the assumptions hold.
fn has_right_signs(certificate: &Certificate, claim: &Assertion, assuming: &[Assertion]) -> bool {
    let sign_at = |index: &usize| assuming.get(*index).map(|assumption| assumption.sign);
    let is_not_negative = |square: &Square| {
        square.weight > Ratio::ZERO
            && square
                .indices
                .iter()
                .all(|index| matches!(sign_at(index), Some(Sign::NonNegative | Sign::Positive)))
    };
    let is_positive = |square: &Square| {
        Terms::of(&square.base).constant_sign().is_some_and(|sign| !sign.is_zero())
            && square.indices.iter().all(|index| sign_at(index) == Some(Sign::Positive))
    };
    let suits_claim = match claim.sign {
        Sign::NonNegative => true,
        Sign::Positive => certificate.squares.iter().any(is_positive),
        Sign::Zero => certificate.squares.is_empty(),
        Sign::NonZero => false,
    };
    suits_claim
        && certificate.squares.iter().all(is_not_negative)
        && certificate.multiples.iter().all(|multiple| sign_at(&multiple.index) == Some(Sign::Zero))
}

/// Whether the factor is positive wherever the claim is in doubt. Two kinds vanish at the origin, where the
/// claim then has to hold by itself.
fn is_harmless(
    factor: Multiplier,
    claim: &Assertion,
    assuming: &[Assertion],
    unknowns: &BTreeSet<usize>,
) -> bool {
    let holds_at_origin =
        claim.sign != Sign::Positive && claim.terms.terms().all(|(exponents, _)| !exponents.is_empty());
    let is_not_negative = |&unknown: &usize| {
        assuming.iter().any(|assumption| {
            matches!(assumption.sign, Sign::NonNegative | Sign::Positive)
                && assumption.terms == Terms::unknown(unknown)
        })
    };
    match factor {
        Multiplier::OnePlusSquares => true,
        Multiplier::Squares => holds_at_origin,
        Multiplier::Sum => holds_at_origin && unknowns.iter().all(is_not_negative),
    }
}

fn left_side(certificate: &Certificate, claim: &Assertion, unknowns: &BTreeSet<usize>) -> Terms {
    let sum_of_powers = |exponent| {
        Terms::sum(unknowns.iter().map(|&unknown| Terms::unknown(unknown).power(exponent)).collect())
    };
    certificate.multiplier.iter().fold(claim.terms.clone(), |product, factor| {
        product.times(&match factor {
            Multiplier::OnePlusSquares => sum_of_powers(2).plus(&Terms::whole(1)),
            Multiplier::Squares => sum_of_powers(2),
            Multiplier::Sum => sum_of_powers(1),
        })
    })
}

fn right_side(certificate: &Certificate, assuming: &[Assertion]) -> Terms {
    let squares = certificate.squares.iter().map(|square| {
        let weighted = Terms::of(&square.base).power(2).times(&Terms::constant(&square.weight));
        square.indices.iter().fold(weighted, |product, &index| product.times(&assuming[index].terms))
    });
    let multiples = certificate
        .multiples
        .iter()
        .map(|multiple| Terms::of(&multiple.factor).times(&assuming[multiple.index].terms));
    Terms::sum(squares.chain(multiples).collect())
}
