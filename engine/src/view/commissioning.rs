//! The commissioning of a register, as others see it.

use lathewatch_catalogue::Text;
use schemars::JsonSchema;
use serde::Serialize;

use super::Viewer;
use crate::commissioning::CheckStep;
use crate::setup::{Axis, Register};
use crate::wording::Format;

#[derive(Debug, Serialize, JsonSchema)]
#[schemars(rename = "Commissioning")]
pub struct CommissioningView {
    pub turret: u32,
    pub register: u32,
    pub axis: Axis,
    pub feature: String,
    /// The change that is to be keyed in and taken out again, in the control's unit.
    pub enter: f64,
    pub step: CheckStep,
    pub instruction: Text,
    /// Why it fails.
    pub finding: Option<Text>,
}

impl Viewer<'_> {
    pub(super) fn commissioning_view(&self) -> Option<CommissioningView> {
        let (check, control) = (self.commissioning.check()?, &self.situation.setup.control);
        let Register { turret, number, axis } = check.register();
        Some(CommissioningView {
            turret,
            register: number,
            axis,
            feature: check.feature.clone(),
            enter: control.enter(check.shift_um, axis),
            step: check.step,
            instruction: Format(control).check_instruction(check),
            finding: Format(control).check_finding(check),
        })
    }
}
