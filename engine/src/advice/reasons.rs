//! Why a feature needs a reading, and the rules that ask for one whatever it costs.

use lathewatch_models::size::{Footing, Mark};
use serde::{Deserialize, Serialize};

use crate::estimator::{DoubtCause, Feature, TUNING};
use crate::event::ReadingStatus;
use crate::forecast::Forecast;
use crate::offsets::Reporter;

/// Where no parts are counted, advice lasts this long after the last sign of work.
const LASTS_S: f64 = 1800.0;
/// Readings typed within this long are of one part.
const ONE_PART_S: f64 = 300.0;
/// After so many readings, offsets that act backwards would have been found.
const PROVEN_AT: usize = 15;
/// A reading is asked for in the name of an explanation that is at least this likely.
const NAMED_AT: f64 = 0.03;

/// Why a feature should be gauged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Reason {
    Unmeasured,
    /// The machine has stood, or has not been heard, for long enough to cool.
    Stopped,
    /// The last reading is far from what was expected.
    Wild,
    /// The last reading may be of a part from before the last change.
    Queried,
    Doubted(DoubtCause),
    /// The control has stopped calling its tool.
    NotCalled,
    /// A fresh insert's wear offset may have been zeroed, or has been.
    PerhapsZeroed,
    Zeroed,
    FreshInsert,
    /// The last part does not show the last offset.
    Unshown,
    /// The last step was a large one.
    AfterStep,
    /// Nothing shows that parts have been made since the last reading or offset.
    NoWork,
    /// A step for another feature would move this one too.
    Shared,
    /// The last reading calls for a step, and may have been misread.
    Unsure,
    /// The doubt about its size is large for the tolerance.
    Vague,
    /// The shop's own interval has run out.
    Interval,
}

impl Reason {
    /// It is asked for in the middle of a run, and not of a first part, which every shop gauges.
    pub fn is_doubt(self) -> bool {
        matches!(
            self,
            Self::Vague
                | Self::Unsure
                | Self::AfterStep
                | Self::Wild
                | Self::Queried
                | Self::Unshown
        )
    }

    /// It comes of time passing, and says nothing against a step that is advised.
    pub fn is_routine(self) -> bool {
        matches!(self, Self::Vague | Self::Interval)
    }

    /// What has been done to the size is not known at all, so no step is weighed until it is read.
    pub fn bars_advice(self) -> bool {
        matches!(
            self,
            Self::Stopped
                | Self::Doubted(_)
                | Self::NotCalled
                | Self::PerhapsZeroed
                | Self::AfterStep
        )
    }
}

/// The reading that a rule asks for.
pub fn required(forecast: &Forecast, index: usize) -> Option<Reason> {
    let (feature, now_s) = (&forecast.features()[index], forecast.estimator.time_s());
    let tolerance_um = feature.setup.tolerance_um()?;
    let (footing, ledger) =
        (forecast.estimator.filter().footing(feature.gauged), forecast.ledger(feature)?);
    let zeroing =
        ledger.zeroing.filter(|z| (z.shift_um * feature.setup.gain()).abs() > tolerance_um / 8.0);
    let unchecked = ledger.latest().next().filter(|last| Some(last.time_s) > feature.known_s);
    // Where no reading comes, advice goes on once a probe or the step itself has the size near.
    let goes_on = || {
        let near = forecast
            .size_of(feature, &forecast.estimator.moment())
            .is_some_and(|size| size.mean.abs() < tolerance_um);
        forecast.is_unanswered(feature)
            && (near || forecast.estimator.tools()[feature.tool].is_probed())
    };
    Some(match () {
        () if feature.last.is_some_and(|last| last.status == ReadingStatus::Impossible) => {
            Reason::Wild
        }
        () if footing == Footing::Unmeasured => Reason::Unmeasured,
        () if forecast.production.is_away(feature.setup.tool, now_s) => Reason::NotCalled,
        () if footing == Footing::AfterGap
            || (feature.known_s < forecast.production.stood_s() && !feature.is_wild()) =>
        {
            Reason::Stopped
        }
        () if feature.doubt.is_some() => Reason::Doubted(feature.doubt?.cause),
        () if feature.take_back && zeroing.is_some_and(|z| z.zeroed.is_none()) => {
            Reason::PerhapsZeroed
        }
        () if footing == Footing::FreshInsert
            && ledger.zeroing.is_some_and(|z| z.zeroed == Some(true)) =>
        {
            Reason::Zeroed
        }
        () if unchecked.is_some_and(|last| last.large) && !goes_on() && !feature.is_wild() => {
            Reason::AfterStep
        }
        () if footing == Footing::FreshInsert => Reason::FreshInsert,
        () => return None,
    })
}

