//! What a machine has or does that Lathewatch is not following, in sentences that say why.

use lathewatch_models::power::{Course, PARTS_TO_LEARN, Standing};
use lathewatch_protocol::Role;

use super::Viewer;
use crate::sensors::MAX_HEAT_SENSORS;
use crate::situation::Situation;

impl Viewer<'_> {
    pub fn unwatched(&self) -> Vec<String> {
        self.unseen_work().into_iter().flatten().chain(self.past_limits()).collect()
    }

    /// What has been left out for lack of room.
    pub fn past_limits(&self) -> Option<String> {
        let sensors = self.situation.sensors;
        let shown =
            Vec::from_iter(sensors.unnumbered().map(|(at, _)| &*sensors.inputs()[at].channel.name));
        (!shown.is_empty()).then(|| format!(
            "The size is worked out from at most {MAX_HEAT_SENSORS} temperatures, speeds and powers, so these are only shown: {}.",
            shown.join(", ")
        ))
    }

    /// What goes uncounted or unjudged while the machine works.
    fn unseen_work(&self) -> [Option<String>; 3] {
        let Situation { setup, sensors, monitors, .. } = self.situation;
        let (tally, watch) = (monitors.cuts.tally(), monitors.cuts.watch());
        let (counter, loaded) = (sensors.leading(Role::Parts), monitors.cuts.channel().is_some());
        let uncounted = tally.uncounted().zip(counter).map(|(cycles, counter)| {
            let name = &counter.channel.name;
            format!(
                "No part is being counted, because {name} has not moved in {cycles} cycles. \
                 If the control does not keep that count, take the channel out."
            )
        });
        let lost = match (counter.is_some(), loaded) {
            (true, false) => None,
            (true, true) => Some("No cut is being judged"),
            (false, false) => Some("No part is being counted"),
            (false, true) => Some("No part is being counted and no cut judged"),
        };
        let endless = tally.endless().zip(lost).map(|(changes, lost)| {
            format!(
                "{lost}, because no cycle has ended in {changes} changes of tool. \
                 The program may loop without ending, or the control may not tell its end."
            )
        });
        let is_light = |cut: Standing| cut.learned >= PARTS_TO_LEARN && cut.smallest_rise.is_none();
        let all_light = watch.standings().next().is_some() && watch.standings().all(is_light);
        let watched = loaded && watch.reach().level && setup.grinder.is_none() && !all_light;
        let unjudged = tally.unjudged().filter(|_| watched).map(|(cycles, course)| {
            let why = match course {
                None => "the last one took under 10 s",
                Some(Course::Dropout) => {
                    "the tool, the state, the speed or the load dropped out in them"
                }
                Some(Course::Held) => "they were held or stopped on the way",
                Some(Course::CutShort) => "they ended early",
                Some(_) => "the load was not steady for long enough, or no two were alike",
            };
            format!("No cut has been judged in {cycles} cycles, because {why}.")
        });
        [uncounted, endless, unjudged]
    }
}
