//! Tells a sound thermocouple from one that has failed, by its own past and by the others.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A fault must last this long to be named, and the sensor be back for as long to be trusted.
const FAULT_S: f64 = 60.0;
/// After a jump the sensor is trusted at its new level once it has been quiet for this long.
const QUIET_S: f64 = 7200.0;
/// A pause of this long, and of so many of its usual intervals, is a break in the record.
const BREAK_S: f64 = 600.0;
const BREAK_INTERVALS: f64 = 5.0;
/// A jump is at least this many kelvin.
const JUMP_K: f64 = 2.0;
/// It must be this much larger for each second between the samples.
const JUMP_K_PER_S: f64 = 0.03;
/// Noise is at least this many kelvin of bend between samples.
const NOISE_K: f64 = 0.45;
/// It is also this many times the usual bend.
const NOISE_TIMES: f64 = 5.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[doc(alias = "SensorFault")]
#[schemars(extend("x-extensible-enum" = []))]
pub enum Ailment {
    /// It reports a fault, such as an open circuit.
    Open,
    Missing,
    Frozen,
    Jumping,
    Noisy,
}

/// A stretch of one unchanging value.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Still {
    samples: f64,
    seconds: f64,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Thermocouple {
    ailment: Option<Ailment>,
    /// The last sample's time and value, and the step that led to it.
    last: Option<(f64, f64, f64)>,
    samples: f64,
    heard_s: Option<f64>,
    /// About the longest of its recent intervals.
    interval_s: f64,
    /// For how long, and how many times, others have spoken since it did.
    unheard: (f64, u32),
    faulty_s: Option<f64>,
    sound_s: Option<f64>,
    /// Its smallest step, the mean size of its steps, and how often they reverse.
    quantum_k: Option<f64>,
    step_k: f64,
    reversals: f64,
    still: Still,
    longest_still: Still,
    /// The others' mean when it last changed.
    others_then_c: Option<f64>,
    /// The ends of its own range and of the others', which tell how it usually moves with them.
    ranges_c: Option<[(f64, f64); 2]>,
    /// The second difference, lately and usually.
    bend_k: f64,
    usual_bend_k: Option<f64>,
    /// How far it stands from where it was before it jumped, and since how many samples.
    jumped: Option<(f64, u32)>,
    jumped_s: f64,
    /// Jumps out and back, fading over an hour.
    glitches: f64,
    /// Its bouts of jumping or noise within a week of each other, and when the last began.
    #[serde(default)]
    bouts: (i32, f64),
}

impl Thermocouple {
    pub fn ailment(&self) -> Option<Ailment> {
        self.ailment
    }

    /// About how far it moves in an hour, in K.
    pub fn travel_k(&self) -> f64 {
        self.ranges_c.map_or(1.0, |[(low, high), _]| ((high - low) / 4.0).max(0.3))
    }

    /// Other channels have spoken, `seconds` after they last did.
    pub fn note_others(&mut self, seconds: f64) {
        self.unheard = (self.unheard.0 + seconds.min(600.0), self.unheard.1.saturating_add(1));
        let patience_s = if self.samples < 5.0 { 7200.0 } else { 300.0 };
        if self.unheard.1 > 10 && self.unheard.0 > (10.0 * self.interval_s).max(patience_s) {
            (self.ailment, self.sound_s) = (Some(Ailment::Missing), None);
        }
    }

    pub fn note_fault(&mut self, time_s: f64) {
        (self.heard_s, self.sound_s, self.unheard) = (Some(time_s), None, (0.0, 0));
        if time_s - *self.faulty_s.get_or_insert(time_s) >= FAULT_S {
            self.ailment = Some(Ailment::Open);
        }
    }

    /// Whether the last sample was a jump that is not yet explained.
    pub fn has_just_jumped(&self) -> bool {
        self.jumped.is_some_and(|(_, samples)| samples == 0)
    }

    /// The others jumped with it, so the break is in the record and not in the sensor.
    pub fn excuse_jump(&mut self) {
        self.jumped = None;
    }

    /// Whether its last sample is fit to use.
    pub fn is_trusted(&self) -> bool {
        self.ailment.is_none() && self.jumped.is_none()
    }

