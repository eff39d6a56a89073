//! What is known about a value.

use super::guard::guarded;
use super::handles::rr_number;
use super::pointers::{construct, owned, required};
use super::status::rr_status;
use super::text::rr_text;
use crate::base::error::Result;
use crate::numbers::known::{Bounds, Known};

/// What is known about the true value. It never changes. Free it with rr_known_free.
pub struct rr_known(pub(super) Known);

pub(super) fn bounds(max_den: Option<&rr_number>, max_num: Option<&rr_number>) -> Result<Bounds> {
    Bounds::new(&required(max_den, "max_den")?.value, max_num.map(|bound| &bound.value))
}

/// The denominator is at most max_den, and the numerator's magnitude at most max_num, which may
/// be NULL. Both are whole numbers of at least 1.
#[unsafe(no_mangle)]
pub extern "C" fn rr_known_bounds(
    max_den: Option<&rr_number>,
    max_num: Option<&rr_number>,
    known: Option<&mut *mut rr_known>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| construct(known, || Ok(rr_known(bounds(max_den, max_num)?.into()))))
}

/// The denominator divides multiple. Of several fractions that fit, the nearest is returned.
#[unsafe(no_mangle)]
pub extern "C" fn rr_known_divides(
    multiple: Option<&rr_number>,
    known: Option<&mut *mut rr_known>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        construct(known, || Known::divisor_of(&required(multiple, "multiple")?.value).map(rr_known))
    })
}

/// Nothing is known, so nothing can be proved.
///
/// The simplest fraction is RR_LIKELY if a random real would have so simple a fit with a
/// probability below chance, and RR_AMBIGUOUS otherwise. A chance of 0 stands for 1e-6.
#[unsafe(no_mangle)]
pub extern "C" fn rr_known_nothing(
    chance: f64,
    known: Option<&mut *mut rr_known>,
    why: Option<&mut *mut rr_text>,
) -> rr_status {
    guarded(why, |_| {
        construct(known, || {
            if chance == 0.0 { Ok(Known::default()) } else { Known::nothing(chance) }.map(rr_known)
        })
    })
}

/// Frees what is known. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rr_known_free(known: *mut rr_known) {
    // SAFETY: the caller gives up the handle.
    drop(unsafe { owned(known) });
}
