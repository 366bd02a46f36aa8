//! `lathewatch report`: a shift or a job, as a page with charts, as CSV, or as a page for the customer.

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, bail, ensure};
use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::TimeZone;
use lathewatch_catalogue::{Language, Text, english};
use lathewatch_engine::setup::{ControlUnit, no_such};
use lathewatch_engine::{Alert, Event, EventKind, History, Outcome};
use lathewatch_protocol::Name;
use lathewatch_protocol::units::Span;

use crate::config::Config;
use crate::record::{ALWAYS, Capable, Class, Size};
use crate::render::{Charts, Document, Frame, Inspection, WIDTH, duration, incomplete, rows};
use crate::store::{Archive, Selection};

const MOST_EVENTS: u32 = 1_000_000;
/// The most rows of the record that the page lists. The CSV has them all.
const MOST_LISTED: usize = 500;

#[derive(clap::Args)]
#[command(after_help = "Times are local unless they give an offset.\n\nExample:\n  \
    lathewatch report --machine lathe-2 --from '2026-03-02 06:00' --span 8h --html shift.html --csv shift.csv")]
pub struct Arguments {
    #[command(flatten)]
    file: crate::cli::File,
    /// The database, in place of the configuration's
    #[arg(long, value_name = "FILE")]
    database: Option<PathBuf>,
    /// Needed if there are several
    #[arg(long, value_name = "NAME")]
    machine: Option<String>,
    /// The start; without it, the report ends with the machine's last data
    #[arg(long, value_name = "TIME", value_parser = parse_time)]
    from: Option<f64>,
    #[arg(long, default_value = "8h")]
    span: Span,
    /// The last run of this part, in place of a span
    #[arg(long, value_name = "PART", conflicts_with_all = ["from", "span"])]
    job: Option<String>,
    /// Write the page for the customer: measured sizes, their capability and the suspect parts
    #[arg(long)]
    customer: bool,
    /// A lot that was begun on the machine. With --from or --job, only a name for the customer's page
    #[arg(long, value_name = "NAME", requires = "customer")]
    lot: Option<String>,
    /// The language of the customer's page, such as de
    #[arg(long, value_name = "CODE", requires = "customer")]
    lang: Option<String>,
    /// Where to write the page [default: standard output, unless --csv is given]
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Where to write every event as CSV
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
}

fn parse_time(text: &str) -> Result<f64, String> {
    let local = || {
        text.parse::<DateTime>()?.to_zoned_datetime(TimeZone::system()).map(|time| time.timestamp())
    };
    let time = text.parse::<Timestamp>().or_else(|_| local());
    time.map(|time| time.as_second() as f64)
        .map_err(|_| "write a time as '2026-03-02 06:00'".into())
}

impl Arguments {
    /// A shop's own languages are known only from its configuration.
    fn language(&self) -> Result<Arc<Language>> {
        let Some(code) = &self.lang else { return Ok(english().clone()) };
        let languages = match (&self.database, self.file.path()) {
            (Some(_), None) => Arc::default(),
            (_, path) => Config::open_or_default(path)?.languages,
        };
        Ok(languages.named(code)?.clone())
    }

    fn machine(&self, archive: &Archive) -> Result<Name> {
        let known = archive.machines()?;
        match (&self.machine, &known[..]) {
            (None, [only]) => Ok(only.clone()),
            (None, _) => Err(anyhow!(
                "choose a machine with --machine: {}",
                known.iter().map(Name::as_str).collect::<Vec<_>>().join(", ")
            )),
            (Some(name), _) => known
                .iter()
                .find(|known| known.as_str() == name)
                .cloned()
                .with_context(|| no_such("machine", name, known.iter().map(Name::as_str))),
        }
    }

    fn span(&self, archive: &Archive, machine: &Name) -> Result<Range<f64>> {
        // A second on, so that what happened at the very last instant is inside.
        let last_s = archive
            .last_time_s(machine)?
            .with_context(|| format!("nothing is recorded of {machine} yet"))?
            + 1.0;
        let book = archive.book(machine);
        let span_of = |runs: &[crate::record::Run]| {
            runs[0].from_s - 1e-3..runs[runs.len() - 1].to_s.map_or(last_s, |to_s| to_s - 1e-3)
        };
        if let Some(lot) = self.chosen_lot(archive, machine)? {
            return Ok(span_of(&book.select(&lot)??));
        }
        let Some(job) = &self.job else {
            let span_s = self.span.seconds();
            ensure!(
                (60.0..=400.0 * 86_400.0).contains(&span_s),
                "--span must be from 1min to 400d"
            );
            return Ok(self.from.map_or(last_s - span_s..last_s, |from_s| from_s..from_s + span_s));
        };
        Ok(span_of(&book.select(&Selection { part: Some(job.clone()), ..Selection::default() })??))
    }

