//! A report as one HTML file, which needs nothing else to be shown.

use std::fmt::Write;
use std::sync::Arc;

use lathewatch_catalogue::{Language, Text};

use super::plot::escape;
use super::{CHART_STYLE, Charts};

const STYLE: &str = "body{font:15px/1.45 system-ui,sans-serif;max-width:960px;margin:2rem auto;padding:0 1rem;background:var(--card);color:var(--ink)}\
    h2{margin:2rem 0 .3rem}h3{margin:.8rem 0 0;font-size:1rem}table{border-collapse:collapse;width:100%}\
    th,td{text-align:left;vertical-align:top;padding:.3rem .6rem .3rem 0;border-bottom:1px solid var(--rule)}\
    td:first-child{min-width:7em;overflow-wrap:anywhere}pre{white-space:pre-wrap}p{color:var(--faint)}svg{break-inside:avoid}\
    @media screen and (width<700px){table{display:block;overflow-x:auto}}\
    @page{margin:12mm}@media print{body{font-size:11px;margin:0 auto}h1{font-size:18px}h2{margin:10px 0 2px;font-size:14px}h3{margin:6px 0 0;font-size:12px}p{margin:3px 0}}";

pub const WIDTH: f64 = 960.0;

pub struct Document {
    html: String,
    language: Arc<Language>,
}

impl Document {
    pub fn new(language: &Arc<Language>, title: impl Into<Text>) -> Self {
        let (title, code) = (escape(&language.word(&title.into())), language.code());
        let html = format!(
            "<!doctype html>\n<html lang=\"{code}\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">\
             <title>{title}</title><style>{CHART_STYLE}{STYLE}</style><h1>{title}</h1>\n"
        );
        Self { html, language: language.clone() }
    }

    pub fn text(&mut self, tag: &str, text: impl Into<Text>) {
        let _ = writeln!(self.html, "<{tag}>{}</{tag}>", escape(&self.language.word(&text.into())));
    }

    /// Leaves out a table with no rows.
    pub fn table<const N: usize>(
        &mut self,
        title: impl Into<Text>,
        header: [impl Into<Text>; N],
        rows: &[[impl Into<Text> + Clone; N]],
    ) {
        if !rows.is_empty() {
            self.text("h2", title);
            self.html += "<table><tr>";
            for cell in header {
                self.text("th", cell);
            }
            for row in rows {
                self.html += "<tr>";
                for cell in row.iter() {
                    self.text("td", cell.clone());
                }
            }
            self.html += "</table>";
        }
    }

    /// Takes what a plot has drawn, which has escaped its own text.
    pub fn chart(&mut self, svg: &str) {
        self.html += svg;
    }

    pub fn charts(&mut self, charts: Charts) {
        for feature in charts.features {
            self.text("h2", &feature.name);
            self.text(
                "p",
                "The line is the estimate, shaded to two standard deviations. \
             Dots are readings, and crosses are out of tolerance.",
            );
            self.html += &feature.size;
            self.text("h3", "Heat and wear since the last offset");
            self.html += &feature.causes;
        }
        for (title, chart) in [
            ("Flank wear", charts.wear),
            ("Spindle", charts.power),
            ("Temperatures", charts.temperatures),
        ] {
            if let Some(chart) = chart {
                self.text("h2", title);
                self.html += &chart;
            }
        }
    }

    pub fn finish(self) -> String {
        self.html + "</html>\n"
    }
}
