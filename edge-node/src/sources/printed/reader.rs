//! Turns printed lines into the values of channels, and takes each line once.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use lathewatch_protocol::offset::Axis;
use tracing::warn;

use super::line::{Line, parse};
use crate::channel::Declared;

/// The same line within this long is a repeat. Later, the program's counter may have been set back.
const REPEATS_WITHIN: Duration = Duration::from_secs(600);
const MOST_REMEMBERED: usize = 1024;
/// A printed size is for a channel's `nominal` if it is this near, in µm.
const SAME_NOMINAL_UM: f64 = 2.0;

/// Which printed result a channel takes.
pub(super) enum Pick {
    /// One of our own lines, by its number.
    Own(u32),
    Renishaw {
        letter: char,
        nominal_um: f64,
        feature: Option<u32>,
    },
}

impl Pick {
    /// Whether one printed result could be for both.
    pub fn overlaps(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Own(one), Self::Own(other)) => one == other,
            (
                Self::Renishaw { letter, nominal_um, feature },
                Self::Renishaw { letter: b, nominal_um: um, feature: number },
            ) => {
                letter == b
                    && (nominal_um - um).abs() <= 2.0 * SAME_NOMINAL_UM
                    && feature.zip(*number).is_none_or(|(a, b)| a == b)
            }
            _ => false,
        }
    }
}

#[derive(Default)]
pub(super) struct Reader {
    pub unit_um: f64,
    pub parts: Option<usize>,
    pub tool: Option<usize>,
    pub offsets: Vec<(u32, Axis, usize)>,
    pub results: Vec<(Pick, Declared)>,
    /// Renishaw's component and feature, and the letters that have had their results under it.
    heading: Option<(u32, u32, String)>,
    taken: VecDeque<(String, Instant)>,
}

impl Reader {
    pub fn channels(&self) -> impl Iterator<Item = usize> {
        let offsets = self.offsets.iter().map(|&(.., channel)| channel);
        let results = self.results.iter().map(|(_, channel)| channel.number);
        self.parts.into_iter().chain(self.tool).chain(offsets).chain(results)
    }

    pub fn is_result(&self, channel: usize) -> bool {
        self.results.iter().any(|(_, result)| result.number == channel)
    }

    fn is_new(&mut self, line: String, now: Instant) -> bool {
        self.taken.retain(|(_, at)| now - *at < REPEATS_WITHIN);
        let is_new = self.taken.iter().all(|(taken, _)| *taken != line);
        self.taken.extend(is_new.then_some((line, now)));
        self.taken.drain(..self.taken.len().saturating_sub(MOST_REMEMBERED));
        is_new
    }

    fn um(&self, length: f64) -> f64 {
        (length * self.unit_um * 1e3).round() / 1e3
    }

    /// Gives channels with their values, in the order in which those came about. With no `text`,
    /// the line was noise.
    pub fn take(&mut self, text: Option<&str>, now: Instant) -> Vec<(usize, f64)> {
        let line = text.map_or(Line::Torn, parse);
        let result = match &line {
            Line::Own(values) => values
                .iter()
                .find(|(letter, _)| *letter == 'F')
                .map(|(_, number)| format!("result = {number}")),
            Line::Result { nominal, .. } => {
                Some(format!("the nominal {nominal}, in the table's unit"))
            }
            _ => None,
        };
        let values = self.values(line, text, now);
        let is_fresh = self.taken.back().is_some_and(|(_, at)| *at == now);
        if let Some(result) = result
            .filter(|result| values.is_empty() && is_fresh && self.is_new(result.clone(), now))
        {
            warn!("a result is printed that no channel takes: it has {result}");
        }
        values
    }

    fn values(&mut self, line: Line, text: Option<&str>, now: Instant) -> Vec<(usize, f64)> {
        match line {
            Line::Own(values) if self.is_new(format!("{values:?}"), now) => {
                return self.own(&values);
            }
            Line::Heading { component, feature } => {
                self.heading = Some((component, feature, String::new()))
            }
            Line::Result { letter, nominal, actual } => {
                return self.renishaw(letter, nominal, actual, now);
            }
            Line::Torn => {
                // It may have been a heading, and the next result is not for the last one.
                self.heading = None;
                for text in text.iter() {
                    warn!("a printed line is not whole: {text:.120?}");
                }
            }
            Line::Own(_) | Line::Other => {}
        }
        Vec::new()
    }

    fn own(&self, values: &[(char, f64)]) -> Vec<(usize, f64)> {
        let get = |letter| values.iter().find(|(own, _)| *own == letter).map(|&(_, value)| value);
        let offsets = self.offsets.iter().filter_map(|&(register, axis, channel)| {
            let wear = get(if axis == Axis::X { 'X' } else { 'Z' })?;
            (get('O')? == f64::from(register)).then(|| (channel, self.um(wear)))
        });
        let results = self.results.iter().filter_map(|(pick, channel)| match pick {
            Pick::Own(number) if get('F')? == f64::from(*number) => {
                Some((channel.number, self.um(get('S')?)))
            }
            _ => None,
        });
        let signals = [self.parts.zip(get('P')), self.tool.zip(get('T'))];
        signals.into_iter().flatten().chain(offsets).chain(results).collect()
    }

    fn renishaw(
        &mut self,
        letter: char,
        nominal: f64,
        actual: f64,
        now: Instant,
    ) -> Vec<(usize, f64)> {
        // A second result of one kind has lost its own heading.
        self.heading.take_if(|(.., had)| had.contains(letter));
        let Some((component, number, had)) = &mut self.heading else { return Vec::new() };
        had.push(letter);
        let (number, line) = (*number, format!("{component} {number} {letter}{nominal} {actual}"));
        if !self.is_new(line, now) {
            return Vec::new();
        }
        let picks = |pick: &Pick| match *pick {
            Pick::Renishaw { letter: own, nominal_um, feature } => {
                own == letter
                    && (nominal_um - self.um(nominal)).abs() <= SAME_NOMINAL_UM
                    && feature.is_none_or(|feature| feature == number)
            }
            Pick::Own(_) => false,
        };
        // A face at Z−30 is a length of 30.
        let size_um = self.um(actual) * if nominal < 0.0 { -1.0 } else { 1.0 };
        let channels = self.results.iter().filter(|(pick, _)| picks(pick));
        channels.map(|(_, channel)| (channel.number, size_um)).collect()
    }
}
