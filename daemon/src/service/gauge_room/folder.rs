//! The files of a watched folder. None is ever changed or moved.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use anyhow::{Context, Result, ensure};
use jiff::tz::TimeZone;

use crate::config::GaugeRoom;
use crate::import::results::{self, MOST_BYTES, Measured};

/// A file that is older is left alone.
const OLDEST: Duration = Duration::from_secs(7 * 86_400);
/// One that looks unfinished is read all the same, once it has stayed as it is for this long.
const PATIENCE: Duration = Duration::from_secs(60);
const MOST_FILES: usize = 10_000;

pub struct File {
    /// Its length, and when it was written.
    stamp: (u64, SystemTime),
    since: Instant,
    read: bool,
    /// Those that have not yet been given to the machine.
    pub waiting: Vec<Measured>,
    pub taken: usize,
    /// The ids of those that another file had first.
    pub repeats: BTreeSet<u64>,
    pub problem: Option<String>,
}

impl File {
    pub fn written_s(&self) -> f64 {
        self.stamp.1.duration_since(SystemTime::UNIX_EPOCH).map_or(0.0, |since| since.as_secs_f64())
    }

    /// Adds to what is said of it, up to a few lines.
    pub fn note(&mut self, problem: Option<String>) {
        match (&mut self.problem, problem) {
            (Some(said), Some(new)) if said.len() < 400 && !said.contains(&new) => {
                *said += &format!("; {new}")
            }
            (said @ None, new) => *said = new,
            _ => {}
        }
    }

    fn read(&mut self, path: &Path, room: &GaugeRoom) -> Result<()> {
        self.read = true;
        ensure!(
            self.stamp.0 <= MOST_BYTES,
            "it is larger than the limit of {} MiB",
            MOST_BYTES >> 20
        );
        // A file that is locked, or that waits for its .dfd, is tried again.
        self.read = self.since.elapsed() > PATIENCE;
        ensure!(
            self.read || !results::looks_unfinished(path)?,
            "it seems to be only half written, and is waited for"
        );
        let mut results = results::read(path, room.date_order, &TimeZone::system())?;
        let cut_short = results::ends_within_a_size(path, &results)?;
        results.truncate(results.len() - usize::from(cut_short));
        // What was read of a file that changed meanwhile may be cut short.
        if stamp(path) == Some(self.stamp) {
            (self.waiting, self.read) = (results, true);
        }
        ensure!(!cut_short, "its last size seems to be cut short, and is left out");
        Ok(())
    }

    /// Notes which of its results other files had first. `owners` has each result's first file.
    fn find_repeats(&mut self, path: &Path, owners: &mut HashMap<u64, PathBuf>) {
        for one in &self.waiting {
            let owner = owners.entry(one.id).or_insert_with(|| path.into());
            if owner != path
                && self.repeats.insert(one.id)
                && one.time_s.is_none()
                && one.part.is_none()
            {
                let name = owner.file_name().unwrap_or_default().display();
                self.problem = Some(format!(
                    "what it shares with {name} is taken for a copy, as there is no time or part to tell them apart"
                ));
            }
        }
    }
}

fn stamp(path: &Path) -> Option<(u64, SystemTime)> {
    let about = path.metadata().ok().filter(|about| about.is_file())?;
    Some((about.len(), about.modified().ok()?))
}

/// Hidden and temporary files hold no results, and a `.dfd` is read with its `.dfx`.
fn is_wanted(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    !name.starts_with(['.', '~'])
        && ![".dfd", ".tmp", ".part", ".pdf"].iter().any(|end| name.ends_with(end))
}

#[derive(Default)]
pub struct Folder {
    pub files: BTreeMap<PathBuf, File>,
    /// The file in which each result was first seen.
    owners: HashMap<u64, PathBuf>,
}

impl Folder {
    /// Reads each file that is new or has changed, once it is as it was at the look before.
    pub fn look(&mut self, room: &GaugeRoom) -> Result<()> {
        let entries = room
            .folder
            .read_dir()
            .with_context(|| format!("cannot read {}", room.folder.display()))?;
        let paths = entries.flatten().map(|entry| entry.path()).filter(|path| is_wanted(path));
        let stamped = paths.filter_map(|path| stamp(&path).map(|stamp| (path, stamp)));
        let recent =
            stamped.filter(|(_, (_, written))| written.elapsed().unwrap_or_default() < OLDEST);
        let recent = BTreeMap::from_iter(recent.take(MOST_FILES + 1));
        ensure!(
            recent.len() <= MOST_FILES,
            "it has more than the limit of {MOST_FILES} files of the last week"
        );
        self.owners.retain(|_, path| recent.contains_key(path));
        self.files.retain(|path, file| recent.get(path) == Some(&file.stamp));
        for (path, file) in self.files.iter_mut().filter(|(_, file)| !file.read) {
            file.problem = file.read(path, room).err().map(|why| format!("{why:#}"));
            file.find_repeats(path, &mut self.owners);
        }
        for (path, stamp) in recent {
            self.files.entry(path).or_insert_with(|| File {
                stamp,
                since: Instant::now(),
                read: false,
                waiting: Vec::new(),
                taken: 0,
                repeats: BTreeSet::new(),
                problem: None,
            });
        }
        Ok(())
    }
}
