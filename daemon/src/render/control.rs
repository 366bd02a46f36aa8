//! Draws a feature's control charts.

use lathewatch_catalogue::{Text, text};
use lathewatch_engine::ControlCharts;
use lathewatch_models::quality::Chart;

use super::plot::{Frame, Plot, escape, range_of};

/// As HTML: a heading and an SVG for each chart that has points.
pub fn draw_control_charts(charts: &ControlCharts, frame: &Frame) -> String {
    let length = if frame.inch { ("in", 25_400.0) } else { ("µm", 1.0) };
    let outside = |chart: &Chart| {
        let places = 0..chart.points.len();
        places.filter(|&at| !(chart.lower..=chart.upper).contains(&chart.points[at])).collect()
    };
    let plain = |title, chart: &Option<Chart>, unit| {
        chart.clone().map(|chart| (title, outside(&chart), chart, unit))
    };
    let breaches = charts.breaches.iter().map(|(at, _)| *at).collect();
    let all = [
        Some((text!("chart-residuals"), breaches, charts.residuals.clone(), ("σ", 1.0))),
        plain(text!("chart-individuals"), &charts.individuals, length),
        plain(text!("chart-means"), &charts.means, length),
        plain(text!("chart-ranges"), &charts.ranges, length),
        plain(text!("chart-proportions"), &charts.proportions, ("%", 0.01)),
    ];
    let drawn = all.into_iter().flatten().filter(|(_, _, chart, _)| chart.points.len() >= 2);
    drawn
        .map(|(title, marked, chart, unit)| {
            let heading = escape(&frame.language.word(&title));
            format!("<h3>{heading}</h3>{}", draw(title, &chart, marked, unit, frame))
        })
        .collect()
}

fn draw(
    title: Text,
    chart: &Chart,
    marked: Vec<usize>,
    unit: (&str, f64),
    frame: &Frame,
) -> String {
    let frame = Frame { span: 0.5..chart.points.len() as f64 + 0.5, ..frame.clone() };
    let range = range_of(
        chart.points.iter().chain([&chart.lower, &chart.upper]).map(|value| value / unit.1),
    );
    let mut plot =
        Plot::against_numbers(&frame, 140.0, range.start * unit.1..range.end * unit.1, unit, "");
    plot.level(chart.centre, "offset", "");
    for limit in [chart.lower, chart.upper] {
        plot.level(limit, "limit", "");
    }
    let points: Vec<(f64, f64)> = (1..).map(f64::from).zip(chart.points.iter().copied()).collect();
    plot.line("estimate", &points);
    plot.marks("bad", &marked.into_iter().map(|at| points[at]).collect::<Vec<_>>());
    plot.finish(title)
}
