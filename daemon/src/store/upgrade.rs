//! Reads a stored machine, whichever release wrote it.
//!
//! A snapshot is brought up to date as it is read, and not in the database, so that `report`,
//! `plan` and `backup` work on a file that no newer daemon has opened.

use anyhow::{Context, Result};
use lathewatch_engine::Notice;
use lathewatch_engine::setup::FeatureSetup;
use serde_json::{Value, json};

use crate::state::MachineState;

pub(super) fn state(mut stored: Value) -> Result<MachineState> {
    let machine = stored.get_mut("machine").filter(|machine| machine.is_object());
    let machine = machine.context("it has no machine")?;
    let old = machine.get("log").is_none();
    if old {
        from_version_1(machine)?;
    }
    if let Some(estimator) = machine.pointer_mut("/log/base/estimator") {
        from_version_3(estimator);
    }
    let mut state: MachineState = serde_json::from_value(stored)?;
    if old {
        state.machine.notify(Notice::Upgraded);
    }
    Ok(state)
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or(0.0)
}

fn rows(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn take(object: &mut Value, key: &str) -> Value {
    object.as_object_mut().and_then(|object| object.remove(key)).unwrap_or_default()
}

fn rows_at<'a>(value: &'a mut Value, path: &str) -> impl Iterator<Item = &'a mut Value> {
    value.pointer_mut(path).and_then(Value::as_array_mut).into_iter().flatten()
}

/// Up to version 3 the size filter was three filters, for small, usual and large effects of heat and
/// wear. They become its first explanations, with the weights that they had. A reading that was in
/// doubt had no place among them, so another is asked for.
fn from_version_3(estimator: &mut Value) {
    for member in rows_at(estimator, "/size/belief/members") {
        let Some(scale) = take(member, "scale").as_f64() else { return };
        member["evidence"] = json!(number(&member["evidence"]) - 0.5 * (scale.ln() / 0.6).powi(2));
    }
    for feature in rows_at(estimator, "/job/features") {
        let misreading = take(feature, "misreading");
        let doubted = feature["last"]["fate"] == "held" || number(&misreading["chance"]) >= 0.25;
        if doubted && feature["doubt"].is_null() {
            let by_um = number(&misreading["shift_um"])
                .abs()
                .max(number(&feature["last"]["size_um"]).abs());
            let since_s = &feature["last"]["time_s"];
            feature["doubt"] =
                json!({"since_s": since_s, "by_um": by_um, "cause": "reported_late"});
        }
    }
}

/// Version 1 had no log of records and no ledgers. Its state becomes the log's base.
fn from_version_1(machine: &mut Value) -> Result<()> {
    let [heat, size, tools, mut job, mut production, history] =
        ["heat", "size", "tools", "job", "production", "history"].map(|key| take(machine, key));
    let mut ledgers = Vec::new();
    let mut measured_s = None;
    for feature in rows_at(&mut job, "/features") {
        move_offsets(feature, &mut ledgers)?;
        let unproven = |row: &&Value| row[0] == feature["register"];
        if let Some(row) = rows(&machine["automatic"]["unproven"]).find(unproven) {
            let restored = machine["automatic"]["restored"] == true;
            let cause = if restored { "restored" } else { "unconfirmed" };
            feature["doubt"] = json!({"since_s": row[1], "by_um": row[2], "cause": cause});
        }
        feature["known_s"] = feature["last"]["cut_s"].clone();
        measured_s =
            [measured_s, feature["known_s"].as_f64()].into_iter().flatten().reduce(f64::max);
    }
    anyhow::ensure!(production.is_object(), "it has no production");
    let made_s = rows(&production["made"]).last().and_then(|made| made["end_s"].as_f64());
    production["signs"] =
        json!({"last_s": made_s.or(measured_s), "usual_s": production["period_s"]});
    production["worked_s"] = json!(made_s);
    let [power_w, cutting_w, cutting_s] =
        ["power_w", "cutting_w", "cutting_s"].map(|key| take(&mut production, key));
    if let Some(cuts) = machine.get_mut("cuts").filter(|cuts| cuts.is_object()) {
        cuts["threshold"] =
            json!({"power_w": power_w, "cutting_w": cutting_w, "cutting_s": cutting_s});
        cuts["tool"] = production["tool"].clone();
    }
    // Advice that stands keeps its amount, since the operator may be keying it in.
    let steps = rows(&machine["alerts"]["standing"]).map(|raised| &raised["call"]).filter_map(|call| {
        let register = call["subject"].get("Offset")?;
        Some(json!({"register": register, "features": call["features"], "shift_um": call["shift_um"], "capped": call["capped"]}))
    });
    let (timeline, setup) = (&machine["timeline"], &machine["setup"]);
    let begun =
        |key: &str| if timeline["origin_s"].is_null() { &Value::Null } else { &timeline[key] };
    let base = json!({
        "settings": {"control": setup["control"], "lead_s": 0.0, "tools": setup["tool"]},
        "production": production,
        "estimator": {
            "time_s": timeline["now_s"], "heat": heat, "size": size, "tools": tools, "job": job,
            "history": history,
        },
        "offsets": {"ledgers": ledgers},
        "advice": {"steps": Vec::from_iter(steps)},
        "records": {"last_s": begun("heard_s"), "usual_s": timeline["usual_pause_s"]},
        "marks": {},
    });
    machine["log"] = json!({"base": base, "records": [], "until_s": begun("now_s"), "pending": 0});
    Ok(())
}

/// Each feature kept its own offsets, as changes of size, with no word on who made them or why.
fn move_offsets(feature: &mut Value, ledgers: &mut Vec<Value>) -> Result<()> {
    let setup: FeatureSetup = serde_json::from_value(feature["setup"].clone())?;
    let (gain, offsets_um) = (setup.gain(), number(&feature["offsets_um"]));
    let known = ledgers.iter().find(|ledger| ledger["register"] == feature["register"]);
    let total_um = known.map_or(offsets_um / gain, |ledger| number(&ledger["total_um"]));
    if known.is_none() {
        let change = |offset: &Value| {
            let size_um = number(&offset[1]);
            let purpose = if size_um * setup.wear_gain() < 0.0 { "wear" } else { "heat" };
            json!({
                "time_s": offset[0], "shift_um": size_um / gain, "by": {"person": null},
                "purpose": purpose, "status": "checked", "large": false,
            })
        };
        let wear_um = number(&feature["insert_offsets_um"][1]) / gain;
        ledgers.push(json!({
            "register": feature["register"], "tool": setup.tool, "total_um": total_um,
            "changes": Vec::from_iter(rows(&feature["offsets"]).map(change)),
            "insert": {"wear_um": wear_um, "automatic_um": number(&feature["automatic_um"])},
        }));
    }
    feature["base_um"] = json!(offsets_um - gain * total_um);
    feature["worn_um"] = json!({"mean": -number(&feature["insert_offsets_um"][0]), "sd": 0.0});
    Ok(())
}
