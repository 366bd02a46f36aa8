//! The charts of a machine's history. The page, `report` and `replay --html` all show these.

use std::collections::BTreeMap;

use lathewatch_catalogue::{Text, text};
use lathewatch_engine::setup::ToolName;
use lathewatch_engine::{Event, EventKind, History, MachineView};
use lathewatch_protocol::Role;
use schemars::JsonSchema;
use serde::Serialize;

use super::plot::{Frame, Plot, escape, range_of};
use crate::record::{Class, Limits, Size};

/// The share of a live chart that is forecast.
const FORECAST_SHARE: f64 = 0.12;
const LONGEST_FORECAST_S: f64 = 1800.0;
const STYLES: usize = 6;

type Series = Vec<(f64, f64)>;

#[derive(Debug, Serialize, JsonSchema)]
pub struct FeatureCharts {
    pub name: String,
    pub size: String,
    /// Heat against wear.
    pub causes: String,
}

/// Each chart is HTML: an SVG, and a legend if it has several lines.
#[derive(Debug, Serialize, JsonSchema)]
pub struct Charts {
    pub features: Vec<FeatureCharts>,
    pub wear: Option<String>,
    pub power: Option<String>,
    pub feed_load: Option<String>,
    pub temperatures: Option<String>,
}

impl Charts {
    /// `hidden` are readings that the engine was not shown. With the machine as it is `now`, only
    /// its job's features are drawn, with a forecast.
    pub fn draw(
        history: &History,
        hidden: &[(f64, f64)],
        now: Option<&MachineView>,
        mut frame: Frame,
    ) -> Self {
        let first_s = history.samples.first().map_or(frame.span.start, |(time_s, _)| *time_s);
        frame.span.start = frame.span.start.max(first_s).min(frame.span.end - 600.0);
        if now.is_some() {
            frame.span.end +=
                (FORECAST_SHARE * (frame.span.end - frame.span.start)).min(LONGEST_FORECAST_S);
        }
        let mut names: Vec<&String> =
            now.iter().flat_map(|view| &view.features).map(|feature| &feature.name).collect();
        for feature in history
            .samples
            .iter()
            .flat_map(|(_, sample)| &sample.features)
            .filter(|_| now.is_none())
        {
            if !names.contains(&&feature.name) {
                names.push(&feature.name);
            }
        }
        // An earlier job's feature of the same name is another size altogether.
        let other_job = |job: &Option<String>| now.is_some_and(|view| view.job != *job);
        let switched_s = history
            .samples
            .iter()
            .rfind(|(_, sample)| other_job(&sample.job))
            .map_or(f64::MIN, |(time_s, _)| *time_s);
        let drawing = Drawing { history, frame: &frame, now, hidden, switched_s };

        let (mut wear, mut channels) =
            (BTreeMap::<Text, Series>::new(), [const { BTreeMap::<Text, Series>::new() }; 4]);
        for (time_s, sample) in &history.samples {
            sample.tools.iter().for_each(|tool| {
                wear.entry(ToolName(tool.number).into()).or_default().push((*time_s, tool.flank_um))
            });
            for (name, role, value) in &sample.channels {
                let chart = match role {
                    Role::Power => 1,
                    Role::Load => 2,
                    Role::FeedLoad => 3,
                    _ => 0,
                };
                channels[chart].entry(name.into()).or_default().push((*time_s, *value));
            }
        }
        let limit_um = history
            .samples
            .last()
            .and_then(|(_, sample)| sample.tools.iter().map(|tool| tool.limit_um).reduce(f64::min));
        let [temperatures, power, load, feed_load] = channels;
        Self {
            features: names.into_iter().map(|name| drawing.feature(name)).collect(),
            wear: drawing.lines(
                text!("chart-flank"),
                wear,
                drawing.length_unit(),
                Some(0.0),
                limit_um,
            ),
            feed_load: drawing.lines(
                text!("chart-feed-load"),
                feed_load,
                ("", 1.0),
                Some(0.0),
                None,
            ),
            power: drawing
                .lines(text!("chart-power"), power, ("kW", 1000.0), Some(0.0), None)
                .or_else(|| drawing.lines(text!("chart-load"), load, ("%", 1.0), Some(0.0), None)),
            temperatures: drawing.lines(
                text!("chart-temperatures"),
                temperatures,
                ("°C", 1.0),
                None,
                None,
            ),
        }
    }
}

