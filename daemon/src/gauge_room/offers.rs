//! Chooses the results that the machine gets next, so that a long file delays no other.

use std::collections::HashSet;

use lathewatch_catalogue::{Text, text};

use super::folder::Folder;
use super::matching::{Jobs, Offered};
use super::queue::{Kinship, Queue, is_anonymous};
use crate::import::gauge_room::FileReading;
use crate::state::{Offer, counted_before};

/// So many results are taken in one commit, and of one characteristic of a file only so many.
const MOST_AT_ONCE: usize = 100;
const MOST_OF_ONE: usize = 25;

/// Each comes with its result, if that is still to be placed.
pub type Offers = Vec<(Offer, Option<Offered>)>;

/// Why a result is left out, if that can be told without the record.
fn ruled_out(
    one: &FileReading,
    measured_s: f64,
    queue: (f64, Kinship, &Text),
    jobs: &Jobs,
    known: &HashSet<u64>,
) -> Option<Text> {
    let (forgotten_s, kinship, repeat) = queue;
    let is_named_for_good = one.time_s.is_some() || (is_anonymous(one) && kinship == Kinship::Copy);
    match () {
        () if is_named_for_good && known.contains(&one.id) => Some(repeat.clone()),
        () if jobs.is_before_all(measured_s) => Some(text!("file-value-early")),
        () if measured_s <= forgotten_s => Some(text!("file-value-old")),
        () => None,
    }
}

fn take_from(queue: &mut Queue, jobs: &Jobs, known: &HashSet<u64>, offers: &mut Offers) -> usize {
    let counted_before = counted_before();
    let (ignored, mut all) = (&jobs.state.room.ignored, 0);
    for (characteristic, results) in
        queue.results.iter_mut().filter(|(one, _)| !ignored.contains(&one.key))
    {
        let (first, mut count) = (offers.len(), 0);
        while count < MOST_OF_ONE
            && let Some(measured) = results.front()
        {
            let measured_s = measured.time_s.unwrap_or(queue.written_s);
            let repeat = if is_anonymous(measured) { &queue.repeat } else { &counted_before };
            let cause = ruled_out(
                measured,
                measured_s,
                (queue.forgotten_s, queue.kinship, repeat),
                jobs,
                known,
            );
            // What is of no feature goes on waiting.
            if !jobs.knows(characteristic, measured, measured_s) {
                break;
            }
            let Some(measured) = results.pop_front() else { break };
            if let Some((last, None)) = offers[first..].last_mut()
                && cause.as_ref() == Some(&last.cause)
            {
                (last.count, last.sum) = (last.count + 1, last.sum.wrapping_add(measured.id));
                continue;
            }
            let offer = Offer {
                file: queue.number,
                characteristic: characteristic.key.clone(),
                count: 1,
                sum: measured.id,
                result: None,
                cause: cause.as_ref().unwrap_or(repeat).clone(),
                note: None,
            };
            let offered = Offered {
                characteristic: characteristic.clone(),
                measured,
                measured_s,
                kinship: queue.kinship,
            };
            offers.push((offer, cause.is_none().then_some(offered)));
            count += 1;
        }
        all += count;
        if results.is_empty() {
            results.shrink_to_fit();
        }
    }
    all
}

/// Takes them out of their queues. Short files go first, and the oldest results first.
pub fn next(folder: &mut Folder, jobs: &Jobs) -> Offers {
    let known = HashSet::from_iter(jobs.state.room.ids());
    let mut queues =
        Vec::from_iter(folder.files.values_mut().filter_map(|file| file.queue.as_mut()));
    queues.sort_by_key(|queue| {
        let firsts = queue.results.iter().filter_map(|(_, results)| results.front()?.time_s);
        let is_long = queue.results.iter().any(|(_, results)| results.len() > MOST_OF_ONE);
        (is_long, (firsts.reduce(f64::min).unwrap_or(queue.written_s) * 1e3) as i64)
    });
    let (mut offers, mut count) = (Offers::new(), 0);
    for queue in queues {
        count += if count < MOST_AT_ONCE { take_from(queue, jobs, &known, &mut offers) } else { 0 };
    }
    let time_s = |(_, offered): &(Offer, Option<Offered>)| {
        offered.as_ref().map_or(0.0, |one| one.measured_s)
    };
    offers.sort_by(|one, other| time_s(one).total_cmp(&time_s(other)));
    offers
}
