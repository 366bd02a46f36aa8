## The shop: a tile for each machine

shop-needy =
    { $total ->
        [one]
            { $count ->
                [one] { $count } of { $total } machine needs someone
               *[other] { $count } of { $total } machine need someone
            }
       *[other]
            { $count ->
                [one] { $count } of { $total } machines needs someone
               *[other] { $count } of { $total } machines need someone
            }
    }
# These five are buttons. Inserts are cutting inserts, Log is a noun, and Parts are the drawings of the shop's parts.
shop-inserts = Inserts
shop-log = Log
shop-parts = Parts
shop-users = Users
shop-add-machine = Add a machine
shop-empty = There is no machine yet.
shop-empty-begin = Add a lathe, enter a part from its drawing, and measure one. You need no sensor to begin.
shop-empty-ask = Someone who may set up can add one here.
# $offset names a wear offset, and $amount is as "−0.012 mm".
shop-add-offset = { $offset }: add { $amount }
# More alerts than the one that is shown.
shop-more-alerts = +{ $count } more
# The machine runs with nobody there until this time of day.
shop-alone-until = alone until { $time }
# $state is range-open, range-held or range-sorted, with a shape before it.
shop-suspects = { $state }: suspect parts
# A screen reader says these two for the bar that shows a feature's size.
shop-size-unknown = { $feature }: not known
shop-size = { $feature }: { $change }
# A grinder's feed rate for the next part.
shop-next-feed = Next feed
# These two head how soon an offset or an insert is to be changed, as "12 parts" or "now".
machine-next-offset = Next offset
machine-next-insert = Next insert

## A machine's screen

# The way back to the screen of all machines: the workshop.
machine-to-shop = Shop
# A lot is a batch of parts.
machine-lot-named = lot { $lot }
# A reading is a size that was measured.
machine-enter-reading = Enter a reading
machine-changed-offset = I changed an offset
machine-changed-insert = I changed an insert
machine-job = Job and parts
machine-lot = Lot
# Three nouns. A hold sets suspect parts aside.
machine-other = Note, result or hold
# Will the sizes stay in tolerance while nobody is there? A button, and its dialog's title.
hold-title = Will it hold?
# Report and Log are nouns.
machine-report = Report
machine-log = Log
machine-qr-code = QR code
machine-other-title = What is to go on record?
machine-other-note = A note for the next shift
machine-other-result = A result for an earlier part
# Set them aside as suspect.
machine-other-hold = Hold other parts
# These four choose how much time the charts show. A shift is a working shift.
machine-span-shift = Shift
machine-span-day = Day
machine-span-week = Week
machine-span-month = Month
# $time is a date with a time of day.
machine-too-many-events = There are too many readings and offsets to show those before { $time }.
machine-tools = Tools
machine-temperatures = Temperatures
machine-spindle = Spindle
machine-feed-axis = Feed axis

## A feature's card

# The feature is judged good or bad, and its size is not followed.
machine-only-checked = only checked
# The feature's size is followed, and no offsets are advised.
machine-only-watched = only watched
# The result of a part's check.
machine-verdict =
    { $passed ->
        [yes] passed
       *[no] failed
    }
# Here and below, $span is as "40 s", "5 min" or "2 h".
machine-checked-ago = Checked { $span } ago
machine-next-check = Next check
machine-not-checked = Not checked yet.
machine-not-measured = Not measured yet.
# The size that Lathewatch calculates, as against one that was measured.
machine-size-now = Size now, worked out
machine-gauged-ago = Gauged { $span } ago
machine-next-reading = Next reading
# Ends shares-since-offset or shares-unknown with a full stop.
machine-causes = { $causes }.

## A machine's sensors

machine-sensors = Sensors
# $count is of sensors.
machine-faults = { $count } with a fault
machine-no-faults = No faults
machine-every-signal = Every signal ({ $count })
machine-sensor-good = good
# The value of a signal that is either on or off.
machine-signal-flag =
    { $on ->
        [yes] true
       *[no] false
    }
# Heads a list of data that nodes sent and Lathewatch could not use.
machine-unused = Sent, and not used

