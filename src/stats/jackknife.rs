//! Intervals from batches of worlds, by leaving out one batch at a time.

use rayon::prelude::*;

use super::estimate::Estimate;

/// The number of batches into which the runs are split.
pub const BATCHES: usize = 16;
/// Student's t for a 95% interval at 15 degrees of freedom.
pub const T_95: f64 = 2.131_449_545_559_776;
/// Errors under this share of a figure are floating point's, not chance's.
const ROUNDING: f64 = 1e-12;

/// Sums of the same quantities over equally large batches of observations.
#[derive(Debug, Clone)]
pub struct Batches {
    /// By batch, then quantity. A single batch stands for sums known without error.
    pub sums: Vec<Vec<f64>>,
    /// The observations in all batches together.
    pub observations: usize,
}

impl Batches {
    pub fn new(quantities: usize) -> Self {
        Self { sums: vec![vec![0.0; quantities]; BATCHES], observations: 0 }
    }

    /// Quantities known without error.
    pub fn exact(values: Vec<f64>) -> Self {
        Self { sums: vec![values], observations: 1 }
    }

    /// Only the quantities at `places`.
    pub fn only(&self, places: &[usize]) -> Self {
        let pick = |sums: &Vec<f64>| places.iter().map(|&place| sums[place]).collect();
        Self { sums: self.sums.iter().map(pick).collect(), observations: self.observations }
    }

    /// Each quantity summed over the batches.
    pub fn total(&self) -> Vec<f64> {
        let mut total = self.sums[0].clone();
        for sums in &self.sums[1..] {
            total.iter_mut().zip(sums).for_each(|(total, sum)| *total += sum);
        }
        total
    }

    /// Applies `derive` to the sums and their number of observations: of all batches, and of all
    /// but one in turn. It gets sums, not means, so that whole numbers cancel exactly.
    pub fn jackknife<T: Send>(&self, derive: impl Fn(Vec<f64>, f64) -> T + Sync) -> Jackknife<T> {
        let (total, count) = (self.total(), self.observations as f64);
        let left_out = if self.sums.len() > 1 { &self.sums[..] } else { &[] };
        let without = |sums: &Vec<f64>| {
            let rest = total.iter().zip(sums).map(|(total, sum)| total - sum).collect();
            derive(rest, count - count / BATCHES as f64)
        };
        let without = match total.len() {
            ..4096 => left_out.iter().map(without).collect(),
            _ => left_out.par_iter().map(without).collect(),
        };
        Jackknife { without, full: derive(total, count) }
    }

    /// The quantities' means.
    pub fn means(&self) -> Jackknife<Vec<f64>> {
        self.jackknife(|sums, count| sums.iter().map(|sum| sum / count).collect())
    }
}

/// Something derived from all batches, and from all but one in turn.
pub struct Jackknife<T> {
    pub full: T,
    without: Vec<T>,
}

impl<T> Jackknife<T> {
    /// From a function of the batch left out, if any.
    pub fn new(derive: impl Fn(Option<usize>) -> T) -> Self {
        Self {
            full: derive(None),
            without: (0..BATCHES).map(|batch| derive(Some(batch))).collect(),
        }
    }

    /// Something known without error.
    pub fn exact(full: T) -> Self {
        Self { full, without: Vec::new() }
    }

    pub fn map<U>(&self, derive: impl Fn(&T) -> U) -> Jackknife<U> {
        Jackknife { full: derive(&self.full), without: self.without.iter().map(derive).collect() }
    }

    /// The figure's value, its bias and the half width of its interval.
    fn moments(&self, figure: &dyn Fn(&T) -> f64) -> (f64, f64, f64) {
        let value = figure(&self.full);
        let mut shifts = [0.0; BATCHES];
        shifts
            .iter_mut()
            .zip(&self.without)
            .for_each(|(shift, part)| *shift = figure(part) - value);
        let mean = shifts.iter().sum::<f64>() / BATCHES as f64;
        let squares: f64 = shifts.iter().map(|shift| (shift - mean) * (shift - mean)).sum();
        let kept = (BATCHES - 1) as f64;
        let margin = T_95 * (squares * kept / BATCHES as f64).sqrt();
        let chance = margin > ROUNDING * value.abs().max(1.0);
        if chance { (value + 0.0, kept * mean, margin) } else { (value + 0.0, 0.0, 0.0) }
    }

    /// The interval holds the figure both with and without its bias. A sum of many squares has one.
    pub fn estimate(&self, figure: impl Fn(&T) -> f64) -> Estimate {
        let (value, bias, margin) = self.moments(&figure);
        Estimate {
            value,
            low: value - margin - bias.max(0.0),
            high: value + margin - bias.min(0.0),
        }
    }

    /// The same with the bias removed, for sums of so many squares that it would matter.
    pub fn unbiased(&self, figure: impl Fn(&T) -> f64) -> Estimate {
        let (value, bias, margin) = self.moments(&figure);
        Estimate { value: value - bias, low: value - bias - margin, high: value - bias + margin }
    }

    /// The square of a figure. The interval is found before squaring, where errors are symmetric.
    pub fn squared(&self, root: impl Fn(&T) -> f64) -> Estimate {
        let Estimate { value, low, high } = self.estimate(root);
        let (near, far) = (low.max(-high).max(0.0), high.max(-low));
        Estimate { value: value * value, low: near * near, high: far * far }
    }
}
