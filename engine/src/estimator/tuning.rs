//! The chances with which readings are explained, and the costs by which advice is given.

/// Costs are counted in bad parts. `docs/models.md` explains the chief values, and `docs/evidence.md` says what they achieve.
pub struct Tuning {
    /// The share of typed readings that are wrong, and of wired ones, until a gauge has shown its own.
    pub misread: [f64; 2],
    /// The share of typed readings that are off by one turn of a thimble, each way.
    pub turned: f64,
    /// Whoever has made that slip makes it again on the same part with this chance.
    pub turned_again: f64,
    /// The share of typed readings that are of a part from before an offset, and are not said to be.
    pub earlier: f64,
    /// The same share when no part has been made since the last reading, as with a tray of parts.
    pub earlier_in_tray: f64,
    /// The same share when a part is checked with a second gauge.
    pub carried: f64,
    /// The share of typed gauges, and of wired ones, that are some parts late and not declared so.
    pub late_gauge: [f64; 2],
    /// Two sound gauges differ by about this share of the tolerance.
    pub bias_share: f64,
    /// The chance that a gauge has come to disagree with another since they were last compared.
    pub disagree: f64,
    /// The share of reported offsets that were not keyed in, and that were keyed with the wrong sign.
    pub not_keyed: f64,
    pub wrong_sign: f64,
    /// What a register does with each µm that is keyed in, each with the share of registers that do so.
    /// Radius and diameter are mixed up, an axis is reversed, or the program calls another offset.
    pub responses: [(f64, f64); 5],
    /// The share of offsets that act otherwise for once, as with backlash or a slip in the amount.
    pub inexact: f64,
    /// What the check of offsets takes for smooth drift, in units of the scatter: a slope in each
    /// part, and how the level and the slope wander in the root of a part. Each is a least value, and
    /// a multiple of the offsets that were needed in each part.
    pub smooth: [[f64; 2]; 3],
    /// No drift needs offsets faster than this, in the same units. Where they come faster, they are the cause.
    pub pace: f64,
    /// The chance that whoever has seen a reading centres the size, and tells nobody.
    pub unreported: f64,
    /// The chance that the shop's habit of zeroing is not kept at one insert change.
    pub broken_habit: f64,
    /// The chance in each part that the size jumps, until a feature has shown its own.
    pub jump: f64,
    /// The share of jumps that are a chipped edge, and so go with the insert.
    pub chips: f64,
    /// The chance of a jump when an insert is changed, as the tool may be touched off.
    pub jump_when_set: f64,
    /// The chance that a job's first part is nowhere near what was meant, or a trial cut after no reported step.
    pub far_when_set: f64,
    /// The chance in each part that wear speeds up, and the share of the tolerance that it then adds
    /// in a part, on top of doubling.
    pub runaway: f64,
    pub runaway_share: f64,
    /// The chance that the size filter is too sure of itself, and by what factor of its variance.
    pub loose: f64,
    pub looseness: f64,
    /// The share of features whose size does not drift at all.
    pub steady: f64,
    /// Until its readings show otherwise, a size scatters by this share of its tolerance, since a
    /// process is chosen to suit its drawing.
    pub scatter_share: f64,
    /// Parts scatter by this share of what their readings do, since the gauge adds its own error.
    pub own_scatter: f64,

    /// What an offset costs, and what a reading does.
    pub offset: f64,
    pub reading: f64,
    /// Each is spread over the parts that it serves, which are usually about so many.
    pub served_parts: f64,
    /// A step must also save so many times what the doubt about the size costs: of the doubt up to
    /// the scatter of a reading, and of all of it.
    pub doubt: [f64; 2],
    /// What a good part costs if it lies on a limit, for a wanted Ppk of 1.33. It falls with the
    /// square of the distance from the target.
    pub off_target: f64,
    /// A part with too much metal off cannot be cut again, so it costs this many with metal left on.
    pub metal_off: f64,
    /// What it costs to spoil a good size, which also costs the operator's trust. It is less in a
    /// shop that gauges only by its plan, as waiting for a reading then makes scrap too.
    pub spoiling: f64,
    pub spoiling_by_plan: f64,
    /// Where a reading can be had, a step waits for it if its chance of spoiling a good size is more than
    /// this: the first where the next part is sure to be good, and the second where waiting is sure to spoil it.
    pub most_harm: [f64; 2],
    /// What a step costs on each part, on top, where somebody must come in at night to make it.
    pub call_out: f64,
    /// Somebody is called when more than the first of these is the number of bad parts that is expected
    /// since the last reading. Past the second, the size counts as no longer known.
    pub expected_bad: [f64; 2],
    /// One part counts towards those for no more than this, so that there is time to gauge it.
    pub most_risk: f64,
    /// A step aims against the drift of so many parts, and by at most this share of the tolerance.
    pub ahead_parts: f64,
    pub ahead_share: f64,
}

pub const TUNING: Tuning = Tuning {
    misread: [0.02, 0.005],
    turned: 0.001,
    turned_again: 0.5,
    earlier: 0.03,
    earlier_in_tray: 0.3,
    carried: 0.15,
    late_gauge: [0.003, 0.02],
    bias_share: 0.03,
    disagree: 0.02,
    not_keyed: 0.03,
    wrong_sign: 0.01,
    responses: [(1.0, 1.0), (2.0, 0.008), (0.5, 0.001), (-1.0, 0.004), (0.0, 0.002)],
    inexact: 0.015,
    smooth: [[0.2, 2.0], [0.2, 0.7], [0.015, 0.15]],
    pace: 0.4,
    unreported: 0.003,
    broken_habit: 0.05,
    jump: 0.0008,
    chips: 0.6,
    jump_when_set: 0.06,
    far_when_set: 0.6,
    runaway: 0.0025,
    runaway_share: 0.008,
    loose: 0.03,
    looseness: 6.0,
    steady: 0.45,
    scatter_share: 0.105,
    own_scatter: 0.9,

    offset: 0.055,
    reading: 0.33,
    served_parts: 13.0,
    doubt: [1.2, 0.2],
    off_target: 0.06,
    metal_off: 1.4,
    spoiling: 5.0,
    spoiling_by_plan: 0.05,
    most_harm: [0.02, 0.06],
    call_out: 0.04,
    expected_bad: [1.0, 2.0],
    most_risk: 0.5,
    ahead_parts: 7.0,
    ahead_share: 0.16,
};
