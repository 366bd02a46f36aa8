//! Every rule of readjustment, on the same parts.

use lathewatch_engine::setup::{RuleKind, RuleSetup};

use super::*;

#[test]
fn every_rule_holds_the_size_and_the_predictive_one_best() {
    use RuleKind::*;
    let sensors = Sensors { thermocouples: true, probe: Some(Role::FlankProbe), period_s: 7.0 };
    for tolerance_um in [20.0, 40.0] {
        let [predictive, classic @ ..] =
            [Predictive, SmallStep, LargeStep, ByCount, RunningAverage].map(|kind| {
                let mut setup = setup(1, tolerance_um);
                setup.part[0].feature[0].rule = Some(RuleSetup { kind, ..RuleSetup::default() });
                let one = |seed| run(Plan::new(seed), setup.clone(), sensors, Heeds::Offsets).0;
                Tally::over_seeds(one).print(&format!("T = {tolerance_um} µm, {kind:?}"))
            });
        assert!(classic.iter().all(|rule| predictive.scrap <= rule.scrap));
        assert!(tolerance_um < 40.0 || classic.iter().all(|rule| rule.scrap_percent() < 1.0));
    }
}
