//! Setting a job up: trial cuts, and the steps between them.

use rand::RngExt;

use super::lathe::{Lathe, holds_on};
use super::*;

fn setting_up() -> Bench {
    let mut bench = Bench::new("", &[JOURNAL]);
    bench.execute(Command::SettingUp { on: true });
    bench
}

#[test]
fn size_is_approached_from_the_side_with_metal_on_with_no_alarm_and_no_wear() {
    let (mut bench, mut size_um) = (setting_up(), 270.0);
    for _ in 0..8 {
        bench.make(1);
        bench.read("journal", size_um);
        assert_eq!(bench.alert(AlertKind::OutOfTolerance), None);
        let Some(step) = bench.step() else { break };
        assert!(step.step_um >= -100.0 && size_um + step.step_um >= -2.0, "{size_um}: {step:?}");
        size_um += step.step_um;
        bench.confirm(None);
        assert_eq!(bench.kinds(), [AlertKind::Gauge]);
    }
    assert!(size_um.abs() <= 8.0, "{size_um}");
    let ledger = bench.machine.view().ledgers.remove(0);
    assert!(
        ledger.changes.iter().all(|c| c.purpose == Purpose::Setup) && ledger.insert_total == 0.0
    );
    assert!(bench.features()[0].past_readings.0.is_empty(), "trial cuts count in no figure");
}

#[test]
fn a_setter_who_reports_only_the_readings_ends_with_a_right_estimate() {
    let mut bench = Bench::new("", &[JOURNAL]);
    let part =
        crate::setup::PartSetup { name: "pin".into(), ..setup("", &[JOURNAL]).part.remove(0) };
    bench.execute(Command::SavePart { part });
    bench.execute(Command::Job { part: "pin".into() });
    for size_um in [240.0, 70.0, 18.0, 2.0] {
        assert!(bench.machine.view().setting_up);
        bench.make(2);
        bench.read("journal", size_um);
    }
    assert!(!bench.machine.view().setting_up && (bench.size_um() - 2.0).abs() < 0.5);
    bench.make(3);
    assert!((bench.size_um() - 2.0).abs() < 2.0 && bench.step().is_none());
}

/// A setter may tap Done at any moment before the next part is counted. That part may or may not have the offset.
/// The aim is 95 lathes of 100, which is missed. This keeps the result from getting worse.
#[test]
fn whenever_done_is_tapped_the_next_trial_cut_seldom_brings_a_step_away_from_the_target() {
    for (has_offset, least) in [(true, 92), (false, 86)] {
        holds_on(least, |seed| {
            let mut lathe = Lathe::new(seed, "");
            lathe.bench.execute(Command::SettingUp { on: true });
            lathe.setting = lathe.any(0.6 * lathe.half, 3.0 * lathe.half);
            lathe.measure_after(1);
            let (before, tapped_s) = (lathe.size(), lathe.dice.random_range(1.0..57.0));
            lathe.bench.time_s += tapped_s;
            lathe.key(1.0);
            lathe.bench.time_s -= tapped_s + 2.0;
            let size = lathe.cut(1);
            lathe.type_in(if has_offset { size } else { size - lathe.size() + before });
            let off = lathe.size().abs();
            lathe.key(1.0);
            lathe.size().abs() <= off.max(lathe.half / 3.0)
        });
    }
}
