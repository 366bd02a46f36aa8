//! A machine's suspect parts, and holding, sorting and releasing them.

use axum::extract::rejection::QueryRejection;
use axum::extract::{Path, Query, State};
use lathewatch_catalogue::{Text, quoted, text};
use lathewatch_engine::{Action, Command, Contained, Containment, Refusal};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Problem;
use super::charts::{Zone, local_frame};
use super::language::Json;
use super::posted::Posted;
use super::queries::{JsonResult, MachineReport};
use crate::config::Right;
use crate::record::{self, ALWAYS, Act, Cause, OPEN, Piece, Span, Suspect};
use crate::render::SuspectWords;
use crate::service::Handle;
use crate::store::{Book, Chance, Which};

const MOST_RANGES: u32 = 1000;

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "SuspectRange")]
pub struct SuspectView {
    id: String,
    state: record::State,
    cause: SuspectCause,
    feature: Option<String>,
    job: Option<String>,
    lots: Vec<String>,
    first_part: Option<u64>,
    last_part: Option<u64>,
    count: Option<u64>,
    from_s: f64,
    to_s: f64,
    /// No good part has been measured since, so each new part joins it.
    growing: bool,
    /// The parts, in words.
    text: Text,
    reason: Text,
    good: Option<u32>,
    bad: Option<u32>,
    acts: Vec<Act>,
    #[serde(skip_serializing_if = "Option::is_none")]
    parts: Option<Vec<Chance>>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum SuspectCause {
    BadReading,
    MissedCheck,
    UnknownSize,
    CutFault,
    ByHand,
    Cleared,
}

impl SuspectView {
    fn of(suspect: Suspect, words: &SuspectWords, now_s: f64) -> Self {
        let Piece { span, state, cause, hold } = &suspect.piece;
        let (good, bad) = hold.as_ref().and_then(|hold| hold.counts()).unzip();
        Self {
            state: *state,
            cause: match cause {
                Some(Cause::BadReading { .. }) => SuspectCause::BadReading,
                Some(Cause::MissedCheck { .. }) => SuspectCause::MissedCheck,
                Some(Cause::UnknownSize { .. }) => SuspectCause::UnknownSize,
                Some(Cause::CutFault { .. }) => SuspectCause::CutFault,
                None if hold.as_ref().is_some_and(|hold| hold.parts.is_by_hand()) => {
                    SuspectCause::ByHand
                }
                None => SuspectCause::Cleared,
            },
            feature: cause.as_ref().and_then(Cause::feature).map(String::from),
            first_part: suspect.parts.first().map(|numbers| numbers.0),
            last_part: suspect.parts.last().map(|numbers| numbers.1),
            count: Some(suspect.count()).filter(|&count| count > 0),
            from_s: span.start,
            to_s: if span.end == OPEN { now_s.max(span.start) } else { span.end },
            growing: span.end == OPEN,
            text: words.parts(&suspect),
            reason: words.why(&suspect),
            good,
            bad,
            acts: hold.as_ref().map(|hold| hold.acts.clone()).unwrap_or_default(),
            parts: None,
            id: suspect.id,
            job: suspect.job,
            lots: suspect.lots,
        }
    }
}

#[derive(Deserialize, JsonSchema)]
pub struct Wanted {
    /// Only those that someone has still to deal with.
    #[serde(default)]
    open: bool,
    /// Only this lot's share.
    lot: Option<String>,
    from_s: Option<f64>,
    to_s: Option<f64>,
    /// The time zone, if not the daemon's.
    utc_offset_min: Option<i16>,
}

/// The times in which a lot was made, oldest first, or all time.
fn spans_of(book: Book, lot: Option<&str>) -> anyhow::Result<Result<Vec<Span>, Refusal>> {
    let Some(lot) = lot else { return Ok(Ok(vec![ALWAYS])) };
    let spans = Vec::from_iter(book.lot_named(lot)?.iter().rev().map(record::Run::span));
    let unknown = || Refusal::Unknown(text!("refused-no-lot", lot = quoted(lot)));
    Ok(Some(spans).filter(|spans| !spans.is_empty()).ok_or_else(unknown))
}

pub async fn suspects(
    State(handle): State<Handle>,
    Path(name): Path<String>,
    wanted: Result<Query<Wanted>, QueryRejection>,
) -> JsonResult<Vec<SuspectView>> {
    let Query(Wanted { from_s, to_s, lot, open, utc_offset_min }) = wanted?;
    let (state, now_s) = handle.machine(name).await??;
    let name = state.machine.setup().name.clone();
    let views = handle.consult(&name, move |book| {
        let (asked, mut found) = (from_s.unwrap_or(f64::MIN)..to_s.unwrap_or(OPEN), Vec::new());
        let spans = match spans_of(book, lot.as_deref())? {
            Ok(spans) => spans,
            Err(refusal) => return Ok(Err(refusal)),
        };
        for span in spans.iter().filter_map(|span| record::overlap(span, &asked)) {
            found.extend(book.suspects(&Which { span, in_view: open, limit: MOST_RANGES })?);
        }
        let words = SuspectWords {
            control: &state.machine.setup().control,
            frame: &local_frame(utc_offset_min),
        };
        let now_s = book.after_all_s(now_s)?;
        Ok(Ok(found.into_iter().map(|suspect| SuspectView::of(suspect, &words, now_s)).collect()))
    });
    Ok(Json(views.await??))
}

pub async fn suspect(
    State(handle): State<Handle>,
    Path((name, id)): Path<(String, String)>,
    zone: Result<Query<Zone>, QueryRejection>,
) -> JsonResult<SuspectView> {
    let (frame, (state, now_s)) = (local_frame(zone?.utc_offset_min), handle.machine(name).await??);
    let unknown = Refusal::Unknown(text!("refused-unknown-range", id = quoted(&id)));
    let name = state.machine.setup().name.clone();
    let view = handle.consult(&name, move |book| {
        let Some(suspect) = book.suspect(&id, &ALWAYS)? else { return Ok(None) };
        let words = SuspectWords { control: &state.machine.setup().control, frame: &frame };
        let parts = Some(book.chances(&suspect)?);
        Ok(Some(SuspectView {
            parts,
            ..SuspectView::of(suspect, &words, book.after_all_s(now_s)?)
        }))
    });
    Ok(Json(view.await?.ok_or(unknown)?))
}

#[derive(Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct Deed {
    /// How many parts were found good. Sorting needs this and `bad`.
    good: Option<u32>,
    bad: Option<u32>,
    note: Option<String>,
    /// Only this lot's share of the range.
    lot: Option<String>,
    /// The end of the range as it was seen, if it was growing.
    to_s: Option<f64>,
}