## The instruction: the one thing to do now

# A verb. It stands in small type before the large amount that is to be added to a wear offset.
instruction-add = Add
instruction-new-value = New value: { $value }
# A button: I have done it.
instruction-done = Done
instruction-entered-other = I entered another value
instruction-which-amount = Which did you key in?
instruction-advice-changed = The advice has just changed.
instruction-other-amount = Another value
# A button: remind me later.
instruction-snooze = Snooze
# Heads the buttons "5 min", "15 min" and "1 h".
instruction-snooze-title = Remind me in
instruction-snoozed = Snoozed for { $span }.
# Lathewatch has recorded what it was told.
instruction-noted = Noted.
# $offset is an amount, as "−0.012 mm". It may have the name of the offset before it.
instruction-offset-noted = { $offset } noted.
instruction-on-my-way = On my way
instruction-enter-reading = Enter the reading
instruction-enter-next-reading = Enter the next reading
# It is the lathe.
instruction-run-again = Let it run again
instruction-seen = I have seen it
instruction-normal-now = This is normal now
# Names an answer to an alert, as $entry in the entries- messages. $action is what the alert asked for.
instruction-answer-entry =
    { $verb ->
        [confirm] “Done” for “{ $action }”
        [acknowledge] “Seen” for “{ $action }”
       *[snooze] “Snooze” for “{ $action }”
    }
instruction-no-job = Enter a part from its drawing and start its job, to get advice.
instruction-enter-part = Enter a part
instruction-parts-counted = Parts counted
# $why is state-no-data or state-catching-up.
instruction-stale = { $why }. The sizes and advice here are out of date.

## Why a piece of advice is given

why-title = Why?
# The charts are being drawn.
why-drawing = Drawing…
why-failed = The picture could not be fetched. Close this and try again.
why-chart-key = 0 is the middle of the tolerance. Dots are what you measured, and a cross is a bad part that was no trial cut. The line is the size as Lathewatch works it out, and the shade is how unsure it is. Dashes look ahead. A dotted line from top to bottom is an offset.
# It is a feature.
why-not-measured = It has not been measured yet.
# These four head sizes.
why-last-measured = Last measured
why-after-offset = After this offset
why-target = Target
why-middle = Middle of the tolerance
why-wear = The wear of each insert
why-spindle-load = The spindle's load
why-cutting-load = The cutting load
why-load-of-tool = { $tool }: { $sentence }

## Entering a reading

readings-pick-title = What did you measure?
readings-pick-all = All, one after another
readings-any-title = A reading
readings-any-hint = It goes to the feature of that size.
readings-none-near = No feature of this job is near that size.
# Which feature has this size?
readings-which-feature = Which measures { $size }?
readings-hint =
    { $unit ->
        [in] The size that you measured, in inches.
       *[mm] The size that you measured, in mm.
    }
# A button that stands for a size: the part measures what it should.
readings-on-target = On target
readings-check-title = Did { $feature } pass its check?
readings-check-passed = It passed
readings-check-failed = It failed
# A switch: this part was machined before then.
readings-cut-earlier = Cut before the last offset or insert change
readings-same-part = Same part again
readings-warm = The part is warm
# $temperature is as "35 °C".
readings-warm-at = The part is at { $temperature }
readings-warmth-title = How warm is the part?
# $unit is °C or °F.
readings-warmth-hint = Its temperature as you measure it, in { $unit }.
# A switch for the part's serial number and the measuring instrument.
readings-identity = Serial, gauge
# These two are listed on that switch once they are given.
readings-identity-part = part { $number }
readings-identity-gauge = gauge { $gauge }
readings-identity-title = Which part, and which gauge?
readings-serial = Serial number
# The part's number by the machine's part counter.
readings-count = Part's count
readings-count-empty = the latest part
# A noun: the measuring instrument.
readings-gauge = Gauge
# Here and below, "as" before a sample means "for example".
readings-gauge-example = as M-17
readings-gauge-kept = This tablet keeps the gauge for this feature.
readings-back = Back to the size
readings-doubt =
    { $why ->
        [out] { $feature }: { $size } is out of tolerance.
       *[far] { $feature }: { $size } is far from what was expected.
    }
