//! The node's configuration file. `config/edge.toml` is its reference.

use std::path::PathBuf;
use std::time::Duration;

use lathewatch_protocol::broker::{Broker, BrokerTable};
use lathewatch_protocol::config_file::{ConfigError, ConfigFile, Mistake};
use lathewatch_protocol::units::{Bytes, Span};
use lathewatch_protocol::{Name, Role};
use serde::Deserialize;

use crate::channel::{Channels, Declaration, within};
use crate::sources::{Sources, chips, control, gauge, modbus, mtconnect, printed};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    machine: Name,
    node: Option<Name>,
    batch: Option<Span>,
    mqtt: BrokerTable,
    spool: Option<SpoolTable>,
    #[serde(default)]
    modbus: Vec<modbus::LineTable>,
    #[serde(default)]
    mtconnect: Vec<mtconnect::SourceTable>,
    control: Option<control::ControlTable>,
    #[serde(default)]
    printed: Vec<printed::PrintedTable>,
    #[serde(default)]
    gauge: Vec<gauge::GaugeTable>,
    #[serde(default)]
    thermocouple: Vec<chips::ThermocoupleTable>,
    #[serde(default)]
    input: Vec<chips::InputTable>,
    #[serde(default)]
    digimatic: Vec<chips::DigimaticTable>,
    #[serde(default)]
    probe: Vec<chips::ProbeTable>,
    #[serde(default)]
    output: Vec<chips::OutputTable>,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SpoolTable {
    pub folder: PathBuf,
    #[serde(default = "usual_spool_size")]
    pub size: Bytes,
}

fn usual_spool_size() -> Bytes {
    Bytes::from_count(64e6)
}

/// A checked configuration.
pub struct Config {
    pub(crate) machine: Name,
    pub(crate) node: Name,
    /// How long samples may wait to share a message.
    pub(crate) batch: Duration,
    pub(crate) broker: Broker,
    pub(crate) spool: Option<SpoolTable>,
    pub(crate) channels: Channels,
    pub(crate) sources: Sources,
}

impl Config {
    pub fn load(file: &ConfigFile) -> Result<Self, ConfigError> {
        Self::check(file.parse()?, file).map_err(|mistake| file.locate(mistake))
    }

    fn check(tables: File, file: &ConfigFile) -> Result<Self, Mistake> {
        let mut channels = Channels::default();
        let all = &mut channels;
        let sources = Sources {
            modbus: Mistake::each("modbus", &tables.modbus, |table| table.build(file, all))?,
            control: (tables.control.as_ref().map(|table| table.build(file, all)).transpose())
                .map_err(|mistake| mistake.inside("control"))?,
            mtconnect: Mistake::each("mtconnect", &tables.mtconnect, |table| table.build(all))?,
            printed: Mistake::each("printed", &tables.printed, |table| table.build(file, all))?,
            gauges: Mistake::each("gauge", &tables.gauge, |table| table.build(file, all))?,
            // Probes come last, because their triggers are other channels.
            chips: [
                Mistake::each("thermocouple", &tables.thermocouple, |table| table.build(all))?,
                Mistake::each("input", &tables.input, |table| table.build(all))?,
                Mistake::each("digimatic", &tables.digimatic, |table| table.build(all))?,
                Mistake::each("probe", &tables.probe, |table| table.build(all))?,
            ]
            .into_iter()
            .flatten()
            .collect(),
            outputs: Mistake::each("output", &tables.output, chips::OutputTable::build)?,
        };
        chips::check_claims(&sources.chips, &sources.outputs)?;
        let advice = "the node has no channel: add a source, such as [[modbus]]";
        Mistake::unless(!channels.0.is_empty(), "machine", advice)?;
        if sources.has_trip() {
            let loaded =
                channels.0.iter().any(|channel| matches!(channel.role, Role::Power | Role::Load));
            Mistake::unless(
                loaded,
                "machine",
                "a trip output needs a power or load channel on this node",
            )?;
            channels.declare(Declaration::new("overload_trip", Role::Trip))?;
        }
        let spool =
            tables.spool.map(|spool| SpoolTable { folder: file.resolve(&spool.folder), ..spool });
        let sized = spool.as_ref().is_none_or(|spool| (64e3..=1e9).contains(&spool.size.count()));
        Mistake::unless(sized, "spool.size", "the spool's size must be between 64 kB and 1 GB")?;
        Ok(Self {
            node: tables.node.unwrap_or_else(|| tables.machine.clone()),
            machine: tables.machine,
            batch: within(tables.batch.unwrap_or(Span::from_seconds(1.0)), 0.0, 10.0, "batch")?,
            broker: tables.mqtt.load(file).map_err(|mistake| mistake.inside("mqtt"))?,
            spool,
            channels,
            sources,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fuzz_node_file() {
        crate::fuzz::run("node_file", |bytes| {
            let file = ConfigFile::from_text(
                "/nonexistent/a.toml".as_ref(),
                &String::from_utf8_lossy(bytes),
            );
            match Config::load(&file) {
                Ok(config) => {
                    let announced = serde_json::to_vec(&config.channels.0).unwrap();
                    assert_eq!(
                        serde_json::from_slice::<Vec<lathewatch_protocol::Channel>>(&announced)
                            .unwrap(),
                        config.channels.0
                    );
                }
                Err(why) => assert!(why.to_string().contains("a.toml")),
            }
        });
    }
}
