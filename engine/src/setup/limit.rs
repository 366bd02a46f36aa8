//! Judges a result against a feature's limits. One with a single limit, or with a go/no-go gauge, is only
//! judged: it has no middle to be held at, so nothing is estimated or advised for it.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{FeatureKind, FeatureSetup, PartSetup, is_beyond_belief, is_within};

/// A go/no-go check has the nominal size 0. A part that passes is on record with that, and one that fails with this.
pub const FAILED_UM: f64 = 1.0;
/// A result exactly on a limit is good, whatever the arithmetic's last digit says.
pub(super) const ON_LIMIT_UM: f64 = 0.01;

/// The nominal size is the only limit, or a part only passes or fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Limit {
    /// The nominal size is the most that is good.
    Max,
    /// The nominal size is the least that is good.
    Min,
    GoNoGo,
}

impl Limit {
    /// Whether a result is good, that lies so far from the nominal size.
    pub fn holds(self, off_um: f64) -> bool {
        if self == Self::Min { off_um >= -ON_LIMIT_UM } else { off_um <= ON_LIMIT_UM }
    }

    pub fn is_beyond_belief(self, nominal_um: f64, off_um: f64) -> bool {
        let whole_um = nominal_um + off_um;
        match self {
            Self::GoNoGo => whole_um != 0.0 && whole_um != FAILED_UM,
            // A size may be far above its least.
            Self::Min => !(0.0..=(20.0 * nominal_um).max(nominal_um + 2000.0)).contains(&whole_um),
            Self::Max => !(0.0..=(2.0 * nominal_um).max(nominal_um + 2000.0)).contains(&whole_um),
        }
    }
}

impl FeatureSetup {
    /// Whether a size, counted from its middle, is good. It is `None` with no limits.
    pub fn holds(&self, off_um: f64) -> Option<bool> {
        self.limit.map(|limit| limit.holds(off_um)).or(is_within(self.tolerance_um(), off_um))
    }

    /// Whether a size, counted from its middle, is of another feature or in the wrong unit.
    pub fn is_impossible(&self, off_um: f64) -> bool {
        let usual = is_beyond_belief(self.tolerance_um(), off_um);
        self.limit.map_or(usual, |limit| limit.is_beyond_belief(self.nominal.um(), off_um))
    }

    pub fn is_go_no_go(&self) -> bool {
        self.limit == Some(Limit::GoNoGo)
    }

    /// Whether anyone must say which tool cuts it.
    pub fn needs_tool(&self) -> bool {
        self.kind != FeatureKind::Other
    }
}

impl PartSetup {
    /// Puts each feature that no tool cuts with the first that one does, so that it brings no further tool
    /// and no further offset into the job.
    pub(super) fn lend_tool(&mut self) {
        let first = self.feature.iter().find(|feature| feature.needs_tool());
        let cut =
            first.map_or((1, None, None), |first| (first.tool, first.register, Some(first.axis())));
        for feature in self.feature.iter_mut().filter(|feature| !feature.needs_tool()) {
            (feature.tool, feature.register, feature.axis) = cut;
        }
    }
}
