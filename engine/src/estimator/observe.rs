//! Takes a reading into the estimate, and what a person says of it.

use lathewatch_models::Estimate;
use lathewatch_models::size::{Footing, Mark};

use super::Estimator;
use super::claims::likely;
use super::explain::{HELD_AT, chance_earlier};
use super::feature::{Feature, LastReading};
use super::habits::Gauge;
use super::past_readings::PastReading;
use super::reading::Reading;
use super::tuning::TUNING;
use crate::command::Answer;
use crate::event::{EventKind, Provenance, ReadingStatus};
use crate::offsets::Offsets;
use crate::production::Production;
use crate::rounding::hundredths;
use crate::setup::Register;

/// Setting up ends by itself after so many trial cuts, or so many in a row with nothing done.
const MOST_TRIALS: u32 = 30;
const MOST_UNMOVED: u32 = 3;
/// A surprise of fewer standard deviations than this counts as scatter on the charts, whatever it was.
const WILD_SDS: f64 = 8.0;
/// So many gauges of a feature are told apart. Any more are taken for the first.
const MOST_GAUGES: usize = 6;

impl Estimator {
    pub fn take_reading(
        &mut self,
        index: usize,
        reading: &Reading,
        production: &Production,
        offsets: &Offsets,
    ) -> ReadingStatus {
        let gauge = self.gauge_of(index, reading);
        let feature = &self.job.features[index];
        let (gauged, trial) = (feature.gauged, self.job.is_trial(feature));
        let resolution_um =
            feature.past_readings.resolution_um(reading.size_um, feature.setup.middle_um());
        self.size.set_resolution(gauged, resolution_um);
        let since_um = feature.offsets_between_um(offsets, reading.cut_s, f64::MAX);
        let scatter_um = self.size.scatter_um(gauged).unwrap_or(0.0);
        let surprise =
            likely(&self.sizes(feature, &self.moment_of(reading, reading.cut_s), offsets, false))
                .map(|size| {
                    let shown_um = size.mean - since_um + self.size.bias_um(gauged, gauge).mean;
                    Estimate { mean: reading.size_um - shown_um, sd: size.sd.hypot(scatter_um) }
                });
        let expected = surprise.is_some_and(|by| by.mean.abs() < 2.0 * by.sd);
        // Whatever lies behind such a reading, the size is much as it was thought to be.
        let harmless = expected && surprise.is_some_and(|by| by.sd < self.band_um(feature) / 3.0);
        let scored = surprise.filter(|_| self.size.footing(gauged) == Footing::Measured && !trial);
        let claimed =
            offsets.ledger(feature.register).is_some_and(|ledger| ledger.claim().is_some());
        let answers = [
            (Answer::CutBefore, chance_earlier(feature, reading, 0.0) > 0.0 && !reading.earlier),
            (Answer::NotKeyed, claimed && !reading.earlier),
            (Answer::CutAfter, true),
        ];
        let bare_um = reading.size_um - feature.offsets_um(offsets) + since_um;
        let unmoved =
            expected && (feature.changed_s.is_none() || feature.changed_s < feature.known_s);

        let fresh = chance_earlier(feature, reading, 0.0) <= TUNING.earlier;
        self.heat.note_reading();
        self.job.features[index].steady.resolution_um = resolution_um;
        let gauging = PastReading::new(reading, bare_um, gauge, scored.is_none());
        if !trial {
            self.job.features[index].past_readings.add(gauging);
        }
        let revised = !trial && self.check(index, gauge, fresh, production, offsets);
        let jumped = self.explain(index, gauge, reading, revised, production, offsets);
        let status = match () {
            () if !harmless && self.size.story(gauged).misleading() > HELD_AT => {
                ReadingStatus::Held
            }
            () if jumped
                && scored.is_some()
                && (!expected || self.job.features[index].is_wild()) =>
            {
                ReadingStatus::Step
            }
            () => ReadingStatus::Accepted,
        };
        let feature = &mut self.job.features[index];
        feature.read_by = Some(gauge);
        feature.gauges[gauge].count += 1;
        feature.answers =
            answers.into_iter().filter_map(|(answer, open)| open.then_some(answer)).collect();
        feature.answers.retain(|_| answers[0].1 || answers[1].1);
        if trial {
            let mut trial = feature.trial.unwrap_or_default();
            let near = |band: f64| reading.size_um.abs() <= band / if unmoved { 2.0 } else { 4.0 };
            let good = feature.setup.tolerance_um().is_none_or(near);
            (trial.readings, trial.ungauged) = (trial.readings + 1, 0);
            trial.unmoved = if unmoved { trial.unmoved + 1 } else { 0 };
            let ends = (!trial.by_hand && (good || trial.unmoved >= MOST_UNMOVED))
                || trial.readings > MOST_TRIALS;
            feature.trial = Some(trial).filter(|_| !ends);
        }
        if trial || feature.known_s.is_none() {
            self.rebase(index, false, production.total());
        }
        // The first good part ends setting up, and is no trial cut itself.
        let ended = trial && !self.job.is_trial(&self.job.features[index]);
        let past_readings = &mut self.job.features[index].past_readings;
        if ended {
            past_readings.add(gauging);
        } else if !trial {
            past_readings.judge_last(
                status != ReadingStatus::Held,
                scored.filter(|by| {
                    status == ReadingStatus::Accepted || by.mean.abs() < WILD_SDS * by.sd
                }),
            );
        }
        if status != ReadingStatus::Held {
            self.believe(index, reading.cut_s);
        }
        status
    }