struct Drawing<'a> {
    history: &'a History,
    frame: &'a Frame,
    now: Option<&'a MachineView>,
    hidden: &'a [(f64, f64)],
    switched_s: f64,
}

impl Drawing<'_> {
    fn length_unit(&self) -> (&'static str, f64) {
        if self.frame.inch { ("in", 25_400.0) } else { ("µm", 1.0) }
    }

    fn feature(&self, name: &str) -> FeatureCharts {
        let samples = self.history.samples.iter().filter(|(time_s, _)| *time_s > self.switched_s);
        let estimates: Vec<_> = samples
            .filter_map(|(time_s, sample)| {
                Some((*time_s, sample.features.iter().find(|f| f.name == name)?))
            })
            .collect();
        let events = &self.history.events
            [self.history.events.partition_point(|event| event.time_s < self.switched_s)..];
        let live = self
            .now
            .and_then(|view| Some((view.time_s, view.features.iter().find(|f| f.name == name)?)));
        // All is drawn from the present middle of the tolerance, and the limits as they were at each time.
        let present = live.map(|(_, f)| (Some(f.target_mm), f.tolerance_um));
        let (target_mm, tolerance_um) = present
            .or(estimates.last().map(|(_, f)| (f.target_mm, f.tolerance_um)))
            .unwrap_or_default();
        let moved_um = |own_mm: Option<f64>| {
            own_mm.zip(target_mm).map_or(0.0, |(own, now)| 1000.0 * (own - now))
        };
        let mut limits = Vec::from_iter(
            estimates.iter().map(|(time_s, f)| (*time_s, moved_um(f.target_mm), f.tolerance_um)),
        );
        let (mut good, mut bad) = (Series::new(), Series::new());
        for (event, size) in events.iter().filter_map(|event| Some((event, Size::of(0, event)?))) {
            let is_of_job = size.job.is_empty()
                || self.now.is_none_or(|view| view.job.as_ref() == Some(&size.job));
            if size.feature == name
                && is_of_job
                && !matches!(size.class, Class::Voided | Class::Sorted)
            {
                let Limits { target_mm, tolerance_um, .. } = size.limits;
                limits.push((event.time_s, moved_um(Some(target_mm)), tolerance_um));
                let points =
                    if size.bad && size.class != Class::Trial { &mut bad } else { &mut good };
                points.push((event.time_s, size.off_um + moved_um(Some(target_mm))));
            }
        }
        limits.sort_by(|a, b| a.0.total_cmp(&b.0));
        limits.push((live.map_or(self.frame.span.end, |(now_s, _)| now_s), 0.0, tolerance_um));
        limits.dedup_by(|next, last| {
            (next.1 - last.1).abs() < 0.02
                && (next.2.unwrap_or(0.0) - last.2.unwrap_or(0.0)).abs() < 0.02
        });
        let limit = |side: f64| {
            Series::from_iter(
                limits
                    .iter()
                    .filter_map(|&(time_s, um, band)| Some((time_s, um + side * band? / 2.0))),
            )
        };
        let half_um = tolerance_um.map(|band| band / 2.0);
        let size_of = |f: &lathewatch_engine::FeatureSample| f.size_um + moved_um(f.target_mm);

        let sizes = estimates
            .iter()
            .map(|(_, f)| size_of(f))
            .chain(good.iter().chain(&bad).chain(self.hidden).map(|point| point.1));
        // On a live chart one wild reading must not flatten the tolerance into a line.
        let most_um = half_um.filter(|_| live.is_some()).map_or(f64::MAX, |half| 3.0 * half);
        let shown = sizes
            .map(|size| size.clamp(-most_um, most_um))
            .chain([1.15, -1.15].into_iter().flat_map(limit).map(|point| point.1));
        let mut plot = Plot::new(self.frame, 220.0, range_of(shown), self.length_unit());
        let band = |size_um: f64, sd_um: f64| [size_um - 2.0 * sd_um, size_um + 2.0 * sd_um];
        plot.band(
            "band",
            &estimates
                .iter()
                .map(|(time_s, f)| (*time_s, band(size_of(f), f.sd_um)))
                .collect::<Vec<_>>(),
        );
        for (side, label) in [(1.0, text!("chart-upper")), (-1.0, text!("chart-lower"))] {
            plot.levels(&limit(side), "limit", label);
        }
        if let Some(aim_um) = live.map(|(_, f)| f.aim_um).filter(|&aim_um| aim_um != 0.0) {
            plot.level(aim_um, "target", text!("chart-target"));
        }
        let kind = |event: &Event| match &event.kind {
            EventKind::Offset { features, entered, shift_um, .. }
                if features.iter().any(|moved| moved == name) =>
            {
                let amount = if self.frame.zone.is_some() {
                    format!("{entered:+}")
                } else {
                    format!("{shift_um:+.0} µm")
                };
                Some((event.time_s, "offset", Text::number(amount.replace('-', "\u{2212}"))))
            }
            EventKind::InsertChange { tool, .. } if live.is_none_or(|(_, f)| f.tool == *tool) => {
                Some((event.time_s, "insert", text!("chart-new-insert", tool = ToolName(*tool))))
            }
            _ => None,
        };
        plot.happenings(
            &events
                .iter()
                .filter(|event| event.trace.voided.is_none())
                .filter_map(kind)
                .collect::<Vec<_>>(),
        );
        plot.marks("hidden", self.hidden);
        plot.line(
            "estimate",
            &estimates.iter().map(|(time_s, f)| (*time_s, size_of(f))).collect::<Series>(),
        );
        if let Some((now_s, size_um, drift)) =
            live.and_then(|(now_s, f)| Some((now_s, f.size_um?, f.drift_um_per_h?)))
        {
            let ahead_s = (self.frame.span.end - now_s).min(LONGEST_FORECAST_S);
            plot.line(
                "forecast",
                &[(now_s, size_um), (now_s + ahead_s, size_um + drift * ahead_s / 3600.0)],
            );
        }
        plot.marks("good", &good);
        plot.marks("bad", &bad);

        let share = |label: Text, heat: bool| {
            (
                label,
                estimates
                    .iter()
                    .map(|(time_s, f)| (*time_s, if heat { f.heat_um } else { f.wear_um }))
                    .collect(),
            )
        };
        let causes = self.lines(
            text!("chart-causes"),
            [share(text!("chart-heat"), true), share(text!("chart-wear"), false)].into(),
            self.length_unit(),
            Some(0.0),
            None,
        );
        FeatureCharts {
            name: name.to_owned(),
            size: plot.finish(text!("chart-size", name)),
            causes: causes.unwrap_or_default(),
        }
    }

    /// Lines differ in their dashes as well as their colours.
    fn lines(
        &self,
        what: Text,
        series: BTreeMap<Text, Series>,
        unit: (&str, f64),
        from: Option<f64>,
        limit: Option<f64>,
    ) -> Option<String> {
        series.values().find(|points| !points.is_empty())?;
        let values = series.values().flatten().map(|point| point.1).chain(from).chain(limit);
        let mut plot = Plot::new(self.frame, 160.0, range_of(values), unit);
        if let Some(limit) = limit {
            plot.level(limit, "limit", text!("chart-limit"));
        }
        let mut legend = String::new();
        for (index, (name, points)) in series.iter().enumerate() {
            let class = format!("s{}", index % STYLES);
            plot.line(&class, points);
            legend += &format!(
                r#"<span><svg viewBox="0 0 28 8"><path class="line {class}" d="M0 4H28"/></svg>{}</span>"#,
                escape(&self.frame.language.word(name))
            );
        }
        Some(format!(r#"{}<p class="legend">{legend}</p>"#, plot.finish(what)))
    }
}
