//! Holds what a person enters against the machine, and gives what it means. Nothing here changes it.

mod record;

use lathewatch_catalogue::{Text, text};
use lathewatch_models::heat::growth_um;
pub use record::{
    containment, corrected, drawn, handover, lot_of_channel, name, past_reading, reason, undoing,
};

use crate::alert_kinds::Subject;
use crate::alerts::{Alerts, Raised};
use crate::command::Answer;
use crate::estimator::{Cut, Feature, Shown};
use crate::event::{Outcome, Provenance};
use crate::offsets::Reporter;
use crate::refusal::Refusal;
use crate::setup::{Axis, Control, FeatureSetup, Register};
use crate::situation::Situation;
use crate::sizing::{Fact, OffsetChange, TypedReading};
use crate::timeline::Timeline;
use crate::wording::Format;

/// No wear offset is this large, in µm: it is a slip of the decimal point or of the unit.
const LARGEST_OFFSET_UM: f64 = 5000.0;
/// The same act reported twice within this long is taken to come from a second tablet.
const SAME_ACT_S: f64 = 120.0;
/// Sizes are drawn for this temperature.
const REFERENCE_C: f64 = 20.0;
/// Readings show an offset once the size has moved by this share of it.
const SHOWN_SHARE: f64 = 0.6;

/// What an operator has done, by confirming an alert.
pub enum Confirmation {
    /// It was confirmed before, in just this way.
    Repeat,
    Offset {
        register: Register,
        entered: f64,
        shown: Shown,
    },
    /// The offset has just been reported by itself.
    Reported {
        entered: f64,
    },
    Insert {
        tool: u32,
    },
    Dress,
    /// With no fact, the table's feature has left the job.
    Table {
        subject: Subject,
        fact: Option<Fact>,
    },
}

/// `entered` is what was really keyed in, if that was not what was advised.
pub fn confirmation(
    situation: &Situation,
    alerts: &Alerts,
    id: &str,
    entered: Option<f64>,
) -> Result<Confirmation, Refusal> {
    let raised =
        alerts.find(id).ok_or_else(|| Refusal::Unknown(text!("refused-confirm-late", id)))?;
    let Raised { alert, condition, .. } = raised;
    match (&condition.subject, &alert.content.step, alert.outcome) {
        (_, _, Some(Outcome::Done)) if entered.is_none() || entered == alert.entered => {
            Ok(Confirmation::Repeat)
        }
        // The control has shown what was really keyed in.
        (Subject::Offset(register), _, Some(Outcome::Done))
            if situation.offsets.watched().contains(register) =>
        {
            Ok(Confirmation::Repeat)
        }
        (_, _, Some(Outcome::Done)) => Err(Refusal::Conflict(text!("refused-confirmed-otherwise"))),
        (&Subject::Offset(register), Some(step), outcome) => {
            let entered = entered.unwrap_or(step.enter);
            Ok(match outcome.and(reported_ago_s(situation, register, entered)) {
                Some(_) => Confirmation::Reported { entered },
                None => Confirmation::Offset {
                    register,
                    entered,
                    shown: shown(situation, raised, step.step_um),
                },
            })
        }
        (Subject::Dress, ..) => Ok(Confirmation::Dress),
        (Subject::Table(index), ..) => {
            let name = situation.estimator.features().get(*index).map(|f| f.setup.name.clone());
            let name = name.filter(|name| alert.content.features.contains(name));
            let fact = name.map(|feature| Fact::Table { feature, wear_um: condition.shift_um });
            Ok(Confirmation::Table { subject: condition.subject.clone(), fact })
        }
        (Subject::Insert(_), ..) => {
            Ok(Confirmation::Insert { tool: alert.content.tool.unwrap_or_default() })
        }
        (Subject::Query(_) | Subject::Zeroing(_), ..) => {
            Err(Refusal::Invalid(text!("refused-confirm-question")))
        }
        _ => Err(Refusal::Invalid(text!("refused-confirm-nothing"))),
    }
}

