//! Commissioning, and orders that wait in a mailbox for the part program.

use lathewatch_protocol::offset::{Answer, Declined, OffsetOrder, Receipt};
use serde_json::Value;

use super::*;

const ON: &str = "automatic.mode = 'on'";
const COMMISSION: Command = Command::Commission { turret: None, register: 3, axis: Axis::X };

impl Bench {
    fn check(&self) -> Value {
        serde_json::to_value(self.machine.view().commissioning).unwrap()
    }

    fn is_commissioned(&self) -> bool {
        self.machine.view().ledgers[0].commissioned
    }

    fn measure(&mut self, moved_um: f64) {
        self.execute(Command::CommissioningSizes { before_um: 4e4, after_um: 4e4 + moved_um });
    }

    fn commission(&mut self) {
        self.execute(COMMISSION);
        self.show("x3", -0.03 + self.check()["enter"].as_f64().unwrap());
        self.measure(21.0);
        self.show("x3", -0.03);
    }

    /// The node tells how the mailbox stands, a second later.
    fn tell(&mut self, done: u16, answer: Answer, declined: Option<Declined>) {
        let receipt = Receipt { sequence: done, answer, step: 0, declined, mailbox: true };
        self.time_s += 1.0;
        let channel = self.machine.channels().named("offsets").unwrap();
        self.machine.sense(self.time_s, Age::Fresh, &mut [(channel, Sensed::Receipt(receipt))]);
        self.machine.review();
    }

    fn idle(&mut self) {
        self.tell(7, Answer::Applied, None);
    }

    /// The node has taken the order out of the mailbox again.
    fn retract(&mut self) {
        let order = self.posted().unwrap().id;
        let declined = Declined { order, answer: Answer::Busy, why: String::new() };
        self.tell(7, Answer::Applied, Some(declined));
    }

    fn posted(&self) -> Option<OffsetOrder> {
        self.machine.nodes().offset_order(&"mailbox".parse().unwrap())
    }

    /// Makes a part, with the node heard throughout.
    fn make_heard(&mut self) {
        (0..3).for_each(|_| (self.time_s += 19.0, self.idle()).1);
        self.time_s -= 60.0;
        self.make(1);
    }

    /// Who made each offset that has been told since this was last asked, and its shift.
    fn booked(&mut self) -> Vec<(String, f64)> {
        let booked = |event: Event| match event.kind {
            EventKind::Offset { shift_um, .. } => Some((event.by?, shift_um.round())),
            _ => None,
        };
        self.machine.take_events().into_iter().filter_map(booked).collect()
    }
}

/// The journal has gone to +10 µm, in mid-cycle on a control with a mailbox.
fn drifted(commissioned: bool) -> Bench {
    let mut bench = Bench::new(ON, &[JOURNAL]).watched();
    let channels = [("offsets", Role::Offsets), ("cycle", Role::Cycle)]
        .map(|(name, role)| Channel::new(name, role));
    bench.machine.declare(&"mailbox".parse().unwrap(), &channels).unwrap();
    bench.idle();
    commissioned.then(|| bench.commission());
    bench.sense("cycle", 1.0);
    for sizes_um in [&[0.0][..], &[1.0], &[-1.0], &[1.0], &[-1.0], &[0.0], &[10.0; 3]] {
        bench.make(1);
        sizes_um.iter().for_each(|&off_um| bench.read("journal", off_um));
        bench.idle();
    }
    bench.machine.take_events();
    bench
}

fn ordered() -> (Bench, f64) {
    let bench = drifted(true);
    let step_um = f64::from(bench.posted().unwrap().step) / 1000.0;
    (bench, step_um)
}

#[test]
fn commissioning_passes_on_every_kind_of_control_that_is_set_up_rightly() {
    for (keys, enter) in
        [("", 0.02), ("control.x_offsets = 'radius'", 0.01), ("control.reversed = ['X']", -0.02)]
    {
        let mut bench = Bench::settled(keys).watched();
        bench.execute(COMMISSION);
        assert_eq!(bench.check()["enter"], enter);
        bench.show("x3", -0.03 + enter);
        bench.make(1);
        bench.read("journal", 19.0);
        assert_eq!(
            (bench.step(), bench.wrong()),
            (None, String::new()),
            "nobody is told to take it out yet"
        );
        bench.measure(19.0);
        assert!(!bench.is_commissioned() && bench.machine.view().setting_up);
        bench.show("x3", -0.03);
        assert!(!bench.machine.view().setting_up);
        assert!(bench.is_commissioned() && bench.check()["step"] == "passed", "{keys}");
        assert_eq!(bench.offsets_um().round(), 0.0);
    }
}

