//! The report for the customer: what was measured of one job or lot. No estimate goes into it.

use std::sync::Arc;

use jiff::tz::TimeZone;
use lathewatch_catalogue::{Joint, Language, Text, text};
use lathewatch_engine::setup::{ControlUnit, MachineSetup};
use lathewatch_engine::{EventKind, author};
use lathewatch_models::quality::Capability;

use super::plot::{Plot, range_of};
use super::rows::setup_changes;
use super::suspects::{SuspectWords, TIME, in_turn, numbers, with_remark};
use super::{Document, Frame, WIDTH};
use crate::record::{Cause, Class, Extract, Limits, RecordedReading, Size, Suspect, Tally};

/// More sizes of a feature are only plotted.
const MOST_LISTED: usize = 60;
/// With more features than fit on a page, sizes that are listed are not plotted as well.
const MOST_PLOTS: usize = 5;
const MOST_SUSPECTS: usize = 200;
/// The keys of a feature that its limits follow from.
const LIMITS: [&str; 5] = ["nominal", "upper", "lower", "fit", "limit"];

pub struct Inspection<'a> {
    pub setup: &'a MachineSetup,
    pub extract: &'a Extract,
    /// The latest records are not in the database, as that cannot be written.
    pub unsaved: bool,
    pub zone: TimeZone,
    pub language: Arc<Language>,
}

/// What a report must say if it may lack something.
pub fn incomplete(damaged: usize) -> Text {
    (damaged > 0).then(|| text!("inspection-damaged", damaged)).into()
}

/// A feature under one pair of limits.
struct Feature<'a> {
    name: &'a str,
    limits: Limits,
    /// Those of production, and all others.
    sizes: Vec<&'a Size>,
    others: Vec<&'a Size>,
    tally: Tally,
}

impl<'a> Feature<'a> {
    fn new(name: &'a str, limits: Limits) -> Self {
        Self { name, limits, sizes: Vec::new(), others: Vec::new(), tally: Tally::default() }
    }
}

