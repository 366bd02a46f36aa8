//! A part and its features, as they are drawn and as they are cut.

use lathewatch_models::heat::STEEL_EXPANSION;
use lathewatch_models::wear;
use lathewatch_protocol::offset::Axis;
use lathewatch_protocol::units::{Length, Span};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::tool::{station_of, turret_of};
use super::{Fit, Limit, Register, RuleSetup, ShaftSetup, ToolSetup};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Part")]
pub struct PartSetup {
    pub name: String,
    /// Its earlier names.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub formerly: Vec<String>,
    /// Of its drawing. Each run is on record with the one that it was made to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub revision: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub customer: Option<String>,
    /// Its drawing is the one of this name in the shop's library, and follows that.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub library: bool,
    /// The CNC programs that make it. When one of them is selected, the job switches.
    #[serde(default)]
    pub programs: Vec<String>,
    pub material: Option<Material>,
    pub feature: Vec<FeatureSetup>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(extend("x-aliases" = ["aluminum"]))]
pub enum Material {
    #[default]
    Steel,
    /// Austenitic, such as 304 and 316. The 400 series grows as steel does.
    Stainless,
    CastIron,
    #[serde(alias = "aluminum")]
    Aluminium,
    Brass,
    Bronze,
    Copper,
    Titanium,
    NickelAlloy,
    Acetal,
}

impl Material {
    /// In µm for each metre and kelvin, near room temperature. Alloys differ by up to a tenth.
    pub fn expansion(self) -> f64 {
        match self {
            Self::Steel => STEEL_EXPANSION,
            Self::Stainless => 16.5,
            Self::CastIron => 10.8,
            Self::Aluminium => 23.0,
            Self::Brass => 20.0,
            Self::Bronze => 18.0,
            Self::Copper => 17.0,
            Self::Titanium => 8.6,
            Self::NickelAlloy => 13.0,
            Self::Acetal => 110.0,
        }
    }
}

/// Which spindle holds the part while a feature is cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Spindle {
    Main,
    /// It faces the main one, so its parts' faces point the other way along Z.
    Sub,
}

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum, JsonSchema,
)]
#[serde(rename_all = "lowercase")]
#[schemars(rename = "Kind")]
pub enum FeatureKind {
    /// An outer diameter
    #[default]
    Outer,
    Bore,
    /// Ends at a turned face, and grows when that face is left proud
    Length,
    /// Ends at a turned face, and shrinks when that face is left proud
    Depth,
    /// Of a plunged groove. It is the insert's own width, so no offset changes it
    #[value(skip)]
    Width,
    /// What no offset moves and no one tool cuts, such as runout or a thread's fit
    #[value(skip)]
    Other,
}

/// One size of a part. The keys are those of the configuration file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct FeatureSetup {
    pub name: String,
    /// Its earlier names, which a gauge or a file may still use.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub formerly: Vec<String>,
    /// Its name in the gauge room's files, if that is another.
    pub characteristic: Option<String>,
    pub kind: FeatureKind,
    #[serde(default)]
    pub nominal: Length,
    /// From the nominal size.
    pub upper: Option<Length>,
    /// From the nominal size.
    pub lower: Option<Length>,
    /// Such as h6, in place of `upper` and `lower`.
    #[schemars(with = "Option<String>")]
    pub fit: Option<Fit>,
    /// In place of `upper` and `lower`, for what has only one limit, or none that is a number.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
    /// The size to aim for, if that is not the middle of the tolerance.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target: Option<Length>,
    /// The capability that is wanted.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ppk: Option<f64>,
    /// It may be left out in the library, and for the kind other.
    #[serde(default)]
    pub tool: u32,
    /// With `false` it is held against its limits, and no offset is advised for it.
    pub advise: Option<bool>,
    pub spindle: Option<Spindle>,
    pub register: Option<u32>,
    pub axis: Option<Axis>,
    pub gain: Option<f64>,
    /// The size at which a wired gauge shows zero.
    pub gauge_zero: Option<Length>,
    pub delay: Option<Span>,
    pub delay_parts: Option<u32>,
    /// The shop's fixed interval: a reading is asked for at least once in so many parts.
    pub gauge_every: Option<u32>,
    /// A reading is asked for at least once in this time.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gauge_within: Option<Span>,
    /// How many parts in a row each required check measures.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sample: Option<u32>,
    pub cut_length: Option<Length>,
    pub feed: Option<Length>,
    pub rule: Option<RuleSetup>,
    pub shaft: Option<ShaftSetup>,
}