#[test]
fn commissioning_names_each_fault_of_the_wiring_and_of_the_setup() {
    for (channel, shown_mm, moved_um, words) in [
        ("x4", 0.02, None, "showed on X wear of offset 4"),
        ("z3", 0.02, None, "showed on Z wear of offset 3"),
        ("x3", -0.02, None, "has the sign wrong"),
        ("x3", 0.04, None, "a diameter and a radius"),
        ("x3", 0.508, None, "inches and millimetres"),
        ("x3", 0.02, Some(41.0), "seem to be a radius"),
        ("x3", 0.02, Some(-19.0), "Plus goes the other way"),
        ("x3", 0.02, Some(1.0), "does not use this offset"),
    ] {
        let (mut bench, before_mm) =
            (Bench::settled("").watched(), if channel == "x3" { -0.03 } else { 0.0 });
        bench.commission();
        bench.execute(COMMISSION);
        bench.show(channel, before_mm + shown_mm);
        moved_um.into_iter().for_each(|um| bench.measure(um));
        assert_eq!(bench.check()["step"], "take_out");
        bench.show(channel, before_mm);
        let check = bench.check();
        assert!(check["finding"].as_str().unwrap().contains(words), "{check}");
        assert!(check["step"] == "failed" && !bench.is_commissioned());
    }
}

#[test]
fn a_pass_outlives_a_restart_and_not_a_change_of_the_control_or_the_channel() {
    let mut bench = Bench::settled("").watched();
    bench.commission();
    let stored = serde_json::to_string(&bench.machine).unwrap();
    bench.machine.configure(setup("control.x_offsets = 'radius'", &[JOURNAL]));
    assert!(!bench.is_commissioned());
    bench.machine = serde_json::from_str(&stored).unwrap();
    assert!(bench.is_commissioned());
    let mut channel = bench.machine.situation().sensors.inputs()
        [bench.machine.channels().named("x3").unwrap()]
    .channel
    .clone();
    channel.source = Some("another variable".into());
    bench.machine.declare(&"cnc".parse().unwrap(), &[channel]).unwrap();
    assert!(!bench.is_commissioned());
}

#[test]
fn a_check_needs_a_channel_and_one_that_is_left_gives_the_register_its_advice_back() {
    assert!(
        Bench::settled("").try_execute(COMMISSION).unwrap_err().to_string().contains("connect it")
    );
    let mut bench = Bench::settled("").watched();
    bench.execute(COMMISSION);
    bench.show("x3", -0.01);
    bench.make(61);
    bench.read("journal", 20.0);
    assert!(bench.check().is_null() && bench.step().is_some() && !bench.is_commissioned());
}

#[test]
fn nothing_goes_to_a_register_that_has_not_been_commissioned() {
    let bench = drifted(false);
    assert!(
        bench.alert(AlertKind::Readjust).unwrap().content.reason.contains("not been commissioned")
    );
    assert_eq!(bench.posted(), None);
}

#[test]
fn an_order_is_booked_once_when_the_control_shows_it_whatever_becomes_of_its_receipt() {
    for receipt in ["applied", "reset", "expired"] {
        let (mut bench, step_um) = ordered();
        let terms = bench.posted().unwrap().mailbox.unwrap();
        assert_eq!((terms.expected, bench.step()), (-30_000, None));
        bench.make_heard();
        assert!(!bench.posted().unwrap().withdrawn);
        let before = bench.machine.count() as u64;
        bench.show("x3", -0.03 + step_um / 1000.0);
        match receipt {
            "applied" => bench.tell(8, Answer::Applied, None),
            "reset" => bench.retract(),
            _ => bench.tell(8, Answer::Expired, None),
        }
        assert_eq!((bench.booked(), bench.posted()), (vec![("automatic".into(), step_um)], None));
        // The part that was finished while it waited does not have it, and the next one does.
        bench.make(1);
        bench.execute(bench.reading("journal", -step_um + 1.0, Some(before)));
        bench.read("journal", 1.0);
        assert!(
            bench.kinds().is_empty() && bench.size_um().abs() < 2.5,
            "{receipt}: {}",
            bench.size_um()
        );
    }
}

