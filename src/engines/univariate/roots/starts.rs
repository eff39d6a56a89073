//! First nodes in the search for all roots. Any would do, but each round of that search gains only about a
//! double's precision, and nodes far from the roots leave about a bit for each root to be gained.

use std::f64::consts::{PI, TAU};

use super::Fixed;
use super::complex::{Complex, Wide};
use crate::engines::univariate::dense::Dense;
use crate::numbers::arith::Ratio;

/// The mean is rounded to so many bits of the roots' spread, which keeps shifted coefficients short.
const MEAN_BITS: f64 = 6.0;
/// Seen from one deviation above their mean, real roots are at most √2 deviations away on the geometric average.
/// They are nearly that far if they are spread evenly, and not if a few large ones make the deviation.
const EVENLY_SPREAD_BITS: std::ops::Range<f64> = 0.3..0.52;

impl Dense {
    /// The degree is at least 2.
    pub(super) fn starts(&self) -> Vec<Fixed> {
        let degree = self.degree();
        let mean = self.mean_root();
        let pair_products = Ratio::whole(self.0[degree - 2].clone()) / Ratio::whole(self.leading().clone());
        let variance =
            &mean * &mean * Ratio::whole(degree - 1) - pair_products * Ratio::whole(2) / Ratio::whole(degree);
        let deviation = variance.log2() / 2.0;
        let sizes = [mean.log2(), deviation].into_iter().filter(|size| size.is_finite());
        let point = (MEAN_BITS - sizes.fold(MEAN_BITS, f64::min)) as usize;
        let centre = Fixed::new([&mean, &Ratio::ZERO], point);

        if variance > Ratio::ZERO {
            let above =
                centre.plus(&Wide::polar(deviation, Complex { real: 0.0, imaginary: 1.0 }).to_fixed());
            if EVENLY_SPREAD_BITS.contains(&(self.mean_distance(&above, deviation) - deviation)) {
                return on_a_segment(degree, deviation).map(|start| centre.plus(&start)).collect();
            }
        }
        let from_zero = (self.coefficient_size(0) - self.coefficient_size(degree)) / degree as f64;
        if from_zero.is_finite() && self.mean_distance(&centre, from_zero - 1.0) < from_zero - 0.25 {
            return self
                .shifted(&centre.ratios()[0])
                .on_circles()
                .iter()
                .map(|start| centre.plus(start))
                .collect();
        }
        self.on_circles()
    }

    fn coefficient_size(&self, power: usize) -> f64 {
        Ratio::whole(self.0[power].clone()).log2()
    }

    /// The size of the geometric mean of the roots' distances from `z`, if that is above `least`.
    fn mean_distance(&self, z: &Fixed, least: f64) -> f64 {
        let leading = self.coefficient_size(self.degree());
        let degree = self.degree() as f64;
        (self.value_at(z, leading + degree * least - 4.0).size() - leading) / degree
    }

    /// Starts about zero. The upper convex hull of the coefficients' sizes gives the radii (Bini).
    fn on_circles(&self) -> Vec<Fixed> {
        /// Turning each circle by this spreads the starts of neighbouring circles.
        const GOLDEN_ANGLE: f64 = 2.4;
        /// It keeps the starts off the axes.
        const FIRST_ANGLE: f64 = 0.7;
        let slope = |from: usize, to: usize| {
            (self.coefficient_size(to) - self.coefficient_size(from)) / (to - from) as f64
        };
        let mut hull = Vec::<usize>::new();
        for power in (0..self.0.len()).filter(|&power| !self.0[power].is_zero()) {
            while matches!(hull[..], [.., before, last] if slope(before, last) <= slope(last, power)) {
                hull.pop();
            }
            hull.push(power);
        }
        let mut starts = vec![Fixed::zero(0); hull[0]];
        for (&from, &to) in hull.iter().zip(&hull[1..]) {
            let radius = -slope(from, to);
            let angle =
                |at: usize| FIRST_ANGLE + GOLDEN_ANGLE * from as f64 + TAU * at as f64 / (to - from) as f64;
            starts.extend(
                (0..to - from).map(|at| Wide::polar(radius, Complex::from_angle(angle(at))).to_fixed()),
            );
        }
        starts
    }
}

/// Starts with the density of Wigner's semicircle, as the eigenvalues of a random symmetric matrix have it.
/// They lie a little above and below the axis in turn, so that they can pass each other.
fn on_a_segment(count: usize, deviation: f64) -> impl Iterator<Item = Fixed> {
    const BISECTIONS: usize = 16;
    (0..count).map(move |at| {
        let share = (at as f64 + 0.5) / count as f64;
        let mut angle = PI / 2.0;
        for step in (2..BISECTIONS + 2).map(|halvings| PI / (1 << halvings) as f64) {
            angle += if angle - libm::sin(2.0 * angle) / 2.0 < PI * share { step } else { -step };
        }
        let height = if at % 2 == 0 { 1.0 } else { -1.0 } / count as f64;
        Wide::polar(deviation, Complex { real: 2.0 * libm::cos(angle), imaginary: height }).to_fixed()
    })
}
