//! Topic names. The machine comes first in each, so that a broker's access list can confine a
//! node to its machine and a daemon can subscribe to the machines that it owns.

use crate::Name;

const ROOT: &str = "lathewatch/v1/";

/// The last level of `lathewatch/v1/MACHINE/node/NODE/...`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NodeTopic {
    /// A retained [`Announcement`](crate::Announcement).
    Channels,
    /// A [`Batch`](crate::Batch).
    Data,
    /// The daemon's [`Ack`](crate::Ack).
    Ack,
    /// Retained `{"online": true}`, which the node's last will turns to `false`.
    Status,
}

impl NodeTopic {
    fn level(self) -> &'static str {
        match self {
            Self::Channels => "channels",
            Self::Data => "data",
            Self::Ack => "ack",
            Self::Status => "status",
        }
    }

    pub fn of(self, machine: &Name, node: &Name) -> String {
        format!("{ROOT}{machine}/node/{node}/{}", self.level())
    }

    /// A filter for this topic from every node of one machine, or of all machines.
    pub fn filter(self, machine: Option<&Name>) -> String {
        format!("{ROOT}{}/node/+/{}", machine.map_or("+", Name::as_str), self.level())
    }

    /// The machine, node and kind that a topic names.
    pub fn parse(topic: &str) -> Option<(Name, Name, Self)> {
        let (machine, rest) = topic.strip_prefix(ROOT)?.split_once('/')?;
        let (node, last) = rest.strip_prefix("node/")?.split_once('/')?;
        let all = [Self::Channels, Self::Data, Self::Ack, Self::Status];
        let kind = all.into_iter().find(|kind| kind.level() == last)?;
        Some((machine.parse().ok()?, node.parse().ok()?, kind))
    }
}

/// Carries each alert as it opens, changes and closes.
pub fn alert(machine: &Name) -> String {
    format!("{ROOT}{machine}/alert")
}

/// Retains the machine's [`Overload`](crate::Overload) limits.
pub fn overload(machine: &Name) -> String {
    format!("{ROOT}{machine}/overload")
}

/// Carries the id of each daemon that owns the machine, or with no machine is a filter for all.
pub fn owner(machine: Option<&Name>) -> String {
    format!("{ROOT}{}/owner", machine.map_or("+", Name::as_str))
}

/// The machine that an [`owner`] topic names.
pub fn owned(topic: &str) -> Option<Name> {
    topic.strip_prefix(ROOT)?.strip_suffix("/owner")?.parse().ok()
}

/// Retains a grinder's state, with the feed multiplier for its next part.
pub fn wheel(machine: &Name) -> String {
    format!("{ROOT}{machine}/wheel")
}

/// Retains the array of the machine's alerts that stand now.
pub fn standing_alerts(machine: &Name) -> String {
    format!("{ROOT}{machine}/alerts")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_node_topic_reads_back() {
        let (machine, node) = ("lathe-2".parse().unwrap(), "pi".parse().unwrap());
        let topic = NodeTopic::Data.of(&machine, &node);
        assert_eq!(topic, "lathewatch/v1/lathe-2/node/pi/data");
        assert_eq!(NodeTopic::parse(&topic), Some((machine, node, NodeTopic::Data)));
        assert_eq!(NodeTopic::parse("lathewatch/v1/lathe-2/node/pi/data/more"), None);
        assert_eq!(NodeTopic::parse("lathewatch/v1/a b/node/pi/data"), None);
    }
}
