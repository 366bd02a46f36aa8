//! A long run, for what grows. `LATHEWATCH_DAYS=365` makes it a year, with the default retention.

use lathewatch_engine::Extra;
use lathewatch_protocol::Name;

use super::*;
use crate::state::MachineState;
use crate::store::Store;

#[test]
fn over_a_long_run_the_state_and_the_database_level_off_and_the_size_is_still_held() {
    let days: u32 = std::env::var("LATHEWATCH_DAYS").map_or(12, |days| days.parse().unwrap());
    let brief =
        format!("retention = {{ detail = \"{} d\", record = \"{} d\" }}", days / 10, days / 4);
    let kept = if days < 365 { brief } else { String::new() };
    let retention = Config::load(&ConfigFile::from_text(Path::new(""), &kept)).unwrap().retention;
    let folder = tempfile::tempdir().unwrap();
    let (file, name) = (folder.path().join("state.db"), "lathe".parse::<Name>().unwrap());
    let sensors = Sensors { thermocouples: true, probe: Some(Role::FlankProbe), period_s: 5.0 };
    let mut trial = Trial::new(Plan::new(200), setup(4, 25.0), sensors, Heeds::All);
    trial.machine.subscribe(Extra::StateSamples);
    let quarters = [(); 4].map(|()| {
        let mut store = Store::open(&file).unwrap();
        let commit = store.begin().unwrap();
        for second in 0..days * 86_400 / 4 {
            trial.step_telling(|event| commit.event(&name, event).unwrap());
            if second % 60 == 0 {
                commit.prune(&name, trial.lathe.time_s(), retention).unwrap();
            }
        }
        let mut state = MachineState::new(MachineSetup::bare(name.clone()));
        state.machine = trial.machine.clone();
        commit.snapshot(&name, &state).unwrap();
        commit.finish().unwrap();
        drop(store);
        let (state, stored) =
            (serde_json::to_vec(&trial.machine).unwrap().len(), file.metadata().unwrap().len());
        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let memory = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap_or("?");
        let tally = std::mem::take(&mut trial.tally)
            .print(&format!("state {state} B, database {stored} B, process {}", memory.trim()));
        (state as f64, stored as f64, tally)
    });
    let [_, (state, stored, _), _, (last_state, last_stored, last)] = quarters;
    // A record that is kept for longer than the run can only grow in proportion.
    let most = if kept.is_empty() { 2.0 } else { 1.1 };
    // The state is larger while more explanations are alive, and there is a limit to those.
    assert!(last_state < 1.6 * state && last_stored < most * stored);
    assert!(last.parts > 200 * days && last.scrap_percent() < 0.5);
}