    /// Takes a sample. `others_c` is the mean of the machine's other sound thermocouples.
    pub fn observe(&mut self, time_s: f64, celsius: f64, others_c: Option<f64>) {
        let interval_s = self.heard_s.replace(time_s).map_or(0.0, |heard_s| time_s - heard_s);
        (self.faulty_s, self.unheard) = (None, (0.0, 0));
        if matches!(self.ailment, Some(Ailment::Open | Ailment::Missing)) {
            self.last = None;
            if time_s - *self.sound_s.get_or_insert(time_s) < FAULT_S {
                return;
            }
            (self.ailment, self.jumped) = (None, None);
        }
        // What it did while the logger was off is neither noise nor a jump.
        if self.samples > 0.0 && interval_s > (BREAK_INTERVALS * self.interval_s).max(BREAK_S) {
            let moved =
                self.last.replace((time_s, celsius, 0.0)).is_some_and(|last| last.1 != celsius);
            if moved {
                self.follow_stillness(1.0, interval_s, others_c);
            }
            // It may also be sampled more seldom from now on.
            self.interval_s = (2.0 * self.interval_s).max(1.0);
            return;
        }
        self.interval_s = interval_s.min(3600.0).max(0.98 * self.interval_s);
        let Some((then_s, before, last_step)) = self.last.replace((time_s, celsius, 0.0)) else {
            return;
        };
        let (step, seconds) = (celsius - before, time_s - then_s);
        self.last = Some((time_s, celsius, if step == 0.0 { last_step } else { step }));
        let was = self.ailment;
        let thawed = self.follow_stillness(step, seconds, others_c);
        let apart = thawed || self.follow_jumps(time_s, step, seconds);
        if apart {
            self.last = Some((time_s, celsius, 0.0));
        } else {
            self.follow_noise(if step == 0.0 { 0.0 } else { (step - last_step).abs() }, seconds);
        }
        self.follow_bouts(was, time_s);
        if !apart && self.is_trusted() {
            self.learn(celsius, step, last_step, others_c);
        }
    }

    /// One that keeps relapsing is kept out for longer each time: 4 hours, 16, and then 64.
    fn follow_bouts(&mut self, was: Option<Ailment>, time_s: f64) {
        let (count, since_s) = (self.bouts.0, time_s - self.bouts.1);
        match (was, self.ailment) {
            (None, Some(Ailment::Jumping | Ailment::Noisy)) => {
                self.bouts =
                    (if since_s < 7.0 * 86_400.0 { (count + 1).min(5) } else { 1 }, time_s);
            }
            (Some(Ailment::Jumping | Ailment::Noisy), None)
                if count > 2 && since_s < 3600.0 * 4f64.powi(count - 2) =>
            {
                self.ailment = was
            }
            _ => {}
        }
    }

    fn learn(&mut self, celsius: f64, step: f64, last_step: f64, others_c: Option<f64>) {
        self.samples += 1.0;
        let share = 1.0 / self.samples.min(500.0);
        self.step_k += share * (step.abs() - self.step_k);
        self.reversals += share * (f64::from(step * last_step < 0.0) - self.reversals);
        if step.abs() > 1e-9 {
            self.quantum_k = Some(self.quantum_k.map_or(step.abs(), |known| known.min(step.abs())));
        }
        if let Some(others_c) = others_c.filter(|_| step != 0.0) {
            let ranges = self.ranges_c.get_or_insert([(celsius, celsius), (others_c, others_c)]);
            for ((low, high), value) in ranges.iter_mut().zip([celsius, others_c]) {
                (*low, *high) = (low.min(value), high.max(value));
            }
        }
    }

