//! Chooses the parts that a report or an export is of, and gathers all that is on record of them.

use anyhow::Result;
use lathewatch_catalogue::text;
use lathewatch_engine::setup::no_such;
use lathewatch_engine::{EventKind, Refusal};

use super::{Book, Which};
use crate::record::{ALWAYS, Extract, OPEN, RecordedReading, Run, Span, overlap};

const MOST_RUNS: u32 = 10_000;
/// So many runs or lots are offered in place of one that is not known.
const MOST_OFFERED: u32 = 100;

/// With nothing given, it is the last run. A lot chooses the parts unless a time does.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    pub part: Option<String>,
    pub from_s: Option<f64>,
    pub to_s: Option<f64>,
    pub lot: Option<String>,
}

impl Book<'_> {
    /// The runs of one part, or their shares, oldest first.
    pub fn select(&self, selection: &Selection) -> Result<Result<Vec<Run>, Refusal>> {
        let Selection { part, from_s, to_s, lot } = selection;
        let lot = lot
            .as_deref()
            .filter(|lot| !lot.trim().is_empty() && from_s.is_none() && to_s.is_none());
        // On a machine that has never had a lot, the name is only to be printed.
        let known = lot.map(|_| self.lots(&ALWAYS, MOST_OFFERED)).transpose()?.unwrap_or_default();
        if let Some(lot) = lot.filter(|_| !known.is_empty()) {
            let mut runs = self.lot_named(lot)?;
            let part = part.clone().or_else(|| Some(runs.first()?.part.clone()));
            runs.retain(|run| Some(&run.part) == part.as_ref());
            runs.reverse();
            let unknown = || {
                Refusal::Unknown(no_such("lot", lot, known.iter().map(|known| known.lot.as_str())))
            };
            return Ok(Some(runs).filter(|runs| !runs.is_empty()).ok_or_else(unknown));
        }
        let to_s = to_s.unwrap_or(OPEN);
        let Some(last) = self.runs(&(f64::MIN..to_s), part.as_deref(), 1)?.pop() else {
            let known = self.runs(&ALWAYS, None, MOST_OFFERED)?;
            let known = known.iter().map(|run| run.part.as_str());
            let why =
                part.as_ref().map_or(text!("refused-no-run"), |part| no_such("job", part, known));
            return Ok(Err(Refusal::Unknown(why)));
        };
        let span = from_s.unwrap_or(last.from_s)..to_s;
        if span.is_empty() {
            return Ok(Err(Refusal::Invalid(text!("refused-empty-lot"))));
        }
        let share = |run: Run| {
            let Span { start, end } = overlap(&run.span(), &span)?;
            Some(Run { from_s: start, to_s: Some(end).filter(|&end| end < OPEN), ..run })
        };
        let runs = Vec::from_iter(
            self.runs(&span, Some(&last.part), MOST_RUNS)?.into_iter().rev().filter_map(share),
        );
        // A time in which the part was not made still has a report, which is empty.
        Ok(Ok(if runs.is_empty() { vec![Run { to_s: Some(last.from_s), ..last }] } else { runs }))
    }

    pub fn extract(&self, selection: &Selection) -> Result<Result<Extract, Refusal>> {
        let runs = match self.select(selection)? {
            Ok(runs) => runs,
            Err(refusal) => return Ok(Err(refusal)),
        };
        let lot = selection.lot.clone().filter(|lot| !lot.trim().is_empty());
        let mut extract = Extract { part: runs[0].part.clone(), lot, ..Extract::default() };
        extract.revisions.extend(runs.iter().filter_map(|run| run.revision.clone()));
        extract.revisions.dedup();
        // A lot that was begun again without a break has one span.
        let mut spans = Vec::from_iter(runs.iter().map(Run::span));
        spans
            .dedup_by(|next, span| (next.start == span.end).then(|| span.end = next.end).is_some());
        spans.iter().try_for_each(|span| self.gather(span, &mut extract))?;

        let entered =
            extract.readings.iter().filter_map(|reading| Some(reading.event.as_ref()?.time_s));
        let whole = spans[0].start..entered.fold(spans[spans.len() - 1].end, f64::max);
        // A reading that has lost its event may be among the damaged events of that time, or may not.
        let lost = extract.readings.iter().filter(|reading| reading.event.is_none()).count();
        extract.damaged = self.damaged_events(&whole)?.max(lost);
        let setups =
            self.events_of("setup", &whole, MOST_RUNS)?.into_iter().rev().map(|(_, event)| event);
        let is_own = |kind: &EventKind| matches!(kind, EventKind::Setup { part: Some(part), .. } if *part == extract.part);
        extract.setups = setups.filter(|event| is_own(&event.kind)).collect();
        Ok(Ok(extract))
    }

    fn gather(&self, span: &Span, extract: &mut Extract) -> Result<()> {
        let lots = self.lots(span, MOST_RUNS)?;
        for mut size in self.sizes(span)? {
            let later = lots.partition_point(|lot| lot.run.from_s > size.cut_s);
            let lot = lots.get(later).filter(|lot| lot.run.span().contains(&size.cut_s));
            let event = self.event_at(size.row)?;
            if let Some(EventKind::Reading { of, .. }) = event.as_ref().map(|event| &event.kind) {
                size.limits.limit = of.limit;
            }
            extract.readings.push(RecordedReading {
                size,
                event,
                lot: lot.map(|lot| lot.lot.clone()),
            });
        }
        extract.made.extend(self.numbers(span)?);
        extract.suspects.extend(self.suspects(&Which {
            span: span.clone(),
            in_view: false,
            limit: u32::MAX,
        })?);
        Ok(())
    }
}