readings-doubt-limit = The limit is { $size }.
readings-doubt-expected = About { $size } was expected.
readings-doubt-confirm = Yes, that is what it measures
readings-replace-title = Is it that same part?
readings-replace-lead = The last reading of { $feature } is { $size }, from { $span } ago. It will no longer count.
readings-replace = Yes, replace { $size }
readings-was-on-target = on target
# Names a reading. $result is a size with its unit, readings-was-on-target or machine-verdict.
readings-entry = { $feature }: { $result }
# Confirms a reading, with no full stop. $reading is readings-entry, and $cold is the size once the part has cooled.
readings-taken =
    { $named ->
        [yes]
            { $warm ->
                [yes]
                    { $replaced ->
                        [yes] { $reading }, by gauge { $gauge }, which is { $cold } when cold, in place of the last reading
                       *[no] { $reading }, by gauge { $gauge }, which is { $cold } when cold
                    }
               *[no]
                    { $replaced ->
                        [yes] { $reading }, by gauge { $gauge }, in place of the last reading
                       *[no] { $reading }, by gauge { $gauge }
                    }
            }
       *[no]
            { $warm ->
                [yes]
                    { $replaced ->
                        [yes] { $reading }, which is { $cold } when cold, in place of the last reading
                       *[no] { $reading }, which is { $cold } when cold
                    }
               *[no]
                    { $replaced ->
                        [yes] { $reading }, in place of the last reading
                       *[no] { $reading }
                    }
            }
    }
# $taken is readings-taken.
readings-too-old = { $taken }. That part says nothing of the size now: measure the next one.
readings-undo = Undo the { $feature } reading, { $result }
readings-undone = The reading of { $feature } was taken back.

## Reporting an offset or an insert change, and answering questions about it

claims-which-offset = Which offset did you change?
# Names a change of an offset. $amount is as "−0.012 mm".
claims-offset-entry = { $offset }: { $amount }
claims-offset-undo = Undo: { $amount } was not keyed in
claims-offset-undone = { $amount } no longer counts. Key nothing in for that.
claims-which-insert = Which insert did you change?
# Here and below, $tool is as "T03".
claims-insert-title = { $tool }: did you zero the wear offset?
# The cutting edge of the old insert.
claims-edge-question = First, how was the old edge?
# Only due: it was still good, and was changed because its time had come.
claims-edge =
    { $edge ->
        [worn] Worn
        [chipped] Chipped
       *[due] Only due
    }
claims-zero-question = And the wear offset? If you did not change this insert, tap Cancel.
# It is the wear offset.
claims-zeroed =
    { $zeroed ->
        [yes]
            { $usual ->
                [yes] I zeroed it, as usual
               *[no] I zeroed it
            }
       *[no]
            { $usual ->
                [yes] I left it as it was, as usual
               *[no] I left it as it was
            }
    }
claims-insert-noted = { $tool } has a fresh insert.
# Names an insert change, as $entry in the entries- messages.
claims-insert-entry = The { $tool } insert change
claims-insert-undo = Undo the { $tool } insert change
claims-insert-undone = { $tool } has its old insert.
# It must not read as a statement of how things stand.
claims-correct-zeroing =
    { $zeroed ->
        [yes] Correct it: I did zero the wear offset of { $tool }
       *[no] Correct it: I did not zero the wear offset of { $tool }
    }
# Asks whether the same thing was really done twice.
entries-twice = Twice?
claims-already-counted = Already counted: { $what }.
entries-second-time = It was really done a second time
# Answers to a reading that does not fit a change. "It" is that change of an offset or an insert, or the wear offset.
claims-answer =
    { $answer ->
        [cut_before] The part was cut before it
        [not_keyed] It was not keyed in
        [cut_after] It was done, and the part was cut after it
        [mistyped] I mistyped the reading
        [zeroed] I zeroed it
        [not_zeroed] I left it as it was
       *[other] { $answer }
    }
