//! The real edge node in a process of its own, on a simulated lathe's clock.

use std::fs::{self, File};
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

use lathewatch_protocol::config_file::ConfigFile;
use lathewatch_simulator::Lathe;

use crate::rig::repository;

pub const START_S: f64 = 1.7e9;
const FOLDER: &str = "LATHEWATCH_TEST_NODE";
const AHEAD: &str = "LATHEWATCH_TEST_AHEAD_S";

/// The file that the node reads the time from.
pub struct LatheClock(File);

impl LatheClock {
    pub fn new(folder: &Path) -> Self {
        Self(File::create(folder.join("clock")).unwrap())
    }

    pub fn follow(&self, lathe: &Lathe) {
        self.0.write_all_at(&(START_S + lathe.time_s()).to_le_bytes(), 0).unwrap();
    }
}

/// The simulator's node, polling as fast as it can, without the lines that have one of these words.
pub fn file(broker: u16, device: u16, without: &[&str]) -> String {
    let text = fs::read_to_string(repository().join("config/edge-simulator.toml")).unwrap();
    let lines = text.lines().filter(|line| !without.iter().any(|word| line.contains(word)));
    Vec::from_iter(lines)
        .join("\n")
        .replace("batch = \"1 s\"", "batch = \"20 ms\"\nspool.folder = \"spool\"")
        .replace("\"1 s\"", "\"1 ms\"")
        .replace(":1883", &format!(":{broker}"))
        .replace(":5020\"", &format!(":{device}\"\ntimeout = \"60 s\""))
}

/// Makes a command for this test program run the node of `folder`, whose clock is so far wrong.
pub fn arguments<'a>(command: &'a mut Command, folder: &Path, ahead_s: i64) -> &'a mut Command {
    command.args(["--ignored", "--nocapture", "--exact", "virtual_node::node_process"]);
    command.env(FOLDER, folder).env(AHEAD, ahead_s.to_string())
}

/// Not a test, but the node of the others.
#[test]
#[ignore = "started by the other tests"]
fn node_process() {
    let Some(folder) = std::env::var_os(FOLDER).map(PathBuf::from) else { return };
    let config =
        lathewatch_edge::Config::load(&ConfigFile::open(&folder.join("edge.toml")).unwrap());
    let clock = File::open(folder.join("clock")).unwrap();
    let ahead_s: f64 = std::env::var(AHEAD).unwrap().parse().unwrap();
    tracing_subscriber::fmt().with_writer(std::io::stderr).log_internal_errors(false).init();
    let now_s = move || {
        let mut bytes = [0; 8];
        clock.read_exact_at(&mut bytes, 0).map(|()| f64::from_le_bytes(bytes) + ahead_s).unwrap()
    };
    let node = lathewatch_edge::run(config.unwrap(), Some(Arc::new(now_s)), std::future::pending());
    tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()
        .unwrap()
        .block_on(node)
        .unwrap();
}
