//! Proved enclosures of the simple roots of a polynomial in a box. `docs/method.md` has the test.
//!
//! Sizes are binary logarithms in doubles. Each comparison keeps a margin of a tenth of a bit or
//! more, far above their rounding.

use super::dense::Dense;
use crate::base::context::{Budget, poll};
use crate::numbers::arith::{self, Int, Ratio, UnsignedAbs, div_round};
use crate::numbers::interval::Interval;

/// A complex number as whole multiples of `2^-point`.
#[derive(Clone, Debug)]
pub(crate) struct Fixed {
    pub parts: [Int; 2],
    pub point: usize,
}

/// An upper bound on the size of a sum.
pub(crate) fn log2_sum(sizes: impl Iterator<Item = f64> + Clone) -> f64 {
    let largest = sizes.clone().fold(f64::NEG_INFINITY, f64::max);
    if largest.is_finite() {
        largest + sizes.map(|size| (size - largest).exp2()).sum::<f64>().log2() + 1e-6
    } else {
        largest
    }
}

impl Fixed {
    pub fn new(parts: [&Ratio; 2], point: usize) -> Self {
        Self { parts: parts.map(|part| part.fixed(point)), point }
    }

    pub fn one(point: usize) -> Self {
        Self { parts: [Int::ONE << point, Int::ZERO], point }
    }

    pub fn ratios(&self) -> [Ratio; 2] {
        self.parts.clone().map(|part| Ratio::dyadic(part, -(self.point as i64)))
    }

    pub fn size(&self) -> f64 {
        log2_sum(self.parts.iter().map(|part| 2.0 * arith::log2(&part.unsigned_abs()))) / 2.0
            - self.point as f64
    }

    /// Each part is rounded down.
    pub fn times(&self, other: &Self) -> Self {
        let ([a, b], [c, d]) = (&self.parts, &other.parts);
        if b.is_zero() && d.is_zero() {
            return Self { parts: [(a * c) >> other.point, Int::ZERO], point: self.point };
        }
        Self { parts: [(a * c - b * d) >> other.point, (a * d + b * c) >> other.point], point: self.point }
    }

    pub fn over(&self, other: &Self) -> Option<Self> {
        let ([a, b], [c, d]) = (&self.parts, &other.parts);
        let norm = Some(c.sqr() + d.sqr()).filter(|norm| !norm.is_zero())?;
        Some(Self {
            parts: [a * c + b * d, b * c - a * d].map(|part| div_round(&(part << other.point), &norm)),
            point: self.point,
        })
    }

    pub fn minus(&self, other: &Self) -> Self {
        let point = self.point.max(other.point);
        let part = |at: usize| {
            (&self.parts[at] << (point - self.point)) - (&other.parts[at] << (point - other.point))
        };
        Self { parts: [part(0), part(1)], point }
    }

    pub fn with_point(&self, point: usize) -> Self {
        Self { parts: self.parts.clone().map(|part| (part << point) >> self.point), point }
    }
}

/// The polynomial near a point: bounds on its value and slope there.
struct Local {
    value: Fixed,
    slope: Fixed,
    /// Bounds the rounding errors of both.
    error: f64,
}

/// One root lies within `2^error` of the centre, and no other within `2^alone`.
#[derive(Clone, Debug)]
pub(crate) struct Enclosure {
    pub centre: Fixed,
    pub error: f64,
    alone: f64,
}

impl Dense {
    fn local(&self, z: &Fixed) -> Local {
        let zero = Fixed { parts: [Int::ZERO, Int::ZERO], point: z.point };
        let (mut value, mut slope) = (zero.clone(), zero);
        for coefficient in self.0.iter().rev() {
            slope = slope.times(z);
            slope.parts.iter_mut().zip(&value.parts).for_each(|(part, other)| *part += other);
            value = value.times(z);
            value.parts[0] += coefficient << z.point;
        }
        let count = self.0.len() as f64;
        Local { value, slope, error: 2.0 * count.log2() + 2.0 + count * z.size().max(0.0) - z.point as f64 }
    }

    /// A bound on half the second derivative, within `2^radius` of `z`.
    fn curvature(&self, z: &Fixed, radius: f64) -> f64 {
        let reach = log2_sum([z.size(), radius].into_iter());
        let term = |(k, coefficient): (usize, &Int)| {
            arith::log2(&coefficient.unsigned_abs())
                + ((k * (k - 1) / 2) as f64).log2()
                + if k > 2 { (k - 2) as f64 * reach } else { 0.0 }
        };
        log2_sum(self.0.iter().enumerate().skip(2).map(term))
    }

    pub fn has_no_root_within(&self, z: &Fixed, radius: f64) -> bool {
        let Local { value, slope, error } = self.local(z);
        let change = [slope.size() + radius, error + radius, self.curvature(z, radius) + 2.0 * radius, error];
        value.size() > log2_sum(change.into_iter()) + 0.1
    }

    /// Newton's method from `start`, until the root is known to `2^-bits`. `None` if that fails.
    pub fn root_near(&self, start: &Fixed, bits: usize) -> Option<Enclosure> {
        self.root_within(start, bits, &Budget::new(u64::MAX))
    }

    /// What an evaluation at this point takes from a budget.
    fn cost(&self, z: &Fixed) -> u64 {
        let growth = self.0.len() * z.size().max(0.0) as usize;
        (self.0.len() * (4 + (z.point + growth) / 64)) as u64
    }

