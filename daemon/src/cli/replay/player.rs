//! Feeds a log's rows to the engine, as a node and an operator would have.

use anyhow::{Result, anyhow, ensure};
use lathewatch_engine::setup::{Axis, FeatureSetup, MachineSetup, PartSetup, ToolSetup};
use lathewatch_engine::{
    Age, Alert, AlertKind, AlertState, Command, MAX_HEAT_SENSORS, Machine, Refusal, Sensed,
};
use lathewatch_models::Estimate;
use lathewatch_protocol::units::Span;
use lathewatch_protocol::{Channel, Name, Role};

use crate::import::{Column, Meaning, Row};

/// What the engine expected at a row, before the row's own readings.
#[derive(Clone, Copy, Debug)]
pub struct Expected {
    pub size_um: Option<Estimate>,
    pub flank_um: Option<f64>,
}

/// What a row holds besides its samples.
#[derive(Clone, Copy, Debug, Default)]
pub struct Marks {
    pub size_um: Option<f64>,
    pub flank_um: Option<f64>,
    tip_um: Option<f64>,
    pub offset_um: Option<f64>,
    pub fresh_insert: bool,
}

pub struct Player {
    pub machine: Machine,
    /// Each column's meaning, and its channel if it has one.
    columns: Vec<(Meaning, Option<usize>)>,
    /// The axis of the feature's offset, and what is keyed in for each µm of size.
    axis: Axis,
    entered_per_um: f64,
    insert: Option<f64>,
    sensed: Vec<(usize, Sensed)>,
    /// Values that no sensor can give, which were taken as faults.
    pub impossible: u64,
}

/// A machine that makes one feature with tool 1. Each reading belongs to its own row.
pub fn setup_for(feature: FeatureSetup, tool: ToolSetup) -> Result<MachineSetup> {
    let feature = FeatureSetup {
        name: "size".into(),
        tool: 1,
        delay: Some(Span::from_seconds(0.0)),
        ..feature
    };
    let mut setup = MachineSetup::bare("replay".parse::<Name>().map_err(|why| anyhow!(why))?);
    setup.part.push(PartSetup { name: "log".into(), feature: vec![feature], ..Default::default() });
    setup.tool.push(ToolSetup { number: 1, ..tool });
    Ok(setup)
}

fn channel_for(column: &Column) -> Option<Channel> {
    let role = match column.meaning {
        Meaning::Temperature => Role::Temperature,
        Meaning::Speed => Role::Speed,
        Meaning::Power => Role::Power,
        Meaning::Size => Role::Gauge,
        Meaning::Flank => Role::FlankProbe,
        Meaning::Tip => Role::TipProbe,
        Meaning::Parts => Role::Parts,
        Meaning::CutLoad => Role::FeedLoad,
        Meaning::Time | Meaning::Insert | Meaning::Offset => return None,
    };
    let name: String = column.name.chars().filter(|c| !c.is_control()).collect();
    let fits = name
        .char_indices()
        .map(|(at, _)| at)
        .take_while(|&at| at <= 60)
        .last()
        .filter(|_| name.len() > 64);
    Some(Channel::new(&name[..fits.unwrap_or(name.len())], role))
}

impl Player {
    pub fn new(setup: MachineSetup, columns: &[Column]) -> Result<Self> {
        let heat = [Meaning::Temperature, Meaning::Speed, Meaning::Power];
        let sensors = columns.iter().filter(|column| heat.contains(&column.meaning)).count();
        ensure!(
            sensors <= MAX_HEAT_SENSORS,
            "the log has {sensors} sensors and the limit is \
             {MAX_HEAT_SENSORS}: leave some out with --ignore"
        );
        let feature = &setup.part[0].feature[0];
        let axis = feature.axis();
        let entered_per_um = 1.0 / feature.gain() / setup.control.shift_per_unit(axis);

        let node = setup.name.clone();
        let mut machine = Machine::for_replay(setup);
        let channels: Vec<Option<Channel>> = columns.iter().map(channel_for).collect();
        // A machine with no channel at all would be one that only people tell the time.
        let clock = Channel::new("(time)", Role::Other);
        let declared: Vec<Channel> = channels.iter().flatten().cloned().chain([clock]).collect();
        machine.declare(&node, &declared)?;
        let number = |channel: &Option<Channel>| machine.channels().named(&channel.as_ref()?.name);
        let columns = columns
            .iter()
            .zip(&channels)
            .map(|(column, channel)| (column.meaning, number(channel)))
            .collect();
        Ok(Self {
            machine,
            columns,
            axis,
            entered_per_um,
            insert: None,
            sensed: Vec::new(),
            impossible: 0,
        })
    }

