//! `plan speed`.

use anyhow::{Context, Result, ensure};
use lathewatch_models::plan::cutting::{Costs, Life, Pass, Point};
use lathewatch_models::power::specific_energy;
use lathewatch_protocol::units::Dimension;
use serde_json::json;

use super::answer::{Drawing, Recommendation, digits};
use super::cutting::{Handbook, warn_outside};
use super::learned::Source;
use super::quantity::{cutting_speed, hourly, minutes, mm, of, pair, plain};

#[derive(clap::Args)]
#[command(after_help = "Example:
  lathewatch plan speed --diameter 60mm --length 200mm --depth 1.5mm \\
      --feed 0.2mm --machine-rate 60/h --edge-price 4 --change-time 3min \\
      --edges 200m/min=62min,260m/min=19min")]
pub struct Arguments {
    #[arg(long, value_name = "60mm", value_parser = mm(0.5, 5000.0), allow_hyphen_values = true)]
    diameter: f64,
    /// Of the cut
    #[arg(long, value_name = "200mm", value_parser = mm(0.1, 30_000.0), allow_hyphen_values = true)]
    length: f64,
    #[arg(long, value_name = "1.5mm", value_parser = mm(0.005, 50.0), allow_hyphen_values = true)]
    depth: f64,
    /// For each revolution
    #[arg(long, value_name = "0.2mm", value_parser = mm(0.005, 10.0), allow_hyphen_values = true)]
    feed: f64,
    /// What the machine costs, in any currency
    #[arg(long, value_name = "60/h", value_parser = hourly, allow_hyphen_values = true)]
    machine_rate: f64,
    /// What one cutting edge costs
    #[arg(long, value_name = "4", value_parser = plain(0.0, 1e9), allow_hyphen_values = true)]
    edge_price: f64,
    /// To change an edge
    #[arg(long, value_name = "3min", value_parser = minutes(0.01, 1000.0), allow_hyphen_values = true)]
    change_time: f64,
    /// Of each part, out of the cut
    #[arg(long, default_value = "0s", value_parser = minutes(0.0, 1e4), allow_hyphen_values = true)]
    handling_time: f64,
    /// Lives that were seen. Two speeds or more fit the exponent [default: the handbook's]
    #[arg(long, value_name = "SPEED=LIFE,...", value_delimiter = ',', value_parser = edge, allow_hyphen_values = true)]
    edges: Vec<Point>,
    /// The feed and the depth at which those were run, if not these
    #[arg(long, value_name = "FEED=DEPTH", value_parser = feed_and_depth, requires = "edges", allow_hyphen_values = true)]
    edges_at: Option<(f64, f64)>,
    /// Life falls as the speed to this power [default: fitted, or 1/m]
    #[arg(long, value_name = "5", value_parser = plain(1.2, 15.0), allow_hyphen_values = true)]
    exponent: Option<f64>,
    /// Also give the figures at this speed
    #[arg(long, value_name = "180m/min", value_parser = cutting_speed, allow_hyphen_values = true)]
    speed: Option<f64>,
    #[arg(long, value_name = "4000rpm", value_parser = of(Dimension::Speed, "rpm", 1.0, 2e5), allow_hyphen_values = true)]
    max_rpm: Option<f64>,
    /// At the cut
    #[arg(long, value_name = "11kW", value_parser = of(Dimension::Power, "W", 10.0, 1e6), allow_hyphen_values = true)]
    max_power: Option<f64>,
    /// The force on a chip of 1 by 1 mm
    #[arg(long, default_value = "1750N/mm2", value_parser = of(Dimension::Pressure, "MPa", 50.0, 10_000.0), allow_hyphen_values = true)]
    specific_force: f64,
    /// The work's thermal diffusivity
    #[arg(long, default_value = "12mm2/s", value_parser = of(Dimension::Diffusivity, "mm2/s", 0.05, 200.0), allow_hyphen_values = true)]
    diffusivity: f64,
    #[arg(long, default_value = "25deg", value_parser = of(Dimension::Angle, "deg", 5.0, 60.0), allow_hyphen_values = true)]
    shear_angle: f64,
    #[command(flatten)]
    handbook: Handbook,
    #[command(flatten)]
    source: Source,
}

