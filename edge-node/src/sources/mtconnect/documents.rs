//! The XML that an MTConnect agent answers with. Names are matched without their namespaces, which
//! differ with each version of the standard.

use roxmltree::{Document, Node};

/// The parser goes down one call for each level, and no real document has half as many.
const MOST_LEVELS: usize = 64;

#[derive(Debug, PartialEq)]
pub(super) enum Response {
    Devices(Vec<DataItem>),
    Streams(Streams),
    Error { instance: Option<String>, code: String, text: String },
}

#[derive(Debug, PartialEq)]
pub(super) struct DataItem {
    pub device: String,
    /// The kind of its component, such as `Rotary`, and that one's id and name.
    pub component: (String, String, String),
    pub id: String,
    pub name: Option<String>,
    pub kind: String,
    pub sub_type: Option<String>,
    pub is_condition: bool,
    /// Each observation is an event of its own, even if its value repeats.
    pub is_discrete: bool,
}

#[derive(Debug, PartialEq)]
pub(super) struct Streams {
    /// It changes when the agent starts again, and the sequence with it.
    pub instance: String,
    pub first: u64,
    pub last: u64,
    pub next: u64,
    pub buffer_size: u64,
    /// In the order of their sequence numbers. The document has them by component.
    pub observations: Vec<Observation>,
}

#[derive(Debug, PartialEq)]
pub(super) struct Observation {
    pub id: String,
    pub sequence: u64,
    pub timestamp: String,
    pub text: String,
    /// Of a data set or a table: what follows the item's name, as `[3]` or `[3][X]`, and the value.
    /// One that has been removed has none.
    pub entries: Vec<(String, Option<String>)>,
}

impl Observation {
    /// What it says of the item itself, whose `key` is empty, or of one of its entries.
    pub fn value(&self, key: &str) -> Option<&str> {
        if key.is_empty() || self.text == "UNAVAILABLE" {
            return Some(&self.text);
        }
        let concerns = |(own, value): &&(String, Option<String>)| {
            own == key || (value.is_none() && key.starts_with(own))
        };
        self.entries
            .iter()
            .find(concerns)
            .map(|(_, value)| value.as_deref().unwrap_or("UNAVAILABLE"))
    }
}

fn is(node: &Node, name: &str) -> bool {
    node.tag_name().name() == name
}

fn text(node: Node) -> String {
    node.text().unwrap_or_default().trim().to_owned()
}

fn attribute(node: Node, name: &str) -> Option<String> {
    node.attribute(name).map(str::to_owned)
}

fn is_too_deep(xml: &str) -> bool {
    let mut levels = 0usize;
    xml.split('<').skip(1).any(|tag| {
        let empty = tag.split_once('>').is_some_and(|(inside, _)| inside.ends_with('/'));
        match tag.bytes().next() {
            Some(b'/') => levels = levels.saturating_sub(1),
            Some(b'?' | b'!') => {}
            _ => levels += usize::from(!empty),
        }
        levels > MOST_LEVELS
    })
}

pub(super) fn parse(xml: &str) -> Result<Response, String> {
    if is_too_deep(xml) {
        return Err("it is nested too deeply".into());
    }
    let document = Document::parse(xml.trim_start()).map_err(|error| error.to_string())?;
    let root = document.root_element();
    let header = root.children().find(|node| is(node, "Header"));
    match root.tag_name().name() {
        "MTConnectDevices" => {
            Ok(Response::Devices(root.descendants().filter_map(data_item).collect()))
        }
        "MTConnectStreams" => header
            .and_then(|header| streams(root, header))
            .map(Response::Streams)
            .ok_or("its header is incomplete".into()),
        "MTConnectError" => {
            // Since version 2.6 each kind of error has an element of its own, such as OutOfRange.
            let listed = root.descendants().find(|node| is(node, "Errors"));
            let error = listed
                .unwrap_or(root)
                .children()
                .find(|node| node.is_element() && !is(node, "Header"));
            let error = error.ok_or("it is an error that names none")?;
            let message = error.children().find(|node| is(node, "ErrorMessage")).unwrap_or(error);
            Ok(Response::Error {
                instance: header.and_then(|header| attribute(header, "instanceId")),
                code: error.attribute("errorCode").unwrap_or(error.tag_name().name()).into(),
                text: text(message),
            })
        }
        other => Err(format!("it begins with <{other:.40}>")),
    }
}

