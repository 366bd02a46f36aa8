//! `lathewatch replay`: runs a log through the engine.

mod followed;
pub mod player;
mod report;
pub mod score;
mod shdr;

use std::collections::BTreeMap;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use followed::{Comparison, Followed};
use indicatif::{ProgressBar, ProgressStyle};
use lathewatch_engine::setup::{FeatureKind, FeatureSetup, ToolSetup};
use lathewatch_engine::{Alert, AlertKind, EventKind, Extra, ReadingStatus};
use lathewatch_models::health::Ailment;
use lathewatch_protocol::units::{Angle, Length, Span};
use player::Player;
use score::{Figures, Score, thousandths};
use serde::Serialize;

use crate::import;
use crate::import::{Log, Meaning, Row, calibration};
use crate::render::ReplayPage;

/// A file this long takes a noticeable time.
const LONG_FILE_BYTES: u64 = 4 << 20;
/// How many alerts the report quotes.
const QUOTED: usize = 6;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  lathewatch replay shift.csv --tolerance 25um --gauge-every 1h\n  \
    lathewatch replay day.shdr --map load=S2load --map speed=S2rpm --map tool=Tool_number"
)]
pub struct Arguments {
    /// A log as CSV, .xlsx, Q-DAS or an MTConnect adapter's lines; or - for standard input
    file: PathBuf,
    /// The whole tolerance band; without it there are estimates but no advice
    #[arg(long, value_name = "25um", allow_hyphen_values = true)]
    tolerance: Option<Length>,
    /// Show the engine only one size reading in this long, and score it on the rest
    #[arg(long, value_name = "1h", allow_hyphen_values = true)]
    gauge_every: Option<Span>,
    /// Write one JSON line for each row, then a summary
    #[arg(long)]
    json: bool,
    /// Also write the charts as one HTML file
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// What the size is
    #[arg(long, default_value = "outer")]
    kind: FeatureKind,
    /// The middle of the tolerance, if the log has whole sizes and not deviations
    #[arg(long, value_name = "39.9875mm")]
    target: Option<Length>,
    /// The insert's clearance angle [default: 7deg]
    #[arg(long, value_name = "ANGLE", value_parser = degrees)]
    clearance: Option<Angle>,
    /// The flank wear at which an insert is changed [default: 0.3mm]
    #[arg(long, value_name = "LENGTH")]
    wear_limit: Option<Length>,
    /// Start from the coefficients that `lathewatch calibrate` printed
    #[arg(long, value_name = "FILE")]
    calibration: Option<PathBuf>,
    #[command(flatten)]
    log: import::Options,
}

fn degrees(text: &str) -> Result<Angle, String> {
    text.parse().map(Angle::from_degrees).or_else(|_| text.parse())
}

#[derive(Serialize)]
struct Line<'a> {
    time_s: f64,
    size_um: Option<f64>,
    sd_um: Option<f64>,
    flank_um: Option<f64>,
    advice_um: Option<f64>,
    gauge_next: bool,
    /// The alerts that this row raised.
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    alerts: &'a [AlertKind],
}

/// A thermocouple's first failure of one kind.
#[derive(Serialize)]
struct Failure {
    channel: String,
    ailment: Ailment,
    time_s: f64,
    /// When it was last taken back, unless it was still out at the end.
    until_s: Option<f64>,
}

#[derive(Default, Serialize)]
struct Summary {
    rows: u64,
    duration_s: f64,
    readings: u64,
    readings_shown: u64,
    readings_held_back: u64,
    readings_impossible: u64,
    size: Option<Figures>,
    flank: Option<Figures>,
    if_followed: Option<Comparison>,
    alerts: BTreeMap<AlertKind, u64>,
    unused_columns: Vec<String>,
    sensors: Vec<Failure>,
    #[serde(skip)]
    quoted: Vec<(f64, Alert)>,
    #[serde(skip)]
    page: Option<ReplayPage>,
}

