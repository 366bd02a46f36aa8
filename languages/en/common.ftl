## The language itself

# The language's name for itself, as its speakers would look for it in a list.
language-name = English
decimal-mark = .
between-sentences = { " " }
between-items = { ", " }
# Between numbers that have a decimal mark. Where that is a comma, this cannot be one.
between-sizes = { ", " }
between-clauses = { "; " }
# Between names of which all are meant.
between-all = { " and " }
# Between names of which one is meant.
between-choices = { " or " }

## Counts and units

parts =
    { $count ->
        [one] { $count } part
       *[other] { $count } parts
    }
seconds = { $count } s
minutes = { $count } min
hours = { $count } h
# $tool is as "T03".
tool-of-turret = { $tool } (turret { $turret })

## Buttons that many dialogs have

cancel = Cancel
close = Close
# The button that sends what was typed.
enter = Enter
is-that-right = Is that right?

## The heading of an alert

alert-kind =
    { $kind ->
        [stop] Asked to stop
        [out_of_tolerance] Out of tolerance
        [wrong_offset] Wrong offset
        [question] Question
        [readjust] Change offset
        [offset_conflict] No offset suits
        [change_tool] Change insert
        [gauge] Measure
        [silent_node] No data
        [node_fault] Check the node
        [power] Stop
        [cut] Check the cut
        [coolant] Coolant
        [unstable] Unstable size
        [sensor] Sensor fault
        [model] Check the setup
        [dress] Dress the wheel
       *[shaft_table] Load the table
    }
heading-cause =
    { $cause ->
        [heat] heat
        [wear] wear
        [chipping] chipping
        [stock] stock
        [sensor] sensor or gauge
        [coolant] coolant
        [setting] how the tool is set
       *[unknown] unknown
    }
heading-state =
    { $state ->
        [acknowledged] seen
        [snoozed] snoozed
       *[closed] closed
    }
heading-overdue = overdue
heading-stale = from old data

## What is wrong with a sensor

# What is wrong with a signal. Open and shorted are said of its circuit, refused of a request to its device,
# and unsettled and frozen of its value.
sensor-fault =
    { $fault ->
        [timeout] timeout
        [disconnected] disconnected
        [refused] refused
        [garbled] garbled
        [open] open
        [shorted] shorted
        [out_of_range] out of range
        [unsettled] unsettled
        [missing] missing
        [frozen] frozen
        [jumping] jumping
        [noisy] noisy
       *[invalid] invalid
    }

## Who has made an entry

# Most entries have a person's $name. In a shop with no users, everyone is "operator".
author =
    { $key ->
        [operator] operator
        [the_control] the control
        [the_configuration_file] the configuration file
        [the_gauge_room] the gauge room
       *[person] { $name }
    }
