//! Taking a reading into the filter, or holding it back.

use serde::{Deserialize, Serialize};

use super::{Footing, Gauged, Moment, SizeFilter, Slot, UNKNOWN_UM};

/// A reading this many standard deviations from what was expected is wild.
const WILD_SDS: f64 = 5.0;
/// Nothing closer than this is wild: a gauge's last digit alone can be a few µm.
const WILD_UM: f64 = 8.0;
/// Heat and wear run away more often than a normal spread has it, so in judging a reading the
/// variance that they have added counts so many times more.
const RUNAWAY: f64 = 3.0;
/// After this many wild readings in a row that disagree, it is the filter that is wrong.
const MOST_HELD: usize = 2;
/// A second step within this many readings is no accident: the size moves faster than was thought.
const RARE_STEPS: u32 = 8;

/// A reading that is wild by the likely scatter is taken while that is in doubt. So many in a row at
/// that size show a step.
const ODD_RUN: u32 = 3;

/// What became of a reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    Accepted,
    /// Too far from what was expected: held back until another reading agrees with it.
    Held,
    /// It agreed with the held one, so the size really has stepped.
    Step,
}

/// How far a reading was from what was expected, and how long after the last accepted one.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Surprise {
    pub um: f64,
    pub hours: f64,
}

impl Surprise {
    fn repeats(self, held: Self, scatter_um: f64) -> bool {
        (self.um - held.um).abs()
            <= (0.25 * held.um.abs()).max(4.0 * scatter_um).min(held.um.abs() / 2.0)
    }

    /// It has gone on growing, for long enough that this can be drift.
    fn continues(self, held: Self) -> bool {
        let longer = self.hours / held.hours.max(1e-9);
        longer > 1.2 && (1.0..1.5 * longer).contains(&(self.um / held.um))
    }
}

/// Readings in a row that were taken for scatter, and agree with each other far better than with the rest.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct OddRun {
    /// The first one's surprise, and how far the estimate has followed them since.
    um: f64,
    followed_um: f64,
    /// The sum of their distances from the first.
    apart_um: f64,
    readings: u32,
}

impl OddRun {
    fn extended(self, surprise_um: f64) -> Option<Self> {
        let apart_um = surprise_um + self.followed_um - self.um;
        let longer =
            Self { readings: self.readings + 1, apart_um: self.apart_um + apart_um, ..self };
        (apart_um.abs() <= 0.25 * self.um.abs()).then_some(longer)
    }

    /// Their mean, as a surprise now.
    fn mean_um(self) -> f64 {
        self.um + self.apart_um / f64::from(self.readings) - self.followed_um
    }
}

/// What a reading is taken to show.
#[derive(Clone, Copy, PartialEq)]
enum Finding {
    Expected,
    /// A size that nothing earlier bears on.
    Anew,
    Step,
    /// The size moves faster, or scatters more, than the filter has learned.
    Restless,
}

