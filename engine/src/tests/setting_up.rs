//! Setting a job up: trial cuts, and the steps between them.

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
    assert!(bench.features()[0].gaugings.0.is_empty(), "trial cuts count in no figure");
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