/// An alert may clear while the operator is keying it in, or because readings have already shown
/// what was keyed in. The next reading settles which it was.
fn shown(situation: &Situation, raised: &Raised, step_um: f64) -> Shown {
    let places = &raised.condition.features;
    let feature = places.first().and_then(|&index| situation.estimator.features().get(index));
    let read_since = raised.alert.outcome.is_some()
        && feature.and_then(|f| f.last).is_some_and(|last| last.time_s >= raised.worded_s);
    let moved_um =
        situation.first_size_um(places).zip(raised.size_um).map_or(0.0, |(now, then)| now - then);
    match read_since {
        true if moved_um / step_um > SHOWN_SHARE => Shown::Yes,
        true => Shown::Perhaps,
        false => Shown::No,
    }
}

/// How long ago this very offset was reported, if that was just now.
fn reported_ago_s(situation: &Situation, register: Register, entered: f64) -> Option<f64> {
    let last = situation.offsets.ledger(register)?.latest().next()?;
    if last.by == Reporter::Control {
        return None;
    }
    let shift_um = entered * situation.setup.control.shift_per_unit(register.axis);
    Some(situation.timeline.now_s() - last.time_s)
        .filter(|&ago_s| last.shift_um == shift_um && ago_s < SAME_ACT_S)
}

fn refuse_repeat(what: &str, ago_s: Option<f64>) -> Result<(), Refusal> {
    ago_s.map_or(Ok(()), |ago_s| {
        Err(Refusal::Conflict(text!("refused-repeat", seconds = Text::fixed(ago_s, 0), what)))
    })
}

pub fn refuse_repeated_offset(
    situation: &Situation,
    register: Register,
    entered: f64,
) -> Result<(), Refusal> {
    refuse_repeat("offset", reported_ago_s(situation, register, entered))
}

pub fn refuse_repeated_insert(situation: &Situation, tool: u32) -> Result<(), Refusal> {
    let changed_s = situation.estimator.tools()[situation.estimator.tool_known(tool)?].changed_s;
    let ago_s = changed_s.map(|then_s| situation.timeline.now_s() - then_s);
    refuse_repeat("insert", ago_s.filter(|&ago_s| ago_s < SAME_ACT_S))
}

pub fn tool_listed(situation: &Situation, tool: u32) -> Result<(), Refusal> {
    match situation.setup.tool.iter().any(|setup| setup.number == tool) {
        true => Ok(()),
        false => situation.estimator.tool_known(tool).map(drop),
    }
}

pub fn register_used(
    situation: &Situation,
    turret: Option<u32>,
    number: u32,
    axis: Axis,
) -> Result<Register, Refusal> {
    let register = Register { turret: turret.unwrap_or(1), number, axis };
    let unused = || Refusal::Unknown(text!("refused-unused-register", register));
    situation.estimator.job().registers().find(|&used| used == register).ok_or_else(unused)
}

/// An amount that was keyed into a register, in the control's unit.
pub fn offset(
    control: &Control,
    register: Register,
    entered: f64,
    by: Reporter,
    shown: Shown,
) -> Result<Fact, Refusal> {
    let shift_um = shift_um(control, register, entered)?;
    Ok(OffsetChange { register, entered, shift_um, by, shown }.into())
}

fn shift_um(control: &Control, register: Register, entered: f64) -> Result<f64, Refusal> {
    let shift_um = entered * control.shift_per_unit(register.axis);
    if shift_um.is_nan() || shift_um.abs() > LARGEST_OFFSET_UM {
        let unit = control.unit.name();
        return Err(Refusal::Invalid(text!(
            "refused-large-offset",
            entered = Text::number(entered),
            unit
        )));
    }
    Ok(shift_um)
}

