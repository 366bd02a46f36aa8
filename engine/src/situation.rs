//! A read-only borrow of the components that know the process, for those that judge and describe it.

use lathewatch_models::power::Sign;
use lathewatch_protocol::{Name, Role};

use crate::advice::Advice;
use crate::estimator::{Estimator, Feature};
use crate::event::GrinderView;
use crate::forecast::Forecast;
use crate::monitors::{CutFault, Monitors, TURNING_RPM};
use crate::offsets::Offsets;
use crate::production::Production;
use crate::sensors::{Input, Sensors};
use crate::setup::{MachineSetup, Setups};
use crate::sizing::Log;
use crate::timeline::{Arrival, Timeline};

/// A node that has not been heard for this long, or for a part's time, may have missed a part.
const MAY_MISS_A_PART_S: f64 = 30.0;
/// The count of parts covers the time between two of its node's records that are this close.
const COVERED_S: f64 = 300.0;

#[derive(Clone, Copy)]
pub struct Situation<'a> {
    pub setup: &'a MachineSetup,
    pub timeline: &'a Timeline,
    pub sensors: &'a Sensors,
    pub monitors: &'a Monitors,
    pub production: &'a Production,
    pub estimator: &'a Estimator,
    pub offsets: &'a Offsets,
    pub forecast: Forecast<'a>,
    pub advice: &'a Advice,
}

impl<'a> Situation<'a> {
    pub fn new(
        setups: &'a Setups,
        timeline: &'a Timeline,
        log: &'a Log,
        sensors: &'a Sensors,
        monitors: &'a Monitors,
    ) -> Self {
        let (forecast, advice) = (log.present().forecast(), log.present().advice());
        let Forecast { production, estimator, offsets, .. } = forecast;
        Self {
            setup: setups.in_force(),
            timeline,
            sensors,
            monitors,
            production,
            estimator,
            offsets,
            forecast,
            advice,
        }
    }

    /// Whether the machine is at work.
    pub fn is_running(&self) -> bool {
        let lately_s = (2.0 * self.production.period_s().unwrap_or(0.0)).max(120.0);
        let lately = |end_s: f64| self.timeline.sensed_s() - end_s < lately_s;
        let speed = self.sensors.leading(Role::Speed).and_then(Input::number);
        self.monitors.cuts.watch().is_in_cycle()
            || speed.is_some_and(|rpm| rpm.abs() > TURNING_RPM)
            || self.production.before_last(0).is_some_and(|made| lately(made.end_s))
    }

    /// The node that tells of parts.
    fn counting_node(&self) -> Option<&'a Name> {
        let found = self.monitors.cuts.channel().filter(|_| self.monitors.cuts.found_cycles());
        let counter = self.sensors.first_of(Role::Parts).or(self.sensors.first_of(Role::Cycle));
        self.sensors.node_of(counter.or(found)?)
    }

    /// Whether a node's record shows all the parts that were made since its last.
    pub fn is_counted_by(&self, node: Option<&Name>, arrival: Arrival) -> bool {
        let period_s = self.production.period_s().unwrap_or(0.0);
        node == self.counting_node()
            && arrival.seconds <= COVERED_S.max(2.0 * period_s)
            && !self.has_counter_failed()
    }

    fn has_counter_failed(&self) -> bool {
        let counter = self.sensors.leading(Role::Parts).or(self.sensors.leading(Role::Cycle));
        counter.is_some_and(|counter| counter.fault.is_some())
    }

    /// Whether parts may have been made by a time that are not on record.
    pub fn is_uncounted(&self, time_s: f64) -> bool {
        let patience_s =
            self.production.period_s().map_or(MAY_MISS_A_PART_S, |s| s.max(MAY_MISS_A_PART_S));
        self.has_counter_failed()
            || self.counting_node().is_some_and(|node| {
                let patience_s =
                    if self.sensors.silent_nodes().contains(node) { 0.0 } else { patience_s };
                self.timeline.node_heard_s(node).is_none_or(|heard_s| time_s - heard_s > patience_s)
            })
    }

    /// The gravest fault of a cut that may have touched a feature.
    pub fn fault_for(&self, feature: &Feature) -> Option<&'a CutFault> {
        let mut faults =
            self.monitors.cuts.faults().iter().filter(|fault| fault.sign != Sign::Dull);
        // A hard blank, or a rougher that has failed, spoils what any finisher does after it.
        faults.find(|fault| {
            fault.concerns(feature.setup.tool)
                || self.estimator.features().iter().all(|f| !fault.concerns(f.setup.tool))
        })
    }

    /// The size of the first of some features, by their places.
    pub fn first_size_um(&self, places: &[usize]) -> Option<f64> {
        let feature = self.estimator.features().get(*places.first()?)?;
        Some(self.forecast.size_of(feature, &self.estimator.moment())?.mean)
    }

    pub fn grinder_view(&self) -> Option<GrinderView> {
        Some(self.monitors.grinding.view(self.setup.grinder.as_ref()?))
    }
}
