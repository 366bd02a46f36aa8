//! `lathewatch check`: what a configuration sets up, and the sign of each feature's advice.

use lathewatch_engine::describe_signs;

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
    text.extend(
        config.backups.iter().map(|backups| format!("Backups: {}\n", backups.folder.display())),
    );
    text.extend(config.influx.iter().map(|influx| format!("InfluxDB: {}\n", influx.url)));
    text.extend(config.notify.iter().map(|target| format!("Notifies: {}\n", target.name)));
    text.extend(
        config
            .gauge_rooms
            .iter()
            .map(|room| format!("Gauge room of {}: {}\n", room.machine, room.folder.display())),
    );
    let codes = Vec::from_iter(config.languages.all().map(|language| language.code()));
    text += &format!("Languages: {}\n", codes.join(", "));
    text.extend(config.language_faults.iter().map(|fault| format!("  Left out: {fault}\n")));
    for machine in &config.machines {
        text += &format!("Machine {}\n", machine.name);
        for part in &machine.part {
            text += &format!("  Part {}\n", part.name);
            describe_signs(machine, part).iter().for_each(|line| text += &format!("    {line}\n"));
        }
    }
    text
}
