//! Lists the explanations of one reading, and learns from how well each kind of them fits.

use lathewatch_models::Estimate;
use lathewatch_models::size::{Chances, Explanation, Footing, Mark, Story};

use super::reading::{Reading, SOON_S, TRAY_S};
use super::tuning::TUNING;
use super::{DoubtCause, Estimator, Feature};
use crate::offsets::Offsets;
use crate::production::Production;

/// One turn of a micrometer's thimble, metric and inch, in µm.
const THIMBLE_UM: [f64; 2] = [500.0, 635.0];
/// An operator may key an offset in, and only confirm it this much later.
const CONFIRMING_S: f64 = 60.0;
/// A part from before a change may still be measured this long after it.
const LATE_S: f64 = 4.0 * 3600.0;
/// A surprising reading waits for another while its chance of being misleading is more than this.
pub(super) const HELD_AT: f64 = 0.25;
/// The least chance that an offset is in a part though the times say not, or the reverse.
const MISTIMED: f64 = 0.01;

/// The times up to which a reading's part may have had the offsets, each with its chance.
fn timings(feature: &Feature, reading: &Reading) -> Vec<(f64, f64)> {
    let Some(made) = &reading.made else { return vec![(1.0, reading.cut_s)] };
    // A control reads an offset when it next calls the tool, which may be in the next cycle.
    let begun_s = made.start_s.max(feature.valid_from_s);
    match feature.changed_s.filter(|&changed_s| changed_s > begun_s) {
        Some(changed_s) if changed_s <= made.end_s => {
            let missed = ((changed_s - begun_s) / (made.end_s - begun_s)).clamp(MISTIMED, 0.9);
            vec![(missed, begun_s), (1.0 - missed, made.end_s)]
        }
        Some(_) => vec![(1.0, made.end_s), (MISTIMED / 5.0, made.end_s + CONFIRMING_S)],
        None => vec![(1.0, made.end_s)],
    }
}

/// The chance that no part has been made since a feature's last reading, as with a tray of parts.
fn chance_same_tray(feature: &Feature, reading: &Reading) -> f64 {
    feature.last.map_or(0.0, |last| match (last.part, reading.part()) {
        (Some(before), Some(part)) => f64::from(before == part),
        _ => (-((reading.time_s - last.time_s) / TRAY_S * 2.0).powi(2)).exp(),
    })
}

/// The chance that a reading is of a part from before a change, though it is placed after it. The
/// reading before it was of such a part with the chance `before`.
pub(super) fn chance_earlier(feature: &Feature, reading: &Reading, before: f64) -> f64 {
    let ago_s = feature.changed_s.map(|changed_s| reading.time_s - changed_s);
    let Some(ago_s) = ago_s.filter(|&s| s < LATE_S && !feature.earlier.is_empty()) else {
        return 0.0;
    };
    // What follows a wild reading is more likely the same part again than the next from a tray.
    let begins =
        if feature.is_wild() { 0.0 } else { TUNING.earlier_in_tray * (-ago_s / SOON_S).exp() };
    let in_tray = begins.max(0.8 * before);
    let usual = TUNING.earlier.max(chance_same_tray(feature, reading) * in_tray);
    match reading.made {
        _ if reading.earlier => 0.7,
        _ if reading.dated => 0.0,
        Some(_) => usual,
        // Where no parts are counted, none may have been made since a change that is so recent.
        None => usual.max(0.9 * (-ago_s / TRAY_S * 1.5).exp()),
    }
}

/// The density of a reading of a part from before a change: most likely the last part before it.
fn density_earlier(feature: &Feature, reading: &Reading, band_um: f64, scatter_um: f64) -> f64 {
    let recent =
        feature.earlier.iter().rev().filter(|(time_s, _)| reading.time_s - time_s < LATE_S);
    let fit = |mean: f64, sd: f64| Estimate { mean, sd }.density(reading.size_um);
    let each = recent.zip(1..).map(|(&(_, um), age)| {
        (0.6 * fit(um, 1.5 * scatter_um) + 0.4 * fit(um / 2.0, (band_um / 5.0).hypot(um / 3.0)))
            / f64::from(age * (age + 1))
    });
    each.sum()
}