/// An agent also describes itself, as an `Agent`, which is left out.
fn data_item(node: Node) -> Option<DataItem> {
    let component = node.parent().filter(|_| is(&node, "DataItem"))?.parent()?;
    let device = node.ancestors().find(|node| is(node, "Device"))?;
    let [id, name] = ["id", "name"].map(|key| attribute(component, key).unwrap_or_default());
    Some(DataItem {
        device: attribute(device, "name")?,
        component: (component.tag_name().name().into(), id, name),
        id: attribute(node, "id")?,
        name: attribute(node, "name"),
        kind: attribute(node, "type")?,
        sub_type: attribute(node, "subType"),
        is_condition: node.attribute("category") == Some("CONDITION"),
        is_discrete: matches!(node.attribute("discrete"), Some("true" | "1"))
            || node.attribute("representation") == Some("DISCRETE"),
    })
}

fn streams(root: Node, header: Node) -> Option<Streams> {
    let number = |key| header.attribute(key)?.parse().ok();
    let mut observations = Vec::from_iter(root.descendants().filter_map(observation));
    observations.sort_by_key(|observation| observation.sequence);
    Some(Streams {
        instance: attribute(header, "instanceId")?,
        first: number("firstSequence").unwrap_or(0),
        last: number("lastSequence").unwrap_or(0),
        next: number("nextSequence")?,
        buffer_size: number("bufferSize").unwrap_or(100),
        observations,
    })
}

fn observation(node: Node) -> Option<Observation> {
    let id = attribute(node, "dataItemId")
        .filter(|_| !node.parent().is_some_and(|p| is(&p, "Condition")))?;
    let keyed = |node: Node| Some(format!("[{}]", node.attribute("key")?));
    let mut entries = Vec::new();
    for (key, entry) in node.children().filter_map(|entry| Some((keyed(entry)?, entry))) {
        let cells = entry
            .children()
            .filter_map(|cell| Some((format!("{key}{}", keyed(cell)?), Some(text(cell)))));
        entries.extend(cells);
        entries.push((key, (entry.attribute("removed") != Some("true")).then(|| text(entry))));
    }
    Some(Observation {
        id,
        sequence: node.attribute("sequence")?.parse().ok()?,
        timestamp: attribute(node, "timestamp").unwrap_or_default(),
        text: text(node),
        entries,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fuzz_agent_xml() {
        crate::fuzz::run("agent_xml", |bytes| {
            if let Ok(Response::Streams(streams)) = parse(&String::from_utf8_lossy(bytes)) {
                assert!(streams.observations.is_sorted_by_key(|observation| observation.sequence));
            }
        });
    }

    #[test]
    fn the_entries_of_data_sets_and_tables_are_found_by_their_keys() {
        let Ok(Response::Streams(streams)) =
            parse(include_str!("../../../../tests/fuzz/agent_xml/streams"))
        else {
            panic!()
        };
        let value = |id, key| streams.observations.iter().find(|one| one.id == id)?.value(key);
        assert_eq!(
            [value("vars", "[2703]"), value("vars", "[2803]"), value("vars", "[1]")],
            [Some("-0.03"), Some("UNAVAILABLE"), None]
        );
        assert_eq!(
            [value("wear", "[3][X]"), value("wear", "[3][Z]"), value("wear", "[5][X]")],
            [Some("0.012"), None, Some("UNAVAILABLE")]
        );
        assert_eq!([value("exec", ""), value("overload", "")], [Some("ACTIVE"), None]);
    }

    #[test]
    fn an_error_is_understood_in_each_of_its_forms_and_other_documents_are_refused() {
        for (inside, named) in [
            ("<Error errorCode='OUT_OF_RANGE'>late</Error>", "OUT_OF_RANGE"),
            ("<Errors><Error errorCode='OUT_OF_RANGE'>late</Error></Errors>", "OUT_OF_RANGE"),
            (
                "<Errors><OutOfRange><ErrorMessage>late</ErrorMessage></OutOfRange></Errors>",
                "OutOfRange",
            ),
        ] {
            let answer = parse(&format!(
                "<MTConnectError><Header instanceId='7'/>{inside}</MTConnectError>"
            ));
            assert_eq!(
                answer,
                Ok(Response::Error {
                    instance: Some("7".into()),
                    code: named.into(),
                    text: "late".into()
                })
            );
        }
        assert_eq!(parse("<html/>"), Err("it begins with <html>".into()));
        assert_eq!(parse(&"<a>".repeat(100_000)), Err("it is nested too deeply".into()));
    }
}