/// When a part was cut, by the most exact of the things that were said of it.
pub fn cut(
    timeline: &Timeline,
    part: Option<u64>,
    cut_s: Option<f64>,
    before_change: Option<bool>,
) -> Cut {
    match (part, cut_s, before_change) {
        (Some(number), ..) => Cut::Part(number),
        (_, Some(cut_s), _) => Cut::At(timeline.engine_time(cut_s)),
        (.., Some(true)) => Cut::BeforeChange,
        (.., Some(false)) => Cut::AfterChange,
        _ => Cut::Usual,
    }
}

/// A typed size as it will be at the temperature for which it is drawn, if it can be right.
pub fn cold_size(
    situation: &Situation,
    job: &str,
    setup: &FeatureSetup,
    size_um: Option<f64>,
    part_c: Option<f64>,
) -> Result<Option<f64>, Refusal> {
    if part_c.is_some_and(|part_c| !(0.0..=150.0).contains(&part_c)) {
        return Err(Refusal::Invalid(text!("refused-temperature")));
    }
    let warmth_k = part_c.filter(|_| setup.needs_tool()).map_or(0.0, |part_c| part_c - REFERENCE_C);
    let material = situation.setup.part_named(job).ok().and_then(|part| part.material);
    let expansion = material.unwrap_or_default().expansion();
    let size_um =
        size_um.map(|um| um - growth_um(expansion, setup.nominal.um() / 1000.0, warmth_k));
    let off_um = size_um.map_or(0.0, |size_um| size_um - setup.middle_um());
    if setup.is_go_no_go() && (size_um.is_none() || setup.is_impossible(off_um)) {
        return Err(Refusal::Invalid(text!("refused-needs-verdict", name = &setup.name)));
    }
    if setup.limit.is_some() && size_um.is_none() {
        return Err(Refusal::Invalid(text!("refused-no-target", name = &setup.name)));
    }
    if setup.is_impossible(off_um) {
        let format = Format(&situation.setup.control);
        let feature = Feature { setup: setup.clone(), ..Feature::default() };
        let (size, label) = (format.size(&feature, off_um), format.label(&feature));
        return Err(Refusal::Invalid(text!("refused-impossible", size, label)));
    }
    Ok(size_um)
}

/// A typed reading of a feature of the running job.
pub fn reading(
    situation: &Situation,
    name: &str,
    size_um: Option<f64>,
    part_c: Option<f64>,
    cut: Cut,
    Provenance { gauge, serial, .. }: Provenance,
) -> Result<Fact, Refusal> {
    let job = situation.estimator.job();
    let setup = &job.features[job.feature_named(name)?].setup;
    let size_um = cold_size(situation, job.part.as_deref().unwrap_or(""), setup, size_um, part_c)?;
    let uncounted = situation.is_uncounted(situation.timeline.now_s());
    let feature = name.to_owned();
    Ok(Fact::Reading(Box::new(TypedReading { feature, size_um, cut, uncounted, gauge, serial })))
}

pub fn answer(
    feature: Option<String>,
    tool: Option<u32>,
    answer: Answer,
    by: Option<String>,
) -> Result<Fact, Refusal> {
    if matches!(answer, Answer::SameInsert | Answer::FreshInsert | Answer::OtherInsert) {
        let tool = tool.ok_or_else(|| Refusal::Invalid(text!("refused-which-tool")))?;
        return Ok(Fact::Station { tool, answer });
    }
    match (matches!(answer, Answer::Zeroed | Answer::NotZeroed), feature, tool) {
        (true, _, Some(tool)) => Ok(Fact::Zeroed { tool, zeroed: answer == Answer::Zeroed, by }),
        (false, Some(feature), _) => Ok(Fact::Answer { feature, answer }),
        (true, ..) => Err(Refusal::Invalid(text!("refused-which-insert"))),
        (false, ..) => Err(Refusal::Invalid(text!("refused-which-feature"))),
    }
}
