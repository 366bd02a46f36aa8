//! `[retention]`: how long the database keeps things.

use lathewatch_protocol::config_file::Mistake;
use lathewatch_protocol::units::Span;
use serde::Deserialize;

const DAY_S: f64 = 86_400.0;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub struct Retention {
    pub detail: Span,
    pub record: Span,
}

impl Default for Retention {
    fn default() -> Self {
        let [detail, record] = [35.0, 730.0].map(|days| Span::from_seconds(days * DAY_S));
        Self { detail, record }
    }
}

impl Retention {
    pub fn check(self) -> Result<Self, Mistake> {
        let [detail_s, record_s] = [self.detail, self.record].map(Span::seconds);
        Mistake::unless(detail_s >= DAY_S, "retention.detail", "keep at least \"1 d\"")?;
        Mistake::unless(
            record_s >= detail_s,
            "retention.record",
            "keep it at least as long as detail",
        )?;
        Ok(self)
    }
}
