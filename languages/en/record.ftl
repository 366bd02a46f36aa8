## Suspect parts

numbers-from-to = { $first } to { $last }
suspect-part = Part { $first }
# $numbers is as "2 to 5".
suspect-parts = Parts { $numbers }
one-then-another = { $earlier }, then { $later }
# These say what was done with suspect parts.
deed-held = Held
deed-sorted = Sorted
deed-released = Released
deed-counts = { $good } good and { $bad } bad
with-remark = { $text } ({ $remark })
# These three stand for $when. $from and $to are a date with a time.
made-since = since { $from }
made-at = at { $from }
made-between = from { $from } to { $to }
suspect-all-made = Every part that was made { $when }
suspect-cleared = What made them suspect has since been voided, or cleared by a later result.
suspect-failed =
    { $count ->
        [1] { $feature } failed its check once.
       *[other] { $feature } failed its check { $count } times.
    }
suspect-anywhere = It is not known which part of the lot that was.
suspect-missed-time = { $feature } is to be gauged at set times, and a check was missed while these were made.
suspect-missed-check =
    { $count ->
        [one] { $feature } is to be gauged once in { $count } part, and none of these was.
       *[other] { $feature } is to be gauged once in { $count } parts, and none of these was.
    }
suspect-unknown = { $feature } was not gauged, and its size was not known to be good. This is not a measurement.
suspect-cut =
    { $sign ->
        [broken]
            { $known ->
                [yes] The spindle's load showed a break of { $tool }. This is not a measurement.
               *[no] The spindle's load showed a break. This is not a measurement.
            }
        [missing]
            { $known ->
                [yes] The spindle's load showed a cut in air of { $tool }. This is not a measurement.
               *[no] The spindle's load showed a cut in air. This is not a measurement.
            }
        [heavy]
            { $known ->
                [yes] The spindle's load showed a heavy cut of { $tool }. This is not a measurement.
               *[no] The spindle's load showed a heavy cut. This is not a measurement.
            }
        [ripple]
            { $known ->
                [yes] The spindle's load showed chatter or chipping of { $tool }. This is not a measurement.
               *[no] The spindle's load showed chatter or chipping. This is not a measurement.
            }
       *[overload]
            { $known ->
                [yes] The spindle's load showed an overload of { $tool }. This is not a measurement.
               *[no] The spindle's load showed an overload. This is not a measurement.
            }
    }
deed-done =
    { $named ->
        [yes] { $deed }, by { $by }, { $time }.
       *[no] { $deed }, { $time }.
    }
deed-whole-range = The counts are of the whole range: { $parts }.
deed-setting-up = It was found while setting up.
deed-none = Nothing yet.

## The customer's report

inspection-damaged = This report may be incomplete, because damaged records are left out: { $damaged }.
# The result of a go/no-go check.
check-result =
    { $passed ->
        [yes] passed
       *[no] failed
    }
# The readings of a feature are numbered in the report.
inspection-beside-reading =
    { $after ->
        [yes] after its reading { $number }
       *[no] before its reading { $number }
    }
inspection-parts-made = { $parts }, made { $when }
inspection-trial-made = a trial cut, made { $when }
inspection-more = And { $more } more
inspection-whole-lot = Treat the whole lot as suspect.
inspection-suspects = Suspect parts
inspection-parts = Parts
inspection-why = Why
inspection-done = What was done
inspection-none-measured = Not known, as nothing was measured.
inspection-none-damaged = None is known, but a damaged record may have been of a bad part.
inspection-none-unsaved = None is known, but a reading that is not yet stored may be of a bad part.
inspection-none = None: no measured size was outside its limits, and nothing else has put a part in doubt.
inspection-plot = The measured sizes of { $name }, in the order of cutting
inspection-checked = Checked with a go/no-go gauge: { $passed } passed, and { $failed } failed.
inspection-unmeasured = No size was measured.
inspection-measured = Measured: { $sizes }.
inspection-plotted = All { $count } measured sizes are plotted.
# These four are counts of readings, and make up $kinds below.
inspection-left-trial = { $count } from setting up
inspection-left-on-target = { $count } passed as on target with no size given
inspection-left-impossible = { $count } that cannot be a size of this feature
inspection-left-sorted = { $count } from sorting suspect parts
inspection-left-out = Readings left out: { $kinds }.
inspection-voided = Entries that were voided, and are in the log with their reasons: { $count }.
inspection-serial = serial number { $serial }
inspection-in-sorting = found in sorting
inspection-outside =
    { $more ->
        [0] Outside the limits: { $sizes }.
       *[other] Outside the limits: { $sizes }, and { $more } more.
    }
inspection-when = Measured from { $first } to { $last }.
inspection-unsaved = This report may be incomplete, because the latest readings cannot be stored just now.
inspection-customer = Customer: { $customer }.
inspection-revision = Revision: { $revisions }.
inspection-lot = Lot: { $lot }.
inspection-machine = Machine: { $machine }.
inspection-unit =
    { $inch ->
        [yes] Sizes are in inches.
       *[no] Sizes are in millimetres.
    }
inspection-title = Inspection report: { $part }
inspection-results = Results
inspection-feature = Feature
inspection-lower = Lower limit
inspection-upper = Upper limit
# A column: how many parts were measured.
inspection-count = Measured
inspection-smallest = Smallest
inspection-mean = Mean
inspection-largest = Largest
# A column: how many were outside the limits.
inspection-bad-count = Outside
inspection-unstable = The process was not stable for { $unstable }, so Cp and Cpk do not apply there. Go by Pp and Ppk.
inspection-two-rows = A feature whose limits were changed during the job has a row for each pair of limits.
inspection-changes = Changes of limits
inspection-time = Time
inspection-change = Change
# A column: who made the change.
inspection-by = By
inspection-sizes = Measured sizes
inspection-method = Every size here was measured; none is an estimate. Parts between two readings were not measured. Readings are taken when one is needed, and not at random. Cp and Cpk rest on the change from each reading to the next, and Pp and Ppk on all together; they need ten readings, and are rough below fifty. A size that was entered with the part's temperature is corrected to 20 °C.