claims-mistyped = That reading was taken back. Enter the right one.
# Names an entry by the button that made it, as $entry in the entries- messages.
claims-button-entry = “{ $label }”
# Which insert is in the tool now.
claims-station =
    { $answer ->
        [same_insert] The same as before
        [fresh_insert] A fresh one
       *[other_insert] Another used one
    }
claims-take-over = { $tool } is cutting now
claims-taken-over = The advice now follows { $tool }.
claims-end-set-up = End setting up
claims-set-up-ended = Readings count again.

## Entries that got no answer, and undoing an entry

# Here and below, $entry names anything that was entered, as "journal: 39.99 mm" or "The T03 insert change".
entries-was-saved = { $entry } was saved, though no answer came.
entries-same = This is that same entry
entries-nothing-more = Nothing more was entered.
entries-is-saved = { $entry } is saved.
entries-fate =
    { $fate ->
        [not_saved] This was not saved
        [saved] This was saved, though no answer came. Do not enter it again
       *[in_doubt] This may not have been saved
    }
entries-entered-ago = { $entry }, entered { $span } ago.
entries-refused = Refused: { $why }.
entries-understood = Understood
entries-send-again = Send it again
entries-discard = Discard it
# The reason that goes on record when an entry is undone on the tablet that made it.
entries-undo-reason = Undone where it was entered

## Will it hold? The forecast for a lathe that is left alone

hold-back-when = When will somebody be back?
hold-needs-time = Give the time at which somebody will be back.
hold-column-size = Size
# Heads a chance in percent. Here and below, $time is a time of day.
hold-column-chance = No bad part by { $time }
# Heads how long the chance of no bad part stays at 90% or more.
hold-column-safe = 90% safe
hold-not-measured = Not measured
hold-nearly-sure = over 99%
hold-nearly-none = under 1%
# The feature's offsets are made automatically.
hold-automatic = automatic
# These four stand under "90% safe".
hold-safe-throughout = all the way
hold-safe-never = not even now
hold-safe-until = until { $time }
hold-safe-for-parts =
    { $count ->
        [one] until { $time }, for { $count } part
       *[other] until { $time }, for { $count } parts
    }
hold-away = That is { $span } away. The time of a part is not known, so 2 minutes are assumed.
hold-away-parts =
    { $count ->
        [one] That is { $span } away, or about { $count } part if nothing stops it.
       *[other] That is { $span } away, or about { $count } parts if nothing stops it.
    }
hold-no-call = No call for a reading is expected.
hold-call = Somebody will be called for a reading near { $time }.
hold-call-after-parts =
    { $count ->
        [one] Somebody will be called for a reading near { $time }, after about { $count } part.
       *[other] Somebody will be called for a reading near { $time }, after about { $count } parts.
    }
hold-called = Somebody has been called for a reading.
hold-cannot-stop = The lathe is not set up to stop by itself for that.
hold-no-stop = No stop is expected.
hold-stop = The lathe will be asked to stop near { $time }.
hold-stop-after-parts =
    { $count ->
        [one] The lathe will be asked to stop near { $time }, after about { $count } part.
       *[other] The lathe will be asked to stop near { $time }, after about { $count } parts.
    }
# "One" is a reading.
hold-must-stop = The lathe must stop until it has one.
hold-before-you-go = Before you go
hold-make-offset = Make an offset, which is shown once you tap below.
hold-leave = Nobody will be here until then
hold-left-until = Nobody here until { $time }
hold-back = I am back

## The changes of each wear offset

ledger-title = Offsets
# The sum of the changes since the insert was put in, and its two shares.
ledger-total = With this insert: { $total } (wear { $wear }, heat { $heat })
ledger-empty = No change so far.
ledger-earlier = Earlier changes
ledger-ago = { $span } ago
# What a change of the offset was for.
ledger-purpose =
    { $purpose ->
        [setup] Setting up
        [heat] Heat
        [wear] Wear
        [take_back] Wear taken back
        [zeroed] Zeroed
       *[other] { $purpose }
    }
# Said of a change, after its purpose.
ledger-doubt =
    { $status ->
        [not_seen] not seen in the parts
        [withdrawn] not made
       *[claimed] not yet checked
    }

