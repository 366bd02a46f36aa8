//! Batches on disk.
//!
//! The spool is a folder of segments named `GENERATION-FIRST.events` or `.samples`. The generation
//! counts the node's starts. A segment's first line is `lathewatch-spool 1`, with ` thinned` added
//! once it has been; every other line is a CRC-32 in hex, a space and a batch in JSON. A start
//! never appends to an older segment, so a power cut can only leave a torn last line, and a line
//! that fails its check costs no other.

use std::collections::BTreeMap;
use std::fs::{self, File, OpenOptions};
use std::io::ErrorKind::{NotFound, UnexpectedEof};
use std::io::{self, BufRead, BufReader, Write};
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use lathewatch_protocol::Batch;
use tracing::warn;

const MAGIC: &str = "lathewatch-spool ";
const HEADER: &str = "lathewatch-spool 1\n";
const THINNED_HEADER: &str = "lathewatch-spool 1 thinned\n";
/// Thinning keeps one batch in this many.
const THINNING: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Events,
    Samples,
}

/// Orders segments by age.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SegmentId {
    pub generation: u32,
    first: u64,
    pub kind: Kind,
}

impl SegmentId {
    fn file_name(self) -> String {
        let kind = if self.kind == Kind::Events { "events" } else { "samples" };
        format!("{:06}-{:012}.{kind}", self.generation, self.first)
    }

    fn parse(name: &str) -> Option<Self> {
        let (numbers, kind) = name.split_once('.')?;
        let (generation, first) = numbers.split_once('-')?;
        let kind = match kind {
            "events" => Kind::Events,
            "samples" => Kind::Samples,
            _ => return None,
        };
        Some(Self { generation: generation.parse().ok()?, first: first.parse().ok()?, kind })
    }
}

/// Where a batch lies.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shelf {
    pub segment: SegmentId,
    offset: u32,
    length: u32,
}

struct Segment {
    bytes: u64,
    thinned: bool,
    /// How many of its batches are still wanted.
    wanted: usize,
}

/// What was done to make room: the segment's batches are gone, but for those on new shelves.
pub(super) struct Clearance {
    pub segment: SegmentId,
    pub kept: BTreeMap<u64, Shelf>,
}

pub(super) struct Spool {
    folder: PathBuf,
    limit: u64,
    pub generation: u32,
    segments: BTreeMap<SegmentId, Segment>,
    /// The segment of each kind that is being appended to.
    open: BTreeMap<Kind, (SegmentId, File)>,
    _lock: File,
}

fn encode(batch: &Batch) -> io::Result<Vec<u8>> {
    let json = serde_json::to_vec(batch)?;
    Ok([format!("{:08x} ", crc32fast::hash(&json)).as_bytes(), &json, b"\n"].concat())
}

fn decode(line: &[u8]) -> Option<Batch> {
    let (check, json) = line.strip_suffix(b"\n")?.split_at_checked(9)?;
    let whole = check == format!("{:08x} ", crc32fast::hash(json)).as_bytes();
    serde_json::from_slice(json).ok().filter(|_| whole)
}

impl Spool {
    /// Opens the folder, and shows `found` each whole batch in it.
    pub fn open(
        folder: &Path,
        limit: u64,
        mut found: impl FnMut(Shelf, Batch),
    ) -> anyhow::Result<Self> {
        fs::create_dir_all(folder)?;
        let lock = File::open(folder)?;
        lock.try_lock().context("another node is using it")?;
        let mut spool = Self {
            folder: folder.to_owned(),
            limit,
            generation: 1,
            segments: BTreeMap::new(),
            open: BTreeMap::new(),
            _lock: lock,
        };
        for entry in fs::read_dir(folder)? {
            if let Some(id) = entry?.file_name().to_str().and_then(SegmentId::parse) {
                match spool.scan(id, &mut found) {
                    Ok(segment) => _ = spool.segments.insert(id, segment),
                    Err(why) if why.is::<io::Error>() => {
                        warn!("{} is left for the next start: {why}", spool.path(id).display())
                    }
                    Err(why) => return Err(why.context(id.file_name())),
                }
                spool.generation = spool.generation.max(id.generation + 1);
            }
        }
        spool.tidy();
        Ok(spool)
    }

    fn path(&self, id: SegmentId) -> PathBuf {
        self.folder.join(id.file_name())
    }

    fn scan(&self, id: SegmentId, found: &mut impl FnMut(Shelf, Batch)) -> anyhow::Result<Segment> {
        let mut reader = BufReader::new(File::open(self.path(id))?);
        let (mut segment, mut line, mut torn) =
            (Segment { bytes: 0, thinned: false, wanted: 0 }, vec![], 0);
        while reader.read_until(b'\n', &mut line)? > 0 {
            if line == HEADER.as_bytes() || line == THINNED_HEADER.as_bytes() {
                segment.thinned = line == THINNED_HEADER.as_bytes();
            } else if line.starts_with(MAGIC.as_bytes())
                && line.ends_with(b"\n")
                && segment.bytes == 0
            {
                bail!("it was written by a newer release, and has been left as it is");
            } else if let Some(batch) = decode(&line) {
                found(
                    Shelf { segment: id, offset: segment.bytes as u32, length: line.len() as u32 },
                    batch,
                );
                segment.wanted += 1;
            } else {
                torn += 1;
            }
            segment.bytes += line.len() as u64;
            line.clear();
        }
        if torn > 0 {
            warn!("{}: passed over {torn} torn or damaged lines", self.path(id).display());
        }
        Ok(segment)
    }