    fn root_within(&self, start: &Fixed, bits: usize, work: &Budget) -> Option<Enclosure> {
        const MAX_STEPS: usize = 40;
        let growth = (self.0.len() as f64 * start.size().max(0.0)) as usize;
        let mut z = start.with_point(bits + growth + 64);
        for _ in 0..MAX_STEPS {
            poll();
            if !work.spend(self.cost(&z)) {
                return None;
            }
            let Local { value, slope, error } = self.local(&z);
            // By Rouché's theorem, with the slope at least half and the curvature at most a quarter.
            let (least_slope, size) = (slope.size() - 1.0, log2_sum([value.size(), error].into_iter()));
            let cap = z.size().max(0.0) - (self.0.len() as f64).log2();
            let alone = cap.min(least_slope - self.curvature(&z, cap) - 2.0);
            let own = size - least_slope + 1.0;
            if error < least_slope - 1.0 && own < (alone - 8.0).min(-(bits as f64)) {
                return Some(Enclosure { centre: z, error: own, alone });
            }
            z = z.minus(&value.over(&slope)?);
            if z.size() > start.size().max(0.0) + 2.0 {
                return None;
            }
            if value.size() < error + 8.0 {
                z = Some(z.with_point(z.point + z.point / 2))
                    .filter(|z| z.point < 8 * (bits + growth + 256))?;
            }
        }
        None
    }

    /// Enclosures of all roots in the box, and perhaps of some near it. `None` if the work runs out.
    pub fn roots_near(&self, sides: &[Interval; 2], work: &Budget) -> Option<Vec<Enclosure>> {
        const FINEST_START: f64 = -((1 << 16) as f64);
        let bound = arith::log2(&super::dense::height(&self.0)) + 1.0;
        let reach = |side: &Interval| {
            if side.is_point() { f64::NEG_INFINITY } else { side.log2_reach().max(FINEST_START) + 1e-6 }
        };
        // No root lies beyond Cauchy's bound, so that stands in for a longer side.
        let centres =
            sides.each_ref().map(|side| if reach(side) > bound { Ratio::ZERO } else { side.centre() });
        let halves = sides.each_ref().map(|side| reach(side).min(bound + 1e-6).ceil());
        let (mut boxes, mut roots) = (vec![(centres, halves)], Vec::<Enclosure>::new());
        while let Some((centres, halves)) = boxes.pop() {
            let radius = halves[0].max(halves[1]).max(FINEST_START) + 0.6;
            let bits = (-radius).max(0.0) as usize + 16;
            if !work.spend((self.0.len() * (8 + bits / 32)) as u64) {
                return None;
            }
            let z = Fixed::new(centres.each_ref(), bits + 32 + self.0.len());
            let covers = |root: &Enclosure| {
                log2_sum([root.centre.minus(&z).size(), radius].into_iter()) < root.alone - 0.1
            };
            if roots.iter().any(covers) || self.has_no_root_within(&z, radius) {
                continue;
            }
            if let Some(root) = self.root_within(&z, bits, work).filter(covers) {
                if !roots.iter().any(|known| known.is_same(&root)) {
                    roots.push(root);
                }
                continue;
            }
            let longer = usize::from(halves[1] > halves[0]);
            if halves[longer] < FINEST_START {
                return None;
            }
            for sign in [-1, 1] {
                let (mut centres, mut halves) = (centres.clone(), halves);
                halves[longer] -= 1.0;
                centres[longer] = &centres[longer] + Ratio::dyadic(sign.into(), halves[longer] as i64);
                boxes.push((centres, halves));
            }
        }
        Some(roots)
    }

    /// Whether the root lies in the box. `None` if it is too near an edge to tell.
    pub fn is_root_in(&self, root: &Enclosure, sides: &[Interval; 2]) -> Option<bool> {
        let finest = sides.iter().map(|side| side.den.as_words().len() * 64).max().unwrap_or(0);
        let (mut root, most_bits) = (root.clone(), 4 * finest + 1024);
        loop {
            let (parts, slack) =
                (self.parts_of(&root), Ratio::dyadic(Int::ONE, root.error.ceil() as i64 + 1));
            let inside = [0, 1].map(|at| match &parts[at] {
                None => Some(sides[at].contains(&Ratio::ZERO)),
                Some(part) => sides[at].holds_all_or_none(&(part - &slack), &(part + &slack)),
            });
            match inside {
                [Some(false), _] | [_, Some(false)] => return Some(false),
                [Some(true), Some(true)] => return Some(true),
                _ if -root.error > most_bits as f64 => return None,
                _ => root = self.root_near(&root.centre, 2 * (-root.error) as usize + 64)?,
            }
        }
    }

    /// The real and the imaginary part, or `None` for one that is proved zero: a root whose mirror
    /// image is a root too, and as near, is its own image.
    pub fn parts_of(&self, root: &Enclosure) -> [Option<Ratio>; 2] {
        let is_even = self.0.iter().skip(1).step_by(2).all(Int::is_zero);
        let [real, imaginary] = root.centre.ratios();
        let is_near_axis = |part: &Ratio| part.log2() < root.alone - 3.0;
        [(!is_even || !is_near_axis(&real)).then_some(real), (!is_near_axis(&imaginary)).then_some(imaginary)]
    }
}

impl Enclosure {
    /// For roots of one polynomial, or of it and a factor.
    pub fn is_same(&self, other: &Self) -> bool {
        self.centre.minus(&other.centre).size() <= self.error.max(other.error) + 1.5
    }
}
