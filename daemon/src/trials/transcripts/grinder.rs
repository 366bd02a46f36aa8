//! A grinder that is dressed when it is called for.

use std::path::Path;

use lathewatch_protocol::config_file::ConfigFile;
use lathewatch_simulator::Grinder;
use serde_json::json;

use super::{Recorder, Run};
use crate::cli::demo::grinder::{MACHINE, follow};
use crate::config::Config;

pub fn run() -> Run {
    let file = ConfigFile::from_text(Path::new(""), MACHINE);
    let mut recorder = Recorder::new(Config::load(&file).unwrap().machines.remove(0));
    let channels = json!([
        {"name": "power", "role": "power", "unit": "W"},
        {"name": "cycle", "role": "cycle"},
        {"name": "dressings", "role": "dressing"},
    ]);
    recorder.tell(json!({"entry": "channels", "node": "pi", "channels": channels}));
    let mut grinder = Grinder::new(1);
    while grinder.dressings() < 5 {
        let (time_s, power) = (grinder.time_s(), grinder.power_w());
        let values =
            json!({"power": power, "cycle": grinder.in_cycle(), "dressings": grinder.dressings()});
        let batch = json!({"records": [{"time_s": time_s, "values": values}]});
        recorder
            .tell(json!({"entry": "batch", "node": "pi", "received_s": time_s, "batch": batch}));
        for event in recorder.state.machine.take_events() {
            follow(&event.kind, &mut grinder);
        }
        grinder.tick();
        grinder.tick();
    }
    recorder.run
}