impl Arguments {
    fn player(&self, log: &Log) -> Result<Player> {
        let half = self.tolerance.map(|band| band.um() / 2.0);
        ensure!(
            half.is_none_or(|half| (0.25..=1e4).contains(&half)),
            "--tolerance must be from 0.5um to 20mm"
        );
        ensure!(
            self.gauge_every.is_none_or(|every| every.seconds() >= 0.0),
            "--gauge-every cannot be negative"
        );
        ensure!(
            has(log, Meaning::Size) || self.gauge_every.is_none(),
            "{} has no column size_um: name its gauge readings with --size",
            log.name()
        );
        let (upper, lower) = (half.map(Length::from_um), half.map(|half| Length::from_um(-half)));
        let tool = ToolSetup {
            number: 1,
            clearance: self.clearance,
            wear_limit: self.wear_limit,
            ..Default::default()
        };
        tool.check()
            .map_err(|mistake| anyhow::anyhow!("--{}", mistake.to_string().replace('_', "-")))?;
        let mut setup = player::setup_for(
            FeatureSetup { kind: self.kind, upper, lower, ..Default::default() },
            tool,
        )?;
        if let Some(path) = &self.calibration {
            setup.heat = calibration::read(path, log)?;
        }
        Player::new(setup, log.columns())
    }
}

fn has(log: &Log, meaning: Meaning) -> bool {
    log.columns().iter().any(|column| column.meaning == meaning)
}

pub fn run(arguments: &Arguments, out: impl Write) -> Result<()> {
    let named_shdr = arguments.file.extension().is_some_and(|end| end.eq_ignore_ascii_case("shdr"));
    if named_shdr || arguments.log.maps_items() || shdr::looks_like(&arguments.file) {
        let Arguments { tolerance, gauge_every, html, calibration, log, .. } = arguments;
        let sized = tolerance.is_some()
            || gauge_every.is_some()
            || calibration.is_some()
            || log.size.is_some();
        ensure!(
            !sized && html.is_none(),
            "an MTConnect log has no sizes: it takes only --map, --encoding and --json"
        );
        return shdr::run(&arguments.file, log, arguments.json, out);
    }
    let mut log = Log::open(&arguments.file, &arguments.log)?;
    if let Some(target) = arguments.target {
        log.expect_size(target.um());
    }
    let is_log = |path: &PathBuf| {
        path.canonicalize()
            .is_ok_and(|path| arguments.file.canonicalize().is_ok_and(|log| log == path))
    };
    ensure!(!arguments.html.as_ref().is_some_and(is_log), "--html names the log itself");
    let mut player = arguments.player(&log)?;
    let mut followed = match arguments.tolerance.filter(|_| has(&log, Meaning::Size)) {
        Some(tolerance) => Some(Followed::new(arguments.player(&log)?, tolerance.um())),
        None => None,
    };
    let mut out = BufWriter::new(out);
    let long = log
        .progress()
        .map(|(_, length)| length)
        .filter(|&length| length > LONG_FILE_BYTES && !arguments.json);
    let bar = long.map_or_else(ProgressBar::hidden, ProgressBar::new);
    bar.set_style(ProgressStyle::with_template("{wide_bar} {percent}%, {eta} left")?);

    let mut summary =
        Summary { unused_columns: log.unused_columns().to_vec(), ..Summary::default() };
    if arguments.html.is_some() {
        player.machine.subscribe(Extra::StateSamples);
        summary.page = Some(ReplayPage::default());
    }
    let (mut size, mut flank) = (Score::default(), Score::default());
    let (mut row, mut first_s, mut shown_s, mut raised) =
        (Row::default(), None, None::<f64>, Vec::new());
    while log.read(&mut row)? {
        let (expected, mut marks) = player.advance(&row)?;
        summary.rows += 1;
        summary.duration_s = row.time_s - *first_s.get_or_insert(row.time_s);

        size.held = size.held.map(|held| held + marks.offset_um.unwrap_or(0.0));
        marks.size_um =
            marks.size_um.map(|size_um| size_um - arguments.target.map_or(0.0, Length::um));
        let logged_um = marks.size_um;
        if let Some(size_um) = logged_um {
            let every_s = arguments.gauge_every.map(Span::seconds);
            let shown = every_s
                .zip(shown_s)
                .is_none_or(|(every_s, shown_s)| row.time_s - shown_s >= every_s - 1e-6);
            if let Some(expected) = expected.size_um.filter(|_| !shown || every_s.is_none()) {
                size.add(expected.mean, expected.sd, size_um);
            }
            summary.readings += 1;
            summary.readings_shown += u64::from(shown);
            if shown {
                (size.held, shown_s) = (Some(size_um), Some(row.time_s));
            } else {
                marks.size_um = None;
                for page in summary.page.iter_mut() {
                    page.add_hidden(row.time_s, size_um);
                }
            }
        }
        flank.held = flank.held.filter(|_| !marks.fresh_insert);
        if let Some(flank_um) = marks.flank_um {
            flank.add(expected.flank_um.unwrap_or(0.0), 0.0, flank_um);
            flank.held = Some(flank_um);
        }

        if let Some(followed) = &mut followed {
            followed.play(&row, logged_um, marks.size_um.is_some())?;
        }
        let advice_um = player.conclude(row.time_s, marks);
        raised.clear();
        summary.take_events(&mut player, &mut raised);
        if arguments.json {
            let line = Line {
                time_s: row.time_s,
                size_um: expected.size_um.map(|size| thousandths(size.mean)),
                sd_um: expected.size_um.map(|size| thousandths(size.sd)),
                flank_um: expected.flank_um.map(thousandths),
                advice_um,
                gauge_next: player.asks_to_gauge(),
                alerts: &raised,
            };
            serde_json::to_writer(&mut out, &line).map_err(io::Error::from)?;
            out.write_all(b"\n")?;
        }
        match log.progress() {
            Some((read, _)) if summary.rows.is_multiple_of(4096) => bar.set_position(read),
            Some(_) => {}
            // The next row may not have been written yet, and its writer may be waiting for this.
            None => out.flush()?,
        }
    }
    bar.finish_and_clear();
    ensure!(summary.rows > 0, "{} has a header and no rows", log.name());
    (summary.size, summary.flank) = (size.figures(), flank.figures());
    summary.if_followed = followed.map(|followed| followed.comparison).filter(|c| c.parts > 0);
    for remark in log.remarks().into_iter().chain(report::remarks(&summary, &player)) {
        eprintln!("lathewatch: note: {remark}");
    }
    if let Some((path, page)) = arguments.html.as_ref().zip(summary.page.take()) {
        let mut text = Vec::new();
        report::write(&mut text, arguments, &log, &summary, &player.machine.view())?;
        let page = page.into_page(log.name(), &String::from_utf8_lossy(&text));
        std::fs::write(path, page).with_context(|| format!("cannot write {}", path.display()))?;
    }
    if arguments.json {
        writeln!(out, "{}", serde_json::json!({ "summary": summary }))?;
    } else {
        report::write(&mut out, arguments, &log, &summary, &player.machine.view())?;
    }
    Ok(out.flush()?)
}

