## How an offset is named and keyed in

# This stands for $register in other messages: one value of the control's table of wear offsets. $axis is X or Z.
register =
    { $turret ->
        [1] { $axis } wear of offset { $number }
       *[other] { $axis } wear of offset { $number } on turret { $turret }
    }
# A row of the tool table.
call-with-row = T{ $tool }, row { $row }
call-mazak = Tool { $tool }
call-mazak-with-offset = Tool { $tool }, offset { $number }
call-with-offset = T{ $tool }, offset { $number }
# Use the heading that a Siemens control shows in this language.
column-siemens = ΔLength { $axis }
# The column of the wear offsets for an axis, X or Z.
column-wear = { $axis } wear
# $call is the tool with its offset, as "T0303". $value is what the offset then shows.
instruction-with-value = { $call }: { $addition }, which makes it { $value }.
instruction = { $call }: { $addition }.
# This and the next stand for $addition. $amount has its own sign, and is added to the old value: never say "to", "increase" or "reduce".
addition-any-control = change { $what } by { $amount } (+INPUT)
addition = add { $amount } to { $what }
how-replace-with = What you type replaces the old value, so type { $value }.
how-replace-with-sum = Add this to the value that is there, and type the sum: what you type replaces it.
# Words in capitals are printed on the control, and stay as they are.
how-any-control = Add this to the value that is there. On a Fanuc, the key for that is +INPUT.
how-fanuc = On the OFFSET/WEAR screen, type this and press +INPUT, which adds it. INPUT would replace the value.
how-haas = On the OFFSET screen, type this and press ENTER, which adds it. F1 would replace the value.
how-okuma = In TOOL DATA, press ADD and type this, which adds it. SET would replace the value.
how-mazak = In TOOL DATA, choose incremental input and type this, which adds it. Plain input would replace the value.
# These are two soft keys of a Siemens control.
how-siemens = Open Parameter, then Tool wear.
how-linuxcnc-line = G10 replaces the old value, so in MDI type: { $line }
how-linuxcnc = Use the tool table, or G10 L1 in MDI.

## Why an offset is wanted

# The middle is that of the tolerance.
offset-setting-up =
    { $over ->
        [yes]
            { $aim ->
                [target] Setting up: the size is { $off } over its target.
               *[middle] Setting up: the size is { $off } over the middle.
            }
       *[no]
            { $aim ->
                [target] Setting up: the size is { $off } under its target.
               *[middle] Setting up: the size is { $off } under the middle.
            }
    }
offset-not-automatic = It was not made automatically: { $why }.
offset-capped = This is the largest single step; more will follow.
offset-partial = This goes only part of the way: about { $rest } more may be needed after a reading.
offset-cut-one = Cut one part after it, and gauge that.
offset-also-moves = It also moves { $names }.
offset-last-measured = Last measured { $span } ago.
# To cut small or large is to make the size too small or too large, by $off.
offset-after-zeroing =
    { $small ->
        [yes] Do it before the first cut: the wear offset was zeroed, but it also held corrections for the set-up and for heat. Without them the fresh insert would cut { $off } small.
       *[no] Do it before the first cut: the wear offset was zeroed, but it also held corrections for the set-up and for heat. Without them the fresh insert would cut { $off } large.
    }
offset-take-back =
    { $small ->
        [yes] Do it before the first cut: the fresh insert would cut { $off } small, after { $worn } of wear on the last one.
       *[no] Do it before the first cut: the fresh insert would cut { $off } large, after { $worn } of wear on the last one.
    }
offset-unless-zeroed = If you zeroed the wear offset, do not add this.
offset-wear-in-doubt = Heat and wear cannot be told apart here, so the wear is known only to ±{ $doubt }, and the first part may be out.
limit-passed =
    { $upper ->
        [yes] The size is about { $off } past its upper limit.
       *[no] The size is about { $off } past its lower limit.
    }
limit-at-next-part =
    { $upper ->
        [yes] Upper limit at the next part.
       *[no] Lower limit at the next part.
    }
limit-in-parts =
    { $upper ->
        [yes]
            { $count ->
                [one] Upper limit in about { $count } part.
               *[other] Upper limit in about { $count } parts.
            }
       *[no]
            { $count ->
                [one] Lower limit in about { $count } part.
               *[other] Lower limit in about { $count } parts.
            }
    }