#[test]
fn an_order_is_withdrawn_once_it_would_not_be_sent() {
    let changes: [fn(&mut Bench); 4] = [
        |bench| bench.show("x3", -0.034),
        |bench| bench.read("journal", -11.0),
        |bench| {
            bench.execute(Command::InsertChange { tool: 3, again: true, zeroed: None, edge: None })
        },
        |bench| (0..31).for_each(|_| (bench.time_s += 9.0, bench.idle()).1),
    ];
    for (case, change) in changes.into_iter().enumerate() {
        let (mut bench, _) = ordered();
        change(&mut bench);
        assert!(bench.posted().unwrap().withdrawn, "{case}");
    }
}

#[test]
fn a_program_that_never_takes_an_order_or_refuses_it_leaves_it_to_the_operator() {
    for (answer, words) in [
        (None, "did not call the mailbox"),
        (Some(Answer::Refused), "macro's own limit"),
        (Some(Answer::Changed), "value that was expected"),
    ] {
        let (mut bench, _) = ordered();
        match answer {
            Some(answer) => bench.tell(8, answer, None),
            None => {
                (0..4).for_each(|_| bench.make_heard());
                assert!(bench.posted().unwrap().withdrawn && bench.step().is_none());
                bench.retract();
            }
        }
        let reason = bench.alert(AlertKind::Readjust).unwrap().content.reason;
        assert!(reason.contains(words), "{reason}");
        assert_eq!((bench.booked(), bench.posted()), (vec![], None));
    }
}

#[test]
fn an_order_that_goes_unheard_or_is_answered_and_not_shown_asks_for_a_reading() {
    for answered in [false, true] {
        let (mut bench, _) = ordered();
        if answered {
            bench.tell(8, Answer::Applied, None)
        } else {
            bench.make(2)
        }
        assert!(bench.why_gauge().contains("may or may not") && bench.step().is_none());
        assert_eq!(bench.booked(), []);
    }
}

#[test]
fn an_order_that_readings_have_shown_while_the_node_was_away_is_not_counted_in_them_again() {
    let (mut bench, step_um) = ordered();
    // The first part was on the machine already, and the macro came before the second.
    for off_um in [-step_um - 1.0, 0.0, 0.0] {
        bench.time_s -= 45.0;
        bench.make(1);
        bench.read("journal", off_um);
    }
    bench.show("x3", -0.03 + step_um / 1000.0);
    bench.tell(8, Answer::Applied, None);
    assert_eq!((bench.step(), bench.posted()), (None, None));
    bench.make(1);
    bench.read("journal", 0.0);
    assert!(bench.size_um().abs() < 2.5, "{}", bench.size_um());
}

#[test]
fn an_order_that_goes_unheard_is_made_by_the_macro_or_by_the_operator_and_never_by_both() {
    use rand::{RngExt, SeedableRng};
    for seed in 0..60 {
        let mut dice = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
        let (mut bench, step_um) = ordered();
        let (part_s, gauged_share) = (dice.random_range(15.0..120.0), dice.random_range(0.3..1.0));
        // The node has died. The macro is called before each part from some time on, if at all.
        let (expires_s, calls_s) =
            (bench.time_s + 300.0, bench.time_s + dice.random_range(0.0..450.0));
        let (mut made, mut keyed_um) = (false, 0.0);
        for _ in 0..(1200.0 / part_s) as usize {
            made |= (calls_s..expires_s).contains(&bench.time_s) && keyed_um == 0.0;
            let size_um = 10.0 + if made { step_um } else { 0.0 } + keyed_um;
            bench.time_s += part_s - 60.0;
            bench.make(1);
            if dice.random_bool(gauged_share) {
                bench.read("journal", size_um);
            }
            if let Some(step) = bench.step() {
                made |= (calls_s..expires_s).contains(&bench.time_s);
                keyed_um += 1000.0 * step.enter;
                bench.confirm(None);
            }
            let next_um = 10.0 + if made { step_um } else { 0.0 } + keyed_um;
            assert!(next_um > -8.0, "seed {seed}: {step_um} and {keyed_um} were both made");
        }
        assert!(made || keyed_um < -5.0, "seed {seed}: the step was lost");
    }
}
