//! Holds the report, the exports, the page and the alerts against what really happened.

use std::collections::BTreeSet;

use jiff::tz::TimeZone;
use lathewatch_engine::{AlertKind, EventKind};

use super::daemon::JOBS;
use super::history::{History, Reading};
use crate::record::{ALWAYS, Cause, Extract, Limits, State};
use crate::render::{Export, Frame, Inspection};
use crate::store::Selection;

/// How much there was to get wrong.
#[derive(Debug, Default)]
pub struct Audited {
    lots: usize,
    readings: usize,
    voided: usize,
    pub suspects: usize,
}

impl Audited {
    pub fn add(&mut self, more: Self) {
        self.lots += more.lots;
        self.readings += more.readings;
        self.voided += more.voided;
        self.suspects += more.suspects;
    }
}

fn valid(history: &History) -> impl Iterator<Item = &Reading> {
    history.readings.iter().filter(|reading| !reading.void)
}

fn feature_name(history: &History, reading: &Reading) -> &'static str {
    JOBS[history.parts[reading.part].job].1[reading.feature].0
}

/// Each feature and part that a bad reading puts in doubt: out to the nearest good part on each side.
fn in_doubt(history: &History) -> BTreeSet<(&'static str, usize)> {
    let mut doubted = BTreeSet::new();
    for bad in valid(history).filter(|reading| reading.is_bad()) {
        let is_doubted = |&part: &usize| {
            let own = valid(history).filter(|one| one.part == part && one.feature == bad.feature);
            let own = own.filter(|one| one.is_bad() || !one.before_change);
            history.parts[part].run == history.parts[bad.part].run
                && own.map(Reading::is_bad).max() != Some(false)
        };
        let before = (0..bad.part).rev().take_while(is_doubted);
        let parts = before.chain((bad.part..history.parts.len()).take_while(is_doubted));
        doubted.extend(parts.map(|part| (feature_name(history, bad), part)));
    }
    doubted
}

/// The report names just the parts that are in doubt, each by its own number.
fn check_report(history: &History, extract: &Extract, doubted: &BTreeSet<(&str, usize)>) {
    let setup = history.daemon.state.machine.setup();
    let page = Inspection {
        setup,
        extract,
        unsaved: false,
        zone: TimeZone::UTC,
        language: lathewatch_catalogue::english().clone(),
    }
    .page();
    let mut named = BTreeSet::new();
    for suspect in &extract.suspects {
        let Some(Cause::BadReading { feature, .. }) = &suspect.piece.cause else { continue };
        let is_in = |&at: &usize| suspect.piece.span.contains(&history.parts[at].end_s);
        let parts = Vec::from_iter((0..history.parts.len()).filter(is_in));
        let numbers = suspect.parts.iter().flat_map(|&(first, last)| first..=last);
        assert_eq!(
            Vec::from_iter(numbers),
            Vec::from_iter(parts.iter().map(|&at| history.parts[at].number))
        );
        if let [(first, last)] = suspect.parts[..] {
            let words = if first == last {
                format!("Part {first},")
            } else {
                format!("Parts {first} to {last},")
            };
            assert!(page.contains(&format!("{feature}: {words}")), "{words} is not in {page}");
        }
        named.extend(parts.into_iter().map(|part| (feature.as_str(), part)));
    }
    assert_eq!(&named, doubted, "in lot {:?}", extract.lot);
    assert!(doubted.is_empty() || !page.contains("None: no measured"));
}

