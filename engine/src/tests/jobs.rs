//! Setting parts up, and switching between them.

use super::*;

#[test]
fn a_new_job_keeps_the_tools_wear_and_a_new_tolerance_keeps_the_size() {
    let mut bench = Bench::settled("");
    bench.wear_to(100);
    let (size_um, flank_um) = (bench.size_um(), bench.machine.viewer().first_flank_um());
    let mut wider = setup("", &[&JOURNAL.replace("-0.0125", "-0.0185")]);
    wider.part.push(crate::setup::PartSetup { name: "pin".into(), ..wider.part[0].clone() });
    bench.machine.configure(wider);
    assert!((bench.size_um() - size_um - 3.0).abs() < 1e-6);
    bench.execute(Command::Job { part: "pin".into() });
    assert_eq!(
        (bench.machine.viewer().first_size_um(), bench.machine.viewer().first_flank_um()),
        (None, flank_um)
    );
    assert!(bench.alert(AlertKind::Gauge).is_some());
}

#[test]
fn a_part_from_the_page_outlasts_a_restart_and_its_program_starts_its_job() {
    let mut bench = Bench::new("", &[JOURNAL]);
    let file = setup("", &[JOURNAL]);
    let part = crate::setup::PartSetup {
        name: "pin".into(),
        programs: vec!["O0031".into()],
        ..file.part[0].clone()
    };
    bench.execute(Command::SavePart { part });
    bench.machine.configure(file);
    bench
        .machine
        .declare(&"cnc".parse().unwrap(), &[Channel::new("program", Role::Program)])
        .unwrap();
    let jobs = ["9000", "31", "9000"].map(|program| {
        let sensed = Sensed::Value(lathewatch_protocol::Value::Text(program.into()));
        bench.machine.sense(
            bench.time_s,
            Age::Recent,
            &mut [(bench.machine.channels().named("program").unwrap(), sensed)],
        );
        bench.machine.view().job.unwrap()
    });
    assert_eq!(jobs, ["shaft", "pin", "pin"]);
}
