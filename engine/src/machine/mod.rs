//! One machine: its components, and the order in which they work.
//!
//! Nothing in this folder computes anything. It hands each component what that needs, and passes
//! what comes back on to the next.

mod commands;
mod corrections;
mod inputs;
mod notices;
mod queries;
mod records;
mod snapshot;

pub use inputs::Age;
use lathewatch_models::power::News;
pub use notices::Notice;
pub use queries::describe_signs;
pub use snapshot::Told;

use crate::alerts::Alerts;
use crate::automatic::Automatic;
use crate::commissioning::Commissioning;
use crate::diagnosis::conditions;
use crate::estimator::Feature;
use crate::event::{Event, EventKind, EventQueue};
use crate::forecast::Settings;
use crate::monitors::Monitors;
use crate::screens::news;
use crate::sensors::Sensors;
use crate::setup::{MachineSetup, Setups};
use crate::situation::Situation;
use crate::sizing::{Fact, Log};
use crate::timeline::Timeline;
use crate::view::Sampler;
use crate::wording::{Format, Wording};

/// An output that is made only once it has been asked for.
pub enum Extra {
    /// Events with the state of every feature and tool, for charts.
    StateSamples,
    /// Every cycle and run in the spindle's load, from [`Machine::take_power_news`].
    PowerNews,
}

/// One lathe or grinder. Its methods are of five kinds, which are called in this order.
///
/// 1. Making it: [`new`](Self::new), [`for_replay`](Self::for_replay) or deserializing, and then
///    [`configure`](Self::configure) and [`subscribe`](Self::subscribe).
/// 2. Inputs: [`declare`](Self::declare) and [`sense`](Self::sense) from a node, [`execute`](Self::execute)
///    from a person, and [`notify`](Self::notify) for all else.
/// 3. [`review`](Self::review), after one input or several.
/// 4. Outputs: [`take_events`](Self::take_events), [`take_power_news`](Self::take_power_news) and
///    [`told`](Self::told). Then the next input follows.
/// 5. Questions, which change nothing and may be asked at any time. They are in `queries.rs`.
#[derive(Clone, Debug)]
pub struct Machine {
    setups: Setups,
    timeline: Timeline,
    sensors: Sensors,
    /// All that bears on size.
    log: Log,
    monitors: Monitors,
    commissioning: Commissioning,
    automatic: Automatic,
    alerts: Alerts,
    sampler: Sampler,
    events: EventQueue,
}

/// Borrows the components one by one, so that the others can still be changed meanwhile.
macro_rules! situation {
    ($machine:ident) => {
        $crate::situation::Situation::new(
            &$machine.setups,
            &$machine.timeline,
            &$machine.log,
            &$machine.sensors,
            &$machine.monitors,
        )
    };
}
use situation;

impl Machine {
    pub fn new(setup: MachineSetup) -> Self {
        Self::with_log(setup, Log::new(false))
    }

    /// A machine for a log, whose rows count in the order in which they stand, and whose offsets
    /// are facts. Nothing can be taken back.
    pub fn for_replay(setup: MachineSetup) -> Self {
        Self::with_log(setup, Log::new(true))
    }

    fn with_log(setup: MachineSetup, log: Log) -> Self {
        let setups = Setups::new(setup.name.clone());
        let (timeline, sensors, monitors, commissioning, automatic, alerts, sampler, events) =
            Default::default();
        let mut machine = Self {
            setups,
            timeline,
            sensors,
            log,
            monitors,
            commissioning,
            automatic,
            alerts,
            sampler,
            events,
        };
        machine.configure(setup);
        machine
    }

    /// Takes the file's checked setup, and keeps all that was learned and still applies.
    pub fn configure(&mut self, file: MachineSetup) {
        let job = self.setups.note_file(file);
        // A machine's first setup changes nothing.
        if self.timeline.wall_s() != 0.0 {
            self.events.set_author(Some("the configuration file"));
            self.emit(self.setups.changes().into_iter().map(EventKind::from));
            self.events.set_author(None);
        }
        self.settle_records(false);
        self.fit_channels();
        self.take_up_setup(job);
        self.settle_records(false);
    }