## What is watched of each cut

# A noun: the passes of the tools, which are watched by the spindle's load.
process-cuts = Cuts
# Stands for a tool's name where the whole machining cycle is watched as one.
process-cycle = Cycle
process-cut-state =
    { $state ->
        [learning] Learning
        [too_light] Not watched
       *[watched] Watched
    }
# So many are still needed to learn the cut.
process-parts-to-learn =
    { $count ->
        [one] { $count } more good part.
       *[other] { $count } more good parts.
    }
process-too-light = Its cut is too light to tell from idling.
process-load = { $percent }% load
# The tool cuts with this load. $load and $rise are as "450 W", or are process-load.
process-cuts-at = Cuts at { $load }. A rise of { $rise } is caught.
process-cuts-at-force = Cuts at { $load }, { $force } N. A rise of { $rise } is caught.
# The stock is the raw material. $feed and $speed are the advised changes, as "−5%".
process-trim =
    { $harder ->
        [yes] The stock cuts harder: feed { $feed }, speed { $speed }.
       *[no] The stock cuts easier: feed { $feed }, speed { $speed }.
    }
process-no-cycle = No cycle long enough to watch has run yet.
# These three nouns are listed as $things in the two messages after them.
process-unwatched-cuts = cuts
process-unwatched-chatter = chatter
process-unwatched-overloads = overloads within 50 ms
# $channel is the name of a signal, which has sent nothing.
process-unwatched-silent = Not watched: { $things }, as { $channel } has not spoken.
process-unwatched-slow = Not watched: { $things }, as { $channel } refreshes every { $seconds } s.
process-relearn = Learn the cuts anew
process-relearn-title = Is this how it should cut?
process-relearn-lead = For new stock or a changed program. Nothing is watched until five good parts have been made.
process-relearn-confirm =
    { $all ->
        [yes] Yes, learn all cuts anew
       *[no] Yes, learn { $tool } anew
    }
process-relearning =
    { $all ->
        [yes] Learning all cuts from the next five parts.
       *[no] Learning { $tool } from the next five parts.
    }

## A feature's quality

# The chance that the next part is in tolerance.
process-next-good = Next part good: { $percent }%
process-next-good-nearly-sure = Next part good: over 99.9%
process-ppk-wanted = Ppk { $ppk }, wanted { $wanted }
process-reserve = Tolerance to spare
# Heads a time, as "20 min" or "now".
process-time-to-risk = Chance falls below 99% in
# Cp and Cpk, or Pp and Ppk. Where the decimal mark is a comma, part them with a semicolon.
process-indices =
    { $stable ->
        [no] { $first }, { $second } (not stable)
       *[yes] { $first }, { $second }
    }
# The figures come from those readings of this production run that were made while the present limits held.
process-basis =
    { $enough ->
        [yes]
            { $count ->
                [one] From this run's { $count } reading to the present limits.
               *[other] From this run's { $count } readings to the present limits.
            }
       *[no]
            { $count ->
                [one] From this run's { $count } reading to the present limits; Cp and Pp need ten.
               *[other] From this run's { $count } readings to the present limits; Cp and Pp need ten.
            }
    }
process-unstable = The size has not been stable, so Cpk promises too much. Go by Ppk.

## Notes under the instruction

process-note-setting-up = Setting up: until a part of a feature is near the middle of its tolerance, its readings are trial cuts. They raise no alarm.
process-note-no-count = The machine's part count cannot be read, so gauge as you would without it.
process-note-no-offsets = The control's offsets cannot be read, so report here each one that you change.
process-note-clock =
    { $ahead ->
        [yes] The clock of node { $node } is { $span } ahead. Have it put right.
       *[no] The clock of node { $node } is { $span } behind. Have it put right.
    }
process-note-warming = Warming up: sizes move faster than usual.
process-note-automatic = Offsets are made automatically. Key in only what is asked for here.
process-note-shadow = Automatic offsets are on trial, and nothing is sent to the machine.

## The fields of a feature