/// Both exports have every valid size of the lot, and no other.
fn check_exports(history: &History, extract: &Extract, readings: &[&Reading]) {
    let frame = Frame { zone: Some(TimeZone::UTC), ..Frame::default() };
    let export = Export { setup: history.daemon.state.machine.setup(), extract, frame };
    let um = |mm: &str| (mm.parse::<f64>().unwrap() * 1000.0).round() as i64;
    let told = |reading: &&Reading| {
        let part = &history.parts[reading.part];
        let (feature, nominal_um) = JOBS[part.job].1[reading.feature];
        let size_um = (nominal_um + reading.off_um) as i64;
        let number = if reading.before_change { String::new() } else { part.number.to_string() };
        (size_um, [&number, feature, &part.lot, reading.by].map(String::from))
    };
    let mut wanted = Vec::from_iter(readings.iter().map(told));
    let file = export.csv(false).unwrap();
    let rows = csv::Reader::from_reader(&file[..]).into_records().map(Result::unwrap);
    let mut rows =
        Vec::from_iter(rows.map(|row| (um(&row[7]), [4, 6, 3, 13].map(|at| row[at].to_owned()))));
    wanted.sort();
    rows.sort();
    assert_eq!(rows, wanted);

    let file = String::from_utf8(export.qdas()).unwrap();
    let values = file.lines().filter(|line| line.starts_with("K0001/"));
    let mut sizes = Vec::from_iter(values.map(|line| um(line.split_once(' ').unwrap().1)));
    sizes.sort();
    assert_eq!(sizes, Vec::from_iter(wanted.iter().map(|row| row.0)));
}

/// The page has the running job's valid readings, and has suspects in view if there are any.
fn check_page(history: &History, doubted: &BTreeSet<(&str, usize)>) {
    let (machine, summary) = (&history.daemon.state.machine, &history.daemon.summary);
    let job = JOBS[history.job].0;
    for (at, feature) in machine.setup().part_named(job).unwrap().feature.iter().enumerate() {
        let own = valid(history)
            .filter(|one| one.feature == at && history.parts[one.part].run == history.run);
        assert_eq!(
            summary.tally(Some(job), &feature.name, Limits::of(feature)).count(),
            own.count()
        );
    }
    assert!(doubted.is_empty() || summary.suspects == Some(State::Open));
}

/// An alert stands only for a bad reading that counts, and begins its suspects where the record does.
fn check_alerts(history: &History, doubted: &BTreeSet<(&str, usize)>) {
    let alerts = history.daemon.state.machine.alerts();
    for alert in alerts.filter(|it| it.kind == AlertKind::OutOfTolerance).map(|it| &it.content) {
        let own =
            doubted.iter().filter(|(feature, _)| alert.features.iter().any(|name| name == feature));
        let numbers = Vec::from_iter(own.map(|&(_, part)| history.parts[part].number));
        assert!(!numbers.is_empty(), "nothing is in doubt, but: {}", alert.message);
        for number in alert.suspects.iter().flat_map(|it| [it.first_part, it.last_part]).flatten() {
            assert!(
                numbers.contains(&number),
                "part {number} is not among {numbers:?}: {}",
                alert.message
            );
        }
    }
}

pub fn audit(history: &History) -> Audited {
    let (book, doubted) = (history.daemon.book(), in_doubt(history));
    let lots = BTreeSet::from_iter(history.parts.iter().map(|part| &part.lot));
    for &lot in &lots {
        let selection = Selection { lot: Some(lot.clone()), ..Selection::default() };
        let extract = book.extract(&selection).unwrap().unwrap();
        let is_own = |part: usize| history.parts[part].lot == *lot;
        check_report(
            history,
            &extract,
            &doubted.iter().copied().filter(|one| is_own(one.1)).collect(),
        );
        check_exports(
            history,
            &extract,
            &Vec::from_iter(valid(history).filter(|one| is_own(one.part))),
        );
    }
    check_page(history, &doubted);
    check_alerts(history, &doubted);
    let events = book.events(&ALWAYS, u32::MAX).unwrap();
    let offsets = events.iter().filter(|event| matches!(event.kind, EventKind::Offset { .. }));
    assert_eq!(offsets.count(), history.offsets);
    let readings = valid(history).count();
    Audited {
        lots: lots.len(),
        readings,
        voided: history.readings.len() - readings,
        suspects: doubted.len(),
    }
}