    /// Puts the setup in force, and switches to a `job` if one is named.
    fn take_up_setup(&mut self, job: Option<String>) {
        let before = self.setups.put_in_force();
        if before.control != self.setup().control {
            // Their amounts are in the old control's terms.
            self.withdraw_advice();
        }
        let Situation { setup, estimator, forecast, .. } = self.situation();
        let mut named = job.iter().chain(&estimator.job().part);
        // A part starts by itself only as it is set up, and never because another has been removed.
        let first = || {
            setup
                .first_job()
                .filter(|part| before.part_named(&part.name).is_err() && part.formerly.is_empty())
        };
        let part = named.find_map(|name| setup.part_once_named(name)).or_else(first).cloned();
        let (settings, same_job) =
            (Settings::new(setup, part.as_ref()), estimator.job().is(part.as_ref()));
        let resets = settings != *forecast.settings;
        if resets {
            self.record_now(Fact::Settings(settings.into()));
        }
        if resets || !same_job {
            // A machine's first job is taken to be running already.
            self.record_now(Fact::Job {
                part: part.map(Box::new),
                trial: self.timeline.has_begun(),
            });
        }
        self.record_calibrations();
    }

    /// Brings the alerts and the automatic offsets in line with the machine's state.
    pub fn review(&mut self) {
        let effects = self.automatic.keep_time(&situation!(self));
        self.follow_order(effects);
        self.settle_records(self.timeline.is_catching_up());
        if !self.timeline.is_catching_up() {
            self.log.advance(self.timeline.now_s());
            for fact in news(&self.situation()) {
                self.record_now(fact);
                self.settle_records(false);
            }
        }
        self.follow_commissioning();
        let situation = situation!(self);
        let (now, running) = (situation.estimator.moment(), situation.is_running());
        let mut conditions = conditions(&situation, &self.alerts);
        self.commissioning.hold_back(&mut conditions);
        let mut events = self.automatic.take_over(
            &mut conditions,
            &situation,
            &self.alerts,
            &self.commissioning,
        );

        let estimator = self.log.present().forecast().estimator;
        let format = Format(&self.setups.in_force().control);
        let word = |seconds, changes: &[(&Feature, _)]| format.break_note(seconds, changes);
        events.extend(self.monitors.warmth.follow(&now, estimator, running, word));

        let (situation, reword) = (situation!(self), self.events.has_measurement());
        let wording = Wording::new(situation, &self.automatic);
        events
            .extend(self.alerts.review(conditions, reword, &situation, |c| wording.word(c, &now)));
        events.extend(
            self.alerts.keep_time(self.timeline.wall_s(), situation.setup.escalate_after_s()),
        );
        self.emit(events);
        self.sample_state();
        self.automatic.set_fresh(false);
    }

    fn follow_commissioning(&mut self) {
        let format = Format(&self.setups.in_force().control);
        let ended = self.commissioning.follow(&situation!(self));
        let note = ended.map(|check| EventKind::Note { text: format.check_outcome(check) });
        self.emit(note);
        if self.commissioning.take_end_of_setting_up() {
            self.record_now(Fact::SetUp(false));
            self.settle_records(false);
        }
    }

    /// From now on, the machine also gives an output that most callers have no use for.
    pub fn subscribe(&mut self, to: Extra) {
        match to {
            Extra::StateSamples => self.sampler.start(),
            Extra::PowerNews => self.monitors.cuts.keep_news(),
        }
    }

    fn sample_state(&mut self) {
        let Some(due) = self.sampler.take_due(self.timeline.wall_s(), self.events.is_unsampled())
        else {
            return;
        };
        let mut sample = self.viewer().state_sample();
        sample.grain_s = due.grain_s;
        if due.with_means {
            sample.channels = self.sensors.take_means();
        }
        self.emit([EventKind::StateSample(Box::new(sample))]);
    }

    /// The events that [`Machine::take_events`] would give.
    pub fn events(&self) -> &[Event] {
        self.events.waiting()
    }

    pub fn take_events(&mut self) -> Vec<Event> {
        self.events.take()
    }

    pub fn take_power_news(&mut self) -> Vec<News> {
        self.monitors.cuts.take_kept_news()
    }

    pub fn told(&self) -> Told {
        let (standing, count) = self.alerts.told();
        Told { standing, count, automatic: self.automatic.clone() }
    }

    fn emit(&mut self, events: impl IntoIterator<Item = EventKind>) {
        for event in events {
            self.events.push(self.timeline.wall_s(), event);
        }
    }

    pub(crate) fn situation(&self) -> Situation<'_> {
        situation!(self)
    }
}