impl<'a> Inspection<'a> {
    /// Those that were read, and then those of the drawing that never were.
    fn features(&self) -> Vec<Feature<'a>> {
        let mut all: Vec<Feature> = Vec::new();
        for size in self.extract.readings.iter().map(|reading| &reading.size) {
            let same = |one: &Feature| one.name == size.feature && one.limits == size.limits;
            let at = all.iter().position(same).unwrap_or_else(|| {
                all.push(Feature::new(&size.feature, size.limits));
                all.len() - 1
            });
            if size.class == Class::Production {
                all[at].tally.add(size.off_um);
                all[at].sizes.push(size);
            } else {
                all[at].others.push(size);
            }
        }
        // One whose limits were changed has a row for each pair, and these stand together.
        let names = Vec::from_iter(all.iter().map(|one| one.name));
        all.sort_by_key(|one| names.iter().position(|name| *name == one.name));
        let drawn =
            self.setup.part_named(&self.extract.part).into_iter().flat_map(|part| &part.feature);
        let unread = drawn.filter(|drawn| !names.contains(&drawn.name.as_str()));
        all.extend(unread.map(|drawn| Feature::new(&drawn.name, Limits::of(drawn))));
        all
    }

    fn size(&self, feature: &Feature, off_um: f64) -> Text {
        if feature.limits.is_go_no_go() {
            return text!("check-result", passed = off_um <= 0.0);
        }
        let control = &self.setup.control;
        Text::number(control.unit.show(feature.limits.whole_um(off_um), control.decimals()))
    }

    fn figures(&self, feature: &Feature) -> [Text; 10] {
        let Feature { limits, tally, .. } = *feature;
        let size = |off_um: Option<f64>| off_um.map_or("–".into(), |um| self.size(feature, um));
        let [lower, upper] = limits.sides_um().map(size);
        let measured =
            |um: f64| size(Some(um).filter(|_| tally.count() > 0 && !limits.is_go_no_go()));
        let pair = |of: fn(Capability) -> [f64; 2]| {
            let pair = limits.capability(tally).map(of);
            pair.map_or("–".into(), |both| {
                Text::join(Joint::Sizes, both.map(|index| Text::fixed(index, 2)))
            })
        };
        [
            feature.name.into(),
            lower,
            upper,
            tally.count().into(),
            measured(tally.least()),
            measured(tally.mean()),
            measured(tally.most()),
            feature.sizes.iter().filter(|size| size.bad).count().into(),
            pair(|indices| [indices.cp, indices.cpk]),
            pair(|indices| [indices.pp, indices.ppk]),
        ]
    }

    /// Parts that nothing counts are named by the readings around them.
    fn which(&self, suspect: &Suspect, features: &[Feature], words: &SuspectWords) -> Text {
        let (span, cause, when) =
            (&suspect.piece.span, suspect.piece.cause.as_ref(), words.when(suspect));
        let own = features.iter().filter(|one| Some(one.name) == cause.and_then(Cause::feature));
        let numbered = || own.clone().flat_map(|one| (1..).zip(&one.sizes));
        let after = numbered().find(|(_, size)| size.cut_s.next_up() == span.start);
        let before = numbered().find(|(_, size)| size.cut_s == span.end);
        let sides = [(true, after), (false, before)].map(|(after, reading)| {
            reading.map(|(number, _): (u64, _)| text!("inspection-beside-reading", after, number))
        });
        let parts = match (numbers(&suspect.parts), cause) {
            (Some(parts), _) => text!("inspection-parts-made", parts, when),
            (_, Some(Cause::BadReading { trial: true, .. })) => {
                text!("inspection-trial-made", when)
            }
            _ => Text::list([words.parts(suspect), Text::join(Joint::And, sides)]),
        };
        cause
            .and_then(Cause::feature)
            .map_or(parts.clone(), |name| text!("with-cause", text = name, why = parts))
    }

    fn suspects(&self, page: &mut Document, features: &[Feature], frame: &Frame) {
        let (words, all) =
            (SuspectWords { control: &self.setup.control, frame }, &self.extract.suspects);
        let row = |one| [self.which(one, features, &words), words.why(one), words.done(one)];
        let mut rows = Vec::from_iter(all.iter().take(MOST_SUSPECTS).map(row));
        let more = all.len() - rows.len();
        let rest =
            || [text!("inspection-more", more), text!("inspection-whole-lot"), Text::default()];
        rows.extend((more > 0).then(rest));
        let title = text!("inspection-suspects");
        page.table(
            &title,
            [text!("inspection-parts"), text!("inspection-why"), text!("inspection-done")],
            &rows,
        );
        if rows.is_empty() {
            page.text("h2", title);
            let none = match () {
                () if features.iter().all(|one| one.sizes.is_empty()) => {
                    text!("inspection-none-measured")
                }
                () if self.extract.damaged > 0 => {
                    text!("inspection-none-damaged")
                }
                () if self.unsaved => {
                    text!("inspection-none-unsaved")
                }
                () => {
                    text!("inspection-none")
                }
            };
            page.text("p", none);
        }
    }

    fn changes_of_limits(&self, frame: &Frame) -> Vec<[Text; 3]> {
        let mut rows = Vec::new();
        for event in &self.extract.setups {
            let EventKind::Setup { changes, .. } = &event.kind else { continue };
            let of_limits = || changes.iter().filter(|one| LIMITS.contains(&one.key.as_str()));
            // A part that is entered for the first time changes nothing.
            if of_limits().any(|change| change.old.is_some()) {
                let changes = setup_changes(of_limits(), self.setup.control.unit);
                rows.push([
                    frame.time(event.time_s, TIME).into(),
                    changes,
                    event.by.as_deref().map(author).into(),
                ]);
            }
        }
        rows
    }

    fn plot(&self, feature: &Feature, frame: &Frame) -> String {
        let frame = Frame { span: 0.0..feature.sizes.len() as f64 + 1.0, ..frame.clone() };
        let limits = feature.limits.sides_um().into_iter().rev().flatten();
        let offs_um = feature.sizes.iter().map(|size| size.off_um).chain(limits.clone());
        let (unit, whole_um) = (self.setup.control.unit, |um| feature.limits.whole_um(um));
        let values = range_of(offs_um.map(whole_um));
        let mut plot = Plot::against_numbers(&frame, 130.0, values, (unit.name(), unit.um()), "");
        limits.for_each(|um| plot.level(whole_um(um), "limit", ""));
        for (class, bad) in [("good", false), ("bad", true)] {
            let numbered = (1..).zip(&feature.sizes).filter(|(_, size)| size.bad == bad);
            let points = numbered.map(|(at, size)| (f64::from(at), whole_um(size.off_um)));
            plot.marks(class, &Vec::from_iter(points));
        }
        plot.finish(text!("inspection-plot", name = feature.name))
    }

    fn listing(&self, feature: &Feature) -> Text {
        let sizes = feature.sizes.iter().map(|size| self.size(feature, size.off_um));
        let listed = match feature.sizes.len() {
            count if feature.limits.is_go_no_go() => {
                let failed = feature.sizes.iter().filter(|size| size.bad).count();
                text!("inspection-checked", passed = count - failed, failed)
            }
            0 => text!("inspection-unmeasured"),
            1..=MOST_LISTED => {
                text!("inspection-measured", sizes = Text::join(Joint::Sizes, sizes))
            }
            count => text!("inspection-plotted", count),
        };
        let count = |class| {
            Some(feature.others.iter().filter(|size| size.class == class).count())
                .filter(|&count| count > 0)
        };
        let kinds = Text::join(
            Joint::Semicolons,
            [
                count(Class::Trial).map(|count| text!("inspection-left-trial", count)),
                count(Class::OnTarget).map(|count| text!("inspection-left-on-target", count)),
                count(Class::Impossible).map(|count| text!("inspection-left-impossible", count)),
                count(Class::Sorted).map(|count| text!("inspection-left-sorted", count)),
            ],
        );
        Text::sentences([
            Some(listed),
            (!kinds.is_empty()).then(|| text!("inspection-left-out", kinds)),
            count(Class::Voided).map(|count| text!("inspection-voided", count)),
        ])
    }

    /// Names the part of each size that is outside its limits, whether production or sorting found it.
    fn outside(&self, feature: &Feature) -> Option<Text> {
        let is_own = |size: &Size| size.feature == feature.name && size.limits == feature.limits;
        let named = |reading: &RecordedReading| {
            let Size { off_um, part, class, .. } = reading.size;
            let labels = [
                part.map(|last| text!("part-numbered", last)),
                reading.serial().map(|serial| text!("inspection-serial", serial)),
                (class == Class::Sorted).then(|| text!("inspection-in-sorting")),
            ];
            with_remark(self.size(feature, off_um), Text::list(labels))
        };
        let bad = Vec::from_iter(self.extract.readings.iter().filter(
            |RecordedReading { size, .. }| {
                is_own(size) && size.bad && matches!(size.class, Class::Production | Class::Sorted)
            },
        ));
        let sizes = Text::join(Joint::Sizes, bad.iter().copied().take(MOST_LISTED).map(named));
        let more = bad.len().saturating_sub(MOST_LISTED);
        (!bad.is_empty()).then(|| text!("inspection-outside", sizes, more))
    }

    fn heading(&self, frame: &Frame) -> Text {
        let Extract { lot, made, readings, damaged, .. } = self.extract;
        let counting = readings.iter().filter(|reading| reading.size.class != Class::Voided);
        let times_s = counting.filter_map(|reading| Some(reading.event.as_ref()?.time_s));
        let ends_s = times_s.clone().reduce(f64::min).zip(times_s.reduce(f64::max));
        let when = ends_s.map(|(first_s, last_s)| {
            let last = frame.time(last_s, "%Y-%m-%d %H:%M (UTC%:z)");
            text!("inspection-when", first = frame.time(first_s, TIME), last)
        });
        let customer =
            self.setup.part_named(&self.extract.part).ok().and_then(|part| part.customer.as_ref());
        let revisions = in_turn(self.extract.revisions.iter().map(Text::from));
        Text::sentences([
            Some(incomplete(*damaged)),
            self.unsaved.then(|| text!("inspection-unsaved")),
            customer.map(|customer| text!("inspection-customer", customer)),
            revisions.map(|revisions| text!("inspection-revision", revisions)),
            lot.as_ref().map(|lot| text!("inspection-lot", lot)),
            Some(text!("inspection-machine", machine = self.setup.name.as_str())),
            numbers(made).filter(|_| made.len() < 10).map(|text| text!("as-sentence", text)),
            when,
            Some(text!("inspection-unit", inch = frame.inch)),
        ])
    }

    pub fn page(&self) -> String {
        let (features, inch) = (self.features(), self.setup.control.unit == ControlUnit::In);
        let frame = Frame {
            width: WIDTH,
            zone: Some(self.zone.clone()),
            inch,
            language: self.language.clone(),
            ..Frame::default()
        };
        let mut page =
            Document::new(&self.language, text!("inspection-title", part = &self.extract.part));
        page.text("p", self.heading(&frame));
        page.table(
            text!("inspection-results"),
            [
                text!("inspection-feature"),
                text!("inspection-lower"),
                text!("inspection-upper"),
                text!("inspection-count"),
                text!("inspection-smallest"),
                text!("inspection-mean"),
                text!("inspection-largest"),
                text!("inspection-bad-count"),
                Text::join(Joint::Sizes, ["Cp", "Cpk"]),
                Text::join(Joint::Sizes, ["Pp", "Ppk"]),
            ],
            &Vec::from_iter(features.iter().map(|feature| self.figures(feature))),
        );
        let unstable = features.iter().filter(|one| one.limits.is_stable(one.tally) == Some(false));
        let unstable = Text::list(unstable.map(|one| one.name));
        if !unstable.is_empty() {
            page.text("p", text!("inspection-unstable", unstable));
        }
        if features.windows(2).any(|two| two[0].name == two[1].name) {
            page.text("p", text!("inspection-two-rows"));
        }
        self.suspects(&mut page, &features, &frame);
        page.table(
            text!("inspection-changes"),
            [text!("inspection-time"), text!("inspection-change"), text!("inspection-by")],
            &self.changes_of_limits(&frame),
        );
        page.text("h2", text!("inspection-sizes"));
        for feature in &features {
            page.text("h3", feature.name);
            let least = if features.len() > MOST_PLOTS { MOST_LISTED } else { 1 };
            if feature.sizes.len() > least && !feature.limits.is_go_no_go() {
                page.chart(&self.plot(feature, &frame));
            }
            page.text("p", self.listing(feature));
            for words in self.outside(feature).iter() {
                page.text("p", words);
            }
        }
        page.text("p", text!("inspection-method"));
        page.finish()
    }
}
