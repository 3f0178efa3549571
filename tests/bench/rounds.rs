//! The times of a race, and their medians.

/// For each round, the time of each side.
#[derive(Default)]
pub struct Rounds(Vec<Vec<f64>>);

/// The median of some values, and the quartiles, between which half of them lie.
#[derive(Debug, PartialEq)]
pub struct Spread {
    pub low: f64,
    pub median: f64,
    pub high: f64,
}

impl Rounds {
    pub fn push(&mut self, times: Vec<f64>) {
        self.0.push(times);
    }

    /// Adds the rounds of another race between the same sides.
    pub fn join(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A side's median time.
    pub fn time(&self, side: usize) -> f64 {
        self.spread(|times| times[side]).median
    }

    /// One side's time over another's in the same round.
    pub fn ratio(&self, [over, under]: [usize; 2]) -> Spread {
        self.spread(|times| times[over] / times[under])
    }

    /// Any figure that is worked out within each round.
    pub fn spread(&self, figure: impl Fn(&[f64]) -> f64) -> Spread {
        Spread::of(self.0.iter().map(|times| figure(times)).collect())
    }
}

impl Spread {
    /// There must be a value. A quantile that falls between two is interpolated.
    pub fn of(mut values: Vec<f64>) -> Self {
        values.sort_by(f64::total_cmp);
        let [low, median, high] = [0.25, 0.5, 0.75].map(|share| {
            let place = share * (values.len() - 1) as f64;
            let [below, above] = [place.floor(), place.ceil()].map(|index| values[index as usize]);
            below + place.fract() * (above - below)
        });
        Self { low, median, high }
    }
}