## Charts

chart-flank = Flank wear
chart-feed-load = Feed axis load
chart-power = Spindle power
chart-load = Spindle load
chart-temperatures = Temperatures
chart-upper = upper limit
chart-lower = lower limit
chart-target = target
# It marks where a tool got a new insert.
chart-new-insert = new { $tool }
chart-causes = Heat and wear since the last offset
chart-heat = heat
chart-wear = wear
chart-size = Size of { $name }, from the middle of its tolerance
chart-limit = limit
chart-residuals = Readings against what was expected
# This and the next three are control charts, as in statistical process control.
chart-individuals = Individuals
chart-means = Means of five
chart-ranges = Ranges of five
chart-proportions = Bad parts in each ten
chart-date =
    { $month ->
        [jan] { $day } Jan
        [feb] { $day } Feb
        [mar] { $day } Mar
        [apr] { $day } Apr
        [may] { $day } May
        [jun] { $day } Jun
        [jul] { $day } Jul
        [aug] { $day } Aug
        [sep] { $day } Sep
        [oct] { $day } Oct
        [nov] { $day } Nov
       *[dec] { $day } Dec
    }
chart-weekday =
    { $day ->
        [mon] Mon { $time }
        [tue] Tue { $time }
        [wed] Wed { $time }
        [thu] Thu { $time }
        [fri] Fri { $time }
        [sat] Sat { $time }
       *[sun] Sun { $time }
    }

## The log

logged-all-tools = all tools
# What kind of entry a row of the log is. These are nouns.
logged-kind =
    { $kind ->
        [alert] alert
        [alert_closed] alert closed
        [reading] reading
        [offset] offset
        [undo] undo
        [answer] answer
        [setting_up] setting up
        [insert_change] insert change
        [unattended] unattended
        [probing] probing
        [response] response
        [cut] cut
        [sensor] sensor
        [automatic_offset] automatic offset
        [dressing] dressing
        [relearn] relearn
        [job] job
        [lot] lot
        [suspect_parts] suspect parts
        [handover] handover
        [setup] setup
       *[note] note
    }
logged-setting =
    { $key ->
        [nominal] nominal size
        [upper] upper limit
        [lower] lower limit
        [fit] fit
        [name] name
        [tool] tool
        [revision] revision
       *[customer] customer
    }
# $what is a feature's name and one of its settings, as "journal upper limit".
logged-setting-changed = { $what } from { $old } to { $new }
logged-setting-set = { $what } set to { $new }
logged-setting-unset = { $what } no longer { $old }
logged-alert-done = It was done after { $span }.
logged-alert-cleared = It cleared after { $span }.
logged-alert-stands = It still stands.
logged-alert-escalated = Nobody responded in time.
logged-sorted-out = sorted out
logged-sorted-good = sorted as good
logged-on-target = said to be on target
logged-trial = trial cut
logged-out-of-tolerance = out of tolerance
logged-serial = serial { $serial }
logged-mistyped = the reading was mistyped
logged-cut-before = the part was cut before the last change
logged-cut-after = the part was cut after the last change
logged-not-keyed = the offset was not keyed in
logged-zeroed = the wear offset was zeroed
logged-not-zeroed = the wear offset was left as it was
logged-same-insert = the job began with the same insert
logged-fresh-insert = the job began with a fresh insert
logged-other-insert = the job began with another used insert
# It is said of a lot, of setting up, and of a time with nobody at the machine.
logged-begun =
    { $begun ->
        [yes] begun
       *[no] ended
    }
logged-offset = { $axis } wear of offset { $number } by { $amount }
logged-offset-number = offset { $number }
logged-offset-undone = { $axis } wear was not changed by { $amount }
logged-insert-undone = the insert was not changed
# How the old edge was. One that is due could have gone on.
logged-edge =
    { $edge ->
        [worn] worn
        [chipped] chipped
       *[due] due
    }
logged-after-parts =
    { $count ->
        [one] after { $count } part
       *[other] after { $count } parts
    }
logged-for-hours = for { $hours } h
logged-probed =
    { $flank ->
        [yes] flank wear
       *[no] tip
    }
logged-reading-undone = a reading was taken back
# What became of an alert.
logged-response =
    { $response ->
        [acknowledged] acknowledged
        [snoozed] snoozed
        [done] done
       *[escalated] escalated
    }
logged-times-usual = at { $times } times the usual
logged-sensor-well = well again
# How far an automatic offset has come. One that is "shadow" would have been sent, in a trial.
logged-stage =
    { $stage ->
        [shadow] shadow
        [sent] sent
        [applied] applied
        [deferred] deferred
        [failed] failed
       *[unconfirmed] unconfirmed
    }
with-cause = { $text }: { $why }
logged-revision = revision { $revision }
logged-lot-undone = the lot was not changed
as-sentence = { $text }.
logged-removed = removed
logged-saved = saved
logged-saved-with = saved: { $changes }
logged-control = control
logged-corrected = corrected: { $reason }
# What the spindle's load showed of a tool or its cut.
logged-cut-sign =
    { $sign ->
        [broken] broken
        [missing] missing
        [heavy] heavy
        [ripple] ripple
        [dull] dull
       *[overload] overload
    }
hours-with-fraction = { $hours } h
days =
    { $count ->
        [one] { $count } day
       *[other] { $count } days
    }
voided-job = a record that came late shows that this job was running already
feature-of-job = { $feature } of { $job } on { $machine }
