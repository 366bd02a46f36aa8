//! Keeps what the page shows of a machine's record in step with each commit.

use std::collections::BTreeMap;

use anyhow::Result;
use lathewatch_engine::{Event, EventKind};

use super::Book;
use crate::record::{ALWAYS, Capable, Class, OPEN, Run, Size, Summary};

impl Book<'_> {
    /// Gives the summary after some events have been committed, if they can have changed the `old` one.
    pub(in crate::store) fn summary(
        &self,
        old: Option<&Summary>,
        events: &[Event],
    ) -> Result<Option<Summary>> {
        let is_idle = |event: &Event| {
            matches!(
                event.kind,
                EventKind::StateSample(_)
                    | EventKind::Alert { .. }
                    | EventKind::Cut { sign: None, .. }
            )
        };
        if old.is_some() && events.iter().all(is_idle) {
            return Ok(None);
        }
        let run = self.last_run()?.filter(|run| run.to_s.is_none());
        let kept = old.filter(|old| old.run.as_ref().map(Run::span) == run.as_ref().map(Run::span));
        Ok(Some(Summary {
            tallies: run
                .as_ref()
                .map(|run| self.tallies(run, kept, events))
                .transpose()?
                .unwrap_or_default(),
            run,
            lot: self.lot_at(OPEN.next_down())?,
            suspects: self.worst_state()?,
            handover: self.events_of("handover", &ALWAYS, 1)?.pop().map(|(_, event)| event),
        }))
    }

    /// A reading of the latest part is added to its feature's sums. Any other change has them summed afresh.
    fn tallies(&self, run: &Run, old: Option<&Summary>, events: &[Event]) -> Result<Vec<Capable>> {
        let mut tallies = Vec::new();
        let Some(old) = old else {
            for size in self.sizes(&run.span())?.iter() {
                Capable::add(&mut tallies, size);
            }
            return Ok(tallies);
        };
        tallies.clone_from(&old.tallies);
        // For each feature, how many readings were added, unless one was changed.
        let mut added = BTreeMap::<&str, Option<usize>>::new();
        for event in events {
            match &event.kind {
                EventKind::Reading { feature, .. } => {
                    let counts =
                        Size::of(0, event).is_some_and(|size| size.class == Class::Production);
                    let count = added.entry(feature).or_insert(Some(0));
                    *count = count.map(|count| count + usize::from(counts));
                }
                EventKind::Undo { feature, .. } => _ = added.insert(feature, None),
                EventKind::Placed { fact } if matches!(fact.kind, EventKind::Reading { .. }) => {
                    return self.tallies(run, None, events);
                }
                _ => {}
            }
        }
        for (feature, count) in added {
            let own = tallies.iter().filter(|tally| tally.feature == feature);
            let last = own.map(|tally| tally.last).reduce(|a, b| if a < b { b } else { a });
            let mut sizes =
                self.sizes_of(feature, &(last.map_or(run.from_s, |last| last.0)..OPEN))?;
            sizes.retain(|size| {
                size.class == Class::Production && Some((size.cut_s, size.row)) > last
            });
            if count != Some(sizes.len()) {
                tallies.retain(|tally| tally.feature != feature);
                sizes = self.sizes_of(feature, &run.span())?;
            }
            for size in sizes.iter() {
                Capable::add(&mut tallies, size);
            }
        }
        Ok(tallies)
    }
}