limit-in-time =
    { $upper ->
        [yes] Upper limit in about { $span }.
       *[no] Lower limit in about { $span }.
    }
limit-near =
    { $upper ->
        [yes] The size is about { $off } from its upper limit.
       *[no] The size is about { $off } from its lower limit.
    }
offset-off-aim =
    { $over ->
        [yes]
            { $aim ->
                [target] The size is about { $off } over its target.
               *[middle] The size is about { $off } over the middle.
            }
       *[no]
            { $aim ->
                [target] The size is about { $off } under its target.
               *[middle] The size is about { $off } under the middle.
            }
    }
offset-leaves-room =
    { $upper ->
        [yes] The step leaves room for drift towards the upper limit.
       *[no] The step leaves room for drift towards the lower limit.
    }
# A change of size, as "+4 µm", and what caused it. $shares is a list of these.
offset-share =
    { $cause ->
        [heat] { $change } heat
       *[wear] { $change } wear
    }
offset-shares =
    { $offset ->
        [yes] Since the last offset: { $shares }.
       *[no] Since the first part: { $shares }.
    }
offset-by-rule =
    { $count ->
        [one] By this feature's rule. The last reading was { $size }; { $count } part made since the last offset.
       *[other] By this feature's rule. The last reading was { $size }; { $count } parts made since the last offset.
    }
# This stands for $first and $second below.
conflict-off = { $name } is { $change } from its middle
conflict = Correct { $names } in the program, or give each its own offset.
conflict-why = No step of { $register } suits both: { $first }, and { $second }.
miskeyed-sign = The control shows that it was changed by { $keyed }, which has the wrong sign.
miskeyed-register = The control shows that it was changed by { $keyed }, which was meant for { $meant }.
miskeyed-amount = The control shows that it was changed by { $keyed }, which puts the next part out of tolerance.
miskeyed = Before the next cut, { $addition }.
miskeyed-if-meant = If you meant it, leave it and gauge the next part.
# That is, no correction table.
table-none = None has been loaded for this job.
table-outdated = The edge now wears at another rate, and the old table leaves a taper of { $taper }.
table-load = Load the correction table for { $name } into the control.

## Why a reading is wanted, and questions

check-by-parts =
    { $count ->
        [one] { $name } is to be gauged once in { $count } part.
       *[other] { $name } is to be gauged once in { $count } parts.
    }
check-by-time = { $name } is to be gauged every { $minutes } min.
check-every-part = { $name } is to be gauged on every part.
check-needs-size = That needs a measured size.
check-sample =
    { $sample ->
        [one] Its sample is { $sample } part in a row, of which { $left } must still be measured.
       *[other] Its sample is { $sample } parts in a row, of which { $left } must still be measured.
    }
# To gauge is to measure. $names are the features to measure.
gauge-now =
    { $again ->
        [yes] Gauge again: { $names }.
       *[no] Gauge the next part: { $names }.
    }
