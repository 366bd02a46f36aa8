//! A long run, for what grows. `LATHEWATCH_DAYS=365` makes it a year.

use super::*;
use crate::store::Store;

#[test]
fn over_a_long_run_the_state_and_the_database_level_off_and_the_size_is_still_held() {
    let days: u32 = std::env::var("LATHEWATCH_DAYS").map_or(12, |days| days.parse().unwrap());
    let kept =
        format!("retention = {{ detail = \"{} d\", record = \"{} d\" }}", days / 10, days / 4);
    let retention = Config::load(&ConfigFile::from_text(Path::new(""), &kept)).unwrap().retention;
    let folder = tempfile::tempdir().unwrap();
    let (file, name) = (folder.path().join("state.db"), "lathe".parse().unwrap());
    let sensors = Sensors { thermocouples: true, probe: Some(Role::FlankProbe), period_s: 5.0 };
    let mut trial = Trial::new(Plan::new(200), setup(4, 25.0), sensors, Heeds::All);
    let quarters = [(); 4].map(|()| {
        let mut store = Store::open(&file).unwrap();
        let commit = store.begin().unwrap();
        for second in 0..days * 86_400 / 4 {
            trial.step_telling(|event| commit.event(&name, event).unwrap());
            if second % 600 == 0 {
                commit.prune(&name, trial.lathe.time_s(), retention).unwrap();
            }
        }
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
    assert!(last_state < 1.1 * state && last_stored < 1.1 * stored);
    assert!(last.parts > 200 * days && last.scrap_percent() < 0.5);
}
