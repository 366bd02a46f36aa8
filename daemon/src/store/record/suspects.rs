//! The suspect parts as people see them, and what people do about them.

use std::collections::BTreeSet;

use anyhow::Result;
use lathewatch_engine::{
    Action, Contained, Containment, Event, EventKind, ReadingStatus, StateSample,
};
use lathewatch_models::Estimate;
use schemars::JsonSchema;
use serde::Serialize;

use super::{Book, Values};
use crate::record::chance::{Anchor, Hindsight};
use crate::record::{Act, Cause, Class, Hold, OPEN, Piece, Range, Span, State, Suspect, overlap};
use crate::store::rows::parse_or_name;
use crate::store::stored;

/// The chances of no more than so many of a range's latest parts are given.
const MOST_CHANCES: u32 = 2000;

/// Which suspects are wanted.
pub struct Which {
    pub span: Span,
    /// Only those that someone has still to deal with.
    pub in_view: bool,
    /// The most ranges, and the most holds. The latest are given.
    pub limit: u32,
}

/// One part of a suspect range.
#[derive(Debug, Serialize, JsonSchema)]
#[schemars(rename = "SuspectPart")]
pub struct Chance {
    pub part: u64,
    pub cut_s: f64,
    /// Whether it was measured to be in tolerance, if it was measured.
    pub in_tolerance: Option<bool>,
    /// An estimate, for a part that was not measured.
    pub chance_bad: Option<f64>,
}