gauge-since-sister = { $name } has not been measured since { $tool } began to cut it.
gauge-unmeasured = { $name } has not been measured yet.
gauge-new-job = No part of this job has been measured yet.
gauge-thimble = The reading of { $size } for { $name } is a whole turn of a micrometer's thimble off a good size. Check the scale on the sleeve, or measure another part.
gauge-wild = The reading of { $size } for { $name } is far from what was expected: clean the part and the gauge.
gauge-second = The size of { $name } needs a second reading before any offset.
gauge-queried = The reading of { $size } for { $name } does not fit the last change. It may be of an earlier part, or the change was not keyed in.
gauge-restored = Lathewatch was restored from a backup, or has lost a record, so it may have missed an offset.
gauge-unconfirmed = An automatic change of { $register } was not confirmed, and may or may not have been made.
gauge-not-on-control = A change of { $register } was reported, but the control does not show it. Key it in if you have not. If you have, its channel may show another offset.
gauge-seen-zeroed = The control shows that { $register } was zeroed. If the insert was changed, report that. If it was not, the next part may be out of tolerance.
gauge-voided = What was known of { $name } rests on an entry that has been voided.
gauge-tool-back = { $tool } is back, after parts that were made without it.
gauge-not-called = The control has stopped calling { $tool }, so there is no advice for { $name }. If another tool cuts it now, make that one its sister, or name it in the part.
gauge-perhaps-zeroed = { $tool } has a fresh insert, and its wear offset may have been zeroed.
gauge-zeroed = { $tool } has a fresh insert and its wear offset was zeroed.
gauge-offset-unshown = The reading of { $size } for { $name } does not fit the last offset. That part may have missed it, or it was not keyed in, or it had the wrong sign.
gauge-after-step = A part must show what the last step has done to { $name }.
gauge-no-work = { $name } may need an offset, but it was last measured { $span } ago and nothing shows that parts have been made since.
gauge-shared = { $register } needs a change, which would move { $name } too.
gauge-unsure = The reading of { $size } for { $name } calls for a step that would spoil good parts if it was misread.
gauge-vague = { $name } was last measured { $span } ago, and is now known only to ±{ $doubt }.
gauge-still-vague = { $name } has just been measured, but is still known only to ±{ $doubt }.
gauge-cooled = No part has been counted for { $span }, so the machine has cooled.
gauge-perhaps-cooled = The machine has stood, or has not been heard, for hours or for a long break. It may have cooled.
fresh-insert = { $tool } has a fresh insert.
fresh-insert-off =
    { $small ->
        [yes] It may cut about { $off } small, so leave metal on for the first part.
       *[no] It may cut about { $off } large, so leave metal on for the first part.
    }
fresh-insert-unknown =
    { $small ->
        [yes] The old one needed { $keyed } of offsets, and heat and wear cannot be told apart in that. The fresh one may cut up to that much small, so leave metal on for the first part.
       *[no] The old one needed { $keyed } of offsets, and heat and wear cannot be told apart in that. The fresh one may cut up to that much large, so leave metal on for the first part.
    }
query-keyed-and-after = Was the offset of { $amount } keyed in, and was this part cut after it?
query-keyed = Was the offset of { $amount } keyed in?
query-effect =
    { $change ->
        [offset] Did the offset of { $amount } take effect?
       *[insert] Did the insert change take effect?
    }
query-before =
    { $change ->
        [offset] Was this part cut before the offset of { $amount }?
       *[insert] Was this part cut before the insert change?
    }
query-misfit = { $name } measured { $size }, which does not fit that change.
query-shown = The control shows the change, so if the part is new, check that the program calls this offset.
query-next = The next step depends on the answer, or on a reading of a new part.
zeroing = { $tool }: was the wear offset zeroed for the fresh insert?
zeroing-if-kept =
    { $small ->
        [yes] If it was left as it was, { $name } may be cut about { $off } small.
       *[no] If it was left as it was, { $name } may be cut about { $off } large.
    }
zeroing-answer = Answer before the first cut, to be told what to take back.

## Parts that go unchecked, and requests to stop

unchecked-uncounted = Parts are being made that nothing counts, with no reading of { $name }. Some may well be bad.
unchecked-likely-bad =
    { $count ->
        [one] { $name } has gone { $count } part with no reading, and some may well be bad.
       *[other] { $name } has gone { $count } parts with no reading, and some may well be bad.
    }
unchecked-overdue =
    { $count ->
        [one] The required check of { $name } is overdue, after { $count } part.
       *[other] The required check of { $name } is overdue, after { $count } parts.
    }
unchecked-overdue-unread =
    { $count ->
        [one] The required check of { $name } is overdue, after { $count } part with no reading.
       *[other] The required check of { $name } is overdue, after { $count } parts with no reading.
    }
stop-bad-parts =
    { $count ->
        [1] { $names } was out of tolerance on { $count } part. Put that right, and then let it run again.
       *[other] { $names } was out of tolerance on { $count } parts in a row. Put that right, and then let it run again.
    }
stop-reading-in-doubt = The last reading of { $name } is in doubt.
stop-ends-with-answer = Answer the question about it, or measure again, to end this request.
stop-ends-with-reading = A reading ends this request.
stop-cut = A cut has gone wrong, so the size is no longer known.
stop-asked = The lathe has been asked to stop at the end of its cycle.

