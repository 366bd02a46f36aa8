//! Turns the samples of each channel of load into one value for each tool on each part.

use lathewatch_models::power::{Judgement, PowerWatch, Run, Sign};
use lathewatch_protocol::Role;
use serde::{Deserialize, Serialize};

use super::Cuts;
use crate::estimator::CutLoad;
use crate::sensors::{Input, Sample, Sensors};
use crate::setup::MAX_TOOLS;
use crate::sizing::Fact;

/// A sample counts for at most so many times the last part's load, since a rapid move or an
/// acceleration is caught only now and then.
const MOST_TIMES: f64 = 3.0;

/// The samples of one channel while one tool has cut the part that is being made.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Sum {
    channel: String,
    tool: Option<u32>,
    load: f64,
    rpm: Option<f64>,
    samples: f64,
    /// The mean on the last part.
    before: Option<f64>,
    /// The cut was broken off or went wrong, so its load says nothing of wear.
    spoilt: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Loads {
    sums: Vec<Sum>,
    /// How many parts had been made when the sums began.
    parts: u64,
}

/// Whether the watch follows the spindle's load closely enough to take the idle load off it.
fn gives_net(watch: &PowerWatch) -> bool {
    watch.reach().level && watch.standings().next().is_some()
}

impl Loads {
    fn sum_of(&mut self, channel: &str, tool: Option<u32>) -> Option<&mut Sum> {
        let known = self.sums.iter().position(|sum| sum.channel == channel && sum.tool == tool);
        let at = known.unwrap_or(self.sums.len());
        if known.is_none() && at < 4 * MAX_TOOLS {
            self.sums.push(Sum { channel: channel.into(), tool, ..Sum::default() });
        }
        self.sums.get_mut(at)
    }

    pub fn take(&mut self, sample: &Sample, sensors: &Sensors, cuts: &Cuts) {
        let watch = cuts.watch();
        let counts = match sample.role {
            Role::FeedLoad => true,
            // With a fast spindle's channel, a part's load comes only from a run that was judged.
            _ => cuts.channel() == Some(sample.index) && !watch.reach().level,
        };
        let Some(load) = sample.value.filter(|_| counts) else { return };
        let between = sensors.has(Role::Cycle) && !watch.is_in_cycle();
        let in_air = watch.is_cutting() == Some(false) && gives_net(watch);
        if between || in_air || watch.is_paused() {
            return;
        }
        let rpm = sensors.leading(Role::Speed).and_then(Input::number).map(f64::abs);
        let channel = &sensors.inputs()[sample.index].channel.name;
        if let Some(sum) = self.sum_of(channel, cuts.tool()) {
            sum.load += load.abs().min(sum.before.map_or(f64::MAX, |usual| MOST_TIMES * usual));
            sum.rpm = rpm.map(|rpm| sum.rpm.unwrap_or(0.0) + rpm);
            sum.samples += 1.0;
        }
    }

    /// Takes the spindle's load above idle in a run's last cut, which is the one that sets a size.
    pub fn end_run(&mut self, run: &Run, sensors: &Sensors, cuts: &Cuts) {
        let Some((Judgement { sign, net, last_cut, .. }, channel)) =
            run.judgement.zip(cuts.channel())
        else {
            return;
        };
        let failed = matches!(sign, Some(Sign::Broken | Sign::Overload | Sign::Missing));
        if let Some(sum) = self.sum_of(&sensors.inputs()[channel].channel.name, run.tool) {
            (sum.load, sum.samples) = (last_cut.map_or(net, |(net, _)| net), 1.0);
            sum.rpm = last_cut.map(|(_, rpm)| rpm);
        }
        self.sums
            .iter_mut()
            .filter(|sum| sum.tool == run.tool)
            .for_each(|sum| sum.spoilt |= failed);
    }

    /// Gives the loads of a part, if one has been finished since this was last asked.
    pub fn follow(&mut self, parts: u64) -> Option<Fact> {
        (std::mem::replace(&mut self.parts, parts) != parts).then(|| self.end_part())?
    }

    pub fn end_part(&mut self) -> Option<Fact> {
        self.sums.retain(|sum| sum.samples > 0.0);
        let loads = Vec::from_iter(self.sums.iter_mut().filter_map(|sum| {
            let Sum { channel, tool, load, rpm, samples, spoilt, .. } = sum.clone();
            let (load, rpm) = (load / samples, rpm.map(|rpm| rpm / samples));
            let before = Some(load).filter(|&load| load > 0.0 && !spoilt);
            *sum = Sum { channel: channel.clone(), tool, before, ..Sum::default() };
            before.map(|load| CutLoad { channel, tool, load, rpm })
        }));
        (!loads.is_empty()).then_some(Fact::CutLoads(loads.into()))
    }

    /// The next job's loads may be any others.
    pub fn start_job(&mut self) {
        self.sums.clear();
    }
}
