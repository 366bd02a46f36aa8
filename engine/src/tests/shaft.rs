//! A long shaft's table, and what planning is told.

use super::*;

const SHAFT: &str = r#"{ name = "journal", kind = "outer", nominal = "100 mm", upper = "0.05 mm", lower = "-0.05 mm", tool = 3, shaft = { length = "1 m", force = "224 N", tail = "0.3 um/N", head = "0.06 um/N", renew_at = "2 um" } }"#;

#[test]
fn the_table_follows_the_wear_and_is_called_for_when_the_controls_is_out_of_date() {
    let mut bench = Bench::new("tool = [{ number = 3, wear_limit = \"2 mm\" }]", &[SHAFT]);
    let table = |bench: &Bench| bench.machine.view().features.remove(0).shaft.unwrap();
    assert!((table(&bench).stations[10].correction_um - 53.76).abs() < 0.01);
    let mut loads = Vec::new();
    for part in 0..14 {
        if let Some(alert) = bench.alert(AlertKind::ShaftTable) {
            bench.execute(Command::Confirm { alert: alert.id, entered: None });
            assert!(
                table(&bench).error_um.unwrap().abs() < 1.0
                    && bench.alert(AlertKind::ShaftTable).is_none()
            );
            loads.push(part);
        }
        bench.sense("camera", 20.0 * f64::from(part));
        bench.make(1);
    }
    // Twenty µm of flank are 2.46 of radius.
    let last = table(&bench);
    assert!((last.wear_um - 2.46).abs() < 0.8 && last.error_um.unwrap().abs() <= 2.0, "{last:?}");
    assert!((last.stations[10].correction_um + last.wear_um - 53.76).abs() < 0.02);
    assert!(loads[0] == 0 && (2..=4).contains(&loads.len()), "{loads:?}");
}
