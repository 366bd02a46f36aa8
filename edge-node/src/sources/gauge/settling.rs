//! A gauge that is asked answers whether it holds a part or not. This tells when it has measured one.

use std::collections::BTreeMap;

/// A gauge is at rest after so many answers in a row that are alike, which take a second and a half.
const STEADY_ANSWERS: usize = 6;
/// Answers are alike if they are this near to each other.
const STEADY_UM: f64 = 2.0;
/// It must have moved this far since its last reading, as it does when a part is taken out.
const MOVED_UM: f64 = 100.0;

struct Track {
    /// Where it last came to rest.
    rested_um: Option<f64>,
    near_um: f64,
    alike: usize,
}

#[derive(Default)]
pub(super) struct Settling(BTreeMap<usize, Track>);

impl Settling {
    /// What a channel shows at the start was measured before.
    pub fn is_reading(&mut self, channel: usize, um: f64) -> bool {
        let track =
            self.0.entry(channel).or_insert(Track { rested_um: Some(um), near_um: um, alike: 0 });
        track.rested_um.take_if(|rested_um| (um - *rested_um).abs() >= MOVED_UM);
        if (um - track.near_um).abs() > STEADY_UM {
            (track.near_um, track.alike) = (um, 0);
        }
        track.alike = (track.alike + 1).min(STEADY_ANSWERS);
        let fresh = track.alike == STEADY_ANSWERS && track.rested_um.is_none();
        if fresh {
            track.rested_um = Some(um);
        }
        fresh
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_part_counts_once_when_the_gauge_has_moved_and_come_to_rest() {
        let shown = [(5.0, 20), (900.0, 2), (40.0, 3), (7.0, 30), (12.0, 30), (800.0, 1), (7.0, 6)];
        let answers = shown.into_iter().flat_map(|(um, count)| std::iter::repeat_n(um, count));
        let mut settling = Settling::default();
        assert_eq!(Vec::from_iter(answers.filter(|&um| settling.is_reading(0, um))), [7.0, 7.0]);
    }
}