/// Whether readings have made it so many `times` likelier that the last offset was not keyed in rightly.
fn is_unshown(forecast: &Forecast, feature: &Feature, times: f64) -> bool {
    let story = forecast.estimator.filter().story(feature.gauged);
    feature.weighed_s >= feature.changed_s
        && story[Mark::NotKeyed] + story[Mark::WrongSign]
            > times * (TUNING.not_keyed + TUNING.wrong_sign)
}

/// Whether a part was measured straight after an offset to check it, and has left that in doubt.
/// Whoever does so wants to know, however little is at stake.
pub fn fails_check(forecast: &Forecast, feature: &Feature) -> bool {
    let mut since = feature.past_readings.0.iter().rev().map_while(|gauging| {
        Some(gauging.time_s - feature.changed_s?).filter(|&after_s| after_s > 0.0)
    });
    since.next().is_some_and(|after_s| after_s < 2.0 * forecast.part_s())
        && since.next().is_none()
        && is_unshown(forecast, feature, 1.0)
}

/// What to name as the cause, when the cost asks for a reading.
pub fn of_doubt(forecast: &Forecast, feature: &Feature) -> Reason {
    let story = forecast.estimator.filter().story(feature.gauged);
    match () {
        () if is_unshown(forecast, feature, 3.0) || fails_check(forecast, feature) => {
            Reason::Unshown
        }
        () if feature.is_wild() && story[Mark::Earlier] > 0.5 => Reason::Queried,
        () if feature.is_wild() => Reason::Wild,
        () if story[Mark::Misread] > NAMED_AT && feature.ungauged == 0 => Reason::Unsure,
        () => Reason::Vague,
    }
}

/// Whether the rules allow a step for the feature at a place. If not, they may ask for a reading.
pub fn allows_step(
    forecast: &Forecast,
    place: usize,
    shift_um: f64,
) -> Result<(), Option<(usize, Reason)>> {
    let (feature, production) = (&forecast.features()[place], forecast.production);
    let (job, now_s) = (forecast.estimator.job(), forecast.estimator.time_s());
    let (moved, trial) = (job.moved_by(feature.register), job.is_trial(feature));
    // A setter is about to write its own offset, which corrects the same error.
    if moved.iter().any(|&at| forecast.estimator.tools()[job.features[at].tool].awaits_setter) {
        return Err(None);
    }
    // A first step corrects how the tool was set, which need not be the same for the others.
    let slack_s =
        if feature.last.is_some_and(|last| last.part.is_some()) { 0.0 } else { ONE_PART_S };
    let behind = |&at: &usize| {
        let other = &job.features[at];
        other.setup.tolerance_um().is_some()
            && other.setup.is_moved()
            && other.known_s.is_none_or(|s| trial && Some(s + slack_s) < feature.known_s)
    };
    if let Some(other) =
        moved.into_iter().find(behind).filter(|_| trial || feature.past_readings.0.len() < 2)
    {
        return Err(Some((other, if other == place { Reason::Wild } else { Reason::Shared })));
    }
    // An offset that did not help may act backwards, so no more follow unless each is checked.
    let unproven = feature.past_readings.0.len() < PROVEN_AT && feature.defies_offset();
    if unproven && feature.changed_s > feature.known_s && !feature.take_back {
        return Err(Some((place, Reason::AfterStep)));
    }
    // One reading gives one offset, and only work gives another.
    let last = forecast.ledger(feature).and_then(|ledger| ledger.latest().next());
    let repeats = last.is_some_and(|last| {
        let since = [feature.last.map(|read| read.time_s), production.worked_s()];
        last.by != Reporter::ToolSetter
            && since.iter().all(|&since_s| since_s < Some(last.time_s))
            && last.shift_um * shift_um > 0.0
    });
    match production.is_counted() {
        _ if feature.take_back => Ok(()),
        true if repeats => Err(None),
        false if repeats || production.quiet_s(now_s) > LASTS_S => {
            Err(Some((place, Reason::NoWork)))
        }
        _ => Ok(()),
    }
}
