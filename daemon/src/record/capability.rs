//! The one calculation of capability, for the page, the reports, InfluxDB and the exports.

use lathewatch_models::quality::{Capability, Sums};

use super::{Class, Limits, Size};

/// The sums over some readings, in the order of cutting.
pub type Tally = Sums;

/// The readings of production that were made of one feature to one pair of limits.
#[derive(Clone, Debug)]
pub struct Capable {
    pub feature: String,
    pub limits: Limits,
    pub tally: Tally,
    /// When the last of them was cut, and its row.
    pub last: (f64, i64),
}

impl Capable {
    /// Adds a reading that was cut after all those in the `tallies`.
    pub fn add(tallies: &mut Vec<Self>, size: &Size) {
        if size.class != Class::Production {
            return;
        }
        let is_own = |one: &Self| one.feature == size.feature && one.limits == size.limits;
        let at = tallies.iter().position(is_own).unwrap_or_else(|| {
            let (feature, limits, tally, last) =
                (size.feature.clone(), size.limits, Tally::default(), Default::default());
            tallies.push(Self { feature, limits, tally, last });
            tallies.len() - 1
        });
        tallies[at].tally.add(size.off_um);
        tallies[at].last = (size.cut_s, size.row);
    }
}

impl Limits {
    /// To two decimals. There is none with few readings, or with no tolerance.
    pub fn capability(self, tally: Tally) -> Option<Capability> {
        let enough = tally.count() >= Capability::LEAST_READINGS;
        let mut indices = tally.capability(self.tolerance_um.filter(|_| enough)?)?;
        let Capability { cp, cpk, pp, ppk, .. } = &mut indices;
        for index in [cp, cpk, pp, ppk] {
            *index = (*index * 100.0).round() / 100.0;
        }
        Some(indices)
    }

    /// Whether Cp and Cpk can be trusted, where there are any.
    pub fn is_stable(self, tally: Tally) -> Option<bool> {
        self.capability(tally).map(|_| tally.is_stable())
    }
}