## Cuts, bad parts, sensors and coolant

# This and the next stand for $parts in the sentences that follow. They are the parts' numbers.
parts-numbered = parts { $first } to { $last }
part-numbered = part { $last }
# This begins the sentences about cuts, as $tool, if the tool is not known.
cut-spindle = The spindle
# $seconds is how far into the cut that was.
cut-lost-load =
    { $timed ->
        [yes] { $tool } lost its load in the cut { $seconds } s in, on { $parts }.
       *[no] { $tool } lost its load in the cut, on { $parts }.
    }
cut-light =
    { $timed ->
        [yes] { $tool } took { $percent }% of its usual load { $seconds } s in, on { $parts }.
       *[no] { $tool } took { $percent }% of its usual load, on { $parts }.
    }
cut-heavy =
    { $timed ->
        [yes] { $tool } took { $times } times its usual load { $seconds } s in, on { $parts }.
       *[no] { $tool } took { $times } times its usual load, on { $parts }.
    }
# Ripple is the quick wavering of the load.
cut-ripple = { $tool } has { $times } times its usual ripple, on { $parts }.
cut-dull = { $tool } takes { $percent }% more power than when it was sharp.
cut-overloaded =
    { $timed ->
        [yes] { $tool } was overloaded { $seconds } s in, on { $parts }.
       *[no] { $tool } was overloaded, on { $parts }.
    }
# This stands for $tool in the remedies that follow, if the tool is not known.
cut-tools = the tools
remedy-blank = Stop and look at the blank and at { $tool }.
remedy-missing = Stop and look at { $tool }: it may be broken or missing.
remedy-heavy = Check the blank: it is oversize or hard. If the batch is, change the feed of { $tool } by { $feed } and its speed by { $speed }.
remedy-ripple = Look at the edge of { $tool }. If it is whole, change its speed by 10% against chatter.
remedy-dull = Probe or look at { $tool }: it may be dull.
remedy-broken = Stop and look at { $tool }: it may be broken.
unstable-one-side = Its readings keep falling on one side of what is expected.
unstable-scatter = Its readings scatter more than they did about what is expected.
unstable = Look at the clamping, the insert's seat and the gauge for { $names }.
# This and the next can also stand for $parts in the three orders to check parts.
parts-across-reset = the parts from { $first } on, and those up to { $last } since the count was set back
parts-since-good = the parts made since the last good one
bad-check = Check { $parts }.
bad-despite-offset = An offset was made since the last bad part, and did not help.
bad-stop = Stop and inspect the insert, the gauge and the offset's sign. Check { $parts }.
bad-offset-first = Key in any offset that is advised before the next cut.
bad-set-aside = Set the part aside, gauge the next, and check { $parts }.
bad-wild = That is far from what was expected: clean the part and the gauge.
cause-heat = The likely cause is heat.
cause-wear = The likely cause is wear.
late-size-of-part = { $size } on part { $part }
late-failed =
    { $count ->
        [one] { $name } failed its check on { $count } part.
       *[other] { $name } failed its check on { $count } parts.
    }
late-measured =
    { $more ->
        [0] { $name } measured { $sizes }, outside its limits.
       *[other] { $name } measured { $sizes } and { $more } more, outside its limits.
    }
late-hold = Hold the suspect parts of { $job }, which are listed on the machine's page.
late-result = A result has come for parts that were made earlier.
bad-failed =
    { $numbered ->
        [yes] { $name } failed its check on part { $part }.
       *[no] { $name } failed its check.
    }
bad-measured =
    { $numbered ->
        [yes]
            { $upper ->
                [yes] { $name } measured { $size } on part { $part }, { $off } over its upper limit.
               *[no] { $name } measured { $size } on part { $part }, { $off } under its lower limit.
            }
       *[no]
            { $upper ->
                [yes] { $name } measured { $size }, { $off } over its upper limit.
               *[no] { $name } measured { $size }, { $off } under its lower limit.
            }
    }