    /// Tells whether it has just come unstuck.
    fn follow_stillness(&mut self, step: f64, seconds: f64, others_c: Option<f64>) -> bool {
        if step != 0.0 {
            let (still, longest) = (std::mem::take(&mut self.still), &mut self.longest_still);
            self.others_then_c = others_c;
            if self.ailment.take_if(|ailment| *ailment == Ailment::Frozen).is_some() {
                return true;
            }
            longest.samples = longest.samples.max(still.samples);
            longest.seconds = longest.seconds.max(still.seconds);
            return false;
        }
        self.still.samples += 1.0;
        self.still.seconds += seconds.min(600.0);
        self.others_then_c = self.others_then_c.or(others_c);
        let (still, longest) = (self.still, self.longest_still);
        // A sensor whose noise spans its last digit never stands for long. The share of reversals
        // fades while it stands, so that is allowed for.
        let was_reversing =
            self.reversals * (still.samples / self.samples.min(500.0)).min(9.0).exp();
        let lively =
            was_reversing > 0.12 && longest.samples <= 40.0 && self.samples > still.samples + 50.0;
        let stopped = still.samples >= (6.0 * longest.samples).max(30.0) && still.seconds >= 900.0;
        // A coarse or a smoothed one may stand for hours, but not while the others move.
        let moved_k =
            others_c.zip(self.others_then_c).map_or(0.0, |(now, then)| (now - then).abs());
        let left_behind = match (self.ranges_c, self.quantum_k) {
            (Some([own, others]), Some(quantum_k)) if own.1 - own.0 >= 3.0 * quantum_k => {
                let expected_k = moved_k * ((own.1 - own.0) / (others.1 - others.0 + 0.5)).min(2.0);
                expected_k > (4.0 * quantum_k).max(1.5)
                    && still.seconds > (4.0 * longest.seconds).max(3600.0)
            }
            (_, None) => [(2.0, 6.0), (0.5, 24.0)]
                .iter()
                .any(|(least_k, hours)| moved_k > *least_k && still.seconds > hours * 3600.0),
            _ => false,
        };
        if (lively && stopped) || left_behind {
            (self.ailment, self.jumped) = (Some(Ailment::Frozen), None);
        }
        false
    }

    /// Tells whether this step is a lone jump, which says nothing about noise.
    fn follow_jumps(&mut self, time_s: f64, step: f64, seconds: f64) -> bool {
        let usual_k = (10.0 * self.step_k).max(3.0 * self.quantum_k.unwrap_or(1.0));
        let jumps =
            step.abs() > JUMP_K.max(usual_k) + JUMP_K_PER_S * seconds && self.samples >= 10.0;
        if self.glitches > 0.0 {
            self.glitches *= (-seconds / 3600.0).exp();
        }
        let lone = jumps && self.jumped.is_none() && self.glitches < 1.0;
        if jumps {
            self.jumped_s = time_s;
        }
        self.jumped = match self.jumped {
            None => jumps.then_some((step, 0)),
            Some((by, samples)) => {
                // The way back from a spike may take a few samples; later, only a jump leads back.
                let now = if jumps || samples < 4 { by + step } else { by };
                let back = now.abs() < JUMP_K / 2.0 || (jumps && now.abs() < 0.3 * by.abs());
                self.glitches += f64::from(back);
                (!back).then_some((now, samples.saturating_add(1)))
            }
        };
        let quiet_s = time_s - self.jumped_s;
        self.jumped.take_if(|_| quiet_s > QUIET_S);
        let sick = self.jumped.is_some_and(|(_, samples)| samples >= 5) || self.glitches > 2.5;
        match self.ailment {
            None if sick => self.ailment = Some(Ailment::Jumping),
            Some(Ailment::Jumping)
                if self.jumped.is_none() && self.glitches < 1.5 && quiet_s > 600.0 =>
            {
                self.ailment = None;
            }
            _ => {}
        }
        lone
    }