impl FeatureSetup {
    /// The upper and the lower limit, from the nominal size.
    pub fn limits_um(&self) -> Option<[f64; 2]> {
        match self.fit {
            Some(fit) => fit.limits_um(self.nominal.um() / 1000.0),
            None => Some([self.upper?.um(), self.lower?.um()]),
        }
    }

    pub fn tolerance_um(&self) -> Option<f64> {
        self.limits_um().map(|[upper, lower]| upper - lower)
    }

    /// The middle of the tolerance.
    pub fn middle_um(&self) -> f64 {
        self.nominal.um() + self.limits_um().map_or(0.0, |[upper, lower]| (upper + lower) / 2.0)
    }

    /// The size to aim for, from the middle of the tolerance.
    pub fn aim_um(&self) -> f64 {
        self.target.map_or(0.0, |target| target.um() - self.middle_um())
    }

    pub fn is_advised(&self) -> bool {
        self.advise != Some(false) && self.is_moved()
    }

    /// Whether an offset changes its size, and is chosen with that in mind.
    pub fn is_moved(&self) -> bool {
        self.kind != FeatureKind::Width && self.limit.is_none()
    }

    pub fn is_diameter(&self) -> bool {
        matches!(self.kind, FeatureKind::Outer | FeatureKind::Bore)
    }

    pub fn axis(&self) -> Axis {
        self.axis.unwrap_or(if self.is_diameter() { Axis::X } else { Axis::Z })
    }

    /// The wear offset that moves it, given the machine's tools.
    pub fn wear_offset(&self, tools: &[ToolSetup]) -> Register {
        let number = self.register.unwrap_or(station_of(self.tool));
        Register { turret: turret_of(self.tool, tools), number, axis: self.axis() }
    }

    /// Size per µm of shift. Moving the tool out makes a bore larger, just as an outer diameter.
    pub fn gain(&self) -> f64 {
        let along_z = if self.spindle == Some(Spindle::Sub) { -1.0 } else { 1.0 };
        self.gain.unwrap_or(match self.kind {
            FeatureKind::Outer | FeatureKind::Bore => 1.0,
            FeatureKind::Length => along_z,
            FeatureKind::Depth => -along_z,
            FeatureKind::Width | FeatureKind::Other => 0.0,
        })
    }

    /// Size per µm that the tip wears back. Its sign is also the side that leaves metal on.
    pub fn wear_gain(&self) -> f64 {
        match self.kind {
            FeatureKind::Outer => 2.0,
            FeatureKind::Bore => -2.0,
            FeatureKind::Length => 1.0,
            FeatureKind::Depth | FeatureKind::Width => -1.0,
            FeatureKind::Other => 0.0,
        }
    }

    /// The cutting path of one part, where it is known.
    pub fn path_km(&self) -> Option<f64> {
        let mm = |length: Length| length.um() / 1000.0;
        Some(wear::path_m(mm(self.nominal), mm(self.cut_length?), mm(self.feed?)) / 1000.0)
    }
}

impl PartSetup {
    /// Controls write one program as `O0031`, `0031` and `31`.
    pub fn is_made_by(&self, program: &str) -> bool {
        let bare = |name: &str| {
            let name = name.trim().to_lowercase();
            name.strip_prefix('o')
                .unwrap_or(&name)
                .parse::<u64>()
                .map_or(name.clone(), |number| number.to_string())
        };
        self.programs.iter().any(|own| bare(own) == bare(program))
    }
}

/// Whether a size, counted from the middle of a tolerance, is good.
pub fn is_within(tolerance_um: Option<f64>, size_um: f64) -> Option<bool> {
    tolerance_um.map(|tolerance| size_um.abs() <= tolerance / 2.0 + super::limit::ON_LIMIT_UM)
}

/// No heat or wear puts a part this far out: it is another feature, or the wrong unit.
pub fn is_beyond_belief(tolerance_um: Option<f64>, size_um: f64) -> bool {
    let limit_um = tolerance_um.map_or(1e8, |band| (20.0 * band).max(2000.0));
    size_um.is_nan() || size_um.abs() > limit_um
}
