//! Replays an MTConnect adapter's log: a line for each cycle, and what the spindle's load showed.

use std::collections::BTreeSet;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use lathewatch_edge::AdapterLog;
use lathewatch_engine::setup::MachineSetup;
use lathewatch_engine::{Age, AlertKind, EventKind, Extra, Machine, PowerView, Sensed, Watching};
use lathewatch_models::power::{Course, News, Run, Sign};
use lathewatch_protocol::config_file::nearest;
use lathewatch_protocol::{Name, Quality, Role, Value};
use serde::Serialize;

use super::score::thousandths;
use crate::import;
use crate::import::{ITEM_ROLES, Lines};

/// Values come only on change, so as at a node they are told again this often.
const REPEAT_S: f64 = 1.0;
const MOST_REPEATS: u32 = 900;
const MOST_NAMES: usize = 2000;

#[derive(Serialize)]
struct ToolLine {
    tool: Option<u32>,
    seconds: f64,
    cutting_s: f64,
    /// Its load against the usual, if it could be compared.
    ratio: Option<f64>,
    sign: Option<Sign>,
}

#[derive(Serialize)]
struct CycleLine {
    cycle: u64,
    /// Since the log's first value.
    time_s: f64,
    start: String,
    duration_s: f64,
    program: Option<String>,
    course: Course,
    tools: Vec<ToolLine>,
    /// Those that this cycle raised, as their messages.
    power_alerts: Vec<String>,
}

#[derive(Default, Serialize)]
struct Summary {
    rows: u64,
    cycles: u64,
    power_alerts: u64,
    power: Option<PowerView>,
}

struct Replay<W> {
    machine: Machine,
    /// The role of each channel, and for a sample its last value.
    channels: Vec<(Role, Option<Sensed>)>,
    first_s: Option<f64>,
    told_s: f64,
    runs: Vec<Run>,
    alerts: Vec<String>,
    summary: Summary,
    json: bool,
    out: W,
}

/// Finds a dropout that left no mark, by the silence of items that had been coming steadily.
#[derive(Default)]
struct Ticking {
    heard_s: Option<f64>,
    since_s: f64,
}

impl Ticking {
    /// Takes the time of an item that is not watched.
    fn tick(&mut self, time_s: f64) {
        if self.heard_s.replace(time_s).is_none_or(|heard_s| (time_s - heard_s).abs() > 2.5) {
            self.since_s = time_s;
        }
    }

    /// When the log fell silent, if it has been until now.
    fn gap_before(&mut self, time_s: f64, watched_s: f64) -> Option<f64> {
        let silent = |heard_s: &mut f64| {
            *heard_s - self.since_s > 20.0 && time_s - heard_s.max(watched_s) > 5.0
        };
        self.heard_s.take_if(silent).map(|heard_s| heard_s.max(watched_s))
    }
}

type Outcomes = Vec<(usize, Result<Value, Quality>)>;

/// An adapter's time is UTC unless it says otherwise, and may have any number of decimals.
fn parse_time(field: &str) -> Option<f64> {
    let field = field.trim().split('@').next()?;
    let zoned = |text: &str| text.parse::<jiff::Timestamp>().ok();
    Some(zoned(field).or_else(|| zoned(&format!("{field}Z")))?.as_duration().as_secs_f64())
}

/// Whether a file begins as an adapter's log does: with a time, an item's name and its value.
pub fn looks_like(path: &Path) -> bool {
    let Some(Ok((mut lines, _))) = path.is_file().then(|| Lines::open(path, None)) else {
        return false;
    };
    let is_command = |line: &str| line.trim().is_empty() || line.starts_with('*');
    while lines.advance().unwrap_or(false) && is_command(lines.line()) {}
    matches!(Vec::from_iter(lines.line().splitn(3, '|'))[..], [time, item, _] if parse_time(time).is_some() && item.starts_with(|c: char| c.is_alphabetic() || c == '@'))
}

