//! Whether the machine is warming up or warm, and what a break has done to the size.
//!
//! These are notes and not alerts: nobody has to do anything about them.

use lathewatch_catalogue::{Text, text};
use lathewatch_models::Estimate;
use lathewatch_models::heat::INPUTS_PER_SENSOR;
use lathewatch_models::size::Moment;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::estimator::{Estimator, Feature};
use crate::event::EventKind;

const LOOK_EVERY_S: f64 = 30.0;
/// A rest this long is a break.
const BREAK_S: f64 = 600.0;
/// The machine is warm once its sensors move at this share of their fastest since it started.
const WARM_SHARE: f64 = 0.2;
const SHORTEST_WARM_UP_S: f64 = 1200.0;
/// How long a note stays on the page.
const SHOWN_S: f64 = 900.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "Warmth")]
pub enum Phase {
    #[default]
    Resting,
    Warming,
    Warm,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Warmth {
    phase: Phase,
    looked_s: f64,
    started_s: f64,
    /// The fastest that the sensors have moved in this warm-up, in µm of a usual machine's size.
    fastest: f64,
    /// When the spindle last ran, and the thermal inputs then.
    ran: Option<(f64, Vec<f64>)>,
    note: Option<(f64, Text)>,
    /// The thermal inputs when this warm-up began.
    #[serde(default)]
    cold: Vec<f64>,
    /// The longest warm-up so far: its seconds, and the inputs at its start and its end.
    #[serde(default)]
    longest: Option<(f64, Vec<f64>, Vec<f64>)>,
}

impl Warmth {
    pub fn warm_up(&self) -> Option<(f64, &[f64], &[f64])> {
        self.longest.as_ref().map(|(seconds, from, to)| (*seconds, &from[..], &to[..]))
    }

    pub fn phase(&self) -> Phase {
        self.phase
    }

    /// `word` says what a rest of some seconds has done to each feature. Gives the note to make, if any.
    pub fn follow(
        &mut self,
        now: &Moment,
        estimator: &Estimator,
        running: bool,
        word: impl FnOnce(f64, &[(&Feature, Estimate)]) -> Text,
    ) -> Option<EventKind> {
        if now.time_s - self.looked_s < LOOK_EVERY_S || !estimator.signals().heat {
            return None;
        }
        self.looked_s = now.time_s;
        let rested = self.word_break(now, estimator, word);
        if !running {
            if self.ran.as_ref().is_some_and(|(then_s, _)| now.time_s - then_s >= BREAK_S) {
                self.phase = Phase::Resting;
            }
            self.note = rested.map(|text| (now.time_s, text)).or(self.note.take());
            return None;
        }
        self.ran = Some((now.time_s, now.heat.clone()));
        // The shortest lags follow every cycle, so only the longer ones tell.
        let (ahead, sources) = (estimator.heat_after(3600.0), estimator.heat().sources());
        let moves =
            ahead.chunks(INPUTS_PER_SENSOR).zip(now.heat.chunks(INPUTS_PER_SENSOR)).zip(sources);
        let pace: f64 =
            moves.map(|((to, from), source)| (to[1] - from[1]) * source.usual_coefficient()).sum();
        self.fastest = self.fastest.max(pace);
        match self.phase {
            Phase::Resting => {
                (self.phase, self.started_s, self.cold) =
                    (Phase::Warming, now.time_s, now.heat.clone());
                rested.map(|text| self.note(now, text))
            }
            Phase::Warming
                if pace <= WARM_SHARE * self.fastest
                    && now.time_s - self.started_s > SHORTEST_WARM_UP_S =>
            {
                let seconds = now.time_s - self.started_s;
                self.phase = Phase::Warm;
                if self.longest.as_ref().is_none_or(|longest| seconds > 0.8 * longest.0) {
                    self.longest = Some((seconds, self.cold.clone(), now.heat.clone()));
                }
                let text = text!("warmed-up");
                Some(self.note(now, text))
            }
            _ => None,
        }
    }

    fn word_break(
        &self,
        now: &Moment,
        estimator: &Estimator,
        word: impl FnOnce(f64, &[(&Feature, Estimate)]) -> Text,
    ) -> Option<Text> {
        let (then_s, heat) = self.ran.as_ref().filter(|ran| now.time_s - ran.0 >= BREAK_S)?;
        let measured = estimator.features().iter().filter(|feature| feature.last.is_some());
        let changes = measured
            .map(|feature| (feature, estimator.filter().heat_um(feature.gauged, heat, &now.heat)));
        Some(word(now.time_s - then_s, &changes.collect::<Vec<_>>()))
            .filter(|text| !text.is_empty())
    }

    fn note(&mut self, now: &Moment, text: Text) -> EventKind {
        self.note = Some((now.time_s, text.clone()));
        EventKind::Note { text }
    }

    pub fn current_note(&self, now_s: f64) -> Option<Text> {
        let (then_s, text) = self.note.as_ref()?;
        (now_s - then_s < SHOWN_S).then(|| text.clone())
    }
}