    /// A lot chooses the parts if nothing else does, on a machine that has lots.
    fn chosen_lot(&self, archive: &Archive, machine: &Name) -> Result<Option<Selection>> {
        let chooses = self.lot.is_some() && self.from.is_none() && self.job.is_none();
        let chooses = chooses && !archive.book(machine).lots(&ALWAYS, 1)?.is_empty();
        Ok(chooses.then(|| Selection { lot: self.lot.clone(), ..Selection::default() }))
    }

    /// The customer's page is of one part, so a span that has several is refused.
    fn inspection(&self, archive: &Archive, machine: &Name, span: &Range<f64>) -> Result<String> {
        let book = archive.book(machine);
        let selection = match (self.chosen_lot(archive, machine)?, &self.job) {
            (Some(lot), _) => lot,
            (None, Some(job)) => Selection { part: Some(job.clone()), ..Selection::default() },
            (None, None) => {
                let runs = book.runs(&(span.start + 1e-2..span.end), None, u32::MAX)?;
                match &Vec::from_iter(BTreeSet::from_iter(runs.into_iter().map(|run| run.part)))[..]
                {
                    [part] => Selection {
                        part: Some(part.clone()),
                        from_s: Some(span.start),
                        to_s: Some(span.end),
                        lot: None,
                    },
                    [] => bail!("no job ran in that time"),
                    parts => bail!(
                        "a lot is of one part, and that time has {parts:?}: shorten it, or use --job"
                    ),
                }
            }
        };
        let mut extract = archive.consult(machine, |book| book.extract(&selection))??;
        extract.lot = self.lot.clone().filter(|lot| !lot.is_empty());
        let state = archive.state(machine.as_str())?;
        Ok(Inspection {
            setup: state.machine.setup(),
            extract: &extract,
            unsaved: false,
            zone: TimeZone::system(),
            language: self.language()?,
        }
        .page())
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let database = arguments.database.clone().map_or_else(
        || Config::open_or_default(arguments.file.path()).map(|config| config.database),
        Ok,
    )?;
    let archive = Archive::open(&database)?;
    let machine = arguments.machine(&archive)?;
    let unit = archive.unit(&machine)?;
    let frame = Frame {
        span: arguments.span(&archive, &machine)?,
        width: WIDTH,
        zone: Some(TimeZone::system()),
        inch: unit == ControlUnit::In,
        ..Frame::default()
    };
    let (history, alerts) = (
        archive.history(&machine, &frame.span, MOST_EVENTS)?,
        archive.alerts(&machine, &frame.span)?,
    );
    ensure!(
        history.events.len() < MOST_EVENTS as usize,
        "that is over {MOST_EVENTS} events: choose a shorter span"
    );
    let when = format!(
        "{} to {}",
        frame.time(frame.span.start, "%Y-%m-%d %H:%M"),
        frame.time(frame.span.end, "%Y-%m-%d %H:%M %Z")
    );
    ensure!(
        !history.samples.is_empty() || !history.events.is_empty(),
        "nothing is recorded of {machine} from {when}"
    );

    let rows = rows::rows(&history.events, &alerts, unit);
    let write = |path: &PathBuf, bytes: &[u8]| {
        std::fs::write(path, bytes).with_context(|| format!("cannot write {}", path.display()))
    };
    if let Some(path) = &arguments.csv {
        write(path, &rows::csv(machine.as_str(), &rows, &frame)?)?;
    }
    let page = match arguments.customer {
        true => arguments.inspection(&archive, &machine, &frame.span)?,
        false => {
            let title = arguments
                .job
                .as_ref()
                .map_or(machine.to_string(), |job| format!("{machine}: {job}"));
            let heading = Text::sentences([
                format!("{when}.").into(),
                incomplete(archive.book(&machine).damaged_events(&frame.span)?),
                summary(&history, &alerts).into(),
            ]);
            shop_page(&title, &heading, &history, &rows, &frame, unit)
        }
    };
    match (&arguments.html, &arguments.csv) {
        (Some(path), _) => write(path, page.as_bytes()),
        (None, None) => Ok(std::io::Write::write_all(&mut std::io::stdout(), page.as_bytes())?),
        (None, Some(_)) => Ok(()),
    }
}

fn shop_page(
    title: &str,
    heading: &Text,
    history: &History,
    rows: &[rows::Row],
    frame: &Frame,
    unit: ControlUnit,
) -> String {
    let mut page = Document::new(english(), title);
    page.text("p", heading);
    page.table(
        "Sizes as gauged",
        ["Feature", "Readings", "Out of tolerance", "Mean from middle", "Std dev", "Ppk"],
        &sizes(&history.events, unit),
    );
    page.charts(Charts::draw(history, &[], None, frame.clone()));
    let listed =
        rows.iter().filter(|row| !matches!(row.event, "reading" | "probing")).take(MOST_LISTED);
    let cells = |row: &rows::Row| {
        [
            frame.time(row.time_s, "%d %b %H:%M"),
            row.event.into(),
            row.subject.to_string(),
            row.detail.to_string(),
            row.by.clone(),
        ]
    };
    page.table(
        "Who did what",
        ["Time", "Event", "Of", "Detail", "By"],
        &listed.map(cells).collect::<Vec<_>>(),
    );
    page.finish()
}

fn summary(history: &History, alerts: &[Alert]) -> String {
    let parts: u64 = history
        .samples
        .windows(2)
        .map(|pair| {
            pair[1].1.parts.saturating_sub(pair[0].1.parts)
                * u64::from(pair[0].1.parts > 0 || pair[1].1.parts < 10)
        })
        .sum();
    let count = |of: fn(&EventKind) -> bool| {
        history
            .events
            .iter()
            .filter(|event| event.trace.voided.is_none() && of(&event.kind))
            .count()
    };
    let (offsets, inserts) = (
        count(|h| matches!(h, EventKind::Offset { .. })),
        count(|h| matches!(h, EventKind::InsertChange { .. })),
    );
    let mut waits_s: Vec<f64> =
        alerts.iter().filter_map(|alert| Some(alert.responded_s? - alert.opened_s)).collect();
    waits_s.sort_by(f64::total_cmp);
    let response = waits_s
        .get(waits_s.len() / 2)
        .map(|&median_s| format!(" Median response: {}.", duration(median_s)));
    let (done, escalated) = (
        alerts.iter().filter(|a| a.outcome == Some(Outcome::Done)).count(),
        alerts.iter().filter(|a| a.escalated).count(),
    );
    format!(
        "Parts: {parts}. Offsets: {offsets}. Insert changes: {inserts}. \
         Alerts: {} ({done} acted on, {escalated} escalated).{}",
        alerts.len(),
        response.unwrap_or_default()
    )
}

fn sizes(events: &[Event], unit: ControlUnit) -> Vec<[String; 6]> {
    let mut sizes = Vec::from_iter(events.iter().filter_map(|event| Size::of(0, event)));
    sizes.retain(|size| size.class == Class::Production);
    sizes.sort_by(|a, b| a.cut_s.total_cmp(&b.cut_s));
    let mut features = Vec::new();
    for size in sizes.iter() {
        Capable::add(&mut features, size);
    }
    features.sort_by(|a, b| a.feature.cmp(&b.feature));
    let shown = |value: Option<f64>, decimals: usize| {
        value
            .filter(|value| value.is_finite())
            .map_or("-".into(), |value| format!("{value:.decimals$}"))
    };
    let length = |um: f64| match unit {
        ControlUnit::Mm => shown(Some(um), 1) + " µm",
        ControlUnit::In => shown(Some(um / unit.um()), 5) + " in",
    };
    let rows = features.into_iter().map(|Capable { feature, limits, tally, .. }| {
        let bad = sizes
            .iter()
            .filter(|size| size.bad && size.feature == feature && size.limits == limits);
        let (bad, ppk) = (bad.count(), limits.capability(tally).map(|indices| indices.ppk));
        [
            feature,
            tally.count().to_string(),
            bad.to_string(),
            length(tally.mean()),
            length(tally.sd()),
            shown(ppk, 2),
        ]
    });
    rows.collect()
}