pub fn run(path: &Path, options: &import::Options, json: bool, out: impl Write) -> Result<()> {
    let name = path.display().to_string();
    let mapped = options.items()?;
    let usual = [Some("execution"), None, Some("program"), None, None];
    let items: [Option<&str>; 5] = std::array::from_fn(|at| mapped[at].or(usual[at]));
    let mut adapter =
        AdapterLog::new(items).map_err(|_| anyhow!("--map names one item for two roles"))?;
    let node: Name = "replay".parse().map_err(|why| anyhow!("{why}"))?;
    let mut machine = Machine::for_replay(MachineSetup::bare(node.clone()));
    machine.declare(&node, adapter.channels())?;
    machine.subscribe(Extra::PowerNews);
    let channels = adapter.channels().iter().map(|channel| (channel.role, None)).collect();
    let (runs, alerts, summary) = Default::default();
    let out = BufWriter::new(out);
    let mut replay =
        Replay { machine, channels, first_s: None, told_s: 0.0, runs, alerts, summary, json, out };

    let (mut lines, _) = Lines::open(path, options.encoding).context(name.clone())?;
    let (mut instant, mut time_s, mut seen) = (Outcomes::new(), None::<f64>, BTreeSet::new());
    let mut ticking = Ticking::default();
    while lines.advance().with_context(|| format!("{name}, line {}", lines.number() + 1))? {
        let (line, outcomes) = (lines.line(), adapter.read(lines.line()));
        if let Some(why) = adapter.ambiguity() {
            bail!("{name} {why}, with --map");
        }
        let stamp_s = line.split_once('|').and_then(|(field, _)| parse_time(field));
        replay.summary.rows += u64::from(stamp_s.is_some() || !outcomes.is_empty());
        for field in line.split('|').skip(1).map(str::trim) {
            let is_name = field.starts_with(char::is_alphabetic) && field.len() < 100;
            if is_name
                && (seen.len() < MOST_NAMES || items.contains(&Some(field)))
                && !seen.contains(field)
            {
                seen.insert(field.to_owned());
            }
        }
        if let Some(now_s) = stamp_s.filter(|_| !line.contains("UNAVAILABLE")) {
            if let Some(then_s) = time_s
                && let Some(silent_s) = ticking.gap_before(now_s, then_s)
            {
                replay.play(then_s, std::mem::take(&mut instant), Some(silent_s))?;
                replay.drop_out(silent_s)?;
                time_s = Some(now_s);
            }
            if outcomes.is_empty() {
                ticking.tick(now_s);
            }
        }
        // An agent stamps UNAVAILABLE by its own clock, which may be minutes from the adapter's.
        let stamp_s = stamp_s.filter(|_| outcomes.iter().any(|(_, outcome)| outcome.is_ok()));
        if let Some((then_s, now_s)) = time_s.zip(stamp_s).filter(|(then_s, now_s)| then_s != now_s)
        {
            replay.play(then_s, std::mem::take(&mut instant), Some(now_s))?;
        }
        let is_lost = |outcomes: &Outcomes| outcomes.iter().any(|(_, outcome)| outcome.is_err());
        if let Some(then_s) = time_s.filter(|_| is_lost(&outcomes) && !is_lost(&instant)) {
            replay.play(then_s, std::mem::take(&mut instant), None)?;
        }
        time_s = stamp_s.or(time_s);
        instant.extend(outcomes);
        if instant.len() > 10_000 {
            let time_s = time_s
                .with_context(|| format!("{name} has no times: each line must start with one"))?;
            replay.play(time_s, std::mem::take(&mut instant), None)?;
        }
    }
    ensure!(
        replay.summary.rows > 0,
        "{name} has no line of SHDR, such as 2024-03-01T08:00:00Z|execution|ACTIVE"
    );
    check_items(&name, &items, &mapped, &seen)?;
    ensure!(
        time_s.is_some() || instant.iter().all(|(_, outcome)| outcome.is_err()),
        "{name} has no times: each line must start with one"
    );
    replay.play(time_s.unwrap_or(0.0), instant, None)?;
    replay.finish(mapped[4].is_some())
}

