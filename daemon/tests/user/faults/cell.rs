//! A lathe, its node, Mosquitto and the daemon, and how each of them is made to fail.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::sync::Arc;

use lathewatch_simulator::Plan;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use serde_json::Value;
use tempfile::TempDir;

use super::lathe::{PacedLathe, SECOND};
use crate::fault_injection::{Link, WallClock, limit_files, lock_database, spooled, with_disk};
use crate::rig::{Daemon, Peer, Process, free_port, lathewatch, mosquitto, site, until};
use crate::virtual_node;

const PART: &str = include_str!("../../../src/cli/demo/machine.toml");

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    DaemonKilled,
    NodeKilled,
    /// A kill that leaves half a line, as a power cut does.
    SpoolTorn,
    BrokerKilled,
    DaemonLinkCut,
    NodeLinkCut,
    DaemonDiskFull,
    NodeDiskFull,
    DaemonClockSet,
    NodeClockSet,
    /// As by a person with an SQLite browser.
    DatabaseLocked,
    /// One of the charts' rows.
    RowDamaged,
    /// It reaches the database by a link.
    SecondDaemon,
}

use Fault::*;

impl Fault {
    pub const ALL: [Self; 13] = [
        DaemonKilled,
        NodeKilled,
        SpoolTorn,
        BrokerKilled,
        DaemonLinkCut,
        NodeLinkCut,
        DaemonDiskFull,
        NodeDiskFull,
        DaemonClockSet,
        NodeClockSet,
        DatabaseLocked,
        RowDamaged,
        SecondDaemon,
    ];
}

pub struct Cell {
    pub lathe: Arc<PacedLathe>,
    daemon: Option<Daemon>,
    node: Option<Process>,
    broker: Option<Process>,
    broker_port: u16,
    daemon_link: Link,
    node_link: Link,
    daemon_clock: WallClock,
    node_clock: WallClock,
    node_ahead_s: i64,
    lock: Option<rusqlite::Connection>,
    /// When the node was down, as the last second that it saw and how many it missed.
    pub blind_spots: Vec<(u32, u32)>,
    site: TempDir,
}

/// Sets a clock up to 300 days wrong, and waits for its program to notice.
fn set_clock(clock: &WallClock, process: &Process, dice: &mut ChaCha8Rng) -> i64 {
    limit_files(process, None);
    let notices = || process.log().matches("the clock was set").count();
    let (before, most_s) = (notices(), [3600, 300 * 86_400][dice.random_range(0..2)]);
    let ahead_s = dice.random_range(-most_s..most_s);
    clock.set(ahead_s);
    until("the clock's step to be noticed", || (notices() > before).then_some(ahead_s))
}

impl Cell {
    pub fn start(plan: Plan) -> Self {
        let broker_port = free_port();
        let broker = Some(mosquitto(broker_port));
        let [daemon_link, node_link] = [broker_port; 2].map(Link::to);
        let site = site(&format!(
            "mqtt.url = \"mqtt://127.0.0.1:{}\"\n[[machine]]\nname = \"lathe-2\"\nsilent_after = \"1 h\"\n{PART}",
            daemon_link.1
        ));
        let (lathe, device) = PacedLathe::start(plan, site.path());
        let file = virtual_node::file(node_link.1, device, &["tip_probe", "offsets"]);
        let file = file.replace("channel = [", &format!("channel = [{SECOND}"));
        fs::write(site.path().join("edge.toml"), file).unwrap();
        let [daemon_clock, node_clock] =
            ["daemon-clock", "node-clock"].map(|name| WallClock::new(site.path().join(name)));
        let (daemon, node, node_ahead_s) = (None, None, 0);
        let mut cell = Self {
            lathe,
            daemon,
            node,
            broker,
            broker_port,
            daemon_link,
            node_link,
            daemon_clock,
            node_clock,
            node_ahead_s,
            lock: None,
            blind_spots: Vec::new(),
            site,
        };
        cell.mend(DaemonKilled);
        cell.start_node();
        cell
    }

    pub fn daemon(&self) -> &Daemon {
        self.daemon.as_ref().unwrap()
    }

    fn start_node(&mut self) {
        let mut command = with_disk(&std::env::current_exe().unwrap());
        virtual_node::arguments(&mut command, self.site.path(), self.node_ahead_s);
        self.node = Some(Process::start(self.node_clock.give(&mut command)));
        self.lathe.run_to(self.lathe.time_s() + 1);
    }

    /// A node that is not running sees no reading, and one that dies loses what it has not yet
    /// stored. So it is killed between readings, once its last poll is safe.
    fn kill_node(&mut self, dice: &mut ChaCha8Rng, tears: bool) {
        let down_s = dice.random_range(1..6);
        self.mend(NodeDiskFull);
        self.lathe.run_to(self.lathe.time_s() + 1);
        while self.lathe.reads_within(down_s + 1) {
            self.lathe.run_to(self.lathe.time_s() + 1);
        }
        self.restart_node(down_s, tears.then(|| dice.random_range(0.0..1.0)));
    }

    /// `torn` is how much of a line each segment of the spool is left with.
    pub fn restart_node(&mut self, down_s: u32, torn: Option<f64>) {
        self.blind_spots.push((self.lathe.time_s(), down_s));
        let last = format!("\"second\":{}.0", self.lathe.time_s());
        until("the last poll to be safe", || {
            (spooled(self.site.path()).contains(&last) || self.is_committed(&last)).then_some(())
        });
        self.node = None;
        if let Some(share) = torn {
            tear(&self.site.path().join("spool"), share);
        }
        self.lathe.run_unseen(down_s);
        self.start_node();
    }

