//! The roots in a box. It is halved until each piece either holds no root, or lies in a disc with only one.

use super::{Enclosure, Fixed, log2_sum};
use crate::base::context::Budget;
use crate::engines::univariate::dense::{Dense, height};
use crate::numbers::arith::{self, Int, Ratio};
use crate::numbers::interval::Interval;

/// No piece is made smaller than 2 to this.
const FINEST: f64 = -((1 << 16) as f64);
/// A square's corner is half a bit further from the centre than its sides are.
const CORNER_BITS: f64 = 0.6;

/// A rectangle, by its real and its imaginary extent.
#[derive(Clone)]
struct Piece {
    centre: [Ratio; 2],
    /// The sizes of half of each side.
    reach: [f64; 2],
}

impl Piece {
    fn halves(&self, side: usize) -> [Self; 2] {
        [-1, 1].map(|sign| {
            let mut half = self.clone();
            half.reach[side] -= 1.0;
            half.centre[side] = &half.centre[side] + Ratio::dyadic(sign.into(), half.reach[side] as i64);
            half
        })
    }
}

impl Dense {
    /// A piece that holds all the roots in the box. Cauchy's bound stands in for a longer side.
    fn first_piece(&self, sides: &[Interval; 2]) -> Piece {
        let bound = arith::log2(&height(&self.0)) + 1.0;
        let reach = |side: &Interval| {
            if side.is_point() { f64::NEG_INFINITY } else { side.log2_reach().max(FINEST) + 1e-6 }
        };
        Piece {
            centre: sides
                .each_ref()
                .map(|side| if reach(side) > bound { Ratio::ZERO } else { side.centre() }),
            reach: sides.each_ref().map(|side| reach(side).min(bound + 1e-6).ceil()),
        }
    }

    /// Enclosures of all roots in the box, and perhaps of some near it. `None` if the work runs out.
    pub fn roots_near(&self, sides: &[Interval; 2], work: &Budget) -> Option<Vec<Enclosure>> {
        let mut pieces = vec![self.first_piece(sides)];
        let mut roots = Vec::<Enclosure>::new();
        while let Some(piece) = pieces.pop() {
            let longer = usize::from(piece.reach[1] > piece.reach[0]);
            let radius = piece.reach[longer].max(FINEST) + CORNER_BITS;
            let bits = (-radius).max(0.0) as usize + 16;
            if !work.spend((self.0.len() * (8 + bits / 32)) as u64) {
                return None;
            }
            let z = Fixed::new(piece.centre.each_ref(), bits + 32 + self.0.len());
            let covers = |root: &Enclosure| {
                log2_sum([root.centre.minus(&z).size(), radius].into_iter()) < root.alone - 0.1
            };
            if roots.iter().any(covers) || self.has_no_root_within(&z, radius) {
                continue;
            }
            match self.root_within(&z, bits, work).filter(covers) {
                Some(root) if roots.iter().any(|known| known.is_same(&root)) => {}
                Some(root) => roots.push(root),
                None if piece.reach[longer] < FINEST => return None,
                None => pieces.extend(piece.halves(longer)),
            }
        }
        Some(roots)
    }

    /// Whether the root lies in the box. `None` if it is too near an edge to tell.
    pub fn is_root_in(&self, root: &Enclosure, sides: &[Interval; 2]) -> Option<bool> {
        let finest = sides.iter().map(|side| side.den.as_words().len() * 64).max().unwrap_or(0);
        let most_bits = 4 * finest + 1024;
        let mut root = root.clone();
        loop {
            let parts = self.parts_of(&root);
            let slack = Ratio::dyadic(Int::ONE, root.error.ceil() as i64 + 1);
            let inside = [0, 1].map(|at| match &parts[at] {
                None => Some(sides[at].contains(&Ratio::ZERO)),
                Some(part) => sides[at].holds_all_or_none(&(part - &slack), &(part + &slack)),
            });
            match inside {
                [Some(false), _] | [_, Some(false)] => return Some(false),
                [Some(true), Some(true)] => return Some(true),
                _ if -root.error > most_bits as f64 => return None,
                _ => root = self.refined(&root, root.finer_bits()),
            }
        }
    }
}