impl Summary {
    fn note_sensor(&mut self, channel: String, ailment: Option<Ailment>, time_s: f64) {
        let mut known = false;
        for failure in self.sensors.iter_mut().filter(|failure| failure.channel == channel) {
            known |= Some(failure.ailment) == ailment;
            failure.until_s =
                failure.until_s.or(Some(time_s)).filter(|_| Some(failure.ailment) != ailment);
        }
        let new = ailment.filter(|_| !known);
        self.sensors.extend(new.map(|ailment| Failure { channel, ailment, time_s, until_s: None }));
    }

    fn take_events(&mut self, player: &mut Player, raised: &mut Vec<AlertKind>) {
        for event in player.machine.take_events() {
            for page in self.page.iter_mut() {
                page.add(&event);
            }
            match event.kind {
                EventKind::Alert { opened: true, alert, .. } => {
                    raised.push(alert.kind);
                    *self.alerts.entry(alert.kind).or_default() += 1;
                    if self.quoted.len() < QUOTED && alert.kind != AlertKind::Gauge {
                        self.quoted.push((self.duration_s, *alert));
                    }
                }
                EventKind::Sensor { channel, ailment } => {
                    self.note_sensor(channel, ailment, event.time_s)
                }
                EventKind::Reading { status: ReadingStatus::Held, .. } => {
                    self.readings_held_back += 1
                }
                EventKind::Reading { status: ReadingStatus::Impossible, .. } => {
                    self.readings_impossible += 1
                }
                _ => {}
            }
        }
    }
}