fn edge(text: &str) -> Result<Point, String> {
    let (speed, life) = pair(text, "200m/min=62min")?;
    Ok(Point { speed: cutting_speed(speed)?, life_min: minutes(0.01, 1e5)(life)? })
}

fn feed_and_depth(text: &str) -> Result<(f64, f64), String> {
    let (feed, depth) = pair(text, "0.2mm=1.5mm")?;
    Ok((mm(0.005, 10.0)(feed)?, mm(0.005, 50.0)(depth)?))
}

impl Arguments {
    fn life(&self, pass: &Pass, answer: &mut Recommendation) -> Result<Life> {
        let handbook = self.handbook.life(pass)?;
        let Some(&first) = self.edges.first() else {
            answer.source("tool life", "from the handbook");
            // Handbook speeds are for an hour's life, so that is what another exponent keeps.
            return Ok(Life {
                known: handbook.lasting(60.0),
                exponent: self.exponent.unwrap_or(handbook.exponent),
            });
        };
        let mut life = Life { known: first, exponent: handbook.exponent };
        if self.edges.len() > 1 {
            let (fitted, scatter) = Life::fit(&self.edges)
                .context("--edges needs speeds that differ, by a tenth or more if it can be")?;
            let usable = self.exponent.is_some() || (1.2..=15.0).contains(&fitted.exponent);
            ensure!(
                usable,
                "--edges gives a life exponent of {}, and only 1.2 to 15 has an optimum: run edges at speeds further apart, or give --exponent",
                digits(fitted.exponent, 2)
            );
            answer.warn_unless(
                scatter.is_none_or(|times| times < 1.3),
                "the edges' lives scatter widely about the fitted law: run more of them",
            );
            life = fitted;
        }
        answer.source(
            "tool life",
            if self.edges.len() > 1 && self.exponent.is_none() {
                "fitted to the edges"
            } else {
                "from the edges"
            },
        );
        let (feed, depth) = self.edges_at.unwrap_or((self.feed, self.depth));
        Ok(Life { exponent: self.exponent.unwrap_or(life.exponent), ..life }
            .scaled(self.feed / feed, self.depth / depth))
    }
}

