//! `lathewatch calibrate`: starting thermal coefficients from a warm-up test.
//!
//! The log goes through the same engine as everything else, so the coefficients mean exactly what
//! the live filter takes them to mean.

use lathewatch_engine::Notice;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use lathewatch_engine::setup::{FeatureSetup, HeatAxis, HeatSetup, ToolSetup};

use crate::cli::replay::player::{Player, setup_for};
use crate::cli::replay::score::{Figures, Score, thousandths};
use crate::import;
use crate::import::{Log, Meaning, Row};
use crate::render::duration;

/// The share of the test that is fitted before the rest is predicted blind.
const FITTED: f64 = 0.7;
/// About this many readings are used. Closer ones mostly repeat each other's errors, and would
/// make the fit too sure of itself.
const READINGS_USED: f64 = 150.0;
const LEAST_READINGS: usize = 8;
const MOST_ROWS: usize = 2_000_000;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  lathewatch calibrate warm-up.csv --radial > heat.toml")]
pub struct Arguments {
    /// A CSV log of temperatures, speed or power, and a dial indicator as size_um; or -
    #[arg(value_name = "LOG")]
    file: PathBuf,
    /// What the indicator measured. It must rise as a part would grow
    #[arg(long, default_value = "x", ignore_case = true)]
    axis: HeatAxis,
    /// The indicator shows the change of radius, and not of diameter
    #[arg(long)]
    radial: bool,
    /// Write the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    log: import::Options,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    ensure!(!arguments.radial || arguments.axis == HeatAxis::X, "--radial is for --axis x");
    let mut log = Log::open(&arguments.file, &arguments.log)?;
    let name = log.name().to_owned();
    let size = log.columns().iter().position(|column| column.meaning == Meaning::Size);
    let size = size.ok_or_else(|| {
        anyhow::anyhow!("{name} has no column size_um: name the indicator's with --size")
    })?;
    let drives = [Meaning::Temperature, Meaning::Speed, Meaning::Power];
    let driven = log.columns().iter().any(|column| drives.contains(&column.meaning));
    ensure!(
        driven,
        "{name} has no temperature, speed or power: end a temperature's name in _C, or use --map"
    );

    let (mut rows, mut row) = (Vec::new(), Row::default());
    while log.read(&mut row)? {
        ensure!(rows.len() < MOST_ROWS, "{name} has more than the limit of {MOST_ROWS} rows");
        row.values[size] =
            row.values[size].map(|shown| shown * if arguments.radial { 2.0 } else { 1.0 });
        rows.push(std::mem::take(&mut row));
    }
    for remark in log.remarks().iter() {
        eprintln!("lathewatch: note: {remark}");
    }
    let read_s: Vec<f64> =
        rows.iter().filter(|row| row.values[size].is_some()).map(|row| row.time_s).collect();
    ensure!(
        read_s.len() >= LEAST_READINGS,
        "{name} has {} readings, and at least {LEAST_READINGS} are needed",
        read_s.len()
    );
    let (split_s, last_s) =
        (read_s[(read_s.len() as f64 * FITTED) as usize - 1], read_s[read_s.len() - 1]);
    let pauses = read_s.windows(2).map(|pair| (pair[1] - pair[0]).clamp(0.0, 3600.0));
    let spacing_s = pauses.sum::<f64>() / READINGS_USED;

    let (_, check) = fit(&log, &rows, spacing_s, split_s)?;
    let check =
        check.ok_or_else(|| anyhow::anyhow!("the readings of {name} all have the same time"))?;
    let (mut heat, _) = fit(&log, &rows, spacing_s, f64::MAX)?;
    for heat in &mut heat {
        (heat.axis, heat.coefficients_um) = (arguments.axis, heat.coefficients_um.map(thousandths));
    }
    if arguments.json {
        println!("{}", serde_json::json!({ "heat": heat, "check": check }));
    } else {
        print_toml(&heat, &check, last_s - split_s);
    }
    if check.ratio.is_none_or(|ratio| ratio > 0.9) {
        eprintln!(
            "lathewatch: note: the fit did not predict the last stretch well. Run a longer test, with several \
             speeds and a stop, or move the thermocouples, before relying on it"
        );
    }
    Ok(())
}

/// Shows the engine the readings up to `until_s`, and scores it on those after.
fn fit(
    log: &Log,
    rows: &[Row],
    spacing_s: f64,
    until_s: f64,
) -> Result<(Vec<HeatSetup>, Option<Figures>)> {
    let mut player =
        Player::new(setup_for(FeatureSetup::default(), ToolSetup::default())?, log.columns())?;
    player.machine.notify(Notice::NoWear);
    let (mut score, mut shown_s) = (Score::default(), f64::MIN);
    for row in rows {
        let (expected, mut marks) = player.advance(row)?;
        score.held = score.held.map(|held| held + marks.offset_um.unwrap_or(0.0));
        if let Some((size_um, expected)) =
            marks.size_um.zip(expected.size_um).filter(|_| row.time_s > until_s)
        {
            score.add(expected.mean, 0.0, size_um);
        }
        let due =
            row.time_s == until_s || (row.time_s < until_s && row.time_s - shown_s >= spacing_s);
        marks.size_um = marks.size_um.filter(|_| due);
        if marks.size_um.is_some() {
            (score.held, shown_s) = (marks.size_um, row.time_s);
        }
        player.conclude(row.time_s, marks);
        player.machine.take_events();
    }
    Ok((player.machine.viewer().learned_heat(HeatAxis::X), score.figures()))
}

fn print_toml(heat: &[HeatSetup], check: &Figures, checked_s: f64) {
    println!(
        "# Fitted on the first {:.0}% of the readings, then run blind over the last {}:",
        FITTED * 100.0,
        duration(checked_s)
    );
    println!("#   error with these coefficients  {:6.1} µm RMS", check.rms_um);
    println!("#   error with no compensation     {:6.1} µm RMS", check.hold_rms_um);
    println!(
        "# The coefficients below are from the whole test. \
         Put them under the machine's [[machine]],"
    );
    println!("# all together, with each channel named as the edge node names it.");
    for HeatSetup { axis, channel, coefficients_um } in heat {
        // JSON's strings and numbers are also TOML's.
        println!("\n[[machine.heat]]\naxis = {}", serde_json::json!(axis));
        println!("channel = {}\ncoefficients_um = {coefficients_um:?}", serde_json::json!(channel));
    }
}