    fn follow_noise(&mut self, bend_k: f64, seconds: f64) {
        // Between samples far apart a sound temperature bends too, and a coarse one by its step.
        let floor_k = (NOISE_K + 0.002 * seconds).max(2.5 * self.quantum_k.unwrap_or(0.0));
        let limit_k =
            (NOISE_TIMES * self.usual_bend_k.unwrap_or(0.0)).clamp(floor_k, 3.0 * floor_k);
        // Until its step is known, a first value that is wrong would pass for noise.
        if self.samples >= 10.0 {
            self.bend_k += 0.05 * (bend_k.min(3.0 * limit_k) - self.bend_k);
        }
        match self.ailment {
            Some(Ailment::Noisy) if self.bend_k < 0.5 * limit_k => {
                (self.ailment, self.jumped, self.glitches) = (None, None, 0.0);
            }
            None | Some(Ailment::Jumping) if self.bend_k > limit_k && self.samples >= 20.0 => {
                self.ailment = Some(Ailment::Noisy);
            }
            None if self.samples >= 20.0 => {
                let usual_k = self.usual_bend_k.get_or_insert(self.bend_k);
                *usual_k += 0.001 * (self.bend_k - *usual_k);
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    /// A day of warming and cooling, a sample every 15 s, spoilt by `fail` from hour 6 to hour 10.
    /// Gives each change of its ailment with the hour.
    fn day(
        noise_k: f64,
        quantum_k: f64,
        fail: impl Fn(u32, f64, f64) -> Option<f64>,
    ) -> Vec<(Option<Ailment>, f64)> {
        let (mut sensor, mut changes) = (Thermocouple::default(), Vec::new());
        let (mut dice, mut warmth_k) = (ChaCha8Rng::seed_from_u64(1), 0.0);
        for sample in 0..5760 {
            let (hour, before) = (f64::from(sample) / 240.0, sensor.ailment());
            warmth_k += (if hour % 12.0 < 7.0 { 12.0 } else { 0.0 } - warmth_k) / 400.0;
            let normal: f64 = dice.sample(rand_distr::StandardNormal);
            let sound = ((20.0 + warmth_k + noise_k * normal) / quantum_k).round() * quantum_k;
            let value =
                if (6.0..10.0).contains(&hour) { fail(sample, sound, normal) } else { Some(sound) };
            match value {
                Some(value) if value.is_nan() => sensor.note_fault(hour * 3600.0),
                Some(value) => sensor.observe(hour * 3600.0, value, Some(20.0 + warmth_k / 2.0)),
                None => sensor.note_others(15.0),
            }
            changes.extend((sensor.ailment() != before).then_some((sensor.ailment(), hour)));
        }
        changes
    }

    #[test]
    fn a_sound_sensor_is_never_blamed_however_coarse_or_smooth() {
        for (noise_k, quantum_k) in
            [(0.02, 0.01), (0.0, 0.01), (0.05, 0.25), (0.0, 1.0), (0.3, 1.0), (0.2, 0.1)]
        {
            assert_eq!(
                day(noise_k, quantum_k, |_, sound, _| Some(sound)),
                [],
                "{noise_k} {quantum_k}"
            );
        }
    }

    #[test]
    fn a_lone_glitch_is_passed_over() {
        assert_eq!(
            day(0.02, 0.01, |n, sound, _| Some(sound + if n == 1500 { 40.0 } else { 0.0 })),
            []
        );
    }

    #[test]
    fn each_failure_is_named_and_the_sensor_taken_back() {
        type Failure = fn(u32, f64, f64) -> Option<f64>;
        let failures: [(Ailment, Failure); 6] = [
            (Ailment::Open, |_, _, _| Some(f64::NAN)),
            (Ailment::Missing, |_, _, _| None),
            (Ailment::Frozen, |_, _, _| Some(31.67)),
            (Ailment::Jumping, |_, sound, _| Some(sound + 6.0)),
            (Ailment::Jumping, |n, sound, _| Some(sound + if n % 30 == 0 { 15.0 } else { 0.0 })),
            (Ailment::Noisy, |_, sound, normal| Some(sound + 0.6 * normal)),
        ];
        for (ailment, fail) in failures {
            let changes = day(0.02, 0.01, fail);
            assert!(
                matches!(changes[0], (Some(found), 6.0..6.5) if found == ailment),
                "{changes:?}"
            );
            assert!(matches!(changes.last(), Some((None, ..12.1))), "{changes:?}");
        }
    }

    #[test]
    fn a_coarse_sensor_is_frozen_once_the_others_leave_it_behind() {
        assert!(matches!(
            day(0.0, 0.1, |_, _, _| Some(31.7))[0],
            (Some(Ailment::Frozen), 7.0..10.0)
        ));
    }
}