impl Deed {
    fn has_note(&self) -> bool {
        self.note.as_ref().is_some_and(|note| !note.trim().is_empty())
    }
}

/// A range's share as it is to be recorded. Only a hold grows on with its range.
fn contained(
    book: Book,
    id: &str,
    deed: &Deed,
    action: Action,
    words: &SuspectWords,
    now_s: f64,
) -> anyhow::Result<Result<Option<Contained>, Refusal>> {
    let spans = match spans_of(book, deed.lot.as_deref())? {
        Ok(spans) => spans,
        Err(refusal) => return Ok(Err(refusal)),
    };
    let mut shares = spans.iter().filter_map(|span| book.suspect(id, span).transpose());
    let Some(mut suspect) = shares.next().transpose()? else { return Ok(Ok(None)) };
    if deed.lot.is_some() && suspect.piece.hold.is_some() {
        return Ok(Err(Refusal::Conflict(text!("refused-held-together"))));
    }
    let growing = suspect.piece.span.end == OPEN;
    let seen_s =
        deed.to_s.filter(|&to_s| to_s > suspect.piece.span.start && action != Action::Hold);
    let until_s = seen_s.unwrap_or(OPEN).min(book.after_all_s(now_s)?);
    if until_s < suspect.piece.span.end {
        suspect = book.suspect(id, &(suspect.piece.span.start..until_s))?.unwrap_or(suspect);
    }
    if let Some(bad) = deed.bad.filter(|_| !deed.has_note()) {
        let parts = book.chances(&suspect)?.into_iter();
        let measured = parts.filter(|part| part.in_tolerance == Some(false)).count();
        if (bad as usize) < measured {
            return Ok(Err(Refusal::Invalid(text!("refused-fewer-bad", measured))));
        }
    }
    Ok(Ok(Some(Contained {
        range: deed.lot.as_ref().map_or(id.into(), |_| format!("{id}-{}", (now_s * 1e3) as u64)),
        subject: suspect.piece.subject(),
        from_s: suspect.piece.span.start,
        to_s: suspect.piece.span.end.min(until_s),
        growing: growing && action == Action::Hold,
        text: words.parts(&suspect),
        why: words.why(&suspect),
    })))
}

