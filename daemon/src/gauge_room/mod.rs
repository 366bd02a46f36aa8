//! Gives a machine the results that arrive in its gauge room's folder.
//!
//! What has become of each result is part of the machine's state, and is committed with the result.
//! This only keeps what is still to be done, which it can always read again from the files.

mod folder;
mod matching;
mod offers;
mod queue;
mod retracting;
mod status;

use std::collections::HashSet;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use folder::{Folder, name_of};
use jiff::tz::TimeZone;
use lathewatch_catalogue::{Text, text};
use lathewatch_engine::setup::FeatureSetup;
use matching::Jobs;
use queue::Queue;
pub use status::{Status, Statuses};

use crate::config::GaugeRoom;
use crate::import::gauge_room::{Layout, Reader, Table};
use crate::import::why;
use crate::record::ALWAYS;
use crate::service::{Busy, Handle};
use crate::state::{MachineState, RoomChange};
use crate::store::Book;

/// A result may be of one of so many latest runs.
const RUNS_OFFERED: u32 = 200;
const LOOK_EVERY: Duration = Duration::from_secs(2);
/// A result that names no part and no time is of the last part only if its file is this new.
const PROMPT_S: f64 = 120.0;

struct Watcher {
    room: GaugeRoom,
    handle: Handle,
    statuses: Statuses,
    folder: Folder,
    started_s: f64,
    /// What the tables were read with: the layouts, and the features of the job.
    layouts: Vec<Layout>,
    features: Vec<FeatureSetup>,
}

fn now_s() -> f64 {
    jiff::Timestamp::now().as_duration().as_secs_f64()
}

fn busy(_: Busy) -> anyhow::Error {
    text!("file-busy").into()
}

impl Watcher {
    async fn state(&self) -> Result<Arc<MachineState>> {
        Ok(self.handle.machine(self.room.machine.to_string()).await.map_err(busy)??.0)
    }

    /// A change that the disk has not taken still holds in memory.
    async fn change(&self, change: RoomChange) -> Result<()> {
        self.handle.change_room(self.room.machine.to_string(), change).await.map(drop).map_err(busy)
    }