/// A misspelt item must not pass for a day with no cycles or no faults.
fn check_items(
    name: &str,
    items: &[Option<&str>; 5],
    mapped: &[Option<&str>; 5],
    seen: &BTreeSet<String>,
) -> Result<()> {
    let bare = || {
        seen.iter().flat_map(|field| [field.as_str(), field.rsplit(':').next().unwrap_or(field)])
    };
    for (at, role) in ITEM_ROLES.iter().enumerate() {
        let Some(item) = items[at].filter(|item| bare().all(|field| field != *item)) else {
            continue;
        };
        let hint =
            nearest(item, bare()).map(|meant| format!("; did you mean --map {role}={meant}?"));
        match (*role, mapped[at]) {
            ("execution", None) => {
                bail!("{name} has no item execution: name it with --map execution=ITEM")
            }
            ("execution" | "load", _) => {
                bail!("{name} has no item {item:?}{}", hint.unwrap_or_default())
            }
            (_, Some(_)) => eprintln!(
                "lathewatch: note: {name} has no item {item:?}{}",
                hint.unwrap_or_default()
            ),
            (_, None) => {}
        }
    }
    Ok(())
}

impl<W: Write> Replay<W> {
    /// Plays one instant's values, and then the time until the next, if the link lasted until then.
    fn play(&mut self, time_s: f64, outcomes: Outcomes, next_s: Option<f64>) -> Result<()> {
        self.first_s.get_or_insert(time_s);
        let (mut signals, mut changed) = (Vec::new(), false);
        let lost = outcomes.iter().any(|(_, outcome)| outcome.is_err());
        for (channel, outcome) in outcomes {
            let sensed = outcome.map_or_else(Sensed::Fault, Sensed::Value);
            match &mut self.channels[channel] {
                (role, _) if role.is_signal() => signals.push((channel, sensed)),
                (_, held) => changed |= held.replace(sensed.clone()) != Some(sensed),
            }
        }
        if changed || time_s - self.told_s >= REPEAT_S {
            self.tell_samples(time_s)?;
        }
        for signal in signals {
            self.sense(time_s, &mut [signal])?;
        }
        for _ in (0..MOST_REPEATS).filter(|_| !lost) {
            let repeat_s = self.told_s.max(time_s - REPEAT_S) + REPEAT_S;
            if next_s.is_none_or(|next_s| repeat_s + REPEAT_S / 2.0 > next_s) {
                break;
            }
            self.tell_samples(repeat_s)?;
        }
        Ok(())
    }

    /// What was held may have changed unheard, so each sample is unknown until it is next told.
    fn drop_out(&mut self, time_s: f64) -> Result<()> {
        let held = self.channels.iter_mut().filter_map(|(_, held)| held.as_mut());
        held.for_each(|held| *held = Sensed::Fault(Quality::Timeout));
        self.tell_samples(time_s)
    }

    fn tell_samples(&mut self, time_s: f64) -> Result<()> {
        self.told_s = time_s;
        let held = self.channels.iter().enumerate();
        let mut held: Vec<_> =
            held.filter_map(|(at, (_, sensed))| Some((at, sensed.clone()?))).collect();
        self.sense(time_s, &mut held)
    }