pub fn answer(asked: &Arguments) -> Result<Recommendation> {
    let (mut answer, learned) = (Recommendation::default(), asked.source.load()?);
    let pass = Pass {
        diameter_mm: asked.diameter,
        length_mm: asked.length,
        depth_mm: asked.depth,
        feed_mm: asked.feed,
    };
    let costs = Costs {
        per_min: asked.machine_rate / 60.0,
        edge: asked.edge_price,
        change_min: asked.change_time,
        handling_min: asked.handling_time,
    };
    let life = asked.life(&pass, &mut answer)?;
    let limit_um = asked.handbook.wear_limit_um(&learned, &mut answer);
    // An edge that has been run proves its own path, whatever the wear rate says.
    let run_m = asked.edges.iter().map(|edge| edge.speed * edge.life_min).fold(0.0, f64::max);
    let longest =
        life.longest_path(asked.handbook.path_m(limit_um, &learned, &mut answer).max(run_m));
    let force_n = pass.cutting_force_n(asked.specific_force);
    let bounds = [
        ("--max-rpm", asked.max_rpm.map(|rpm| rpm / pass.rpm(1.0))),
        ("--max-power", asked.max_power.map(|watts| 60.0 * watts / force_n)),
    ];
    let bound = bounds
        .into_iter()
        .filter_map(|(flag, speed)| Some((flag, speed?)))
        .min_by(|a, b| a.1.total_cmp(&b.1));
    let allowed = |at: Point| {
        bound.filter(|bound| bound.1 < at.speed).map_or(at, |bound| life.at_speed(bound.1))
    };
    let cheapest = life.lasting(costs.cheapest_life_min(life.exponent));
    let fastest = life.lasting(costs.fastest_life_min(life.exponent));
    if let Some((flag, speed)) = bound.filter(|bound| bound.1 < fastest.speed.max(longest.speed)) {
        answer.warnings.push(format!("{flag} holds the speed to {} m/min", digits(speed, 3)));
    }
    let plans = [
        ("least_cost", allowed(cheapest)),
        ("greatest_output", allowed(fastest)),
        ("longest_path", allowed(longest)),
    ];
    let given = asked.speed.map(|speed| ("given", life.at_speed(speed)));

    let heading =
        ["For", "m/min", "rpm", "Life, min", "Part, min", "Cost", "Power, kW", "Into the work, W"];
    answer.table.push(heading.map(Into::into).into());
    for (goal, at) in plans.into_iter().chain(given) {
        let ((part_min, cost), power_w) = (costs.of_part(&pass, at), force_n * at.speed / 60.0);
        let heat_share = pass.heat_share(at.speed, asked.diffusivity, asked.shear_angle);
        let figures = [
            at.speed,
            pass.rpm(at.speed),
            at.life_min,
            part_min,
            cost,
            power_w / 1000.0,
            heat_share * power_w,
        ];
        answer.table.push(
            [goal.replace('_', " ")]
                .into_iter()
                .chain(figures.map(|figure| digits(figure, 3)))
                .collect(),
        );
        answer.put(goal, json!({
            "speed_m_per_min": at.speed, "rpm": pass.rpm(at.speed), "life_min": at.life_min, "part_min": part_min,
            "parts_per_edge": at.life_min / pass.minutes(at.speed), "cost": cost, "power_w": power_w,
            "radial_force_n": pass.radial_force_n(at.speed), "heat_share": heat_share, "heat_w": heat_share * power_w,
        }));
    }
    let (cheapest, fastest) = (plans[0].1, plans[1].1);
    answer.show("exponent", "Life exponent", life.exponent, "");
    answer.show("force_n", "Cutting force", force_n, "N");
    answer.show(
        "specific_energy_j_per_mm3",
        "Specific energy",
        specific_energy(force_n, 60.0, asked.feed, asked.depth),
        "J/mm³",
    );
    answer.decision = format!(
        "Cut at {} m/min ({} rpm) for the least cost, or up to {} m/min when the machine is the bottleneck.",
        digits(cheapest.speed, 3),
        digits(pass.rpm(cheapest.speed), 3),
        digits(fastest.speed, 3)
    );
    warn_outside(&mut answer, &pass, cheapest.speed);
    answer.warn_unless(cheapest.speed >= longest.speed, "the cheapest speed is below that of the longest path, where lives are shorter than the law promises");
    answer.warn_unless(
        cheapest.life_min >= pass.minutes(cheapest.speed),
        "an edge does not last one part",
    );
    let (slowest, quickest) = asked
        .edges
        .iter()
        .fold((f64::MAX, 0.0f64), |(low, high), edge| (low.min(edge.speed), high.max(edge.speed)));
    let near = asked.edges.is_empty() || (0.7 * slowest..=1.3 * quickest).contains(&cheapest.speed);
    answer.warn_unless(
        near,
        "the cheapest speed is far from those of --edges: run an edge there before trusting it",
    );

    answer.drawing = Drawing::new("A part's cost and time, against the least", "m/min", "%");
    let span = 0.6 * cheapest.speed..1.25 * fastest.speed;
    let part = |speed| costs.of_part(&pass, life.at_speed(speed));
    answer.drawing.curve("cost", span.clone(), |speed| {
        (100.0 * part(speed).1 / part(cheapest.speed).1).min(250.0)
    });
    answer
        .drawing
        .curve("time", span, |speed| (100.0 * part(speed).0 / part(fastest.speed).0).min(250.0));
    answer.drawing.marks = vec![(cheapest.speed, 100.0), (fastest.speed, 100.0)];
    Ok(answer)
}
