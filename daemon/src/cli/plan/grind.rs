//! `plan grind`.

use anyhow::{Context, Result, ensure};
use lathewatch_models::plan::grind::{Cycle, Job, gain, multipliers};
use lathewatch_protocol::units::Dimension;
use serde_json::json;

use super::answer::{Drawing, Recommendation, digits};
use super::learned::{Learned, Source};
use super::quantity::{hourly, of, plain, seconds, um};

#[derive(clap::Args)]
#[command(after_help = "Lengths and feeds are of the radius.\n\nExample:
  lathewatch plan grind --stock 0.2mm --error 1um --time-constant 3s \\
      --max-force 200N --stiffness 10kN/mm --burn-depth 60um \\
      --parts-per-dressing 5 --dulling 1.42")]
pub struct Arguments {
    /// To be ground off
    #[arg(long, value_name = "0.2mm", value_parser = um(1.0, 20_000.0), allow_hyphen_values = true)]
    stock: f64,
    /// How much may be left after spark-out
    #[arg(long, value_name = "1um", value_parser = um(0.01, 5000.0), allow_hyphen_values = true)]
    error: f64,
    /// Of spark-out, on the last part before dressing; or of each part after it, in order
    #[arg(long, value_name = "3s", value_delimiter = ',', value_parser = seconds(0.01, 600.0), allow_hyphen_values = true)]
    time_constant: Vec<f64>,
    /// The normal force that may not be passed
    #[arg(long, value_name = "200N", value_parser = of(Dimension::Force, "N", 0.1, 1e5), requires = "stiffness", allow_hyphen_values = true)]
    max_force: Option<f64>,
    /// Between wheel and work
    #[arg(long, value_name = "10kN/mm", value_parser = of(Dimension::Stiffness, "N/mm", 10.0, 1e7), allow_hyphen_values = true)]
    stiffness: Option<f64>,
    /// In their place, or as well: the fastest feed that the dull wheel bears
    #[arg(long, value_name = "0.4mm/min", value_parser = of(Dimension::Velocity, "um/s", 0.01, 1e4), allow_hyphen_values = true)]
    max_feed: Option<f64>,
    /// How deep the work is burnt at that limit
    #[arg(long, default_value = "0um", value_parser = um(0.0, 5000.0), allow_hyphen_values = true)]
    burn_depth: f64,
    /// The share of the limit below which nothing burns
    #[arg(long, default_value = "0.3", value_parser = plain(0.02, 0.95), allow_hyphen_values = true)]
    burn_free: f64,
    /// The most feeds that the control can stage
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u8).range(1..=4), allow_hyphen_values = true)]
    stages: u8,
    /// For the least cost, not time: what the wheel costs a part that is ground all at the limit
    #[arg(long, value_name = "0.8", value_parser = plain(0.0, 1e6), requires = "machine_rate", allow_hyphen_values = true)]
    wheel_cost: Option<f64>,
    /// What the machine costs, in the same currency
    #[arg(long, value_name = "60/h", value_parser = hourly, allow_hyphen_values = true)]
    machine_rate: Option<f64>,
    #[arg(long, value_name = "5", value_parser = clap::value_parser!(u16).range(2..=500), requires = "dulling", allow_hyphen_values = true)]
    parts_per_dressing: Option<u16>,
    /// The last part's time constant over the first's
    #[arg(long, value_name = "1.42", value_parser = plain(1.0, 20.0), requires = "parts_per_dressing", allow_hyphen_values = true)]
    dulling: Option<f64>,
    #[command(flatten)]
    source: Source,
}

impl Arguments {
    /// Of each part after a dressing.
    fn time_constants(&self, learned: &Learned, answer: &mut Recommendation) -> Result<Vec<f64>> {
        let (given, known) = (&self.time_constant, &learned.learned_values.time_constants_s);
        let last_s =
            learned.choose(answer, "time constant", given.last().copied(), known.last().copied());
        let last_s = last_s
            .context("give --time-constant, such as 3s, or a --machine that has learned it")?;
        let Some((parts, dulling)) = self.parts_per_dressing.zip(self.dulling) else {
            return Ok(if given.is_empty() { known } else { given }.clone());
        };
        ensure!(given.len() <= 1, "--dulling takes one --time-constant, the last part's");
        // A wheel dulls by about the same factor with each part.
        Ok((1..=parts)
            .map(|part| last_s / dulling.powf(f64::from(parts - part) / f64::from(parts - 1)))
            .collect())
    }
}

