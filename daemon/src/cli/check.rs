//! `lathewatch check`: what a configuration sets up, and the sign of each feature's advice.

use lathewatch_engine::Machine;
use lathewatch_engine::setup::MachineSetup;

use crate::config::{Config, Mqtt};

pub fn describe(config: &Config) -> String {
    let broker = match &config.mqtt {
        Mqtt::Embedded { listen, .. } => format!("embedded, on {listen}"),
        Mqtt::Outside(broker) => broker.to_string(),
    };
    let mut text = format!(
        "Page and API: http://{}\nBroker: {broker}\nDatabase: {}\n",
        config.listen,
        config.database.display()
    );
    text.extend(config.influx.iter().map(|influx| format!("InfluxDB: {}\n", influx.url)));
    text.extend(config.notify.iter().map(|target| format!("Notifies: {}\n", target.name)));
    text.extend(
        config
            .gauge_rooms
            .iter()
            .map(|room| format!("Gauge room of {}: {}\n", room.machine, room.folder.display())),
    );
    for machine in &config.machines {
        text += &format!("Machine {}\n", machine.name);
        let bare = MachineSetup { part: Vec::new(), job: None, ..machine.clone() };
        for part in &machine.part {
            let shown = Machine::new(MachineSetup { part: vec![part.clone()], ..bare.clone() });
            text += &format!("  Part {}\n", part.name);
            shown.describe_signs().iter().for_each(|line| text += &format!("    {line}\n"));
        }
    }
    text
}
