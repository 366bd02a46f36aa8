//! A grinder: each part's spark-out, the feed for the next, and the call to dress.

use lathewatch_models::wheel::{Plunge, Wheel};
use lathewatch_protocol::units::{Span, SpecificEnergy};
use serde::{Deserialize, Serialize};

use super::view::hundredths;
use super::{EventKind, Machine, Refusal};

const USUAL_DRESS_AT: f64 = 1.35;
/// No advice goes further than this from the programmed feed.
const MULTIPLIERS: (f64, f64) = (0.5, 2.0);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Grinding {
    pub wheel: Wheel,
    plunge: Plunge,
    idle_w: Option<f64>,
    /// Some of this cycle's power was not heard.
    spoilt: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GrinderView {
    /// For the next part's feeds, the approach apart. Its spark-out may be divided by it.
    pub feed_multiplier: Option<f64>,
    pub parts_since_dressing: Option<usize>,
    /// Of the last part.
    pub time_constant_s: Option<f64>,
    pub specific_energy_j_per_mm3: Option<f64>,
    /// That as a multiple of a freshly dressed wheel's.
    pub dullness: Option<f64>,
}

impl Machine {
    pub(super) fn take_grinding_power(&mut self, power_w: Option<f64>) {
        let grinding = &mut self.grinding;
        match power_w {
            None => grinding.spoilt |= self.cuts.watch.is_in_cycle(),
            Some(power_w) if self.cuts.watch.is_in_cycle() => {
                grinding.plunge.add(self.timeline.sensed_s(), power_w)
            }
            Some(power_w) => {
                let idle_w = grinding.idle_w.get_or_insert(power_w);
                *idle_w += 0.1 * (power_w - *idle_w);
                (grinding.plunge, grinding.spoilt) = Default::default();
            }
        }
    }

    /// `whole` unless the cycle was held.
    pub(super) fn end_plunge(&mut self, whole: bool) {
        let Grinding { wheel, plunge, idle_w, spoilt } = &mut self.grinding;
        let whole = whole && !std::mem::take(spoilt);
        let whole = whole && plunge.is_unbroken();
        let Some(ground) = idle_w.and_then(|idle_w| std::mem::take(plunge).finish(idle_w)) else {
            return;
        };
        if whole {
            wheel.take(ground)
        } else {
            wheel.take_unseen()
        }
        self.tell_wheel(false);
    }

    pub(super) fn dress(&mut self) -> Result<(), Refusal> {
        self.setup.grinder.as_ref().ok_or(Refusal::Invalid(
            "this machine is no grinder: give it a [machine.grinder]".into(),
        ))?;
        self.grinding.wheel.dress();
        self.settle(&super::calls::Subject::Dress);
        self.tell_wheel(true);
        Ok(())
    }

    fn tell_wheel(&mut self, dressed: bool) {
        if let Some(grinder) = self.grinder_view() {
            self.emit(EventKind::Wheel { dressed, grinder });
        }
    }

    pub(super) fn needs_dressing(&self) -> bool {
        let Some((setup, view)) = self.setup.grinder.as_ref().zip(self.grinder_view()) else {
            return false;
        };
        let limit = setup.max_specific_energy.map(SpecificEnergy::j_per_mm3);
        let times = setup.dress_at.or(limit.is_none().then_some(USUAL_DRESS_AT));
        let past = |value: Option<f64>, limit: Option<f64>| {
            value.zip(limit).is_some_and(|(value, limit)| value >= limit)
        };
        past(view.specific_energy_j_per_mm3, limit) || past(view.dullness, times)
    }

    pub fn grinder_view(&self) -> Option<GrinderView> {
        let (setup, wheel) = (self.setup.grinder.as_ref()?, &self.grinding.wheel);
        let designed_s = setup.time_constant.map(Span::seconds).or(wheel.dull_s());
        let multiplier = designed_s.and_then(|designed_s| wheel.multiplier(designed_s));
        Some(GrinderView {
            feed_multiplier: multiplier
                .map(|times| hundredths(times.clamp(MULTIPLIERS.0, MULTIPLIERS.1))),
            parts_since_dressing: wheel.parts,
            time_constant_s: wheel.last.and_then(|last| last.time_constant_s).map(hundredths),
            specific_energy_j_per_mm3: wheel
                .last
                .zip(setup.volume)
                .map(|(last, volume)| hundredths(last.joules / volume.mm3())),
            dullness: wheel.dullness().map(hundredths),
        })
    }
}
