//! Why a feature needs a reading before anything else is said of it.

use lathewatch_models::readjust::Outlook;
use lathewatch_models::size::Footing;
use serde::{Deserialize, Serialize};

use super::risk::is_left_to_probe;
use crate::estimator::DoubtCause;
use crate::event::ReadingStatus;
use crate::forecast::Forecast;

/// A reading is asked for when the doubt about a size passes this share of its tolerance.
const DOUBT_SHARE: f64 = 1.0 / 7.0;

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
    /// The last part did not show an offset that was reported while it was being cut.
    Unshown,
    /// The last step was a large one.
    AfterStep,
    /// Nothing shows that parts have been made since the last reading or offset.
    NoWork,
    /// A step for another feature would move this one too.
    Shared,
    /// A step is wanted, and may do harm.
    Unsure,
    /// The doubt about its size is large for the tolerance.
    Vague,
    /// The shop's own interval has run out.
    Interval,
}

impl Reason {
    /// It is asked for in the middle of a run, and not of a first part, which every shop gauges.
    pub fn is_doubt(self) -> bool {
        matches!(self, Self::Vague | Self::Unsure | Self::AfterStep)
    }

    pub fn bars_advice(self) -> bool {
        !self.is_routine() && !matches!(self, Self::Unmeasured | Self::FreshInsert)
    }

    /// It gives way to any reason that the gate finds in a step.
    pub fn is_routine(self) -> bool {
        matches!(self, Self::Unshown | Self::Vague | Self::Interval)
    }
}

/// The doubt beyond which a reading is asked for. One more is of no use while the doubt is smaller
/// than a reading's own scatter.
pub fn bearable_um(outlook: &Outlook) -> f64 {
    (DOUBT_SHARE * outlook.tolerance_um).max(outlook.scatter_um)
}

/// Why a feature needs a reading, whether or not a step is wanted.
pub fn reason_to_gauge(
    forecast: &Forecast,
    index: usize,
    outlook: Option<Outlook>,
    standing: Option<Reason>,
) -> Option<Reason> {
    let (feature, now_s) = (&forecast.features()[index], forecast.estimator.time_s());
    let tolerance_um = feature.setup.tolerance_um()?;
    let (footing, ledger) =
        (forecast.estimator.filter().footing(feature.gauged), forecast.ledger(feature)?);
    let zeroing =
        ledger.zeroing.filter(|z| (z.shift_um * feature.setup.gain()).abs() > tolerance_um / 8.0);
    let unchecked = ledger.latest().next().filter(|last| Some(last.time_s) > feature.known_s);
    let asked = standing == Some(Reason::Vague);
    Some(match () {
        () if feature.last.is_some_and(|last| last.status == ReadingStatus::Impossible) => {
            Reason::Wild
        }
        () if footing == Footing::Unmeasured => Reason::Unmeasured,
        () if forecast.production.is_away(feature.setup.tool, now_s) => Reason::NotCalled,
        () if footing == Footing::AfterGap || feature.known_s < forecast.production.stood_s() => {
            Reason::Stopped
        }
        () if feature.query.is_some() => Reason::Queried,
        () if feature.doubt.is_some() => Reason::Doubted(feature.doubt?.cause),
        () if footing == Footing::Doubted => Reason::Wild,
        () if feature.take_back && zeroing.is_some_and(|z| z.zeroed.is_none()) => {
            Reason::PerhapsZeroed
        }
        () if ledger.zeroing.is_some_and(|z| z.zeroed == Some(true)) => Reason::Zeroed,
        () if unchecked.is_some_and(|last| last.large)
            && !is_left_to_probe(forecast, feature)
            && !(feature.is_gauged_by_plan() && outlook?.size_um.mean.abs() < tolerance_um) =>
        {
            Reason::AfterStep
        }
        () if footing == Footing::FreshInsert => Reason::FreshInsert,
        () if feature.unshown && ledger.claim().is_some() => Reason::Unshown,
        () if outlook?.size_um.sd > bearable_um(&outlook?) * if asked { 0.8 } else { 1.0 } => {
            Reason::Vague
        }
        () if feature.parts_before_interval() == Some(0) => Reason::Interval,
        () => return None,
    })
}