sensor-wiring = Check the wiring of { $names }.
sensor-open = Its fault is: { $fault }.
sensor-source = Check the source of { $names }.
sensor-missing = No value has come for some time.
sensor-module = Check the module and the wiring of { $names }.
sensor-frozen = The value has frozen.
sensor-mounting = Check the mounting and the wiring of { $names }.
# A casting's temperature changes only slowly.
sensor-jumping = The value has jumped, as no casting can.
sensor-shield = Check the shield and the terminals of { $names }.
sensor-noisy = The value has become noisy.
sensor-left-out = Sizes are estimated without it, and less surely, until it is well.
coolant-pressure =
    { $low ->
        [yes] Check the coolant: its level, the pump and the hoses.
       *[no] Check the coolant: the nozzles and the filter.
    }
coolant-pressure-why =
    { $low ->
        [yes] Its pressure is { $bar } bar, and should be over { $limit }.
       *[no] Its pressure is { $bar } bar, and should be under { $limit }.
    }
coolant-warm = Check the coolant: its level and the cooler.
coolant-warm-why = It is at { $celsius } °C, and should be under { $limit }.
cause-chipping = The edge may have chipped: look at it first.
cause-stock = The stock is harder or larger than it was.
cause-coolant = The likely cause is the coolant.

## Inserts and grinding wheels

insert-change = { $tool }: change the insert.
# $life is a number of parts.
insert-counted =
    { $count ->
        [one] It has made { $count } part, and is changed at { $life }.
       *[other] It has made { $count } parts, and is changed at { $life }.
    }
insert-worn-with-life =
    { $count ->
        [one] Flank wear is about { $flank }, and its limit is { $limit }: about { $count } part left ({ $low } to { $high }).
       *[other] Flank wear is about { $flank }, and its limit is { $limit }: about { $count } parts left ({ $low } to { $high }).
    }
insert-worn = Flank wear is about { $flank }, and its limit is { $limit }.
insert-load-rise = The cutting load has crept up by { $percent }% on this insert.
wheel-times-fresh = { $times } times a fresh wheel's
wheel-dress = Dress the wheel.
# $energy is as "60 J/mm³", or the message above, or both.
wheel-dress-why = Its specific energy is { $energy }.

## Offsets and gauges that do not act as they should

# This and the next stand for $gauge, $own and $trusted in the sentences that follow.
gauge-by-hand = the gauge that is read by hand
gauge-named = gauge { $name }
response-no-advice = There is no advice for it until a setter has corrected the control or the part, or has begun setting up.
response-reversed-why = Its offsets have moved the size the wrong way.
response-reversed = Check which way { $register } moves the tool.
response-none-why = Its offsets have not changed the size.
response-none = Check that the program calls { $register }.
response-twice = Its offsets have moved the size about twice as far as they should. The advice allows for that until the setup is corrected.
response-half = Its offsets have moved the size about half as far as they should. Until the setup is corrected, more of them will be needed.
response-scale = Check whether the control takes { $register } as a radius or as a diameter.
gauge-late = Say how many parts late { $name } is gauged, in the part's setup.
gauge-late-why =
    { $count ->
        [one] Offsets show on { $gauge } about { $count } part after they are made. The advice allows for that, but its readings are given to the wrong parts until the delay is declared.
       *[other] Offsets show on { $gauge } about { $count } parts after they are made. The advice allows for that, but its readings are given to the wrong parts until the delay is declared.
    }
gauge-bias = Check the gauges for { $name } against a master.
gauge-bias-why =
    { $larger ->
        [yes] They disagree: { $own } reads about { $by } larger than { $trusted }, which the advice follows.
       *[no] They disagree: { $own } reads about { $by } smaller than { $trusted }, which the advice follows.
    }

## Probes and nodes

# A node is the small computer beside a lathe.
node-refused = Have the messages of node { $node } put right.
node-refused-why = It is sending, but nothing can be used: { $why }. Gauge parts as you would without it.
node-twin = Find the second node that is named { $node }, and give it its own machine or name.
# The card is the node's SD card.
node-twin-why = Two nodes with the same name are sending, as when a card has been copied. Only the one that was heard first is used. If that is the wrong one, rename it and restart both. Gauge a part to be sure.
probe-wild = { $tool }: look at the insert, and probe it again.
# The chip is swarf, and no damage to the edge.
probe-wild-why = Its last reading is far from what was expected: there may be a chip on the edge, or dirt on the probe.
probe-dirty = Clean the tool probe { $names }.
probe-dirty-why = Its readings keep jumping. The wild ones are left out until three in a row are good.
node-silent = Check the power and the network of edge node { $node }.
node-silent-why = It has gone silent, so there is no fresh advice. Gauge parts as you would without it.