    fn sense(&mut self, time_s: f64, sensed: &mut [(usize, Sensed)]) -> Result<()> {
        self.machine.sense(time_s, Age::Recent, sensed);
        self.machine.review();
        for event in self.machine.take_events() {
            if let EventKind::Alert { opened: true, alert, .. } = event.kind
                && matches!(alert.kind, AlertKind::Power | AlertKind::Cut)
            {
                self.summary.power_alerts += 1;
                self.alerts.push(format!("{} {}", alert.content.action, alert.content.reason));
            }
        }
        for news in self.machine.take_power_news() {
            match news {
                News::Run(run) => self.runs.push(run),
                News::Cycle { start_s, end_s, course } => {
                    self.write_cycle(start_s, end_s, course)?
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn write_cycle(&mut self, start_s: f64, end_s: f64, course: Course) -> Result<()> {
        self.summary.cycles += 1;
        let tool = |run: Run| ToolLine {
            tool: run.tool,
            seconds: thousandths(run.seconds),
            cutting_s: thousandths(run.cutting_s),
            ratio: run.judgement.map(|judgement| thousandths(judgement.ratio)),
            sign: run.judgement.and_then(|judgement| judgement.sign),
        };
        let wall_s = self.machine.clock().wall_time(start_s);
        let program =
            self.machine.view().channels.into_iter().find(|channel| channel.role == Role::Program);
        let line = CycleLine {
            cycle: self.summary.cycles,
            time_s: thousandths(wall_s - self.first_s.unwrap_or(0.0)),
            start: jiff::Timestamp::from_second(wall_s as i64)
                .map(|time| time.to_string())
                .unwrap_or_default(),
            duration_s: thousandths(end_s - start_s),
            program: program.and_then(|channel| channel.value).map(|value| value.to_string()),
            course,
            tools: self.runs.drain(..).map(tool).collect(),
            power_alerts: std::mem::take(&mut self.alerts),
        };
        if self.json {
            writeln!(self.out, "{}", serde_json::to_string(&line)?)?;
        } else {
            write_line(&mut self.out, &line)?;
        }
        Ok(self.out.flush()?)
    }

    fn finish(mut self, loaded: bool) -> Result<()> {
        self.summary.power = self.machine.viewer().power_view();
        for sentence in self.machine.viewer().unwatched() {
            eprintln!("lathewatch: note: {sentence}");
        }
        if self.json {
            writeln!(self.out, "{}", serde_json::json!({ "summary": self.summary }))?;
            return Ok(self.out.flush()?);
        }
        for alert in &self.alerts {
            writeln!(self.out, "In a cycle that has not ended: {alert}")?;
        }
        let Summary { cycles, power_alerts, power, .. } = &self.summary;
        writeln!(self.out, "\nCycles: {cycles}\nPower alerts: {power_alerts}")?;
        if !loaded {
            writeln!(
                self.out,
                "To watch the cuts, give --map load=ITEM, and speed and tool likewise."
            )?;
        }
        power.iter().try_for_each(|power| write_power(&mut self.out, power))?;
        Ok(self.out.flush()?)
    }
}

fn tool_name(tool: Option<u32>) -> String {
    tool.map_or("cycle".into(), |tool| format!("T{tool:02}"))
}

fn write_line(out: &mut impl Write, line: &CycleLine) -> io::Result<()> {
    let tool = |run: &ToolLine| match run.ratio {
        Some(ratio) => format!("{} ×{ratio:.2}", tool_name(run.tool)),
        None => tool_name(run.tool),
    };
    let tools: Vec<String> = line.tools.iter().map(tool).collect();
    let course = match line.course {
        Course::Dropout => "dropout",
        Course::Held => "held",
        Course::CutShort => "cut short",
        _ => "",
    };
    let CycleLine { cycle, start, duration_s, .. } = line;
    write!(out, "{cycle:4}  {start}  {duration_s:4.0} s  {course:9}  {}", tools.join(", "))?;
    line.power_alerts.iter().try_for_each(|alert| write!(out, "  ALERT: {alert}"))?;
    writeln!(out)
}

fn write_power(out: &mut impl Write, power: &PowerView) -> io::Result<()> {
    for cut in &power.cuts {
        let said = match (cut.state, cut.net.zip(cut.smallest_rise)) {
            (Watching::Learning, _) => {
                format!("still learning: {} more good parts needed", cut.parts_to_learn)
            }
            (_, Some((net, rise))) => {
                format!("cuts at {net:.1} points above idle; a rise of {rise:.1} points is caught")
            }
            (_, None) => "too light to watch".into(),
        };
        writeln!(out, "  {}: {said}", tool_name(cut.tool))?;
    }
    match power.sees.refresh_s.filter(|_| !power.sees.ripple) {
        Some(seconds) => writeln!(
            out,
            "The load comes every {seconds:.1} s, so ripple and 50 ms overloads are not watched."
        ),
        None => Ok(()),
    }
}
