//! A grinder: each part's spark-out, the feed for the next, and the call to dress.

use lathewatch_models::wheel::{Plunge, Wheel};
use lathewatch_protocol::units::{Span, SpecificEnergy};
use serde::{Deserialize, Serialize};

use crate::alert_kinds::Subject;
use crate::event::{EventKind, GrinderView};
use crate::rounding::hundredths;
use crate::setup::GrinderSetup;

const USUAL_DRESS_AT: f64 = 1.35;
/// No feed is advised below this multiple of the programmed one.
const LEAST_FEED_TIMES: f64 = 0.5;
/// Nor is any above this multiple.
const MOST_FEED_TIMES: f64 = 2.0;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Grinding {
    wheel: Wheel,
    plunge: Plunge,
    idle_w: Option<f64>,
    /// Some of this cycle's power was not heard.
    spoilt: bool,
}

impl Grinding {
    /// The usual time constant of each part after a dressing.
    pub fn time_constants_s(&self) -> Vec<f64> {
        self.wheel.usual_s().to_vec()
    }

    pub fn take_power(&mut self, power_w: Option<f64>, time_s: f64, in_cycle: bool) {
        match power_w {
            None => self.spoilt |= in_cycle,
            Some(power_w) if in_cycle => self.plunge.add(time_s, power_w),
            Some(power_w) => {
                let idle_w = self.idle_w.get_or_insert(power_w);
                *idle_w += 0.1 * (power_w - *idle_w);
                (self.plunge, self.spoilt) = Default::default();
            }
        }
    }

    /// `whole` unless the cycle was held.
    pub fn end_plunge(&mut self, whole: bool, setup: &GrinderSetup) -> Option<EventKind> {
        let whole = whole && !std::mem::take(&mut self.spoilt) && self.plunge.is_unbroken();
        let idle_w = self.idle_w?;
        let ground = std::mem::take(&mut self.plunge).finish(idle_w)?;
        if whole {
            self.wheel.take(ground)
        } else {
            self.wheel.take_unseen()
        }
        Some(EventKind::Wheel { dressed: false, grinder: self.view(setup) })
    }

    pub fn dress(&mut self, setup: &GrinderSetup) -> EventKind {
        self.wheel.dress();
        EventKind::Wheel { dressed: true, grinder: self.view(setup) }
    }

    /// What it wants an alert for.
    pub fn subjects(&self, setup: &GrinderSetup) -> Option<Subject> {
        let view = self.view(setup);
        let limit = setup.max_specific_energy.map(SpecificEnergy::j_per_mm3);
        let times = setup.dress_at.or(limit.is_none().then_some(USUAL_DRESS_AT));
        let past = |value: Option<f64>, limit: Option<f64>| {
            value.zip(limit).is_some_and(|(value, limit)| value >= limit)
        };
        (past(view.specific_energy_j_per_mm3, limit) || past(view.dullness, times))
            .then_some(Subject::Dress)
    }

    pub fn view(&self, setup: &GrinderSetup) -> GrinderView {
        let wheel = &self.wheel;
        let designed_s = setup.time_constant.map(Span::seconds).or(wheel.dull_s());
        let multiplier = designed_s.and_then(|designed_s| wheel.multiplier(designed_s));
        GrinderView {
            feed_multiplier: multiplier
                .map(|times| hundredths(times.clamp(LEAST_FEED_TIMES, MOST_FEED_TIMES))),
            parts_since_dressing: wheel.parts,
            time_constant_s: wheel.last.and_then(|last| last.time_constant_s).map(hundredths),
            specific_energy_j_per_mm3: wheel
                .last
                .zip(setup.volume)
                .map(|(last, volume)| hundredths(last.joules / volume.mm3())),
            dullness: wheel.dullness().map(hundredths),
        }
    }
}