    /// Plays all of a row but its readings.
    pub fn advance(&mut self, row: &Row) -> Result<(Expected, Marks)> {
        let marks = self.sense(row)?;
        if let Some(offset_um) = marks.offset_um {
            self.offset(row.time_s, offset_um)?;
        }
        let (size_um, flank_um) =
            (self.machine.viewer().first_size_um(), self.machine.viewer().first_flank_um());
        Ok((Expected { size_um, flank_um }, marks))
    }

    /// Plays a row's samples and its insert change.
    pub fn sense(&mut self, row: &Row) -> Result<Marks> {
        let (mut marks, mut parts) = (Marks::default(), None);
        self.sensed.clear();
        for (&(meaning, channel), &value) in self.columns.iter().zip(&row.values) {
            match meaning {
                Meaning::Size => marks.size_um = value,
                Meaning::Flank => marks.flank_um = value,
                Meaning::Tip => marks.tip_um = value,
                Meaning::Offset => marks.offset_um = value.filter(|&offset| offset != 0.0),
                Meaning::Insert if value.is_some() => {
                    marks.fresh_insert = std::mem::replace(&mut self.insert, value) != value
                }
                Meaning::Parts => parts = channel.zip(value.map(Sensed::from)),
                _ => self.sensed.extend(channel.zip(value.map(Sensed::from))),
            }
        }
        // The parts counted since the row before were cut with the insert that was in then.
        self.sensed.extend(parts);
        self.impossible += self.machine.sense(row.time_s, Age::Recent, &mut self.sensed);
        if marks.fresh_insert {
            // A log's own column has all its offsets, so none was zeroed unsaid.
            let change =
                Command::InsertChange { tool: 1, again: true, zeroed: Some(false), edge: None };
            self.machine.execute(row.time_s, &change)?;
        }
        Ok(marks)
    }

    /// Reports an offset that changes the size by this much.
    pub fn offset(&mut self, time_s: f64, offset_um: f64) -> Result<()> {
        let (axis, entered) = (self.axis, self.entered_per_um * offset_um);
        let offset = Command::Offset { turret: None, register: 1, axis, entered, again: true };
        self.machine.execute(time_s, &offset).map_err(|refusal| match refusal {
            Refusal::Invalid(_) => {
                anyhow!("at {time_s} s, {offset_um} µm is too large for an offset: check its unit")
            }
            other => anyhow!("at {time_s} s, an offset cannot be taken: {other}"),
        })
    }

    /// Whether the next part should be gauged.
    pub fn asks_to_gauge(&self) -> bool {
        self.machine.viewer().is_gauging_due()
    }

    /// Shows the engine a row's readings, and gives the change of size that it then advises.
    pub fn conclude(&mut self, time_s: f64, marks: Marks) -> Option<f64> {
        self.sensed.clear();
        for &(meaning, channel) in &self.columns {
            let reading = match meaning {
                Meaning::Size => marks.size_um,
                Meaning::Flank => marks.flank_um,
                Meaning::Tip => marks.tip_um,
                _ => None,
            };
            self.sensed.extend(channel.zip(reading.map(Sensed::from)));
        }
        if !self.sensed.is_empty() {
            self.impossible += self.machine.sense(time_s, Age::Recent, &mut self.sensed);
        }
        self.machine.review();
        // A log goes on whatever is said, as if someone had looked and found nothing.
        let unseen = |alert: &&Alert| alert.content.stop && alert.state == AlertState::Open;
        for alert in
            Vec::from_iter(self.machine.alerts().filter(unseen).map(|alert| alert.id.clone()))
        {
            let _ = self.machine.execute(time_s, &Command::Acknowledge { alert });
            self.machine.review();
        }
        let readjust = self.machine.alerts().find(|alert| alert.kind == AlertKind::Readjust);
        readjust.and_then(|alert| alert.content.step.as_ref()).map(|step| step.step_um)
    }
}
