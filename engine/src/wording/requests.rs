//! The words for what is asked of the operator in place of advice: a reading, or an answer.

use lathewatch_catalogue::{Text, text};
use lathewatch_models::size::{Mark, Moment};

use super::format::duration;
use super::{Wording, Words};
use crate::advice::Reason;
use crate::command::Answer;
use crate::estimator::{DoubtCause, Feature, likely};
use crate::event::Purpose;
use crate::offsets::{Change, Reporter};
use crate::setup::ToolName;

/// Changes of an offset that are further apart than this were not keyed in together.
const ONE_KEYING_S: f64 = 300.0;

/// What the control plan requires of a feature, and what is still lacking.
fn word_check(feature: &Feature) -> Text {
    let (setup, sample, name) = (&feature.setup, feature.sample(), &feature.setup.name);
    let by_parts = feature.parts_before_interval() == Some(0) || setup.gauge_within.is_none();
    let when = match (setup.gauge_every.filter(|_| by_parts), setup.gauge_within) {
        (Some(count @ 2..), _) => text!("check-by-parts", name, count),
        (None, Some(within)) => {
            text!("check-by-time", minutes = Text::fixed(within.seconds() / 60.0, 0), name)
        }
        _ => text!("check-every-part", name),
    };
    let lacking = match sample - feature.check.taken.min(sample) {
        _ if sample == 1 && feature.unchecked() > feature.ungauged => text!("check-needs-size"),
        _ if sample == 1 => Text::default(),
        left => text!("check-sample", sample, left),
    };
    Text::sentences([when, lacking])
}

