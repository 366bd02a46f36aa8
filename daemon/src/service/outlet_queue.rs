//! What is bound for InfluxDB or for people, and is not yet known to be in the database.
//!
//! An outlet normally takes its items from the database. While that fails, it takes them from here.

use lathewatch_protocol::Name;

use crate::outlet::Outlets;
use crate::store::Queued;

/// No more than this waits in memory.
const MOST_BYTES: usize = 64 << 20;
/// Samples are joined into rows of about this size, which cost the disk less than many small ones.
const ROW_BYTES: usize = 16_000;

#[derive(Default)]
pub struct OutletQueue {
    pub waiting: Vec<Queued>,
    /// Copies of the calls in the commit that is under way, in case the disk never answers.
    writing: Vec<Queued>,
    /// Those that an outlet has taken. If the disk answers after all, they are in the database too.
    taken: Vec<Queued>,
}

/// Tells whether the item was there.
fn remove(items: &mut Vec<Queued>, item: &Queued) -> bool {
    items.iter().position(|own| own == item).map(|at| items.remove(at)).is_some()
}

impl OutletQueue {
    /// While the database `is_failing`, samples stay here. Events and calls always go with what caused them.
    pub fn begin_commit(&mut self, is_failing: bool) -> Vec<Queued> {
        let mut items =
            Vec::from_iter(self.waiting.extract_if(.., |item| item.priority || !is_failing));
        items.dedup_by(|next, row| {
            let are_samples = !next.priority && !row.priority && next.outlet == row.outlet;
            let joins = are_samples && row.body.len() < ROW_BYTES;
            row.body.push_str(if joins { &next.body } else { "" });
            joins
        });
        self.writing = items.iter().filter(|item| Outlets::is_for_people(item)).cloned().collect();
        items
    }

    /// Takes back what the commit has failed to write.
    pub fn end_commit(&mut self, mut unwritten: Vec<Queued>) {
        self.writing.clear();
        unwritten.retain(|item| !remove(&mut self.taken, item));
        self.waiting.splice(..0, unwritten);
    }

    /// Leaves out of the rows that an outlet has `read` from the database any call that it has made already.
    pub fn leave_out_taken(&mut self, outlet: &str, read: &mut Vec<String>) {
        let is = |item: &Queued, body: &String| item.outlet == outlet && item.body == *body;
        read.retain(|body| !self.taken.iter().any(|item| is(item, body)));
        // A commit can be read a moment before it is known to have ended.
        self.writing.retain(|item| !read.iter().any(|body| is(item, body)));
    }

    pub fn take(&mut self, outlet: &str, most: usize) -> Vec<Queued> {
        let is_own = |item: &mut Queued| item.outlet == outlet;
        let mut items = Vec::from_iter(self.writing.extract_if(.., is_own).take(most));
        self.taken.extend(items.iter().cloned());
        items.extend(self.waiting.extract_if(.., is_own).take(most - items.len()));
        items
    }

    /// An outlet could not deliver what it took.
    pub fn put_back(&mut self, mut items: Vec<Queued>) {
        self.writing.extend(items.extract_if(.., |item| remove(&mut self.taken, item)));
        self.waiting.splice(..0, items);
    }

    /// A machine has lost its unsaved alerts. Its nodes send their causes again, and those call anew.
    pub fn withdraw_calls(&mut self, machine: &Name) {
        self.waiting.retain(|item| !Outlets::is_call_for(item, machine));
    }

    /// Drops the oldest of what is past the limit, samples first.
    pub fn trim(&mut self) {
        let mut bytes: usize = self.waiting.iter().map(|item| item.body.len()).sum();
        for priority in [false, true] {
            self.waiting.retain(|item| {
                let goes = bytes > MOST_BYTES && item.priority == priority;
                bytes -= if goes { item.body.len() } else { 0 };
                !goes
            });
        }
    }
}