impl Estimator {
    /// Takes a reading into the size filter in every way that it may have come about, and tells
    /// whether the size has jumped. It was read by the feature's gauge of this number. Where what
    /// is known of the offsets has been `revised`, the size until now is not to be trusted.
    pub(super) fn explain(
        &mut self,
        index: usize,
        gauge: usize,
        reading: &Reading,
        revised: bool,
        production: &Production,
        offsets: &Offsets,
    ) -> bool {
        let feature = &self.job.features[index];
        let (gauged, source) = (feature.gauged, &feature.gauges[gauge]);
        let late_s = production.ends_until(reading.cut_s).nth(source.late_parts);
        let late_s = late_s.filter(|_| reading.usual && source.late_parts > 0);
        // With the count unheard, a part that is measured just after an order may be from before it.
        let order = feature.doubt.filter(|doubt| {
            doubt.cause == DoubtCause::Unconfirmed && !reading.dated && reading.made.is_none()
        });
        let ordered_s = order
            .map(|order| order.since_s)
            .filter(|s| (0.0..SOON_S).contains(&(reading.cut_s - s)));
        let cut_s = late_s.or(ordered_s).unwrap_or(reading.cut_s).max(feature.valid_from_s);
        let timings = if late_s.is_some() { vec![(1.0, cut_s)] } else { timings(feature, reading) };
        let (cut, offsets_um) = (self.moment_of(reading, cut_s), feature.offsets_um(offsets));
        let then_um = offsets_um - feature.offsets_between_um(offsets, cut_s, f64::MAX);
        let Some(scatter_um) = self.size.prepare(gauged, &cut) else { return false };
        if self.size.footing(gauged) == Footing::Unmeasured {
            self.size.assume(gauged, -then_um);
        }
        let size_um = self.size.size(gauged, &cut).map_or(0.0, |bare| bare.mean + then_um);
        let (band_um, parts) =
            (self.band_um(feature), self.ungauged_parts(feature, &cut, production.period_s()));
        let mut chances = Chances {
            misread: source.misreadings.chance(TUNING.misread[usize::from(!reading.typed)]),
            dirt: if reading.typed { 0.1 } else { 0.7 },
            ..self.chances(feature, &cut, parts)
        };
        let newest = !reading.earlier && Some(reading.cut_s) >= feature.known_s;
        if !newest {
            // An older part never overrules a newer one.
            chances = Chances {
                misread: chances.misread,
                dirt: chances.dirt,
                jump_um: chances.jump_um,
                ..Chances::default()
            };
        }
        let mut ways = self.ways(feature, offsets, cut_s, size_um);
        if !newest {
            for way in ways.iter_mut() {
                way.anew &= feature.known_s.is_none();
            }
        }
        if revised {
            for way in &mut ways {
                (way.alone.sd, way.anew) = (band_um, true);
            }
        }
        // A gauge that is used no more than another is a check on that one.
        let checks = feature
            .gauges
            .iter()
            .enumerate()
            .any(|(at, other)| at != gauge && source.count <= other.count + 1);
        if checks && newest && feature.read_by != Some(gauge) {
            // Gauges that already disagree are likely to drift further apart.
            let chance = if self.biased_gauge(feature).is_some() { 0.5 } else { TUNING.disagree };
            let bias = Estimate { mean: 0.0, sd: band_um / 4.0 };
            let both = |&way: &Explanation| {
                [way.times(1.0 - chance), Explanation { bias, ..way }.times(chance)]
            };
            ways = ways.iter().flat_map(both).collect();
        }
        // A part that is carried to another gauge may have been lying about for any time.
        let may_be_carried = f64::from(checks && reading.typed && !reading.dated);
        let fit_carried =
            Estimate { mean: feature.setup.aim_um(), sd: band_um / 4.0 }.density(reading.size_um);
        // A late gauge is still on the last insert's parts, unless a first part has jumped the queue.
        let last_insert = late_s.is_some_and(|s| s < cut_s);
        let same_part = chance_same_tray(feature, reading);
        let fit_earlier = density_earlier(feature, reading, band_um, scatter_um);
        let weighed_s = feature.weighed_s.or(feature.known_s).unwrap_or(f64::MIN);
        let claimed_um = feature.offsets_between_um(offsets, weighed_s, cut_s);
        let turns = THIMBLE_UM.into_iter().flat_map(|um| [um, -um]).filter(|_| reading.typed);

        let (mut found, mut told) = (Vec::new(), Story::default());
        for (parent, (weight, before, story)) in
            self.size.rivals(gauged, Some(gauge), &cut).enumerate()
        {
            let turned = TUNING.turned + TUNING.turned_again * story[Mark::Turned] * same_part;
            let earlier = if last_insert {
                0.5
            } else {
                chance_earlier(feature, reading, story[Mark::Earlier])
            };
            let carried =
                may_be_carried * TUNING.carried.max(same_part * story[Mark::Earlier]).min(0.95);
            let first = found.len();
            for (&way, &(chance, until_s)) in
                ways.iter().flat_map(|way| timings.iter().map(move |timing| (way, timing)))
            {
                let mut way = Explanation { parent, ..way }.times(weight * chance);
                for mark in [Mark::NotKeyed, Mark::WrongSign, Mark::OtherZeroing] {
                    way.story[mark] +=
                        if Some(weighed_s) >= feature.changed_s { story[mark] } else { 0.0 };
                }
                found.push(
                    way.with(Mark::Earlier).times(earlier * fit_earlier + carried * fit_carried),
                );
                let since_um = feature.offsets_between_um(offsets, until_s, f64::MAX);
                // A part that missed an offset has also missed whatever went wrong with it.
                let missed = (since_um - (offsets_um - then_um)) / claimed_um;
                let missed_um = if claimed_um == 0.0 {
                    0.0
                } else {
                    missed.clamp(0.0, 1.0) * way.together.mean
                };
                way.size_um = reading.size_um - offsets_um + since_um + missed_um;
                let way = way.times((1.0 - earlier) * (1.0 - carried));
                found.extend(way.weighed(before, scatter_um, &chances));
                let off_um = way.size_um - way.moved(before).mean;
                for turn_um in turns.clone().filter(|turn_um| (off_um - turn_um).abs() < 100.0) {
                    let way =
                        Explanation { size_um: way.size_um - turn_um, ..way }.with(Mark::Turned);
                    let sure =
                        Chances { misread: 0.0, step: 0.0, own_step: 0.0, chip: 0.0, ..chances };
                    found.extend(way.times(turned).weighed(before, scatter_um, &sure));
                }
            }
            let fit: f64 = found[first..].iter().map(|way| way.weight).sum();
            [Mark::Misread, Mark::Jumped, Mark::Strayed]
                .into_iter()
                .for_each(|mark| told[mark] += fit * story[mark]);
        }
        let total = found.iter().map(|way| way.weight).sum::<f64>().max(f64::MIN_POSITIVE);

        let moved = self.job.moved_by(feature.register);
        let factor = |at: usize| self.job.features[at].setup.gain() / feature.setup.gain();
        let together = moved
            .iter()
            .map(|&at| (self.job.features[at].gauged, if at == index { 1.0 } else { factor(at) }));
        let together = Vec::from_iter(together.filter(|(_, factor)| factor.is_finite()));
        let jumped = self.size.explain(gauged, Some(gauge), &cut, &together, found);

        let (story, usual_um) =
            (self.size.story(gauged), self.size.scatter_um(gauged).unwrap_or(scatter_um));
        let bare_um = reading.size_um - then_um - self.size.bias_um(gauged, gauge).mean;
        let feature = &mut self.job.features[index];
        let set = ways.iter().any(|way| way.anew)
            || feature.doubt.is_some()
            || chances.step >= TUNING.jump_when_set;
        let timed = timings.iter().any(|timing| timing.0 > 0.9);
        let plain = timed && story.misleading() < HELD_AT;
        if set || feature.steady.chance() == 0.0 || (jumped && plain) {
            feature.steady.restart(plain.then_some(bare_um));
        } else if timed {
            feature.steady.learn(
                bare_um,
                total,
                story.misleading() + story[Mark::Jumped],
                usual_um,
            );
        }
        // A reading is known for what it was only once the next has come.
        if let Some((gauge, parts)) = feature.unjudged.take() {
            feature.gauges[gauge].misreadings.learn(told[Mark::Misread] / total, 1.0);
            feature
                .strays
                .learn(told[Mark::Strayed] / total, 1.0 + TUNING.runaway * parts / TUNING.loose);
            feature.jumps.learn(told[Mark::Jumped] / total, parts);
        }
        feature.unjudged =
            (chances.chip > 0.0 && chances.step < TUNING.jump_when_set).then_some((gauge, parts));
        for at in moved {
            let feature = &mut self.job.features[at];
            feature.weighed_s = Some(weighed_s.max(cut_s));
            // A part that may have missed the last offset does not show what that has done.
            feature.doubt.take_if(|doubt| doubt.since_s < cut_s && timed);
        }
        jumped
    }
}