## Labels and notes

label-go-no-go = { $name } (go/no-go)
label-one-limit =
    { $least ->
        [yes] { $name } { $size } min
       *[no] { $name } { $size } max
    }
signs-example = { $label }, if { $off } too large: { $instruction }
# $changes is a list of these.
break-change = { $name } by about { $change }
break-changed-nothing = A break of { $span } has changed no size by more than { $most }.
break-changed = A break of { $span } has changed { $changes }.
warmed-up = The machine has warmed up: heat moves the size slowly from here on.

## Why an offset was not made automatically

# Each of these ends a sentence such as "It was not made automatically: …".
automatic-node-silent = the edge node is silent
automatic-doubt = the size is in doubt
automatic-not-called = the part program did not call the mailbox for this offset
automatic-no-pause = no pause between cycles came
automatic-told = the operator had been told already
automatic-max-step = the step is over max_step
automatic-max-total = this insert has had its max_total
automatic-lost = the size is no longer known
automatic-defied = the last offset did not help
automatic-damaged = the tool may be damaged
automatic-unconfirmed = an earlier one is unconfirmed
automatic-unsaved = the database cannot be written
automatic-no-writer = no edge node can write offsets
automatic-no-control = the control cannot be reached
automatic-no-plc = the PLC cannot be reached
automatic-uncommissioned = this offset has not been commissioned
automatic-mailbox-full = the mailbox holds another offset
automatic-unchanged = the macro says that it was made, and the offset has not changed
automatic-plc-lost = the PLC has lost its result
automatic-unexpected = the macro did not find the offset at the value that was expected
automatic-macro-limit = the step is over the macro's own limit
automatic-refused = the PLC refused it
automatic-unheard = the control has not been heard since
automatic-no-answer = no answer has come from the PLC
automatic-other-amount = the PLC applied another amount

## Commissioning: proving that an offset does what Lathewatch expects

addition-by-sum = { $addition }, and type the sum, because what you type replaces the old value
proving-key-in = Cut a part and measure its { $feature }. Then { $addition }.
proving-measure = The control shows the right offset, axis and amount. Cut one more part, and enter the { $feature } of both.
proving-take-out = Take the change out again: { $addition }.
proving-take-out-keyed = Take out again what you keyed in.
proving-passed =
    { $x ->
        [radius] { $register } has passed commissioning: its number, the axis and the sign are right, and X is a radius.
        [diameter] { $register } has passed commissioning: its number, the axis and the sign are right, and X is a diameter.
       *[unused] { $register } has passed commissioning: its number, the axis and the sign are right.
    }
proving-failed = { $register } has failed commissioning.
proving-other-register = The change showed on { $other }, and not on { $register }. If you keyed in the right one, the node reads the wrong variable.
proving-misread =
    { $wrong ->
        [unit] The node saw a change of { $seen }. If you keyed in { $keyed }, the node's file mistakes inches and millimetres.
        [radius] The node saw a change of { $seen }. If you keyed in { $keyed }, the node's file mistakes a diameter and a radius.
        [sign] The node saw a change of { $seen }. If you keyed in { $keyed }, the node's file has the sign wrong.
       *[scale] The node saw a change of { $seen }. If you keyed in { $keyed }, the node's file has the scale wrong.
    }
proving-unused = The program does not use this offset for it.
proving-reversed = Plus goes the other way: correct the control's signs.
proving-radius = X offsets seem to be a radius: correct the control's setup.
proving-diameter = X offsets seem to be a diameter: correct the control's setup.
# The gain is how far a size moves for each unit of offset.
proving-gain = Measure again, or check the feature's gain.
proving-moved = The { $feature } moved by { $moved }, and should have by { $expected }.

## What an edit of the setup will do to the running job

