//! What differs between two setups, value by value, for the record.

use std::collections::{BTreeMap, BTreeSet};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{MachineSetup, PartSetup};

/// A longer value, such as a table of coefficients, is cut short.
const MOST_CHARACTERS: usize = 200;

/// One value that has changed. The values are as the configuration file writes them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct SetupChange {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub feature: Option<String>,
    pub key: String,
    pub old: Option<String>,
    pub new: Option<String>,
}

/// The changes of one part, of one tool, or with neither of the machine itself.
pub struct Changed {
    pub part: Option<String>,
    pub tool: Option<u32>,
    pub removed: bool,
    pub changes: Vec<SetupChange>,
}

/// By feature and key.
type Values = BTreeMap<(Option<String>, String), String>;

fn gather(value: &Value, feature: Option<&str>, key: &str, values: &mut Values) {
    let text = match value {
        Value::Null => return,
        Value::Object(fields) => {
            // Nobody has given these for a feature that no tool cuts.
            let is_lent = |name: &str| {
                value["kind"] == "other" && ["tool", "register", "axis"].contains(&name)
            };
            let fields = fields.iter().filter(|(name, _)| !is_lent(name));
            for (name, value) in
                fields.filter(|(name, _)| !["name", "formerly"].contains(&name.as_str()))
            {
                gather(value, feature, format!("{key}.{name}").trim_start_matches('.'), values);
            }
            return;
        }
        Value::Array(features) if key == "feature" => {
            return features.iter().for_each(|one| gather(one, one["name"].as_str(), "", values));
        }
        Value::Array(items) if items.is_empty() => return,
        Value::String(text) => text.clone(),
        other => other.to_string(),
    };
    let text = text.chars().take(MOST_CHARACTERS).collect();
    values.insert((feature.map(str::to_owned), key.to_owned()), text);
}

fn between<T: Serialize>(old: Option<&T>, new: Option<&T>) -> Vec<SetupChange> {
    let [old, new] = [old, new].map(|setup| {
        let mut values = Values::new();
        gather(&serde_json::to_value(setup).unwrap_or_default(), None, "", &mut values);
        values
    });
    let keys = BTreeSet::from_iter(old.keys().chain(new.keys()));
    let changed = keys.into_iter().filter(|key| old.get(key) != new.get(key));
    let change = |at: &(Option<String>, String)| SetupChange {
        feature: at.0.clone(),
        key: at.1.clone(),
        old: old.get(at).cloned(),
        new: new.get(at).cloned(),
    };
    changed.map(change).collect()
}

/// For each item that differs between two lists: its key, whether it has gone, and its changes.
fn in_lists<T: Serialize + PartialEq, K: Ord>(
    lists: [&[T]; 2],
    key: impl Fn(&T) -> K,
) -> Vec<(K, bool, Vec<SetupChange>)> {
    let mut pairs = BTreeMap::<K, [Option<&T>; 2]>::new();
    for (side, list) in lists.into_iter().enumerate() {
        for item in list.iter() {
            pairs.entry(key(item)).or_default()[side] = Some(item);
        }
    }
    let differing = pairs.into_iter().filter(|(_, [old, new])| old != new);
    differing.map(|(key, [old, new])| (key, new.is_none(), between(old, new))).collect()
}

/// Gives an old part the names that it and its features have now, and tells of each that differs.
fn rename(old: &mut PartSetup, new: &PartSetup) -> Vec<SetupChange> {
    let change = |feature, old: &mut String, new: &String| {
        let old = Some(std::mem::replace(old, new.clone())).filter(|old| old != new)?;
        Some(SetupChange { feature, key: "name".into(), old: Some(old), new: Some(new.clone()) })
    };
    let mut changes = Vec::from_iter(change(None, &mut old.name, &new.name));
    for own in &mut old.feature {
        if let Some(now) = new.feature.iter().find(|now| now.is_named(&own.name)) {
            changes.extend(change(Some(now.name.clone()), &mut own.name, &now.name));
        }
    }
    changes
}

pub fn changes(old: &MachineSetup, new: &MachineSetup) -> Vec<Changed> {
    let names = new
        .part
        .iter()
        .flat_map(|part| part.formerly.iter().chain([&part.name]).map(move |name| (name, part)));
    let (now, mut before, mut renamed) =
        (BTreeMap::from_iter(names), old.part.clone(), BTreeMap::new());
    for part in &mut before {
        if let Some(now) = now.get(&part.name) {
            renamed.insert(&now.name, rename(part, now));
        }
    }
    let parts = in_lists([&before, &new.part], |part| part.name.clone()).into_iter();
    let parts = parts.map(|(name, removed, changes)| Changed {
        changes: [renamed.remove(&name).unwrap_or_default(), changes].concat(),
        part: Some(name),
        tool: None,
        removed,
    });
    let tools = in_lists([&old.tool, &new.tool], |tool| tool.number).into_iter();
    let tools = tools.map(|(number, removed, changes)| Changed {
        part: None,
        tool: Some(number),
        removed,
        changes,
    });
    // A change of job is an event of its own.
    let [old, new] = [old, new].map(|setup| MachineSetup {
        part: Vec::new(),
        tool: Vec::new(),
        job: None,
        ..setup.clone()
    });
    let own = Changed {
        part: None,
        tool: None,
        removed: false,
        changes: between(Some(&old), Some(&new)),
    };
    parts.chain(tools).chain([own]).filter(|changed| !changed.changes.is_empty()).collect()
}