    /// Takes a result of a feature that is only judged.
    pub fn take_result(&mut self, index: usize, reading: &Reading) -> ReadingStatus {
        self.job.features[index].past_readings.add(PastReading::new(
            reading,
            reading.size_um,
            0,
            true,
        ));
        self.job.features[index].note_gauged();
        ReadingStatus::Accepted
    }

    /// A part that was cut at a time has shown a feature's size.
    fn believe(&mut self, index: usize, cut_s: f64) {
        let feature = &mut self.job.features[index];
        feature.take_back = false;
        feature.note_gauged();
        feature.known_s = Some(feature.known_s.map_or(cut_s, |known_s| known_s.max(cut_s)));
        let tool = feature.tool;
        self.learn_wear(tool);
    }

    /// The number of the gauge that gave a reading. One gauge is trusted, and the others' biases are
    /// learned against it: the first that is read by hand, or else the first of all.
    fn gauge_of(&mut self, index: usize, reading: &Reading) -> usize {
        let bias_um = TUNING.bias_share * self.band_um(&self.job.features[index]);
        let feature = &mut self.job.features[index];
        let is_it = |gauge: &Gauge| gauge.name == reading.gauge && gauge.typed == reading.typed;
        let (count, known) = (feature.gauges.len(), feature.gauges.iter().position(is_it));
        if known.is_some() || count >= MOST_GAUGES {
            return known.unwrap_or(0);
        }
        let takes_over = reading.typed && feature.gauges.iter().all(|gauge| !gauge.typed);
        if count > 0 {
            self.size.doubt_gauge(feature.gauged, if takes_over { 0 } else { count }, bias_um);
        }
        feature.gauges.push(Gauge {
            name: reading.gauge.clone(),
            typed: reading.typed,
            ..Gauge::default()
        });
        count
    }