impl Wording<'_> {
    pub(super) fn word_gauge(&self, places: &[usize], names: Text, now: &Moment) -> Words {
        let (mut reasons, mut again) = (Vec::new(), false);
        for (&at, reason) in
            places.iter().filter_map(|at| Some((at, self.situation.advice.reason(*at)?)))
        {
            let feature = &self.situation.estimator.features()[at];
            again |= matches!(reason, Reason::Wild | Reason::Unsure);
            let words = self.word_reason(feature, reason, now);
            if !reasons.contains(&words) {
                reasons.push(words);
            }
            reasons.splice(0..0, self.word_unchecked(feature));
        }
        (text!("gauge-now", again, names), Text::sentences(reasons))
    }

    fn word_reason(&self, feature: &Feature, reason: Reason, now: &Moment) -> Text {
        let (name, tool, register) =
            (&feature.setup.name, ToolName(feature.setup.tool), feature.register);
        let ago_s = feature.last.map_or(0.0, |last| self.situation.timeline.now_s() - last.time_s);
        let span = duration(ago_s);
        let size = feature.last.map(|last| self.format.size(feature, last.size_um));
        let doubt = self
            .format
            .distance(2.0 * self.situation.forecast.size_of(feature, now).unwrap_or_default().sd);
        let story = self.situation.estimator.filter().story(feature.gauged);
        let takes_turns = || {
            let mut sets = self
                .situation
                .forecast
                .settings
                .tools
                .iter()
                .filter_map(|tool| Some([tool.number, tool.sister_of?]));
            sets.any(|pair| pair.contains(&feature.setup.tool))
        };
        let is_measured = || self.situation.estimator.features().iter().any(|f| f.last.is_some());
        match reason {
            Reason::Unmeasured if takes_turns() => text!("gauge-since-sister", name, tool),
            Reason::Unmeasured if is_measured() => text!("gauge-unmeasured", name),
            Reason::Unmeasured => text!("gauge-new-job"),
            Reason::Stopped => {
                let fresh = feature.take_back.then(|| self.word_fresh_insert(feature));
                Text::sentences([Some(self.word_stop()), fresh])
            }
            Reason::Wild if story[Mark::Turned] > 0.1 => text!("gauge-thimble", size, name),
            Reason::Wild => text!("gauge-wild", size, name),
            Reason::Doubted(DoubtCause::ReportedLate) => text!("gauge-second", name),
            Reason::Queried => text!("gauge-queried", size, name),
            Reason::Doubted(DoubtCause::Restored) => text!("gauge-restored"),
            Reason::Doubted(DoubtCause::Unconfirmed) => text!("gauge-unconfirmed", register),
            Reason::Doubted(DoubtCause::NotOnControl) => text!("gauge-not-on-control", register),
            Reason::Doubted(DoubtCause::Zeroed) => text!("gauge-seen-zeroed", register),
            Reason::Doubted(DoubtCause::Voided) => text!("gauge-voided", name),
            Reason::Doubted(DoubtCause::OtherTool) => text!("gauge-tool-back", tool),
            Reason::NotCalled => text!("gauge-not-called", tool, name),
            Reason::PerhapsZeroed => text!("gauge-perhaps-zeroed", tool),
            Reason::Zeroed => text!("gauge-zeroed", tool),
            Reason::FreshInsert => self.word_fresh_insert(feature),
            Reason::Unshown => text!("gauge-offset-unshown", size, name),
            Reason::AfterStep => text!("gauge-after-step", name),
            Reason::NoWork => text!("gauge-no-work", name, span),
            Reason::Shared => text!("gauge-shared", register, name),
            Reason::Unsure => text!("gauge-unsure", size, name),
            Reason::Interval => word_check(feature),
            Reason::Vague if ago_s < 60.0 => text!("gauge-still-vague", name, doubt),
            Reason::Vague => Text::sentences([
                text!("gauge-vague", name, span, doubt),
                self.word_load(feature.tool),
            ]),
        }
    }

    fn word_stop(&self) -> Text {
        let (production, time_s) = (self.situation.production, self.situation.estimator.time_s());
        match (production.is_standing(time_s), production.is_counted()) {
            (true, true) => text!("gauge-cooled", span = duration(production.quiet_s(time_s))),
            _ => text!("gauge-perhaps-cooled"),
        }
    }

    fn word_fresh_insert(&self, feature: &Feature) -> Text {
        let mut words = vec![text!("fresh-insert", tool = ToolName(feature.setup.tool))];
        let advised = self.situation.advice.step(feature.register).is_some();
        let matters =
            feature.setup.tolerance_um().is_some_and(|t| feature.worn_um.mean.abs() > t / 3.0);
        if feature.take_back && matters && !advised {
            let (off, small) =
                (self.format.distance(feature.worn_um.mean), feature.worn_um.mean > 0.0);
            words.push(text!("fresh-insert-off", off, small));
            words.extend(self.word_wear_doubt(feature));
        } else if let Some(keyed_um) = self.keyed_for_old_insert_um(feature).filter(|_| !advised) {
            let (keyed, small) = (self.format.distance(keyed_um), keyed_um < 0.0);
            words.push(text!("fresh-insert-unknown", keyed, small));
        }
        Text::sentences(words)
    }

    /// What is still in a register from the insert before, if it matters and goes the way of wear.
    fn keyed_for_old_insert_um(&self, feature: &Feature) -> Option<f64> {
        let changes =
            self.situation.forecast.ledger(feature).filter(|_| feature.take_back)?.latest();
        let drifted = changes.take_while(|c| matches!(c.purpose, Purpose::Heat | Purpose::Wear));
        let keyed_um = feature.setup.gain() * drifted.map(|change| change.shift_um).sum::<f64>();
        (-keyed_um * feature.setup.wear_gain().signum() > feature.setup.tolerance_um()? / 3.0)
            .then_some(keyed_um)
    }

    pub(super) fn word_query(&self, feature: &Feature, answers: &[Answer]) -> Words {
        let ledger = self.situation.forecast.ledger(feature);
        let changes = ledger.iter().flat_map(|ledger| ledger.latest());
        let changes =
            Vec::from_iter(changes.take_while(|change| change.time_s > feature.valid_from_s));
        let shown = changes
            .first()
            .is_some_and(|last| matches!(last.by, Reporter::Control | Reporter::Automatic));
        // A slip that was put right before the next part is one change with its remedy.
        let next_part = |change: &Change| self.situation.production.first_after(change.time_s);
        let with_last = |change: &&&Change| {
            changes[0].time_s - change.time_s < ONE_KEYING_S
                && next_part(change) == next_part(changes[0])
        };
        let together =
            changes.iter().take_while(with_last).take(if shown { usize::MAX } else { 1 });
        let shift_um = together.map(|change| change.shift_um).reduce(|sum, um| sum + um);
        let amount = shift_um.map(|shift_um| self.format.amount(feature.register, shift_um));
        let change = if amount.is_some() { "offset" } else { "insert" };
        let action = match [Answer::CutBefore, Answer::NotKeyed].map(|a| answers.contains(&a)) {
            [true, true] if !shown && !changes.is_empty() => text!("query-keyed-and-after", amount),
            [false, true] if !shown && !changes.is_empty() => text!("query-keyed", amount),
            [false, true] => text!("query-effect", change, amount),
            _ => text!("query-before", change, amount),
        };
        let size = feature.last.map(|last| self.format.size(feature, last.size_um));
        let reasons = [
            Some(text!("query-misfit", name = &feature.setup.name, size)),
            shown.then(|| text!("query-shown")),
            Some(text!("query-next")),
        ];
        (action, Text::sentences(reasons))
    }

    pub(super) fn word_zeroing(&self, tool: u32, features: &[&Feature]) -> Words {
        let action = text!("zeroing", tool = ToolName(tool));
        let kept = features.first().and_then(|feature| {
            // Until someone answers, the ledger has the offset as it was.
            let estimator = self.situation.estimator;
            let now = estimator.moment();
            let rivals = estimator.filter().rivals(feature.gauged, None, &now);
            let kept = rivals.map(|(weight, size, story)| {
                (weight * (1.0 - story[Mark::OtherZeroing]), size, story)
            });
            let bare = likely(&Vec::from_iter(kept)).filter(|_| feature.known_s.is_some())?;
            let size_um = bare.mean + feature.offsets_um(self.situation.forecast.offsets);
            let (name, off, small) =
                (&feature.setup.name, self.format.distance(size_um), size_um < 0.0);
            Some(text!("zeroing-if-kept", name, off, small))
        });
        (action, Text::sentences([kept, Some(text!("zeroing-answer"))]))
    }
}
