//! What a plan says: its decision, its figures, a table and a drawing.

use serde_json::{Map, Value, json};

pub use crate::render::Curves as Drawing;

#[derive(Default)]
pub struct Recommendation {
    pub decision: String,
    /// The heading first.
    pub table: Vec<Vec<String>>,
    pub drawing: Drawing,
    pub warnings: Vec<String>,
    /// Takes the place of all the text.
    pub verbatim: Option<String>,
    rows: Vec<(String, String)>,
    figures: Map<String, Value>,
    /// Each value that may come from several places, and where it came from.
    sources: Vec<(&'static str, String)>,
}

/// With so many significant digits, and no more decimals than that takes.
pub fn digits(value: f64, significant: i32) -> String {
    let magnitude = if value == 0.0 { 0 } else { value.abs().log10().floor() as i32 };
    let text = format!("{value:.*}", (significant - 1 - magnitude).clamp(0, 9) as usize);
    if text.trim_matches(['-', '0', '.']).is_empty() { "0".into() } else { text }
}

pub fn percent(share: f64) -> String {
    if share < 5e-5 { "<0.01%".into() } else { format!("{:.2}%", 100.0 * share) }
}

/// The arithmetic's last digits mean nothing.
fn tidied(value: Value) -> Value {
    match value {
        Value::Number(number) if number.is_f64() => {
            format!("{:.7e}", number.as_f64().unwrap_or(0.0) + 0.0)
                .parse::<f64>()
                .map_or(Value::Null, Value::from)
        }
        Value::Array(items) => items.into_iter().map(tidied).collect(),
        Value::Object(pairs) => {
            pairs.into_iter().map(|(key, value)| (key, tidied(value))).collect()
        }
        other => other,
    }
}

impl Recommendation {
    /// A figure for JSON alone.
    pub fn put(&mut self, key: &str, value: impl serde::Serialize) {
        self.figures.insert(key.into(), tidied(json!(value)));
    }

    /// A line for people alone.
    pub fn say(&mut self, label: &str, text: String) {
        self.rows.push((label.into(), text));
    }

    /// A figure for both.
    pub fn show(&mut self, key: &str, label: &str, value: f64, unit: &str) {
        self.put(key, value);
        self.say(label, format!("{} {unit}", digits(value, 3)).trim_end().into());
    }

    pub fn source(&mut self, what: &'static str, from: impl Into<String>) {
        self.sources.push((what, from.into()));
    }

    pub fn warn_unless(&mut self, holds: bool, warning: impl Into<String>) {
        self.warnings.extend((!holds).then(|| warning.into()));
    }

    pub fn json(mut self) -> String {
        let sources: Map<_, _> =
            self.sources.iter().map(|(what, from)| (what.replace(' ', "_"), json!(from))).collect();
        let more = [
            ("decision", json!(self.decision)),
            ("warnings", json!(self.warnings)),
            ("sources", sources.into()),
        ];
        self.figures.extend(more.map(|(key, value)| (key.to_owned(), value)));
        format!("{}\n", Value::Object(self.figures))
    }

    pub fn text(self) -> String {
        if let Some(text) = self.verbatim {
            return text;
        }
        let width = |column: usize| {
            self.table.iter().map(|row| row[column].chars().count()).max().unwrap_or(0)
        };
        let mut text = format!("{}\n\n", self.decision);
        for row in &self.table {
            let cell = |(column, cell): (usize, &String)| match column {
                0 => format!("  {cell:0$}", width(0)),
                _ => format!("  {cell:>0$}", width(column)),
            };
            text += &(row.iter().enumerate().map(cell).collect::<String>() + "\n");
        }
        text += if self.rows.is_empty() || self.table.is_empty() { "" } else { "\n" };
        let width = self.rows.iter().map(|(label, _)| label.chars().count()).max().unwrap_or(0);
        text.extend(self.rows.iter().map(|(label, said)| format!("  {label:width$}  {said}\n")));
        let sources: Vec<String> =
            self.sources.iter().map(|(what, from)| format!("{what}, {from}")).collect();
        text.extend((!sources.is_empty()).then(|| format!("\nUsed: {}.\n", sources.join("; "))));
        text
    }
}