impl Book<'_> {
    pub(super) fn holds_where(&self, condition: &str, values: Values) -> Result<Vec<Hold>> {
        let sql =
            format!("SELECT hold, rowid, machine FROM hold WHERE machine = ?1 AND {condition}");
        Ok(self.all(&sql, values, |row| Ok(parse_or_name(row)))?.into_iter().flatten().collect())
    }

    fn holds_in(&self, span: &Span) -> Result<Vec<Hold>> {
        self.holds_where("to_s > ?2 AND from_s < ?3", &[&span.start, &span.end])
    }

    pub(super) fn add_act(
        &self,
        row: i64,
        event: &Event,
        act: &Containment,
        parts: &Contained,
    ) -> Result<()> {
        let old = self.holds_where("id = ?2", &[&parts.range])?.pop();
        let mut hold =
            Hold { parts: parts.clone(), acts: old.map(|old| old.acts).unwrap_or_default(), row };
        // Two tablets may both tell of one deed. A second release answers for what was found since the first.
        let is_told = hold.acts.last().is_some_and(|last| last.what == *act && last.by == event.by);
        if !is_told || act.action == Action::Release {
            hold.acts.push(Act { time_s: event.time_s, by: event.by.clone(), what: act.clone() });
        }
        let (to_s, in_view) =
            (if parts.growing { OPEN } else { parts.to_s }, hold.state() != State::Released);
        let sql = "INSERT OR REPLACE INTO hold VALUES (?1, ?2, ?3, ?4, ?5, ?6)";
        self.execute(sql, &[&parts.range, &parts.from_s, &to_s, &in_view, &stored(&hold)?])?;
        self.ranges_in(&parts.span())?
            .iter()
            .try_for_each(|(row, range)| self.put_range(Some(*row), range))
    }

    /// The pieces of a range that have no hold of their own.
    pub(super) fn loose_pieces(&self, range: &Range) -> Result<Vec<Piece>> {
        let piece =
            |span, state, hold| Piece { span, state, cause: Some(range.cause.clone()), hold };
        let mut holds = self.holds_in(&range.span)?;
        holds.retain(|hold| hold.covers(range));
        let (own, general): (Vec<Hold>, Vec<Hold>) =
            holds.into_iter().partition(|hold| hold.parts.subject.is_some());
        let mut pieces = Vec::new();
        let mut covered = Vec::from_iter(own.iter().map(|hold| hold.reach(range)));
        for hold in general {
            let shares = range
                .without(covered.clone())
                .into_iter()
                .filter_map(|span| overlap(&span, &hold.parts.span()));
            pieces.extend(shares.map(|span| piece(span, hold.state(), Some(hold.clone()))));
            covered.push(hold.parts.span());
        }
        let state = match range.cause {
            // The part that is being cut may be the next trial.
            Cause::BadReading { trial: true, count, .. }
                if self.count_parts(&range.span)?
                    <= count as u64 + u64::from(range.span.end == OPEN) =>
            {
                State::SetUp
            }
            _ => State::Open,
        };
        let is_counted = !covered.is_empty() && self.first_part(&range.span)?.is_some();
        for span in range.without(covered) {
            let has_cause = range.causes.iter().any(|(cut_s, _)| span.contains(cut_s));
            if !is_counted || has_cause || self.first_part(&span)?.is_some() {
                pieces.push(piece(span, state, None));
            }
        }
        Ok(pieces)
    }

    /// There is none for a hold that was released with nothing wrong, and whose cause has gone.
    fn held_piece(&self, hold: Hold) -> Result<Option<Piece>> {
        let subject = hold.parts.subject.clone();
        let mut ranges = self.ranges_in(&hold.parts.span())?.into_iter().map(|(_, range)| range);
        let range = ranges.rfind(|range| Some(range.cause.subject()) == subject);
        let is_spent = range.is_none()
            && hold.state() == State::Released
            && hold.counts().is_none_or(|(_, bad)| bad == 0)
            && !hold.parts.is_by_hand();
        let span = range.as_ref().map_or(hold.parts.span(), |range| hold.reach(range));
        let piece = Piece {
            span,
            state: hold.state(),
            cause: range.map(|range| range.cause),
            hold: Some(hold),
        };
        Ok(Some(piece).filter(|_| subject.is_some() && !is_spent))
    }

    /// Finds the parts of a piece's share of a span. A piece with no hold is split where the counter was set.
    fn name_parts(&self, piece: Piece, within: &Span) -> Result<Vec<Suspect>> {
        let mut counts = self.counts(&piece.span)?;
        if counts.is_empty() || piece.hold.is_some() {
            counts = vec![(piece.span.clone(), (0, 0))];
        }
        let holds = self.holds_in(&piece.span)?;
        let taken = BTreeSet::from_iter(holds.iter().map(|hold| hold.parts.range.as_str()));
        let mut suspects = Vec::new();
        for (whole, _) in counts {
            let Some(span) = overlap(&whole, within) else { continue };
            let mut parts = self.numbers(&span)?;
            if matches!(piece.cause, Some(Cause::CutFault { finished: false, .. }))
                && span.end == piece.span.end
            {
                // The part that is being cut has no row yet.
                let next = self.last_part(&(f64::MIN..span.end))?.map(|(_, last)| last + 1);
                let first = parts.pop().map(|numbers| numbers.0).or(next);
                parts.extend(first.zip(next));
            }
            if parts.is_empty() && span != whole && self.is_only_time(&piece, &whole, &span)? {
                continue;
            }
            let mut lots =
                Vec::from_iter(self.lots(&span, 100)?.into_iter().rev().map(|lot| lot.lot));
            lots.dedup();
            let (job, id) =
                (self.run_at(span.start)?.0, Piece { span: whole, ..piece.clone() }.id(&taken));
            suspects.push(Suspect { id, piece: Piece { span, ..piece.clone() }, job, lots, parts });
        }
        Ok(suspects)
    }

    /// Whether a share with no counted part in it is empty, as the parts of the `whole` are elsewhere.
    fn is_only_time(&self, piece: &Piece, whole: &Span, share: &Span) -> Result<bool> {
        let feature = piece.cause.as_ref().and_then(Cause::feature);
        let sizes =
            feature.map(|feature| self.sizes_of(feature, share)).transpose()?.unwrap_or_default();
        Ok(self.first_part(whole)?.is_some()
            && !sizes.iter().any(|size| size.bad && size.class != Class::Voided))
    }

    /// Each one's share of the span, oldest first.
    pub fn suspects(&self, which: &Which) -> Result<Vec<Suspect>> {
        let in_view = if which.in_view { "in_view AND" } else { "" };
        let condition = format!("{in_view} to_s > ?2 AND from_s < ?3 ORDER BY to_s DESC LIMIT ?4");
        let values: Values = &[&which.span.start, &which.span.end, &which.limit];
        let mut pieces = Vec::new();
        for (_, range) in self.ranges_where(&condition, values)? {
            pieces.extend(self.loose_pieces(&range)?);
        }
        for hold in self.holds_where(&condition, values)? {
            pieces.extend(self.held_piece(hold)?);
        }
        let mut suspects = Vec::new();
        for piece in
            pieces.into_iter().filter(|piece| !which.in_view || piece.state < State::Released)
        {
            suspects.extend(self.name_parts(piece, &which.span)?);
        }
        suspects.sort_by(|a, b| a.piece.span.start.total_cmp(&b.piece.span.start));
        Ok(suspects)
    }

    /// One suspect's share of a span.
    pub fn suspect(&self, id: &str, span: &Span) -> Result<Option<Suspect>> {
        if let Some(hold) = self.holds_where("id = ?2", &[&id])?.pop() {
            let named =
                self.held_piece(hold)?.map(|piece| self.name_parts(piece, span)).transpose()?;
            return Ok(named.unwrap_or_default().pop());
        }
        for in_view in [true, false] {
            let mut all =
                self.suspects(&Which { span: span.clone(), in_view, limit: 2000 })?.into_iter();
            if let Some(found) = all.find(|suspect| suspect.id == id) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// The state of the suspects that most need someone.
    pub(super) fn worst_state(&self) -> Result<Option<State>> {
        let ended = self.ranges_where("in_view AND to_s < ?2 LIMIT 1", &[&OPEN])?;
        let mut states = Vec::from_iter(ended.first().map(|_| State::Open));
        for (_, range) in self.ranges_where("in_view AND to_s >= ?2", &[&OPEN])? {
            states.extend(self.loose_pieces(&range)?.iter().map(|piece| piece.state));
        }
        states.extend(self.holds_where("in_view LIMIT 20", &[])?.iter().map(Hold::state));
        Ok(states.into_iter().min().filter(|&state| state < State::Released))
    }

    /// What the estimate was for a feature through a span, from the middle of some limits.
    fn estimates(
        &self,
        feature: &str,
        target_mm: f64,
        span: &Span,
    ) -> Result<Vec<(f64, Estimate)>> {
        let grains =
            Vec::from_iter(StateSample::GRAINS_S.map(|grain| grain.to_string())).join(", ");
        let sql = format!(
            "SELECT pulse, rowid, machine, time_s FROM pulse WHERE machine = ?1 AND grain_s IN ({grains})
             AND time_s >= ?2 AND time_s < ?3 ORDER BY time_s, rowid"
        );
        let estimates = self.all(&sql, &[&span.start, &span.end], |row| {
            let sample = parse_or_name::<StateSample>(row);
            let own = sample
                .and_then(|sample| sample.features.into_iter().find(|own| own.name == feature));
            let moved_um = |own_mm: Option<f64>| 1000.0 * (own_mm.unwrap_or(target_mm) - target_mm);
            let estimate = own
                .map(|own| Estimate { mean: own.size_um + moved_um(own.target_mm), sd: own.sd_um });
            Ok(row.get(3).ok().zip(estimate))
        })?;
        Ok(estimates.into_iter().flatten().collect())
    }

    /// Each of a suspect's parts, oldest first, with what is known or thought of it.
    pub fn chances(&self, suspect: &Suspect) -> Result<Vec<Chance>> {
        let (mut made, span) =
            (self.last_parts(&suspect.piece.span, MOST_CHANCES)?, &suspect.piece.span);
        made.reverse();
        let feature = suspect.piece.cause.as_ref().and_then(Cause::feature);
        let Some((feature, first_s)) = feature.zip(made.first().map(|&(end_s, _)| end_s)) else {
            let plain =
                |(cut_s, part)| Chance { part, cut_s, in_tolerance: None, chance_bad: None };
            return Ok(made.into_iter().map(plain).collect());
        };
        let run = self.run_at(first_s)?.1;
        let (sizes, _) = self.sizes_around(feature, &(first_s..span.end.min(run.end)), &run)?;
        // The readings around a part say nothing of where in a lot a bad one is.
        let is_anywhere =
            matches!(suspect.piece.cause, Some(Cause::BadReading { anywhere: true, .. }));
        let limits = sizes.last().map(|size| size.limits).filter(|_| !is_anywhere);
        let mut hindsight = None;
        if let Some((limits, tolerance_um)) =
            limits.and_then(|limits| Some((limits, limits.tolerance_um?)))
        {
            let mut readings = Vec::new();
            for size in &sizes {
                // The estimate has a reading in it from when that was entered, if it was believed.
                let believed = self.event_at(size.row)?.filter(|event| {
                    matches!(
                        event.kind,
                        EventKind::Reading {
                            status: ReadingStatus::Accepted | ReadingStatus::Step,
                            ..
                        }
                    )
                });
                let taken_s =
                    believed.map_or(OPEN, |event| event.trace.entered_s.unwrap_or(event.time_s));
                let size_um = size.limits.whole_um(size.off_um) - limits.whole_um(0.0);
                readings.push(Anchor { cut_s: size.cut_s, size_um, taken_s });
            }
            let from_s = sizes[0].cut_s.min(first_s).max(first_s - 86_400.0) - 600.0;
            let to_s = sizes[sizes.len() - 1].cut_s.max(made[made.len() - 1].0);
            let estimates =
                self.estimates(feature, limits.target_mm, &(from_s.max(run.start)..to_s))?;
            hindsight = Some(Hindsight { tolerance_um, estimates, readings });
        }
        let mut measured = self.sizes_of(feature, &(first_s..span.end))?;
        measured.retain(|size| size.class != Class::Voided && size.part.is_some());
        let chance = |(cut_s, part): (f64, u64)| {
            let own = measured.iter().filter(|size| size.cut_s == cut_s && size.part == Some(part));
            let in_tolerance = own.map(|size| !size.bad).min();
            let chance =
                hindsight.as_ref().filter(|_| in_tolerance.is_none()).map(|it| it.chance(cut_s));
            Chance {
                part,
                cut_s,
                in_tolerance,
                chance_bad: chance.map(|chance| (chance * 100.0).round() / 100.0),
            }
        };
        Ok(made.into_iter().map(chance).collect())
    }
}
