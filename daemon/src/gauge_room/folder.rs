//! The files of a watched folder. None is ever changed or moved.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant, SystemTime};

use anyhow::{Result, ensure};
use lathewatch_catalogue::{Text, text};

use super::queue::Queue;
use crate::import::gauge_room::{self, Contents, MOST_BYTES, Reader, Table, stray};
use crate::import::why::{self, Explain};

/// A file that is older is left alone.
const OLDEST: Duration = Duration::from_secs(7 * 86_400);
/// A file is read once it has stayed as it is for this long.
const SETTLED: Duration = Duration::from_millis(1500);
/// One that looks unfinished is read all the same, once it has stayed as it is for this long.
const PATIENCE: Duration = Duration::from_secs(60);
const MOST_FILES: usize = 10_000;
/// Files are read, the shortest first, until they have had so many bytes. The rest wait their turn.
const BYTES_AT_ONCE: u64 = 1 << 20;

pub struct File {
    /// Its length, and when it was written.
    stamp: (u64, SystemTime),
    since: Instant,
    /// When it was last tried, unless it is done with.
    tried: Option<Option<Instant>>,
    /// What has just been read of it, until that is on record.
    pub contents: Option<Contents>,
    pub queue: Option<Queue>,
    pub tables: Arc<[Table]>,
    pub problem: Option<Text>,
    pub is_stray: bool,
}

impl File {
    fn new(stamp: (u64, SystemTime)) -> Self {
        let (contents, queue, tables, problem, is_stray) = Default::default();
        Self {
            stamp,
            since: Instant::now(),
            tried: Some(None),
            contents,
            queue,
            tables,
            problem,
            is_stray,
        }
    }

    pub fn written_s(&self) -> f64 {
        self.stamp.1.duration_since(SystemTime::UNIX_EPOCH).map_or(0.0, |since| since.as_secs_f64())
    }

    pub fn read_again(&mut self) {
        (self.tried, self.queue) = (Some(None), None);
    }

    fn is_due(&self) -> bool {
        self.tried.is_some_and(|tried| tried.unwrap_or(self.since).elapsed() >= SETTLED)
    }

    fn read(&mut self, path: &Path, reader: Reader) -> Result<()> {
        self.tried = None;
        ensure!(self.stamp.0 <= MOST_BYTES, text!("file-large", size = MOST_BYTES >> 20));
        // A file that is locked, or that waits for its .dfd, is tried again.
        self.tried = (self.since.elapsed() < PATIENCE).then(|| Some(Instant::now()));
        let mut contents = reader.read(path)?;
        ensure!(
            self.tried.is_none() || !gauge_room::looks_unfinished(path)?,
            text!("file-half-written")
        );
        if gauge_room::ends_within_a_size(path, &contents.results)? {
            contents.results.pop();
            contents.left_out.note(&text!("file-cut-short"), 1);
        }
        // What was read of a file that changed meanwhile may be cut short.
        if stamp(path) == Some(self.stamp) {
            (self.tables, self.tried) = (contents.tables.clone().into(), None);
            self.contents = Some(contents);
        }
        Ok(())
    }
}

fn stamp(path: &Path) -> Option<(u64, SystemTime)> {
    let about = path.metadata().ok().filter(|about| about.is_file())?;
    Some((about.len(), about.modified().ok()?))
}

pub fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}

/// Hidden and temporary files hold no results. A `.dfd` or a header is read with the file of its values,
/// and Calypso's `_fet` has only the geometry behind those.
fn is_wanted(path: &Path) -> bool {
    let name = name_of(path).to_lowercase();
    let stem = name.rsplit_once('.').map_or(&*name, |(stem, _)| stem);
    !name.starts_with(['.', '~'])
        && ![".dfd", ".tmp", ".part", ".pdf"].iter().any(|end| name.ends_with(end))
        && !["_hdr", "_header", "_fet"].iter().any(|end| stem.ends_with(end))
}

#[derive(Default)]
pub struct Folder {
    pub files: BTreeMap<PathBuf, File>,
}

impl Folder {
    /// Notes the files that are new, have changed or have gone.
    pub fn look(&mut self, folder: &Path) -> Result<()> {
        let entries = folder
            .read_dir()
            .explain(|| text!("file-cannot-read-folder", folder = Text::plain(folder.display())))?;
        let paths = entries.flatten().map(|entry| entry.path()).filter(|path| is_wanted(path));
        let stamped = paths.filter_map(|path| stamp(&path).map(|stamp| (path, stamp)));
        let recent =
            stamped.filter(|(_, (_, written))| written.elapsed().unwrap_or_default() < OLDEST);
        let recent = BTreeMap::from_iter(recent.take(MOST_FILES + 1));
        ensure!(recent.len() <= MOST_FILES, text!("file-most-files", count = MOST_FILES));
        self.files.retain(|path, file| recent.get(path) == Some(&file.stamp));
        for (path, stamp) in recent {
            self.files.entry(path).or_insert_with(|| File::new(stamp));
        }
        Ok(())
    }

    pub fn has_any_due(&self) -> bool {
        self.files.values().any(File::is_due)
    }

    /// Reads some of the files that have stopped changing. Tells whether more are due.
    pub fn read(&mut self, reader: Reader) -> bool {
        let (mut due, mut bytes) =
            (Vec::from_iter(self.files.iter_mut().filter(|(_, file)| file.is_due())), 0);
        due.sort_by_key(|(_, file)| (file.stamp.0 / BYTES_AT_ONCE, file.stamp.1));
        for (path, file) in due {
            if bytes > 0 && bytes + file.stamp.0 > BYTES_AT_ONCE {
                return true;
            }
            bytes += file.stamp.0;
            file.problem = file.read(path, reader).err().map(|error| why::of(&error));
            file.is_stray = file.problem == Some(stray());
        }
        false
    }
}