    /// Tells whether it was done, which it cannot be to a program that is dead.
    pub fn suffer(&mut self, fault: Fault, dice: &mut ChaCha8Rng) -> bool {
        let (daemon, node) =
            (self.daemon.as_ref().map(|daemon| &daemon.process), self.node.as_ref().unwrap());
        match (fault, daemon) {
            (DaemonKilled, _) => return self.daemon.take().is_some(),
            (BrokerKilled, _) => return self.broker.take().is_some(),
            (NodeKilled | SpoolTorn, _) => self.kill_node(dice, fault == SpoolTorn),
            (DaemonLinkCut, _) => self.daemon_link.cut(),
            (NodeLinkCut, _) => self.node_link.cut(),
            (DaemonDiskFull | DaemonClockSet | SecondDaemon, None) => return false,
            (DaemonDiskFull, Some(daemon)) => limit_files(daemon, Some(dice.random_range(0..4000))),
            (DatabaseLocked, _) => {
                self.lock = self.lock.take().or_else(|| Some(lock_database(self.site.path())))
            }
            (RowDamaged, _) => {
                let database = self.lock.take().unwrap_or_else(|| lock_database(self.site.path()));
                let damage = "UPDATE pulse SET pulse = '{' WHERE rowid = (SELECT max(rowid) FROM pulse); COMMIT";
                database.execute_batch(damage).unwrap();
            }
            (SecondDaemon, Some(_)) => {
                let other = site("");
                std::os::unix::fs::symlink(
                    self.site.path().join("state.db"),
                    other.path().join("state.db"),
                )
                .unwrap();
                Process::start(lathewatch().arg("run").arg(other.path().join("lathewatch.toml")))
                    .logged("another lathewatch");
            }
            (NodeDiskFull, _) => limit_files(node, Some(dice.random_range(0..100))),
            (DaemonClockSet, Some(daemon)) => _ = set_clock(&self.daemon_clock, daemon, dice),
            // Before a start's first delivery it cannot be told from time that has passed.
            (NodeClockSet, _) if !self.blind_spots.is_empty() => return false,
            (NodeClockSet, _) => self.node_ahead_s = set_clock(&self.node_clock, node, dice),
        }
        true
    }

    pub fn mend(&mut self, fault: Fault) {
        match fault {
            DaemonKilled if self.daemon.is_none() => {
                let mut command = with_disk(env!("CARGO_BIN_EXE_lathewatch").as_ref());
                command.arg("run").arg(self.site.path().join("lathewatch.toml"));
                let process = Process::start(self.daemon_clock.give(&mut command));
                self.daemon = Some(Daemon { url: process.logged("the page is at "), process });
            }
            BrokerKilled if self.broker.is_none() => {
                self.broker = Some(mosquitto(self.broker_port))
            }
            DatabaseLocked => self.lock = None,
            DaemonLinkCut => self.daemon_link.mend(),
            NodeLinkCut => self.node_link.mend(),
            DaemonDiskFull => {
                self.daemon.iter().for_each(|daemon| limit_files(&daemon.process, None))
            }
            NodeDiskFull => self.node.iter().for_each(|node| limit_files(node, None)),
            _ => {}
        }
    }

    /// Mends everything, and gives the machine once the daemon has caught up and the broker has
    /// its alerts.
    pub fn settle(&mut self) -> Value {
        Fault::ALL.into_iter().for_each(|fault| self.mend(fault));
        let machine = until("the daemon to catch up", || {
            let machine = self.daemon().get("machines/lathe-2");
            (machine["channels"][0]["value"] == f64::from(self.lathe.time_s())).then_some(machine)
        });
        until("the database", || {
            self.daemon().get("status")["database_error"].is_null().then_some(())
        });
        assert!(self.daemon().get("machines/lathe-2/history?span_s=86400")["pulses"].is_array());
        // HTTP gives them in the order of their urgency, and MQTT in that of their kinds.
        let ids = |alerts: &Value| {
            let alerts = alerts.as_array().into_iter().flatten();
            std::collections::BTreeSet::from_iter(alerts.map(|alert| alert["id"].to_string()))
        };
        Peer::connect(self.broker_port)
            .hear("/alerts", |alerts| ids(alerts) == ids(&machine["alerts"]));
        machine
    }

    /// Whether the database has this text in its journal, or the lathe's second in its snapshot.
    fn is_committed(&self, text: &str) -> bool {
        let flags = rusqlite::OpenFlags::SQLITE_OPEN_READ_ONLY;
        let database =
            rusqlite::Connection::open_with_flags(self.site.path().join("state.db"), flags);
        let sql = "SELECT 1 FROM journal WHERE instr(entry, ?1) UNION \
                   SELECT 1 FROM snapshot WHERE station ->> '$.machine.channels[0].value' = ?2";
        database
            .and_then(|database| database.query_row(sql, (text, self.lathe.time_s()), |_| Ok(())))
            .is_ok()
    }
}

/// Ends each segment with the start of a line.
fn tear(spool: &Path, share: f64) {
    let files = fs::read_dir(spool).unwrap().map(|file| file.unwrap().path());
    for file in files.filter(|file| file.extension().is_some_and(|end| end != "json")) {
        let text = fs::read_to_string(&file).unwrap();
        let line = text.lines().last().unwrap_or_default().as_bytes();
        let mut file = fs::File::options().append(true).open(file).unwrap();
        file.write_all(&line[..(share * line.len() as f64) as usize]).unwrap();
    }
}