edit-renames = { $old } is called { $name } from now on, and keeps its readings.
edit-limits = { $old } becomes { $new }.
edit-aim = Offsets aim { $name } at { $size }.
edit-offset = Advice for { $name } names { $offset }.
edit-unadvised = No more offsets are advised for { $name }.
edit-unknown = The size of { $name } is then unknown, until a part is measured.
edit-ends-alarm = The alarm about the last reading of { $name } ends.
edit-raises-alarm = The last reading of { $name } is then out of tolerance.
edit-ends-job = { $part } is running, so its advice and its alarms end.
edit-changes-job = { $part } ends, and { $next } starts.
edit-renames-job = The job goes on as { $part }, and its record takes that name.
edit-begins-run =
    { $revised ->
        [yes] A new run begins, of revision { $revision }, and any lot ends.
       *[no] A new run begins, of no revision, and any lot ends.
    }
edit-adds = { $label } is new, and is to be measured.
edit-removes = { $name } is no longer watched, and raises no more alarms.
edit-withdraws = The advice to change { $offset } is withdrawn.

## Before leaving a machine, and what is not being watched

leaving-change-insert =
    { $left ->
        [0] Change the insert of { $name }: it is due. A fresh edge runs in, so gauge it again after some ten parts.
        [one] Change the insert of { $name }: it has about { $left } part left. A fresh edge runs in, so gauge it again after some ten parts.
       *[other] Change the insert of { $name }: it has about { $left } parts left. A fresh edge runs in, so gauge it again after some ten parts.
    }
leaving-gauge =
    { $next ->
        [yes] Gauge the next part: { $names }.
       *[no] Gauge the latest part: { $names }.
    }
leaving-offset = { $offset_name }: add { $amount }, to leave room for the drift.
unwatched-channels = The size is worked out from at most { $count } temperatures, speeds and powers, so these are only shown: { $names }.
unwatched-counter =
    { $cycles ->
        [one] No part is being counted, because { $name } has not moved in { $cycles } cycle. If the control does not keep that count, take the channel out.
       *[other] No part is being counted, because { $name } has not moved in { $cycles } cycles. If the control does not keep that count, take the channel out.
    }
unwatched-endless =
    { $lost ->
        [cuts]
            { $changes ->
                [one] No cut is being judged, because no cycle has ended in { $changes } change of tool. The program may loop without ending, or the control may not tell its end.
               *[other] No cut is being judged, because no cycle has ended in { $changes } changes of tool. The program may loop without ending, or the control may not tell its end.
            }
        [parts]
            { $changes ->
                [one] No part is being counted, because no cycle has ended in { $changes } change of tool. The program may loop without ending, or the control may not tell its end.
               *[other] No part is being counted, because no cycle has ended in { $changes } changes of tool. The program may loop without ending, or the control may not tell its end.
            }
       *[both]
            { $changes ->
                [one] No part is being counted and no cut judged, because no cycle has ended in { $changes } change of tool. The program may loop without ending, or the control may not tell its end.
               *[other] No part is being counted and no cut judged, because no cycle has ended in { $changes } changes of tool. The program may loop without ending, or the control may not tell its end.
            }
    }
# These five stand for $why in the sentence after them, and are about cycles.
unjudged-short = the last one took under 10 s
unjudged-dropout = the tool, the state, the speed or the load dropped out in them
unjudged-held = they were held or stopped on the way
unjudged-early = they ended early
unjudged-unsteady = the load was not steady for long enough, or no two were alike
unwatched-cuts =
    { $cycles ->
        [one] No cut has been judged in { $cycles } cycle, because { $why }.
       *[other] No cut has been judged in { $cycles } cycles, because { $why }.
    }
# These say who or what has made an entry.
by-automatic = automatic
by-log = the log
# That is the probe arm in the machine, and no person.
by-tool-setter = the tool setter
by-control = the control
by-habit = the shop's habit
by-first-part = the first part

## Notifications

notice-cleared = Earlier, and since cleared: { $text }
notice-escalated = Nobody has responded: { $text }
notice-title = { $machine }: { $action }
notice-title-of-many =
    { $count ->
        [one] Lathewatch: { $count } alert
       *[other] Lathewatch: { $count } alerts
    }
notice-more = And { $count } more.
notice-test-title = Lathewatch: a test
notice-test = This is a test. Alerts will reach you here.
