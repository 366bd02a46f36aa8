//! A control's execution state, and where its cycles begin and end.

/// Whether an execution state begins a cycle or ends one. Holds, stops and dropouts do neither:
/// the cycle goes on afterwards.
pub(crate) fn cycle_running(execution: &str) -> Option<bool> {
    match execution.to_ascii_uppercase().as_str() {
        "ACTIVE" => Some(true),
        "READY" | "PROGRAM_COMPLETED" => Some(false),
        _ => None,
    }
}

/// Whether a word is one of the standard's execution states.
pub(crate) fn is_state(word: &str) -> bool {
    let pauses =
        "INTERRUPTED FEED_HOLD WAIT STOPPED OPTIONAL_STOP PROGRAM_STOPPED PROGRAM_OPTIONAL_STOP";
    cycle_running(word).is_some() || pauses.split(' ').any(|pause| pause.eq_ignore_ascii_case(word))
}

const MOST_VOTES: i8 = 4;

/// Some adapters say STOPPED between cycles, and READY at a stop within one. Which kind this is shows
/// in the state that its cycles start from.
#[derive(Default)]
pub(super) struct Habit {
    /// The file has said which.
    pub stopped_ends_cycle: Option<bool>,
    /// For starts from STOPPED, less those from READY. The first counts twice, which settles a tie.
    votes: Option<i8>,
    last: String,
}

impl Habit {
    /// Takes the next state, and gives it in the standard's own sense.
    pub fn translate<'a>(&mut self, state: &'a str) -> &'a str {
        let now = state.to_ascii_uppercase();
        let vote = match (&*std::mem::replace(&mut self.last, now.clone()), &*now) {
            ("STOPPED", "ACTIVE") => 1,
            ("READY", "ACTIVE") => -1,
            (_, "PROGRAM_COMPLETED") => -2 * MOST_VOTES,
            _ => 0,
        };
        if vote != 0 {
            self.votes = Some((self.votes.unwrap_or(vote) + vote).clamp(-MOST_VOTES, MOST_VOTES));
        }
        match (self.stopped_ends_cycle.unwrap_or(self.votes > Some(0)), &*now) {
            (true, "STOPPED") => "READY",
            (true, "READY") => "PROGRAM_STOPPED",
            _ => state,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_cycle_ends_once_whichever_state_the_adapter_ends_it_in() {
        for (states, told, ends) in [
            ("SASASAS", None, 3),
            ("SARASARASARAS", None, 3),
            ("RASRASRASR", None, 3),
            ("RARASARAR", None, 3),
            ("SRASACASAC", None, 2),
            ("ASASAS", Some(true), 3),
            ("SASASAR", Some(false), 1),
        ] {
            let mut habit = Habit { stopped_ends_cycle: told, ..Habit::default() };
            let word = |letter| {
                ["ACTIVE", "READY", "STOPPED", "PROGRAM_COMPLETED"]["ARSC".find(letter).unwrap()]
            };
            let running = Vec::from_iter(
                states.chars().filter_map(|letter| cycle_running(habit.translate(word(letter)))),
            );
            assert_eq!(
                running.windows(2).filter(|two| two == &[true, false]).count(),
                ends,
                "{states}"
            );
        }
    }
}