pub fn answer(asked: &Arguments) -> Result<Recommendation> {
    let (mut answer, learned) = (Recommendation::default(), asked.source.load()?);
    ensure!(
        asked.error < asked.stock,
        "--error leaves all the stock on: give less than {}um",
        digits(asked.stock, 3)
    );
    let time_constants = asked.time_constants(&learned, &mut answer)?;
    let time_constant_s = time_constants[time_constants.len() - 1];
    let by_force =
        asked.max_force.zip(asked.stiffness).map(|(force, stiffness)| 1000.0 * force / stiffness);
    let limits = by_force.into_iter().chain(asked.max_feed.map(|feed| feed * time_constant_s));
    let job = Job {
        stock_um: asked.stock,
        error_um: asked.error,
        time_constant_s,
        deflection_um: limits
            .reduce(f64::min)
            .context("give --max-force and --stiffness, such as 200N and 10kN/mm, or --max-feed")?,
        burn_um: asked.burn_depth,
        burn_free: asked.burn_free,
        wheel_s: asked
            .wheel_cost
            .zip(asked.machine_rate)
            .map_or(0.0, |(wheel, rate)| 3600.0 * wheel / rate),
    };
    let (cycle, single) = (job.best(asked.stages.into()), job.best(1));
    ensure!(
        cycle.burnt_um <= 0.0,
        "no cycle grinds this burn away: give a smaller --burn-depth or a larger --burn-free"
    );

    answer.table.push(
        ["Stage", "Feed, mm/min", "Until, µm to go", "Time, s", "Force, % of limit"]
            .map(Into::into)
            .into(),
    );
    let (mut to_go_um, mut stages) = (asked.stock, Vec::new());
    for (number, stage) in (1..).zip(&cycle.stages) {
        to_go_um = if number == cycle.stages.len() { 0.0 } else { to_go_um - stage.infeed_um };
        let (feed, seconds) = (stage.feed_um_per_s * 0.06, stage.infeed_um / stage.feed_um_per_s);
        let share = stage.feed_um_per_s / job.fastest_feed();
        stages.push(json!({"feed_mm_per_min": feed, "infeed_um": stage.infeed_um, "until_um": to_go_um, "seconds": seconds, "force_share": share}));
        answer.table.push(vec![
            format!("{number}"),
            digits(feed, 3),
            format!("{to_go_um:.1}"),
            format!("{seconds:.1}"),
            format!("{:.0}", 100.0 * share),
        ]);
    }
    answer.table.push(vec![
        "Spark-out".into(),
        "0".into(),
        String::new(),
        format!("{:.1}", cycle.spark_out_s),
        String::new(),
    ]);
    let count = cycle.stages.len();
    answer.decision = format!(
        "Grind with {count} {} and {:.1} s of spark-out: {} s in the cut, for the least {}.",
        if count == 1 { "feed" } else { "feeds" },
        cycle.spark_out_s,
        digits(cycle.seconds, 3),
        if job.wheel_s > 0.0 { "cost" } else { "time" }
    );
    for (key, value) in [
        ("stages", json!(stages)),
        ("spark_out_s", json!(cycle.spark_out_s)),
        ("cycle_s", json!(cycle.seconds)),
    ] {
        answer.put(key, value);
    }
    answer.show("single_feed_s", "With one feed", single.seconds, "s");
    answer.show("deflection_um", "Deflection at the limit", job.deflection_um, "µm");
    if let Some(rate) = asked.machine_rate {
        answer.show("cost", "Cost of a part", cycle.cost_s() * rate / 3600.0, "");
    }
    answer.warn_unless(job.deflection_um < asked.stock, "the limit allows more deflection than there is stock, so the cycle is nearly all spark-out");
    if time_constants.len() > 1 {
        let times = multipliers(&time_constants);
        answer.warn_unless(
            times.iter().all(|&times| times > 0.97),
            "the last part is not the dullest, so some parts must be fed slower than this cycle",
        );
        let said: Vec<String> = times.iter().map(|times| format!("{times:.2}")).collect();
        answer.say(
            "After dressing",
            format!("multiply these feeds, and divide the spark-out, by {}", said.join(", ")),
        );
        answer.say(
            "That gives",
            format!(
                "{:.0}% more output in the cut. Leave the approach feed as it is",
                100.0 * gain(&times)
            ),
        );
        answer.put("output_gain", gain(&times));
        answer.put("multipliers", times);
    }
    answer.drawing = draw(&job, &cycle);
    Ok(answer)
}

fn draw(job: &Job, cycle: &Cycle) -> Drawing {
    // How far the slide still has to go, and the deflection.
    let state = |mut seconds: f64| {
        let (mut to_go_um, mut deflection_um) = (job.stock_um, 0.0);
        for stage in &cycle.stages {
            let spent_s = seconds.min(stage.infeed_um / stage.feed_um_per_s);
            deflection_um = job.deflection_after(deflection_um, stage.feed_um_per_s, spent_s);
            (to_go_um, seconds) = (to_go_um - stage.feed_um_per_s * spent_s, seconds - spent_s);
        }
        (to_go_um, job.deflection_after(deflection_um, 0.0, seconds))
    };
    let mut drawing = Drawing::new("The cycle, with a dull wheel", "s", "µm");
    drawing
        .curve("stock still on", 0.0..cycle.seconds, |seconds| state(seconds).0 + state(seconds).1);
    drawing.curve("deflection", 0.0..cycle.seconds, |seconds| state(seconds).1);
    if job.burn_um > 0.0 {
        drawing.curve("depth of burn", 0.0..cycle.seconds, |seconds| job.burn_at(state(seconds).1));
    }
    drawing
}
