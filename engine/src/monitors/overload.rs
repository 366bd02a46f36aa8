//! The limits on the spindle's load that a node trips at, by itself and at once.

use lathewatch_models::power::SPEED_CHANGE;
use lathewatch_protocol::{Overload, Role, Value};

use super::Cuts;
use crate::sensors::Sensors;

/// `None` unless a node has a trip.
pub fn overload_limits(cuts: &Cuts, sensors: &Sensors) -> Option<Overload> {
    sensors.first_of(Role::Trip)?;
    let (watch, mut overload) = (cuts.watch(), Overload::default());
    let mut tools: Vec<Option<u32>> = watch.standings().map(|standing| standing.tool).collect();
    tools.sort_unstable();
    tools.dedup();
    // Rounded up coarsely, so that they seldom change: the node writes each change to its card.
    let coarse = |value: f64| (1.1f64.powf(value.max(1e-3).log(1.1).ceil()) * 1e3).round() / 1e3;
    let limit = |tool| Some((tool, coarse(watch.overload_limit(tool)?)));
    overload.limits = tools.into_iter().filter_map(limit).collect();
    overload.channel.clone_from(&sensors.inputs().get(cuts.channel()?)?.channel.name);
    let program = sensors.leading(Role::Program).and_then(|input| input.value.as_ref());
    overload.program = program.map(Value::to_string);
    if !overload.limits.is_empty() {
        let (for_s, settle_s) = watch.overload_timing_s();
        overload.for_s = (for_s * 10.0).round() / 10.0;
        overload.settle_s = sensors.first_of(Role::Speed).map(|_| (settle_s * 10.0).round() / 10.0);
        overload.speed_change = SPEED_CHANGE;
    }
    Some(overload)
}