# A dimension of a part that is measured.
feature-name = Feature
# A sample name: the seat of a bearing on a shaft.
feature-name-example = as journal
feature-kind-label = Kind
feature-kind =
    { $kind ->
        [outer] Outer Ø
        [bore] Bore
        [length] Length
        [depth] Depth
        [width] Groove width
        [go_no_go] Go/no-go check
       *[other] Runout or another value
    }
# Here and below, $unit is "mm" or "in".
feature-nominal = Nominal, { $unit }
# Keep the sizes as they are, since drawings in inches have the point.
feature-nominal-example =
    { $unit ->
        [in] as 1.000 ±.0005
       *[mm] as 25 h6
    }
feature-upper = Upper limit
feature-lower = Lower limit
feature-tool = Tool
feature-tool-example = as T0303
feature-tool-optional = optional
feature-more = Offset, target, rule and more
# The number of the wear offset.
feature-offset = Offset
# Left empty, it has the same number as the tool.
feature-offset-empty = as the tool
feature-spindle = Spindle
feature-spindle-main = Main
feature-spindle-sub = Sub-spindle
# A choice between the two that follow.
feature-advice = Offsets
feature-advice-on = Advise them
feature-advice-off = Only watch
# Gauge is a verb. The number in the field stands for the dots.
feature-gauge-every-parts = Gauge at least every … parts
feature-gauge-every-minutes = Gauge at least every … minutes
# Left empty, a part is gauged when Lathewatch asks for it.
feature-gauge-empty = when asked
feature-sample = Parts in each check
feature-target = Target size, { $unit }
# Left empty, it is the middle of the tolerance.
feature-target-empty = the middle
feature-ppk = Wanted Ppk
feature-rule-label = Rule for offsets
feature-rule =
    { $rule ->
        [running_average] Running average
        [small_step] Small steps
        [large_step] Large steps
        [by_count] By count of parts
       *[predictive] Lathewatch's own
    }
feature-delay = Gauged … parts after the cut
# Left empty, the delay is one that was set as a time, or there is none.
feature-delay-by-time = by time
feature-delay-none = at once
feature-remove = Remove this feature
# Ends what a size or a tool was taken to mean, as "24.987 to 25.000 mm (h6)", with a full stop.
feature-understood = { $meaning }.
feature-will-ask = Saving will ask which: { $meanings }.
# Between the $meanings above, which may have commas of their own.
feature-between-meanings = { ", or " }
feature-width-watched = A width is only watched, since no offset changes it.
feature-not-understood = Not understood: { $why }
feature-refused = { $feature }: { $why }
# It follows a colon, as $why in the two above. Nominal is the field feature-nominal.
feature-needs-both-limits = give both limits, or put the whole size under Nominal
feature-needs-name = Each feature needs a name.
feature-which-title = Which does the drawing mean for { $feature }?
feature-which-lead = You typed { $text }

## A long shaft's correction table

shaft-none-loaded = Correction table: none loaded
# The table in the CNC control is wrong by $change, as "+4 µm".
shaft-off-by = Correction table: the control's is { $change } off
# Heads how far the tool is to move away from the axis. $unit is "mm" or "in".
shaft-move-out = Move out, { $unit } on the radius
# A button that downloads the table. $control is Fanuc or LinuxCNC.
shaft-g-code = { $control } G-code

## A grinder's wheel

# The feed rate is the program's own.
grinder-feed-programmed = as programmed
# Feed is a noun. $factor is as "× 1.20".
grinder-next-feed =
    { $programmed ->
        [yes] Next part: feed as programmed
       *[no] Next part: feed { $factor }
    }
# Dressing sharpens a grinding wheel.
grinder-parts = Parts since dressing
grinder-time-constant = Time constant
grinder-energy = Specific energy
# Heads how dull the wheel is beside a freshly dressed one, as "× 1.30".
grinder-dullness = Against a fresh wheel
grinder-dressed = I dressed the wheel
grinder-dressed-title = Has the wheel just been dressed?
grinder-dressed-lead = The next part will be advised a faster feed.
grinder-dressed-confirm = Yes, it has
grinder-dressed-noted = Dressing noted.