async fn contain(mut posted: Posted<Deed>, action: Action) -> JsonResult<MachineReport> {
    let ((state, now_s), range, deed) =
        (posted.machine().await?, posted.item.clone(), posted.body.clone());
    let (name, id) = (state.machine.setup().name.clone(), range.clone());
    let found = posted.handle.consult(&name, move |book| {
        let words =
            SuspectWords { control: &state.machine.setup().control, frame: &local_frame(None) };
        let is_sorted =
            book.suspect(&id, &ALWAYS)?.and_then(|it| it.piece.hold?.counts()).is_some();
        let is_explained = deed.good.is_some() || deed.has_note();
        if action == Action::Release && !is_sorted && !is_explained {
            let why = text!("refused-unsorted");
            return Ok(Err(Refusal::Invalid(why)));
        }
        contained(book, &id, &deed, action, &words, now_s)
    });
    posted.found.range = found.await??.map(Box::new);
    posted
        .tell_machine(|Deed { good, bad, note, .. }| Command::Contain {
            range,
            act: Containment { action, good, bad, note },
        })
        .await
}

pub async fn hold(posted: Posted<Deed>) -> JsonResult<MachineReport> {
    contain(posted, Action::Hold).await
}

pub async fn sort(posted: Posted<Deed>) -> JsonResult<MachineReport> {
    contain(posted, Action::Sort).await
}

pub async fn release(posted: Posted<Deed>) -> JsonResult<MachineReport> {
    contain(posted, Action::Release).await
}

#[derive(Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct ByHand {
    reason: String,
    first_part: Option<u64>,
    last_part: Option<u64>,
    from_s: Option<f64>,
    to_s: Option<f64>,
    /// It releases all that is suspect in that time, and holds nothing.
    #[serde(default)]
    release: bool,
}

impl ByHand {
    fn span(&self, book: Book, now_s: f64) -> anyhow::Result<Result<Span, Refusal>> {
        let until_s = book.after_all_s(now_s)?;
        let span = match (self.first_part.zip(self.last_part), self.from_s) {
            (Some((first, last)), None) => match book.part_numbered(last, &ALWAYS)? {
                Some(last_s) => book
                    .part_numbered(first, &(f64::MIN..last_s.next_up()))?
                    .map(|first_s| first_s..last_s.next_up()),
                None => None,
            },
            (None, Some(from_s)) => Some(from_s..self.to_s.unwrap_or(OPEN).min(until_s)),
            _ => None,
        };
        let why = text!("refused-which-parts");
        Ok(span.filter(|span| !span.is_empty()).ok_or(Refusal::Invalid(why)))
    }
}

/// Holds parts that nothing has made suspect, or releases all the suspects of some time at once.
pub async fn by_hand(mut posted: Posted<ByHand>) -> Result<Json<MachineReport>, Problem> {
    if posted.body.reason.trim().is_empty() {
        return Err(Refusal::Invalid(text!("refused-empty", what = "reason")).into());
    }
    if posted.body.release {
        posted.visitor().needs(Right::Setup)?;
    }
    let ((state, now_s), wanted) = (posted.machine().await?, posted.body.clone());
    let name = state.machine.setup().name.clone();
    let found = posted.handle.consult(&name, move |book| {
        let span = match wanted.span(book, now_s)? {
            Ok(span) => span,
            Err(refusal) => return Ok(Err(refusal)),
        };
        let words =
            SuspectWords { control: &state.machine.setup().control, frame: &local_frame(None) };
        let piece =
            Piece { span: span.clone(), state: record::State::Held, cause: None, hold: None };
        let parts = if wanted.release { Vec::new() } else { book.numbers(&span)? };
        Ok(Ok(Contained {
            range: format!("h{}", (now_s * 1e6) as u64),
            subject: (!wanted.release).then(|| Contained::BY_HAND.into()),
            from_s: span.start,
            to_s: span.end,
            growing: false,
            text: words.parts(&Suspect {
                id: String::new(),
                piece,
                job: None,
                lots: Vec::new(),
                parts,
            }),
            why: wanted.reason.trim().into(),
        }))
    });
    posted.found.range = Some(Box::new(found.await??));
    let command = |ByHand { reason, release, .. }| {
        let action = if release { Action::Release } else { Action::Hold };
        Command::Contain {
            range: String::new(),
            act: Containment { action, good: None, bad: None, note: Some(reason) },
        }
    };
    posted.tell_machine(command).await
}