    /// A gauge that surely shows a size larger than the trusted one does, by an amount that matters.
    pub fn biased_gauge<'a>(&self, feature: &'a Feature) -> Option<(&'a Gauge, f64)> {
        let least_um = feature.setup.tolerance_um()? / 8.0;
        let biases = (0..).map(|gauge| self.size.bias_um(feature.gauged, gauge));
        let mut gauges = feature.gauges.iter().zip(biases).filter(|_| feature.gauges.len() > 1);
        gauges
            .find(|(_, bias)| bias.mean.abs() > least_um + bias.sd)
            .map(|(gauge, bias)| (gauge, bias.mean))
    }

    /// Notes what has become of a reading, and gives its event.
    pub fn note_reading(
        &mut self,
        index: usize,
        reading: &Reading,
        status: ReadingStatus,
        trial: bool,
        on_target: bool,
    ) -> EventKind {
        let Reading { time_s, size_um, cut_s, .. } = *reading;
        let (feature, part) = (&mut self.job.features[index], reading.part());
        let last = LastReading { time_s, cut_s, size_um, part, status, trial };
        self.job.recent.add(feature, last, reading.earlier);
        if !on_target && !matches!(status, ReadingStatus::Impossible | ReadingStatus::TooOld) {
            feature.take_for_check(time_s);
        }
        let scored =
            feature.past_readings.0.back().filter(|_| status == ReadingStatus::Accepted && !trial);
        EventKind::Reading {
            feature: feature.setup.name.clone(),
            size_um: (size_um * 1e3).round() / 1e3,
            part,
            target_mm: feature.setup.middle_um() / 1000.0,
            tolerance_um: feature.setup.tolerance_um(),
            in_tolerance: feature.holds(size_um),
            status,
            residual: scored.and_then(|last| last.score).map(hundredths),
            trial,
            on_target,
            of: Box::new(Provenance {
                job: self.job.part.clone(),
                cut_s: Some(cut_s),
                undated: false,
                before_change: reading.earlier,
                gauge: reading.gauge.clone(),
                serial: reading.serial.clone(),
                gauge_every: feature.setup.gauge_every,
                limit: feature.setup.limit,
                sorted: None,
            }),
        }
    }

    /// Weighs the explanations of a feature's last reading by a person's answer.
    pub fn take_answer(&mut self, index: usize, answer: Answer) {
        let feature = &mut self.job.features[index];
        let gauged = feature.gauged;
        if std::mem::take(&mut feature.answers).is_empty() {
            return;
        }
        self.size.reconsider(gauged, |story| {
            let (earlier, not_keyed) = (story[Mark::Earlier], story[Mark::NotKeyed]);
            story[Mark::NotKeyed] *= f64::from(answer == Answer::CutBefore);
            story[Mark::Earlier] = f64::from(answer == Answer::CutBefore);
            match answer {
                Answer::CutBefore => earlier,
                Answer::NotKeyed => not_keyed * (1.0 - earlier),
                _ => (1.0 - not_keyed) * (1.0 - earlier),
            }
        });
        let believed = self.size.story(gauged).misleading() <= HELD_AT;
        let feature = &mut self.job.features[index];
        let Some(last) = feature.last.as_mut().filter(|last| last.status == ReadingStatus::Held)
        else {
            return;
        };
        if answer == Answer::CutBefore {
            last.status = ReadingStatus::TooOld;
            feature.past_readings.judge_last(false, None);
        } else if believed {
            last.status = ReadingStatus::Accepted;
            let cut_s = last.cut_s;
            feature.past_readings.judge_last(true, None);
            self.believe(index, cut_s);
        }
    }

    /// A register's ledger has been corrected by some shift, as of a time. Where readings since
    /// have shown the size, that moves nothing.
    pub fn note_correction(&mut self, register: Register, time_s: f64, shift_um: f64) {
        let read = |feature: &&mut Feature| {
            feature.register == register && feature.weighed_s >= Some(time_s)
        };
        for feature in self.job.features.iter_mut().filter(read) {
            // All of these are kept with the offsets taken off.
            let bare_um = -shift_um * feature.setup.gain();
            self.size.shift(feature.gauged, Estimate { mean: bare_um, sd: 0.0 });
            let since =
                feature.past_readings.0.iter_mut().filter(|gauging| gauging.cut_s >= time_s);
            since.for_each(|gauging| gauging.bare_um += bare_um);
            feature.steady.restart(None);
        }
    }

    /// It has become known whether a register was zeroed: as was taken, or `otherwise`.
    pub fn settle_zeroing(&mut self, register: Register, otherwise: bool) {
        for feature in self.job.features.iter().filter(|feature| feature.register == register) {
            self.size.reconsider(feature.gauged, |story| {
                let other = std::mem::take(&mut story[Mark::OtherZeroing]);
                if otherwise { other } else { 1.0 - other }
            });
        }
    }
}