    /// Writes batches of this start, and returns once they are safe from a power cut.
    pub fn store(&mut self, kind: Kind, batches: &[&Batch]) -> io::Result<Vec<Shelf>> {
        // After a failed write the segment's end is in doubt, so it is not put back.
        let (id, mut file) = match self.open.remove(&kind) {
            Some(open) => open,
            None => self.create(kind, batches.first().and_then(|batch| batch.seq).unwrap_or(0))?,
        };
        let segment = self.segments.get_mut(&id).ok_or(NotFound)?;
        let (mut bytes, mut shelves) = (Vec::new(), Vec::new());
        for batch in batches {
            let line = encode(batch)?;
            let offset = (segment.bytes + bytes.len() as u64) as u32;
            shelves.push(Shelf { segment: id, offset, length: line.len() as u32 });
            bytes.extend(line);
        }
        segment.bytes += bytes.len() as u64;
        file.write_all(&bytes)?;
        file.sync_data()?;
        segment.wanted += batches.len();
        // Events that were acknowledged are sent again after a kill, so their segments are short.
        let full = (self.limit / 16).min(if kind == Kind::Events { 1 << 16 } else { 1 << 20 });
        if segment.bytes < full {
            self.open.insert(kind, (id, file));
        }
        Ok(shelves)
    }

    fn create(&mut self, kind: Kind, first: u64) -> io::Result<(SegmentId, File)> {
        self.tidy();
        let id = SegmentId { generation: self.generation, first, kind };
        let mut file = OpenOptions::new().write(true).create_new(true).open(self.path(id))?;
        self.segments.insert(id, Segment { bytes: HEADER.len() as u64, thinned: false, wanted: 0 });
        file.write_all(HEADER.as_bytes())?;
        File::open(&self.folder)?.sync_all()?;
        Ok((id, file))
    }

    /// `None` if the batch is gone or damaged. An error may pass.
    pub fn fetch(&self, shelf: Shelf) -> io::Result<Option<Batch>> {
        let mut line = vec![0; shelf.length as usize];
        let file = File::open(self.path(shelf.segment));
        match file.and_then(|file| file.read_exact_at(&mut line, shelf.offset.into())) {
            Err(error) if matches!(error.kind(), NotFound | UnexpectedEof) => Ok(None),
            read => read.map(|()| decode(&line)),
        }
    }

    /// One of a segment's batches is no longer wanted.
    pub fn release(&mut self, id: SegmentId) {
        let Some(segment) = self.segments.get_mut(&id) else { return };
        segment.wanted = segment.wanted.saturating_sub(1);
        // The open segment of events stays: making a new one for each would double the writes.
        if segment.wanted == 0 && !(id.kind == Kind::Events && self.is_open(id)) {
            self.remove(id);
        }
    }

    fn is_open(&self, id: SegmentId) -> bool {
        self.open.get(&id.kind).is_some_and(|(open, _)| *open == id)
    }

    /// Ends the open segments, and removes those with nothing wanted in them.
    pub fn close(&mut self) {
        self.open.clear();
        self.tidy();
    }

    fn tidy(&mut self) {
        let spent =
            self.segments.iter().filter(|(id, segment)| segment.wanted == 0 && !self.is_open(**id));
        for id in spent.map(|(id, _)| *id).collect::<Vec<_>>() {
            self.remove(id);
        }
    }

    fn remove(&mut self, id: SegmentId) {
        self.open.retain(|_, (open, _)| *open != id);
        self.segments.remove(&id);
        if let Err(error) = fs::remove_file(self.path(id)) {
            warn!("cannot remove {}: {error}", self.path(id).display());
        }
    }

    /// While the spool is over its limit, gives up the least valuable thing in it: first the
    /// detail of old samples, then old samples, and events only when nothing else is left.
    pub fn make_room(&mut self, wanted: impl Fn(u32, u64) -> bool) -> Option<Clearance> {
        if self.segments.values().map(|segment| segment.bytes).sum::<u64>() <= self.limit {
            return None;
        }
        let cheapest = |(id, segment): &(&SegmentId, &Segment)| {
            (id.kind == Kind::Events, segment.thinned || self.is_open(**id), **id)
        };
        let (&id, segment) = self.segments.iter().min_by_key(cheapest)?;
        let thinnable = id.kind == Kind::Samples && !segment.thinned && !self.is_open(id);
        let kept =
            if thinnable { self.thin(id, wanted).unwrap_or_default() } else { BTreeMap::new() };
        if kept.is_empty() {
            self.remove(id);
        }
        Some(Clearance { segment: id, kept })
    }

    fn thin(
        &mut self,
        id: SegmentId,
        wanted: impl Fn(u32, u64) -> bool,
    ) -> io::Result<BTreeMap<u64, Shelf>> {
        let old = fs::read(self.path(id))?;
        let lines = old.split_inclusive(|&byte| byte == b'\n');
        let lines = lines.filter_map(|line| Some((decode(line)?.seq?, line)));
        let (mut bytes, mut kept) = (THINNED_HEADER.as_bytes().to_vec(), BTreeMap::new());
        for (seq, line) in lines.filter(|&(seq, _)| wanted(id.generation, seq)).step_by(THINNING) {
            kept.insert(
                seq,
                Shelf { segment: id, offset: bytes.len() as u32, length: line.len() as u32 },
            );
            bytes.extend(line);
        }
        let draft = self.folder.join("thinning");
        let mut file = File::create(&draft)?;
        file.write_all(&bytes)?;
        file.sync_data()?;
        fs::rename(draft, self.path(id))?;
        self.segments
            .insert(id, Segment { bytes: bytes.len() as u64, thinned: true, wanted: kept.len() });
        Ok(kept)
    }
}
