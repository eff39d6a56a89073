//! What makes an answer likely.
//!
//! The numbers of a call form a [`Table`]. A [`Reading`] says what their last digits are worth, and gives one
//! [`Sample`] for each entry. Searches turn samples into [`Explanation`]s, each with a [`Share`] of the
//! caller's chance. The [`judge`] then calls a value likely if it beats both that chance and every
//! explanation that disagrees.
//!
//! `docs/method/likely.md` derives all of it. Sizes, errors and chances are binary logarithms throughout, so
//! "a radius of −53" means 2⁻⁵³, and adding two of them multiplies.

pub(crate) mod chance;
pub(crate) mod code;
pub(crate) mod dependence;
mod entry;
mod judge;
mod noise;
mod reading;
mod sample;
mod share;
mod table;

pub(crate) use entry::{Entry, PRINTOUT_DIGITS};
pub(crate) use judge::{Claim, Doubt, Exact, Explanation, Kind, Ruling, judge};
pub(crate) use noise::{Company, Format};
pub(crate) use reading::{Digits, Reading};
pub(crate) use sample::{Fit, PLAIN_BITS, Sample};
pub(crate) use share::{Chance, Share, Stake};
pub(crate) use table::{ORDINARY_MAGNITUDES, Table};
