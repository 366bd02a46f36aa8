//! How often the load is told, and whether the spindle's speed is steady enough to believe it.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A speed that moves by this share, and these rpm, within about a second is being changed.
pub const SPEED_CHANGE: (f64, f64) = (0.02, 10.0);

/// What a channel is fast enough to see.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
#[doc(alias = "Capability")]
pub struct Reach {
    /// The time between fresh values. A meter may be polled more often than it refreshes.
    pub refresh_s: Option<f64>,
    /// Cycles, cuts, and their level: a sample at least every 2.5 s.
    pub level: bool,
    /// A fresh value at least every 0.1 s.
    pub ripple: bool,
    /// An overload within 50 ms.
    pub fast_overload: bool,
}

/// A usual interval, which a rare long or short one hardly moves.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Beat {
    last_s: Option<f64>,
    usual_s: Option<f64>,
    count: u32,
}

impl Beat {
    /// It settles where the share `below` of intervals are shorter.
    fn tick(&mut self, time_s: f64, below: f64) {
        let last_s = self.last_s.replace(time_s);
        let Some(interval_s) = last_s.map(|last_s| time_s - last_s).filter(|&s| s > 1e-4) else {
            return;
        };
        self.count = (self.count + 1).min(100);
        let usual_s = self.usual_s.get_or_insert(interval_s);
        let step = 4.0 / f64::from(self.count);
        *usual_s *= (interval_s / *usual_s).ln().clamp(-step * (1.0 - below), step * below).exp();
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Pace {
    load: Option<f64>,
    rpm: Option<f64>,
    /// The speed of about a second ago.
    trailing_rpm: f64,
    loads: Beat,
    changes: Beat,
    speeds: Beat,
    /// When the speed last changed, until the load is known to be from after that.
    changed_s: Option<f64>,
    /// The load has not changed since the speed did.
    from_change: bool,
    pub least_step: Option<f64>,
}

impl Pace {
    pub fn speed(&mut self, time_s: f64, rpm: Option<f64>) {
        let since_s = self.speeds.last_s.map_or(0.0, |last_s| time_s - last_s);
        self.speeds.tick(time_s, 0.5);
        self.rpm = rpm.map(f64::abs);
        let Some(rpm) = self.rpm else { return };
        let (share, least_rpm) = SPEED_CHANGE;
        if (rpm - self.trailing_rpm).abs() > (share * rpm).max(least_rpm) {
            (self.trailing_rpm, self.changed_s, self.from_change) = (rpm, Some(time_s), true);
        }
        self.trailing_rpm += since_s.min(1.0) * (rpm - self.trailing_rpm);
    }

    pub fn load(&mut self, time_s: f64, load: Option<f64>) {
        let before = std::mem::replace(&mut self.load, load);
        let fresh = before != load;
        if let Some(step) =
            before.zip(load).map(|(before, load)| (load - before).abs()).filter(|_| fresh)
        {
            self.least_step = Some(self.least_step.map_or(step, |least| least.min(step)));
        }
        if load.is_none() {
            return;
        }
        self.loads.tick(time_s, 0.5);
        if fresh {
            self.changes.tick(time_s, 0.25);
        }
        // A value that has not changed may be the acceleration's own, told again.
        let wait_s = if fresh { self.settle_s() } else { self.settle_s() + self.period_s() };
        self.changed_s.take_if(|changed_s| time_s - *changed_s >= wait_s);
        self.from_change &= !fresh || self.changed_s.is_some();
    }

    pub fn settle_s(&self) -> f64 {
        let slowest_s = self.period_s().max(self.speeds.usual_s.unwrap_or(0.0).min(2.5));
        // A speed that is told less often than the load may still be changing until it is told again.
        if slowest_s > 2.0 * self.period_s() { 1.2 * slowest_s } else { (0.5 * slowest_s).max(0.3) }
    }

    pub fn is_live(&self) -> bool {
        self.load.is_some()
    }

    /// Whether samples have been missed, so that the last one no longer tells.
    pub fn has_lapsed(&self, time_s: f64) -> bool {
        self.loads.last_s.is_some_and(|last_s| time_s - last_s > 3.0 * self.period_s() + 0.3)
    }

    /// Whether the load can bear witness to an overload. A link that dies while the spindle is
    /// speeding up leaves that peak standing.
    pub fn is_firm(&self) -> bool {
        !self.from_change
    }

    pub fn rpm(&self) -> Option<f64> {
        self.rpm
    }

    /// The load and the speed, unless the spindle is speeding up or braking.
    pub fn steady(&self) -> Option<(f64, Option<f64>)> {
        self.load.filter(|_| self.changed_s.is_none()).map(|load| (load, self.rpm))
    }

    /// The time that one value stands for. A load that changes seldom may simply be steady.
    pub fn period_s(&self) -> f64 {
        self.loads.usual_s.unwrap_or(1.0).max(self.changes.usual_s.unwrap_or(0.0).min(1.2))
    }

    /// A slow channel catches at random the peaks of speed changes too brief for it to show, so
    /// there an overload must last for three samples.
    pub fn overload_for_s(&self) -> f64 {
        if self.period_s() <= 0.11 { 0.0 } else { 1.9 * self.period_s() }
    }

    pub fn reach(&self) -> Reach {
        let refresh_s = self.loads.usual_s.map(|s| s.max(self.changes.usual_s.unwrap_or(s)));
        let within = |most_s: f64| refresh_s.is_some_and(|refresh_s| refresh_s <= most_s);
        Reach {
            refresh_s,
            level: self.loads.usual_s.is_some_and(|period_s| period_s <= 2.5),
            ripple: within(0.11),
            fast_overload: within(0.045),
        }
    }
}