    /// Files are slow, and may be on a server that has gone.
    async fn with_folder<T: Send + 'static>(
        &mut self,
        act: impl FnOnce(&mut Folder) -> T + Send + 'static,
    ) -> Result<T> {
        let mut folder = std::mem::take(&mut self.folder);
        let outcome;
        (outcome, self.folder) =
            tokio::task::spawn_blocking(move || (act(&mut folder), folder)).await?;
        Ok(outcome)
    }

    /// A table is read again when there is a new layout for it, or new features that may settle it.
    fn follow_setup(&mut self, state: &MachineState) {
        let layouts = [&state.room.layouts[..], &self.room.layout].concat();
        let job = state.machine.job().and_then(|job| state.machine.setup().part_named(job).ok());
        let features = job.map_or(&[][..], |part| &part.feature);
        let new = Vec::from_iter(layouts.iter().filter(|layout| !self.layouts.contains(layout)));
        let has_changed = self.features != features;
        for file in self.folder.files.values_mut() {
            let is_due = |table: &Table| {
                (has_changed && table.doubt.is_some())
                    || new.iter().any(|layout| layout.is_for(&table.top.header))
            };
            if file.queue.is_some() && file.tables.iter().any(is_due) {
                file.read_again();
            }
        }
        (self.layouts, self.features) = (layouts, features.to_vec());
    }

    /// Voids the results that were matched to the wrong feature. Tells whether there were any.
    async fn retract(&mut self, state: &MachineState) -> Result<bool> {
        let due = retracting::due(state, &self.folder);
        for (number, progress) in due.iter().cloned() {
            retracting::retract(&self.handle, &self.room.machine, number, progress).await?;
            let own = self
                .folder
                .files
                .values_mut()
                .filter(|file| file.queue.as_ref().is_some_and(|queue| queue.number == number));
            own.for_each(|file| file.read_again());
        }
        Ok(!due.is_empty())
    }

    /// Reads the files that are due, and puts them on record. Tells whether more are.
    async fn read(&mut self, jobs: &Jobs) -> Result<bool> {
        let (features, layouts, order) =
            (jobs.recent_features(now_s()), self.layouts.clone(), self.room.date_order);
        let read = move |folder: &mut Folder| {
            folder.read(Reader {
                features: &features,
                layouts: &layouts,
                order,
                zone: &TimeZone::system(),
            })
        };
        let more = self.with_folder(read).await?;
        let (room, mut changed) = (&jobs.state.room, Vec::new());
        let mut read = Vec::from_iter(
            self.folder.files.iter_mut().filter(|(_, file)| file.contents.is_some()),
        );
        read.sort_by(|one, other| one.1.written_s().total_cmp(&other.1.written_s()));
        let mut files = room.files.clone();
        for (path, file) in read {
            let Some(contents) = file.contents.take() else { continue };
            let (queue, record) =
                Queue::open(name_of(path), file.written_s(), contents, &files, room.forgotten_s);
            file.queue = Some(queue);
            let is_known = files.numbered(record.number);
            if is_known != Some(&record)
                && (is_known.is_some() || record.written_s > room.files.dropped_s)
            {
                files.put(record.clone());
                changed.push(record);
            } else if is_known.is_none() {
                // It has been on record, and takes the place of no newer file.
                for queue in file.queue.iter_mut() {
                    queue.number = 0;
                }
            }
        }
        if !changed.is_empty() {
            self.change(RoomChange::Files(changed)).await?;
        }
        Ok(more)
    }

    /// Tells whether there was anything to give.
    async fn hand_over(&mut self, jobs: Arc<Jobs>) -> Result<bool> {
        let offers = Arc::new(offers::next(&mut self.folder, &jobs));
        if offers.is_empty() {
            return Ok(false);
        }
        let (shared_jobs, shared) = (jobs.clone(), offers.clone());
        let place_all = move |book: Book| {
            let place = |offered: &Option<_>| {
                offered.as_ref().map_or(Ok((None, None)), |one| shared_jobs.place(book, one))
            };
            shared.iter().map(|(_, offered)| place(offered)).collect()
        };
        // If the record cannot be read, the running job still gets its results.
        let places: Vec<_> =
            self.handle.consult(&self.room.machine, place_all).await.unwrap_or_default();
        let placed = offers.iter().enumerate().map(|(at, (offer, offered))| {
            let ((place, after_s), mut offer) =
                (places.get(at).cloned().unwrap_or_default(), offer.clone());
            match offered.as_ref().map(|offered| jobs.result(offered, place, after_s)) {
                Some(Some((result, note))) => (offer.result, offer.note) = (Some(result), note),
                Some(None) => {
                    offer.cause = text!("file-value-no-job", characteristic = &offer.characteristic)
                }
                None => {}
            }
            offer
        });
        let change = RoomChange::Offers(placed.collect());
        drop(jobs);
        self.change(change).await.map(|()| true)
    }

    async fn jobs(&self, state: Arc<MachineState>) -> Jobs {
        let name = self.room.machine.clone();
        let runs = self
            .handle
            .look_up(move |archive| archive.book(&name).runs(&ALWAYS, None, RUNS_OFFERED))
            .await;
        Jobs::new(
            state,
            runs.ok(),
            self.room.by_part != Some(false),
            self.started_s.max(now_s() - PROMPT_S),
        )
    }

    /// Tells whether there may be more to do at once.
    async fn work(&mut self) -> Result<bool> {
        let state = self.state().await?;
        if self.retract(&state).await? {
            return Ok(true);
        }
        self.follow_setup(&state);
        let is_queued =
            self.folder.files.values().flat_map(|file| &file.queue).any(|queue| queue.len() > 0);
        if !is_queued && !self.folder.has_any_due() {
            return Ok(false);
        }
        let jobs = self.jobs(state).await;
        ensure!(!jobs.is_empty(), text!("file-no-job"));
        let more = self.folder.has_any_due() && self.read(&jobs).await?;
        Ok(self.hand_over(Arc::new(jobs)).await? || more)
    }

    async fn tell(&self, problem: Option<Text>) {
        let Ok(state) = self.state().await else { return };
        let mut status = Status::of(&self.folder, &state.room, problem);
        let all = self
            .folder
            .files
            .values()
            .flat_map(|file| &file.queue)
            .flat_map(|queue| &queue.results);
        let matched = all
            .filter(|(one, results)| !results.is_empty() && one.feature(&self.features).is_some());
        let matched = HashSet::<&str>::from_iter(matched.map(|(one, _)| &*one.key));
        status.keep_unmatched(|name| !matched.contains(name));
        self.statuses.set(&self.room.machine, status);
    }
}

pub async fn watch(room: GaugeRoom, handle: Handle, statuses: Statuses) -> Result<()> {
    let (folder, layouts, features) = Default::default();
    let mut watcher =
        Watcher { room, handle, statuses, folder, started_s: now_s(), layouts, features };
    loop {
        let (path, next) = (watcher.room.folder.clone(), Instant::now() + LOOK_EVERY);
        let mut outcome =
            watcher.with_folder(move |folder| folder.look(&path)).await?.map(|()| true);
        while matches!(outcome, Ok(true)) && Instant::now() < next + LOOK_EVERY {
            outcome = watcher.work().await;
        }
        if outcome.is_err() {
            // What left a queue may not have reached the machine. Its record says what has.
            let queued = watcher.folder.files.values_mut().filter(|file| file.queue.is_some());
            queued.for_each(|file| file.read_again());
        }
        let is_done = !matches!(outcome, Ok(true));
        watcher.tell(outcome.err().map(|error| why::of(&error))).await;
        if is_done {
            tokio::time::sleep_until(next.into()).await;
        }
    }
}
