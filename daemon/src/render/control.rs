//! Draws a feature's control charts.

use lathewatch_engine::ControlCharts;
use lathewatch_models::quality::Chart;

use super::plot::{Frame, Plot, range_of};

/// As HTML: a heading and an SVG for each chart that has points.
pub fn draw_control_charts(charts: &ControlCharts, width: f64, inch: bool) -> String {
    let length = if inch { ("in", 25_400.0) } else { ("µm", 1.0) };
    let outside = |chart: &Chart| {
        let places = 0..chart.points.len();
        places.filter(|&at| !(chart.lower..=chart.upper).contains(&chart.points[at])).collect()
    };
    let plain = |title, chart: &Option<Chart>, unit| {
        chart.clone().map(|chart| (title, outside(&chart), chart, unit))
    };
    let breaches = charts.breaches.iter().map(|(at, _)| *at).collect();
    let all = [
        Some((
            "Readings against what was expected",
            breaches,
            charts.residuals.clone(),
            ("σ", 1.0),
        )),
        plain("Individuals", &charts.individuals, length),
        plain("Means of five", &charts.means, length),
        plain("Ranges of five", &charts.ranges, length),
        plain("Bad parts in each ten", &charts.proportions, ("%", 0.01)),
    ];
    let drawn = all.into_iter().flatten().filter(|(_, _, chart, _)| chart.points.len() >= 2);
    drawn
        .map(|(title, marked, chart, unit)| {
            format!("<h3>{title}</h3>{}", draw(title, &chart, marked, unit, width))
        })
        .collect()
}

fn draw(title: &str, chart: &Chart, marked: Vec<usize>, unit: (&str, f64), width: f64) -> String {
    let frame =
        Frame { span: 0.5..chart.points.len() as f64 + 0.5, width, zone: None, inch: false };
    let range = range_of(
        chart.points.iter().chain([&chart.lower, &chart.upper]).map(|value| value / unit.1),
    );
    let mut plot =
        Plot::against_numbers(&frame, 140.0, range.start * unit.1..range.end * unit.1, unit, "");
    plot.level(chart.centre, "offset", "");
    [chart.lower, chart.upper].into_iter().for_each(|limit| plot.level(limit, "limit", ""));
    let points: Vec<(f64, f64)> = (1..).map(f64::from).zip(chart.points.iter().copied()).collect();
    plot.line("estimate", &points);
    plot.marks("bad", &marked.into_iter().map(|at| points[at]).collect::<Vec<_>>());
    plot.finish(title)
}
