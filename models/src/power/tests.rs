use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;

/// A spindle that rests for 10 s, then gives two tools 4 s of approach and 16 s of cut each.
struct Spindle {
    watch: PowerWatch,
    dice: ChaCha8Rng,
    time_s: f64,
    period_s: f64,
    wired: bool,
}

impl Spindle {
    fn learned(period_s: f64, wired: bool) -> Self {
        let mut watch = PowerWatch::default();
        watch.set_up(10.0, wired);
        let dice = ChaCha8Rng::seed_from_u64(7);
        let mut spindle = Self { watch, dice, time_s: 0.0, period_s, wired };
        for _ in 0..8 {
            assert_eq!(spindle.cycle(|_, _, net| net), []);
        }
        spindle
    }

    /// Runs a cycle whose net power is changed by `alter`, from the tool and the time in its cut.
    fn cycle(&mut self, mut alter: impl FnMut(u32, f64, f64) -> f64) -> Vec<Sign> {
        let stages = [(1, 1500.0, 20.0, 3000.0), (3, 2400.0, 20.0, 800.0), (0, 0.0, 10.0, 0.0)];
        for (tool, rpm, seconds, net_w) in stages {
            for sample in 0..(seconds / self.period_s).round() as u32 {
                let at_s = f64::from(sample) * self.period_s;
                self.time_s += self.period_s;
                self.watch.advance(self.time_s);
                let starting = if at_s < 0.2 && tool != 0 { 6000.0 } else { 0.0 };
                let net_w =
                    if at_s >= 4.0 && tool != 0 { alter(tool, at_s - 4.0, net_w) } else { 0.0 };
                let noise = 1.0 + 0.02 * self.dice.sample::<f64, _>(rand_distr::StandardNormal);
                if self.wired {
                    self.watch.speed(Some(rpm));
                }
                self.watch.load(Some((0.2 * rpm + starting + net_w) * noise));
                if self.wired {
                    self.watch.set_cycle(tool != 0);
                    (tool != 0).then(|| self.watch.set_tool(tool));
                }
            }
        }
        let sign = |news| match news {
            News::Overload { .. } => Some(Sign::Overload),
            News::Run(run) => run.judgement?.sign,
            News::Cycle { .. } => None,
        };
        self.watch.take_news().into_iter().filter_map(sign).collect()
    }
}

fn of_finisher(alter: impl Fn(f64, f64) -> f64) -> impl Fn(u32, f64, f64) -> f64 {
    move |tool, at_s, net| if tool == 3 { alter(at_s, net) } else { net }
}

#[test]
fn the_worked_example_gives_its_force_and_energy() {
    assert_eq!(force_n(900.0, 100.0), 540.0);
    assert!((specific_energy(900.0, 100.0, 0.12, 1.5) - 3.0).abs() < 1e-9);
}

#[test]
fn each_fault_gets_its_sign_with_or_without_the_controls_signals() {
    for (period_s, wired) in [(1.0, true), (0.02, true), (0.5, false)] {
        let mut spindle = Spindle::learned(period_s, wired);
        assert_eq!(spindle.cycle(of_finisher(|_, _| 0.0)), [Sign::Missing], "{period_s}");
        assert_eq!(spindle.cycle(of_finisher(|_, net| 1.7 * net)), [Sign::Heavy], "{period_s}");
        let collapse = of_finisher(|at_s, net| if at_s < 7.0 { net } else { 0.0 });
        assert_eq!(spindle.cycle(collapse), [Sign::Broken], "{period_s}");
        assert_eq!(spindle.cycle(|_, _, net| net), [], "{period_s}");
    }
}

#[test]
fn idle_power_is_learned_for_each_speed_without_the_acceleration() {
    let spindle = Spindle::learned(0.1, true);
    for (standing, net) in spindle.watch.standings().zip([3000.0, 800.0]) {
        assert!((standing.net.unwrap() / net - 1.0).abs() < 0.03, "{standing:?}");
    }
    assert!(spindle.watch.overload_limit(Some(3)).unwrap() < 2600.0);
}

#[test]
fn one_sample_is_an_overload_only_on_a_fast_channel() {
    let spike = |period_s: f64| {
        of_finisher(move |at_s, net| if (at_s - 8.0).abs() < period_s / 2.0 { 5000.0 } else { net })
    };
    assert_eq!(Spindle::learned(0.02, true).cycle(spike(0.02)), [Sign::Overload; 2]);
    assert_eq!(Spindle::learned(1.0, true).cycle(spike(1.0)), []);
}

#[test]
fn growing_ripple_is_seen_only_by_a_channel_that_refreshes_fast() {
    let rippled = |period_s: f64| {
        let mut spindle = Spindle::learned(period_s, true);
        let chatter = |size: f64| of_finisher(move |at_s, net| net + size * (at_s * 47.0).sin());
        [30.0, 45.0, 60.0, 80.0, 100.0].map(|size| spindle.cycle(chatter(size))).concat()
    };
    assert!(rippled(0.05).contains(&Sign::Ripple));
    assert_eq!(rippled(0.6), []);

    let mut watch = PowerWatch::default();
    for poll in 0..600 {
        watch.advance(f64::from(poll) * 0.02);
        watch.load(Some(f64::from(poll / 30)));
    }
    assert!(watch.reach().level && !watch.reach().ripple && !watch.reach().fast_overload);
}

#[test]
fn a_creeping_load_is_a_dull_edge_until_the_insert_is_changed() {
    let mut spindle = Spindle::learned(1.0, true);
    let first = (0..100).find(|&part| {
        spindle.cycle(of_finisher(|_, net| net * (1.0 + 0.005 * f64::from(part)))) == [Sign::Dull]
    });
    assert!(matches!(first, Some(55..70)), "{first:?}");
    spindle.watch.change_insert(3);
    assert!((0..10).all(|_| spindle.cycle(|_, _, net| net).is_empty()));
}

#[test]
fn harder_stock_within_the_limits_gets_a_small_trim() {
    let mut spindle = Spindle::learned(1.0, true);
    assert!((0..3).all(|_| spindle.cycle(|_, _, net| 1.25 * net).is_empty()));
    let trim = spindle.watch.standings().next().unwrap().trim.unwrap();
    assert!(trim.feed == -0.15 && (-0.1..-0.05).contains(&trim.speed), "{trim:?}");
}

#[test]
fn a_run_that_was_held_or_lost_is_not_judged() {
    let upsets: [fn(&mut PowerWatch); 2] = [
        |watch| [Some(Pause::Held), None].into_iter().for_each(|pause| watch.set_pause(pause)),
        PowerWatch::lose,
    ];
    for upset in upsets {
        let mut spindle = Spindle::learned(1.0, true);
        spindle.watch.set_cycle(true);
        spindle.watch.set_tool(1);
        upset(&mut spindle.watch);
        let in_air = |tool, _, net| if tool == 1 { 0.0 } else { net };
        assert_eq!(spindle.cycle(in_air), []);
        assert_ne!(spindle.cycle(in_air), [], "the next such run is judged");
    }
}
