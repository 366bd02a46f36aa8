//! The threads that give the dispatcher its clock, its disk, its broker and its workers.
//!
//! One thread holds the dispatcher. Another writes the database, so that a sick disk holds up no advice.

use std::sync::{Arc, mpsc};
use std::thread::{Builder, JoinHandle};
use std::time::{Duration, Instant};

use anyhow::Result;
use lathewatch_protocol::{Clock, SteadyClock};

use super::backlog::Job;
use super::dispatcher::{Dispatcher, Input, Outputs};
use super::handle::Letter;
use super::mqtt::Publisher;
use super::now::Now;
use super::request::{OrderError, Request};
use crate::store::{Changes, Store};

/// So many requests are taken before their messages are published and the deadlines looked at.
const MOST_AT_ONCE: usize = 64;
/// How long the disk is waited for at the start and at the end.
const DISK_PATIENCE: Duration = Duration::from_secs(20);

/// How the writer and the workers hand back what they have done. It never blocks them.
#[derive(Clone)]
struct WayBack {
    done: mpsc::Sender<Input>,
    shop: mpsc::SyncSender<Letter>,
}

impl WayBack {
    fn send(&self, input: Input) {
        let _ = self.done.send(input);
        // If the queue is full, the shop is awake anyway.
        let _ = self.shop.try_send(Letter::Wake);
    }
}

pub struct Threads {
    dispatcher: Dispatcher,
    publisher: Publisher,
    clock: Arc<dyn Clock>,
    steady: SteadyClock,
    /// How far the computer's clock has been set since the start.
    stepped_s: f64,
    commits: mpsc::Sender<Changes>,
    writer: JoinHandle<()>,
    way_back: WayBack,
    done: mpsc::Receiver<Input>,
}

impl Threads {
    /// Makes the first commit. A database that can be read and not written is no reason not to start.
    pub fn start(
        dispatcher: Dispatcher,
        mut store: Store,
        publisher: Publisher,
        clock: Arc<dyn Clock>,
        shop: mpsc::SyncSender<Letter>,
    ) -> Result<Self> {
        let ((commits, to_write), (tell, done)) = (mpsc::channel::<Changes>(), mpsc::channel());
        let way_back = WayBack { done: tell, shop };
        let back = way_back.clone();
        let writer = Builder::new().name("writer".into()).spawn(move || {
            for mut changes in to_write {
                let failure = store.write(&mut changes).err().map(|error| format!("{error:#}"));
                store.read_back(&mut changes, failure.is_none());
                back.send(Input::Written(changes, failure));
            }
        })?;
        let (steady, stepped_s) = (SteadyClock::start(), 0.0);
        let mut threads = Self {
            dispatcher,
            publisher,
            clock,
            steady,
            stepped_s,
            commits,
            writer,
            way_back,
            done,
        };
        let _ = threads.save_all();
        Ok(threads)
    }

    /// Ends once it is told to stop, and says why if the last of its state could not be saved.
    pub fn run(mut self, letters: &mpsc::Receiver<Letter>) -> Result<(), String> {
        loop {
            let wait = self.dispatcher.deadline().saturating_duration_since(Instant::now());
            let first = letters.recv_timeout(wait).ok();
            self.follow_clock();
            for letter in first.into_iter().chain(letters.try_iter().take(MOST_AT_ONCE)) {
                match letter {
                    Letter::Request(request) => self.handle(Input::Request(request)),
                    Letter::Save(reply) => {
                        let saved =
                            self.dispatcher.shop().failure().is_none() && self.save_all().is_ok();
                        let _ = reply.send(saved.then_some(None).ok_or(OrderError::Unsaved));
                    }
                    Letter::Stop => return self.stop(),
                    Letter::Wake => {}
                }
            }
            while let Ok(input) = self.done.try_recv() {
                self.handle(input);
            }
            self.poll();
        }
    }

    fn now(&self) -> Now {
        Now { at: Instant::now(), wall_s: self.clock.now_s() }
    }

    fn handle(&mut self, input: Input) {
        self.dispatcher.handle(self.now(), input);
    }

    fn follow_clock(&mut self) {
        let step_s = self.steady.stepped_s(self.stepped_s) - self.stepped_s;
        if step_s != 0.0 {
            self.stepped_s += step_s;
            self.handle(Input::Request(Request::ClockSet(step_s)));
        }
    }

    fn poll(&mut self) {
        let Outputs { messages, commit, jobs } = self.dispatcher.poll(self.now());
        for message in messages {
            self.publisher.publish(message);
        }
        if let Some(changes) = commit {
            let _ = self.commits.send(changes);
        }
        for job in jobs {
            // The job is handed over only once there is a thread, so that it is not lost if there is none.
            let ((give, given), back) = (mpsc::channel(), self.way_back.clone());
            let work = |mut job: Box<Job>, back: &WayBack| {
                job.run();
                back.send(Input::Worked(job));
            };
            let wait_for_job = move || given.into_iter().for_each(|job| work(job, &back));
            match Builder::new().name("worker".into()).spawn(wait_for_job) {
                Ok(_) => _ = give.send(job.into()),
                Err(_) => work(job.into(), &self.way_back),
            }
        }
    }

    /// Waits until no commit and no job is under way.
    fn settle(&mut self) -> Result<(), String> {
        self.poll();
        while self.dispatcher.is_busy() {
            match self.done.recv_timeout(DISK_PATIENCE) {
                Ok(input) => self.handle(input),
                Err(_) if self.dispatcher.is_writing() => {
                    return Err("the disk does not answer".into());
                }
                Err(_) => {}
            }
            self.poll();
        }
        Ok(())
    }

    /// Commits until all is saved as snapshots, or a commit fails. It takes no request meanwhile.
    fn save_all(&mut self) -> Result<(), String> {
        self.settle()?;
        loop {
            self.handle(Input::SaveAll);
            self.settle()?;
            match self.dispatcher.shop().failure() {
                Some(why) => return Err(why.into()),
                None if self.dispatcher.is_saved() => return Ok(()),
                None => {}
            }
        }
    }

    fn stop(mut self) -> Result<(), String> {
        let saved = self.save_all();
        // Closing the database would wait for ever for a disk that does not answer.
        if !self.dispatcher.is_writing() {
            drop(self.commits);
            let _ = self.writer.join();
        }
        saved
    }
}
