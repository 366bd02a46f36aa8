//! Curves against plain numbers, as an SVG file that stands by itself.

use std::ops::Range;

use super::plot::{Frame, Plot, escape, range_of};

const WIDTH: f64 = 720.0;
const HEIGHT: f64 = 340.0;
/// With plain colours, since drawing programs do not know the page's variables.
const STYLE: &str = "path{fill:none}text{fill:#566170;font:12px sans-serif}.title{fill:#14181f;font-size:15px}\
    .end{text-anchor:end}.middle{text-anchor:middle}.grid{stroke:#d3d9e0}.limit{stroke:#c21f1f;stroke-width:1.5}\
    .line{stroke:#0b62d6;stroke-width:2}.s1{stroke:#c25400;stroke-dasharray:8 3}.s2{stroke:#12753d;stroke-dasharray:2 3}\
    .mark{stroke:#14181f;stroke-width:8;stroke-linecap:round}";

#[derive(Default)]
pub struct Curves {
    title: &'static str,
    units: [&'static str; 2],
    pub curves: Vec<(String, Vec<(f64, f64)>)>,
    pub limits: Vec<f64>,
    pub marks: Vec<(f64, f64)>,
}

impl Curves {
    pub fn new(title: &'static str, across: &'static str, up: &'static str) -> Self {
        Self { title, units: [across, up], ..Self::default() }
    }

    pub fn curve(&mut self, name: &str, span: Range<f64>, of: impl Fn(f64) -> f64) {
        let places =
            (0..=200).map(|step| span.start + (span.end - span.start) * f64::from(step) / 200.0);
        self.curves.push((name.into(), places.map(|at| (at, of(at))).collect()));
    }

    pub fn svg(&self) -> String {
        let points = || self.curves.iter().flat_map(|(_, points)| points);
        let span = points()
            .fold(f64::MAX..f64::MIN, |span, point| span.start.min(point.0)..span.end.max(point.0));
        let frame = Frame { span, width: WIDTH, ..Frame::default() };
        let values = range_of(points().map(|point| point.1).chain(self.limits.iter().copied()));
        let mut plot =
            Plot::against_numbers(&frame, HEIGHT, values, (self.units[1], 1.0), self.units[0]);
        for &limit in self.limits.iter() {
            plot.level(limit, "limit", "limit");
        }
        let mut legend = String::new();
        for (index, (name, points)) in self.curves.iter().enumerate() {
            plot.line(&format!("s{index}"), points);
            let (x, y) = (52 + 170 * index, HEIGHT + 48.0);
            legend += &format!(
                r#"<path class="line s{index}" d="M{x} {y}h28"/><text x="{}" y="{}">{}</text>"#,
                x + 34,
                y + 4.0,
                escape(name)
            );
        }
        plot.marks("good", &self.marks);
        let chart = plot.finish(self.title).replacen(
            "<svg",
            &format!(r#"<svg y="32" width="{WIDTH}" height="{HEIGHT}""#),
            1,
        );
        let (height, title) = (HEIGHT + 66.0, escape(self.title));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" viewBox=\"0 0 {WIDTH} {height}\">\
             <style>{STYLE}</style><rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\
             <text class=\"title\" x=\"52\" y=\"22\">{title}</text>{chart}{legend}</svg>\n"
        )
    }
}
