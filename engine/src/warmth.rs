//! Whether the machine is warming up or warm, and what a break has done to the size.
//!
//! These are notes and not alerts: nobody has to do anything about them.

use lathewatch_models::heat::INPUTS_PER_SENSOR;
use lathewatch_models::size::Moment;
use lathewatch_protocol::Role;
use serde::{Deserialize, Serialize};

use super::{EventKind, Machine};

const LOOK_EVERY_S: f64 = 30.0;
/// A rest this long is a break.
const BREAK_S: f64 = 600.0;
/// The machine is warm once its sensors move at this share of their fastest since it started.
const WARM_SHARE: f64 = 0.2;
const SHORTEST_WARM_UP_S: f64 = 1200.0;
/// How long a note stays on the page.
const SHOWN_S: f64 = 900.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Phase {
    #[default]
    Resting,
    Warming,
    Warm,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Warmth {
    pub phase: Phase,
    looked_s: f64,
    started_s: f64,
    /// The fastest that the sensors have moved in this warm-up, in µm of a usual machine's size.
    fastest: f64,
    /// When the spindle last ran, and the thermal inputs then.
    ran: Option<(f64, Vec<f64>)>,
    note: Option<(f64, String)>,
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
}

impl Machine {
    pub(super) fn is_running(&self) -> bool {
        let now_s = self.timeline.sensed_s();
        let lately = |end_s: f64| {
            now_s - end_s < (2.0 * self.production().period_s.unwrap_or(0.0)).max(120.0)
        };
        let speed =
            self.first_of(Role::Speed).and_then(|at| self.channels[at].value.as_ref()?.number());
        self.cuts.watch.is_in_cycle()
            || speed.is_some_and(|rpm| rpm.abs() > 20.0)
            || self.production().before_last(0).is_some_and(|made| lately(made.end_s))
    }

    pub(super) fn follow_warmth(&mut self, now: &Moment) {
        if now.time_s - self.warmth.looked_s < LOOK_EVERY_S || !self.estimator().signals.heat {
            return;
        }
        self.warmth.looked_s = now.time_s;
        let rested = self.word_break(now);
        if !self.is_running() {
            if self.warmth.ran.as_ref().is_some_and(|(then_s, _)| now.time_s - then_s >= BREAK_S) {
                self.warmth.phase = Phase::Resting;
            }
            self.warmth.note = rested.map(|text| (now.time_s, text)).or(self.warmth.note.take());
            return;
        }
        self.warmth.ran = Some((now.time_s, now.heat.clone()));
        // The shortest lags follow every cycle, so only the longer ones tell.
        let (ahead, sources) =
            (self.estimator().heat_after(3600.0), self.estimator().heat.sources());
        let moves =
            ahead.chunks(INPUTS_PER_SENSOR).zip(now.heat.chunks(INPUTS_PER_SENSOR)).zip(sources);
        let pace: f64 =
            moves.map(|((to, from), source)| (to[1] - from[1]) * source.usual_coefficient()).sum();
        let warmth = &mut self.warmth;
        warmth.fastest = warmth.fastest.max(pace);
        match warmth.phase {
            Phase::Resting => {
                (warmth.phase, warmth.started_s, warmth.cold) =
                    (Phase::Warming, now.time_s, now.heat.clone());
                rested.into_iter().for_each(|text| self.note(now, text));
            }
            Phase::Warming
                if pace <= WARM_SHARE * warmth.fastest
                    && now.time_s - warmth.started_s > SHORTEST_WARM_UP_S =>
            {
                let seconds = now.time_s - warmth.started_s;
                warmth.phase = Phase::Warm;
                if warmth.longest.as_ref().is_none_or(|longest| seconds > 0.8 * longest.0) {
                    warmth.longest = Some((seconds, warmth.cold.clone(), now.heat.clone()));
                }
                self.note(
                    now,
                    "The machine has warmed up: heat moves the size slowly from here on.".into(),
                );
            }
            _ => {}
        }
    }

    fn word_break(&self, now: &Moment) -> Option<String> {
        let (then_s, heat) =
            self.warmth.ran.as_ref().filter(|ran| now.time_s - ran.0 >= BREAK_S)?;
        let measured = self.features().iter().filter(|feature| feature.last.is_some());
        let changes = measured.map(|feature| {
            (feature, self.estimator().size.heat_um(feature.gauged, heat, &now.heat))
        });
        Some(self.word_changes(now.time_s - then_s, &changes.collect::<Vec<_>>()))
            .filter(|text| !text.is_empty())
    }

    fn note(&mut self, now: &Moment, text: String) {
        self.warmth.note = Some((now.time_s, text.clone()));
        self.emit(EventKind::Note { text });
    }

    pub(super) fn current_note(&self) -> Option<String> {
        let (then_s, text) = self.warmth.note.as_ref()?;
        (self.timeline.now_s() - then_s < SHOWN_S).then(|| text.clone())
    }
}