impl SizeFilter {
    /// Takes a measured size, in µm with offsets taken off, for the moment when it was cut.
    pub fn observe(&mut self, gauged: Gauged, size_um: f64, cut: &Moment) -> Verdict {
        let found = self.tracks.iter().position(|track| track.gauged == gauged);
        let (Some(at), Some(slot)) = (found, self.index(Slot::Size(gauged))) else {
            return Verdict::Held;
        };
        self.advance(cut);
        let track = &self.tracks[at];
        let sum = self.size_sum(track, cut);
        let hours = (cut.time_s - track.read_s).abs() / 3600.0;
        let late = self.unexplained(track, cut);
        let (likely, cautious, footing) = (track.noise.likely, track.noise.cautious, track.footing);
        let spare_walk = (cautious.walk - likely.walk).max(0.0) * hours;
        let expected = self.belief.estimate(&sum, late + 2.0 * cautious.reading + spare_walk);
        let surprise = Surprise { um: size_um - expected.mean, hours };
        let bound_um = WILD_SDS * (expected.variance() + RUNAWAY * track.doubt).sqrt();
        let wild = surprise.um.abs() > bound_um.max(WILD_UM);

        let repeated = track.held.iter().any(|&held| surprise.repeats(held, likely.reading.sqrt()));
        let odd_um = WILD_SDS * self.belief.estimate(&sum, late + likely.reading).sd;
        let begun = OddRun { um: surprise.um, followed_um: 0.0, apart_um: 0.0, readings: 1 };
        let run = track.odd_run.and_then(|run| run.extended(surprise.um));
        let run = run.or((surprise.um.abs() > odd_um.max(WILD_UM)).then_some(begun));
        let settled = run.filter(|run| run.readings >= ODD_RUN && surprise.um / run.um > 0.5);
        let finding = match footing {
            Footing::Unmeasured | Footing::AfterGap => Finding::Anew,
            // Someone may have touched the tool off, or taken offsets back, without saying so.
            Footing::FreshInsert if surprise.um.abs() > 3.0 * expected.sd => Finding::Anew,
            _ if repeated && track.readings_since_step >= RARE_STEPS => Finding::Step,
            _ if repeated || track.held.iter().any(|&held| surprise.continues(held)) => {
                Finding::Restless
            }
            _ if wild && track.held.len() >= MOST_HELD => Finding::Restless,
            _ if wild => {
                self.tracks[at].held.push(surprise);
                self.tracks[at].footing = Footing::Doubted;
                return Verdict::Held;
            }
            _ if settled.is_some() => Finding::Step,
            _ => Finding::Expected,
        };

        let teaches_noise = finding == Finding::Restless
            || (finding == Finding::Expected && footing != Footing::FreshInsert);
        let track = &mut self.tracks[at];
        let (held, doubt) = (std::mem::take(&mut track.held), std::mem::take(&mut track.doubt));
        (track.footing, track.read_s) = (Footing::Measured, cut.time_s);
        track.readings_since_step =
            if finding == Finding::Step { 0 } else { track.readings_since_step.saturating_add(1) };
        let mut since = 0.0;
        for taught in held
            .into_iter()
            .filter(|_| finding == Finding::Restless)
            .chain(teaches_noise.then_some(surprise))
        {
            track.noise.learn(
                taught.um,
                (taught.hours - std::mem::replace(&mut since, taught.hours)).abs(),
                doubt,
            );
        }
        let learned = track.noise.likely;
        let leeway = match finding {
            Finding::Expected => (learned.walk - likely.walk).max(0.0) * hours,
            // A jump teaches nothing about heat or wear.
            _ => UNKNOWN_UM.powi(2).max(1e4 * surprise.um * surprise.um),
        };
        self.belief.disturb(&[(slot, 1.0)], leeway);
        match finding {
            Finding::Step => self.doubt_siblings(at, surprise.um),
            Finding::Restless => self.belief.loosen(),
            _ => {}
        }
        let judged_at =
            (teaches_noise && finding == Finding::Expected).then_some(late + likely.reading);
        let (size_um, readings) = match settled.filter(|_| finding == Finding::Step) {
            Some(run) => (expected.mean + run.mean_um(), f64::from(run.readings)),
            None => (size_um, 1.0),
        };
        self.belief.observe(&sum, size_um, late + learned.reading / readings, judged_at);
        // Wear never runs backwards, so a size that does has another cause.
        if let Some(rate) = self.tracks[at].coupling.tool.and_then(|t| self.index(Slot::Rate(t))) {
            self.belief.keep_positive(rate);
        }
        let moved = self.belief.mean(&sum) - expected.mean;
        let run = run.map(|run| OddRun { followed_um: run.followed_um + moved, ..run });
        self.tracks[at].odd_run = run.filter(|_| teaches_noise && finding == Finding::Expected);
        let noise = &mut self.tracks[at].noise;
        if teaches_noise {
            noise.follow(moved)
        } else {
            noise.restart()
        }
        if repeated || finding == Finding::Step { Verdict::Step } else { Verdict::Accepted }
    }

    /// Whatever stepped one size may have stepped the others that its tool cuts, unless they have
    /// been read on the same part.
    fn doubt_siblings(&mut self, stepped: usize, step_um: f64) {
        let (read_s, tool) = (self.tracks[stepped].read_s, self.tracks[stepped].coupling.tool);
        let siblings = self.tracks.iter().filter(|t| t.read_s < read_s && t.coupling.tool == tool);
        let sizes: Vec<_> = siblings.flat_map(|t| self.term(Slot::Size(t.gauged), 1.0)).collect();
        for size in sizes {
            self.belief.disturb(&[size], step_um * step_um);
        }
    }

    /// A size may or may not have moved by this much: only a reading can tell.
    pub fn unsettle(&mut self, gauged: Gauged, by_um: f64) {
        self.belief.disturb(&self.term(Slot::Size(gauged), 1.0).collect::<Vec<_>>(), by_um * by_um);
        for track in
            self.tracks.iter_mut().filter(|t| t.gauged == gauged && t.footing == Footing::Measured)
        {
            track.footing = Footing::Doubted;
            track.doubt += by_um * by_um;
        }
    }

    /// Takes a camera's reading of flank wear. It moves every size that the tool cuts. A `sudden`
    /// change, such as a chip, says nothing about the rate.
    pub fn observe_flank(
        &mut self,
        tool: usize,
        flank_um: f64,
        noise_um: f64,
        sudden: bool,
        now: &Moment,
    ) {
        let exposure = self.exposure_until(tool, now);
        self.advance(now);
        let sum = self.flank_sum(tool, now);
        let expected = self.belief.estimate(&sum, noise_um * noise_um);
        // The probe outranks any expected rate.
        let surprise = (flank_um - expected.mean).abs() - 3.0 * expected.sd;
        let Some(known) = self.tools.get_mut(tool) else { return };
        // An edge may lose any amount in its first moments, which says nothing of its rate after.
        let runs_in = exposure > 0.0 && std::mem::take(&mut known.running_in);
        known.unseen = false;
        if sudden || (runs_in && surprise > 0.0) {
            self.disturb_wear(tool, 1.0, 0.0, UNKNOWN_UM.powi(2));
        } else if surprise > 0.0 {
            let of_rate = if exposure > 0.0 { 0.5 / exposure } else { 0.0 };
            self.disturb_wear(tool, 1.0, of_rate, surprise * surprise);
        }
        self.belief.observe(&sum, flank_um, noise_um * noise_um, None);
    }
}
