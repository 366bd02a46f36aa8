//! A reading is a claim. Here is how likely it is to be wrong, and what the size is then.

use lathewatch_models::Estimate;
use serde::{Deserialize, Serialize};

use super::feature::Feature;
use super::reading::{Reading, SOON_S, TRAY_S};

/// One turn of a micrometer's thimble, metric and inch, in µm.
const THIMBLE_UM: [f64; 2] = [500.0, 635.0];
/// The share of readings that are wrong: typed ones, and wired ones.
const WRONG_SHARE: (f64, f64) = (0.02, 0.001);
/// In this share of cases a size has run away, and the doubt about it was so many times too small.
const RUNAWAY_SHARE: f64 = 0.1;
const RUNAWAY_SDS: f64 = 3.0;

/// What the size is if the last reading was wrong, and how likely that is.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Misreading {
    pub chance: f64,
    /// What to add to the estimate, and to its variance.
    pub shift_um: f64,
    pub variance: f64,
    /// How far the reading lies from the estimate, for it may be the one before that was wrong.
    pub unheeded_um: f64,
}

impl Misreading {
    /// The reading was wrong, if it was suspect and the next is where it would have been without it.
    pub fn refuted_by(self, surprise: Estimate) -> Option<Self> {
        let nearer = (surprise.mean - self.shift_um).abs() < surprise.mean.abs() / 2.0;
        (nearer && self.chance > 0.3 && surprise.mean.abs() > 3.0 * surprise.sd).then_some(self)
    }

    pub fn is_whole_turns(self) -> bool {
        self.shift_um != 0.0 && THIMBLE_UM.iter().any(|turn_um| self.shift_um % turn_um == 0.0)
    }

    pub fn instead_of(self, size: Estimate) -> Estimate {
        Estimate { mean: size.mean + self.shift_um, sd: (size.sd * size.sd + self.variance).sqrt() }
    }
}

/// A good part that is misread by whole turns of a thimble is a known slip, which whoever makes it
/// may well repeat. So only another part bears such a reading out.
pub(super) fn thimble_slip(
    feature: &Feature,
    reading: &Reading,
    expected: bool,
) -> Option<Misreading> {
    let turns = |turn_um: f64| (reading.size_um / turn_um).round() * turn_um;
    let slips = |um: &f64| *um != 0.0 && feature.holds(reading.size_um - um) == Some(true);
    let slip_um = THIMBLE_UM.map(turns).into_iter().find(slips).filter(|_| reading.typed)?;
    let borne_out = feature.last.is_some_and(|last| {
        let other_part = match (last.part, &reading.made) {
            (Some(part), Some(made)) => part != made.number,
            _ => reading.cut_s - last.cut_s > TRAY_S,
        };
        other_part && (last.size_um - reading.size_um).abs() < slip_um.abs() / 4.0
    });
    (!borne_out && (!expected || feature.is_misread())).then(|| Misreading {
        chance: 0.9,
        shift_um: -slip_um,
        ..Default::default()
    })
}

/// How likely a reading is to be wrong, and what the size is then. The bare size was expected at
/// `before`, give or take `spread_um` more for a reading, and is now estimated at `after`.
pub(super) fn misreading(
    reading: &Reading,
    before: Option<Estimate>,
    after: Estimate,
    bare_um: f64,
    spread_um: f64,
) -> Option<Misreading> {
    let before = before?;
    let (off_um, sd) = ((bare_um - before.mean).abs(), before.sd.hypot(spread_um));
    let share = if reading.typed { WRONG_SHARE.0 } else { WRONG_SHARE.1 };
    // A slip is as likely to be tens of µm as hundreds.
    let wrong = share * 0.1 / off_um.max(10.0);
    let density = |sd: f64| (-0.5 * (off_um / sd).powi(2)).exp() / (2.507 * sd);
    let runaway = density((RUNAWAY_SDS * before.sd).hypot(spread_um));
    let right = (1.0 - share) * ((1.0 - RUNAWAY_SHARE) * density(sd) + RUNAWAY_SHARE * runaway);
    Some(Misreading {
        chance: wrong / (wrong + right),
        shift_um: before.mean - after.mean,
        variance: (before.sd * before.sd - after.sd * after.sd).max(0.0),
        unheeded_um: bare_um - after.mean,
    })
}

/// Two readings that agree on a step may both be of earlier parts, if they are typed just after a
/// change and no part is known to have been cut since.
pub(super) fn tray_step(
    feature: &Feature,
    reading: &Reading,
    before: Estimate,
    after: Estimate,
) -> Option<Misreading> {
    let changed_s = feature.changed_s.filter(|changed_s| reading.time_s - changed_s < SOON_S)?;
    let cut_since = reading.made.as_ref().is_some_and(|made| made.end_s > changed_s);
    let shift_um = before.mean - after.mean;
    (reading.typed && !reading.dated && !cut_since).then(|| Misreading {
        chance: 0.25,
        shift_um,
        ..Default::default()
    })
}
