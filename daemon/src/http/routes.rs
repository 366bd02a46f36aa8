//! Every route of the API. Both the router and the API's description are made from this table.
//!
//! A row gives the path, the right that it needs, the handler, and what cannot be told from the handler's
//! signature. Clients are generated from the ids, so an id never changes.

use lathewatch_engine::setup::PartSetup;
use serde_json::{Map, Value, json};

use super::operation::{ANYONE, Operation, delete, get, post, put};
use super::{
    charts, gauge_room, health, library, link, log, openapi, orders, people, queries, readings,
    report, setup, suspects,
};
use crate::config::Right::{Operate, Setup, View};

/// The routes under `/api/v1`.
pub fn api() -> impl Iterator<Item = Operation> {
    [state(), alerts(), operating(), record(), setting_up(), drawings(), users()]
        .into_iter()
        .flatten()
}

pub fn healthz() -> Operation {
    get("/healthz", ANYONE, health::healthz)
        .named("getHealthz", "200 if all is well, and 503 if not")
}

pub fn metrics() -> Operation {
    get("/metrics", View, health::metrics)
        .named("getMetrics", "Figures for Prometheus")
        .gives_text("text/plain")
}

/// How the daemon and its machines are doing.
fn state() -> Vec<Operation> {
    vec![
        get("/openapi.json", View, openapi::serve)
            .named("getOpenapiJson", "This description")
            .gives::<Map<String, Value>>(),
        get("/status", View, health::status)
            .named("getStatus", "The daemon, its links and who you are"),
        get("/shop", View, queries::shop)
            .named("getShop", "A short form of every machine, the most urgent first"),
        get("/inserts", View, queries::inserts).named(
            "getInserts",
            "The inserts that running jobs use, the one that is due soonest first",
        ),
        get("/machines", View, queries::machines).named("getMachines", "Every machine"),
        get("/machines/{machine}", View, queries::machine).named("getMachine", "One machine"),
        get("/machines/{machine}/requests/{id}", View, queries::request)
            .named("getMachineRequest", "Whether the request with this Idempotency-Key was taken"),
        get("/machines/{machine}/history", View, charts::history)
            .named("getMachineHistory", "The events and the states up to now"),
        get("/machines/{machine}/charts", View, charts::charts)
            .named("getMachineCharts", "The history as charts"),
        get("/machines/{machine}/quality", View, charts::quality)
            .named("getMachineQuality", "Each feature's control charts"),
        get("/machines/{machine}/gcode", View, queries::gcode)
            .named("getMachineGcode", "A long shaft's corrected pass"),
        get("/machines/{machine}/link", View, link::link)
            .named("getMachineLink", "The address of the machine's page, and its QR code"),
        get("/machines/{machine}/hold", View, queries::hold).named(
            "getMachineHold",
            "How likely each size is to hold until a time, with nobody there",
        ),
    ]
}

/// Reading alerts, and answering them.
fn alerts() -> Vec<Operation> {
    vec![
        get("/alerts", View, queries::alerts)
            .named("getAlerts", "The alerts that stand, and then the latest closed ones"),
        get("/alerts/{id}", View, queries::alert).named("getAlert", "One alert"),
        post("/alerts/{id}/confirm", Operate, orders::confirm)
            .named("postAlertConfirm", "The advice was followed")
            .example(json!({ "entered": -0.008 })),
        post("/alerts/{id}/acknowledge", Operate, orders::acknowledge)
            .named("postAlertAcknowledge", "The alert has been seen")
            .example(json!({})),
        post("/alerts/{id}/snooze", Operate, orders::snooze)
            .named("postAlertSnooze", "Put the alert aside for 10 minutes, or at most 4 hours")
            .example(json!({ "for": "15 min" })),
    ]
}

/// What an operator tells a machine.
fn operating() -> Vec<Operation> {
    vec![
        post("/machines/{machine}/tools/in-use", Operate, orders::use_tool)
            .named("postMachineToolsInUse", "This one of some sister tools cuts from now on")
            .example(json!({ "tool": 13 })),
        post("/machines/{machine}/job", Operate, orders::job)
            .named("postMachineJob", "Start a job")
            .example(json!({ "part": "pin" })),
        post("/machines/{machine}/setting-up", Operate, orders::setting_up)
            .named("postMachineSettingUp", "Say whether readings are of trial cuts")
            .example(json!({ "on": false })),
        post("/machines/{machine}/unattended", Operate, orders::unattended)
            .named("postMachineUnattended", "Say until when nobody will be at the machine")
            .example(json!({ "until_s": null })),
        post("/machines/{machine}/readings", Operate, readings::reading)
            .named("postMachineReadings", "Enter a reading")
            .example(json!({ "feature": "journal", "size": "24.999 mm" })),
        post("/machines/{machine}/readings/undo", Operate, orders::undo)
            .named("postMachineReadingsUndo", "Take the last typed reading back")
            .example(json!({ "feature": "journal" })),
        post("/machines/{machine}/offsets", Operate, orders::offset)
            .named("postMachineOffsets", "Report an offset")
            .example(json!({ "register": 3, "axis": "X", "entered": 0.005 })),
        post("/machines/{machine}/offsets/undo", Operate, orders::undo_offset)
            .named("postMachineOffsetsUndo", "The last offset that was reported was not made")
            .example(json!({ "register": 3, "axis": "X" })),
        post("/machines/{machine}/insert-changes", Operate, orders::insert_change)
            .named("postMachineInsertChanges", "Report an insert change")
            .example(json!({ "tool": 3, "zeroed": false })),
        post("/machines/{machine}/insert-changes/undo", Operate, orders::undo_insert_change)
            .named("postMachineInsertChangesUndo", "The insert was not changed after all")
            .example(json!({ "tool": 3 })),
        post("/machines/{machine}/answers", Operate, orders::answer)
            .named("postMachineAnswers", "Answer a question about a feature or a tool")
            .example(json!({ "tool": 3, "answer": "zeroed" })),
        post("/machines/{machine}/dressings", Operate, orders::dress)
            .named("postMachineDressings", "The grinder's wheel has been dressed")
            .example(json!({})),
        post("/machines/{machine}/relearn", Operate, orders::relearn)
            .named(
                "postMachineRelearn",
                "The cuts of one tool, or of all, are now as they should be",
            )
            .example(json!({})),
    ]
}

/// What has been made and measured, and what is done about suspect parts.
fn record() -> Vec<Operation> {
    vec![
        get("/log", View, log::log)
            .named("getLog", "The log of a machine or of the shop, the latest first"),
        get("/weeks", View, log::weeks)
            .named("getWeeks", "The figures of each week from Monday, the latest first"),
        get("/machines/{machine}/events", View, queries::events)
            .named("getMachineEvents", "The latest events, oldest first"),
        post("/machines/{machine}/events/{id}/void", Operate, readings::void)
            .named(
                "postMachineEventVoid",
                "Void a reading, an offset, an insert change or a change of lot",
            )
            .example(json!({ "reason": "It was of another lathe" })),
        post("/machines/{machine}/events/{id}/correct", Operate, readings::correct)
            .named("postMachineEventCorrect", "Void an event, and enter it anew with other values")
            .example(json!({ "reason": "Two digits were swapped", "size": "24.989 mm" })),
        post("/machines/{machine}/notes", Operate, orders::note)
            .named("postMachineNotes", "Leave a note for the next shift")
            .example(json!({ "text": "The bar feeder sticks." })),
        get("/machines/{machine}/lots", View, report::lots).named(
            "getMachineLots",
            "The last 100 times in which a lot was made, the latest first",
        ),
        post("/machines/{machine}/lots", Operate, orders::lot)
            .named("postMachineLots", "Begin a lot with the next part that is finished")
            .example(json!({ "lot": "A-17" })),
        get("/machines/{machine}/export", View, report::export)
            .named("getMachineExport", "The readings of a job or a lot, for other programs")
            .gives_text("text/csv")
            .gives_text("text/plain"),
        get("/machines/{machine}/suspects", View, suspects::suspects)
            .named("getMachineSuspects", "The last 1,000 suspect ranges, oldest first"),
        post("/machines/{machine}/suspects", Operate, suspects::by_hand)
            .named("postMachineSuspects", "Hold parts that nothing has made suspect")
            .remark("To release, it needs the right setup.")
            .example(json!({ "reason": "The tray was dropped", "from_s": 0 })),
        get("/machines/{machine}/suspects/{id}", View, suspects::suspect)
            .named("getMachineSuspect", "One range, with what is known or thought of each part"),
        post("/machines/{machine}/suspects/{id}/hold", Operate, suspects::hold)
            .named("postMachineSuspectHold", "The parts have been set aside")
            .example(json!({ "note": "Red bin 2", "by": "The night shift" })),
        post("/machines/{machine}/suspects/{id}/sort", Operate, suspects::sort)
            .named("postMachineSuspectSort", "The parts have been sorted")
            .example(json!({ "good": 11, "bad": 4 })),
        post("/machines/{machine}/suspects/{id}/release", Operate, suspects::release)
            .named("postMachineSuspectRelease", "The good parts may go")
            .remark("Parts that have not been sorted need the counts, or a note.")
            .example(json!({})),
        get("/machines/{machine}/runs", View, report::runs)
            .named("getMachineRuns", "The last 100 runs of any part, the latest first"),
        get("/machines/{machine}/report", View, report::report)
            .named("getMachineReport", "The customer's report of a job or a lot")
            .gives_text("text/html"),
    ]
}

/// Machines with their controls, parts, tools and gauge rooms.
fn setting_up() -> Vec<Operation> {
    vec![
        post("/machines", Setup, setup::add_machine)
            .named("postMachines", "Add a machine")
            .example(json!({ "name": "lathe-7", "control": { "make": "haas", "unit": "in" } })),
        delete("/machines/{machine}", Setup, setup::remove_machine)
            .named("deleteMachine", "Remove a machine that has no part and no node, with its record"),
        post("/machines/{machine}/gauge-room/preview", Operate, gauge_room::preview)
            .named("postGaugeRoomPreview", "Try a layout on a table of the gauge room")
            .remark("It changes nothing. With no columns, it gives the layout that is proposed or in use.")
            .example(json!({ "file": "results.csv", "columns": { "Item": "name", "B": "size" } })),
        post("/machines/{machine}/gauge-room/layouts", Setup, gauge_room::keep_layout)
            .named("postGaugeRoomLayout", "Keep a layout for the tables of one shape")
            .remark("What another layout brought from such tables is voided. \
                 Empty columns say that they hold no results.")
            .example(json!({ "file": "results.csv", "columns": { "Item": "name", "B": "size" } })),
        post("/machines/{machine}/gauge-room/matches", Setup, gauge_room::keep_match)
            .named("postGaugeRoomMatch", "Say which feature of the job a characteristic is")
            .remark("With neither a feature nor ignore, a match is taken back. What a wrong match brought is voided.")
            .example(json!({ "characteristic": "Circle 1", "feature": "journal" })),
        get("/machines/{machine}/setup", View, setup::setup)
            .named("getMachineSetup", "The control, the parts and the tools").gives::<setup::Setup>(),
        put("/machines/{machine}/control", Setup, setup::set_control)
            .named("putMachineControl", "Say how offsets are keyed in")
            .example(json!({ "make": "fanuc", "unit": "mm", "x_offsets": "diameter" })),
        post("/machines/{machine}/parts", Setup, setup::save_part)
            .named("postMachineParts", "Save a part, in place of one of that name")
            .example(json!({ "name": "pin", "material": "aluminium", "feature": [journal()] })),
        delete("/machines/{machine}/parts", Setup, setup::remove_part)
            .named("deleteMachineParts", "Remove a part")
            .example(json!({ "part": "pin", "force": true })),
        put("/machines/{machine}/parts/{part}", Setup, setup::replace_part)
            .named("putMachinePart", "Save a part, unless someone has changed it meanwhile")
            .remark("It may rename the part.")
            .example(part_edit()),
        post("/machines/{machine}/parts/{part}/preview", Setup, setup::preview_part)
            .named("postMachinePartPreview", "What an edit would do to the running job, in sentences")
            .remark("It changes nothing.")
            .example(part_edit()),
        post("/machines/{machine}/tools", Setup, setup::save_tool)
            .named("postMachineTools", "Save a tool, in place of one of that number")
            .example(json!({ "number": 13, "clearance": "7 deg", "wear_limit": "0.25 mm", "sister_of": 3 })),
        delete("/machines/{machine}/tools", Setup, setup::remove_tool)
            .named("deleteMachineTools", "Remove a tool that no part needs")
            .example(json!({ "tool": 13 })),
        post("/machines/{machine}/commissioning", Setup, orders::commission)
            .named("postMachineCommissioning", "Begin to commission an offset")
            .example(json!({ "register": 3, "axis": "X" })),
        delete("/machines/{machine}/commissioning", Setup, orders::end_commissioning)
            .named("deleteMachineCommissioning", "End the check, or close its result"),
        post("/machines/{machine}/commissioning/sizes", Setup, orders::commissioning_sizes)
            .named("postMachineCommissioningSizes", "Enter the two trial parts")
            .example(json!({ "before": "24.990 mm", "after": "25.010 mm" })),
    ]
}

/// The shop's library of parts.
fn drawings() -> Vec<Operation> {
    vec![
        get("/sizes", View, setup::sizes)
            .named("getSizes", "Every meaning of a size as a drawing gives it"),
        get("/parts", View, library::list).named("getParts", "The shop's library"),
        post("/parts", Setup, library::save)
            .named("postParts", "Save a part in the library, and on each machine that follows it")
            .example(json!({ "name": "axle", "revision": "A", "feature": [journal()] })),
        put("/parts/{part}", Setup, library::replace)
            .named("putPart", "Save a part in the library, unless someone has changed it meanwhile")
            .remark("It may rename the part.")
            .example(part_edit()),
        delete("/parts/{part}", Setup, library::remove)
            .named("deletePart", "Remove a part from the library")
            .remark("Machines keep their copies."),
        post("/parts/{part}/preview", Setup, library::preview)
            .named("postPartPreview", "What an edit in the library would do")
            .remark("It changes nothing.")
            .example(part_edit()),
        get("/library", View, library::export)
            .named("getLibrary", "The library as a file")
            .gives_text("text/csv")
            .gives::<Vec<PartSetup>>(),
        post("/library", Setup, library::import)
            .named("postLibrary", "Preview or import a file of parts")
            .example(json!({ "file": "cGFydCxmZWF0dXJlLGtpbmQsc2l6ZQpwaW4sb2Qsb3V0ZXIsMjUgaDYK" }))
            .body_limit(library::MOST_IMPORT_BYTES),
    ]
}

/// Signing in, users and access.
fn users() -> Vec<Operation> {
    vec![
        post("/session", ANYONE, people::sign_in)
            .named("postSession", "Sign a browser in")
            .remark("It sets a cookie that lasts 90 days, and needs no other credentials.")
            .example(json!({ "name": "setter", "password": "a long password" })),
        put("/session", View, people::take_over)
            .named("putSession", "Take a signed-in browser over")
            .example(json!({ "code": "4711" })),
        delete("/session", View, people::sign_out).named("deleteSession", "Sign out"),
        put("/session/language", View, people::choose_language)
            .named("putLanguage", "Choose your own language for the page")
            .remark("Any right will do. An empty code, or null, leaves the choice to each tablet.")
            .example(json!({ "language": "de" })),
        get("/users", Setup, people::users).named("getUsers", "The users"),
        put("/users/{user}", Setup, people::save_user)
            .named("putUser", "Add or change a user")
            .remark("A secret or a language that is left out stays, and an empty one is removed.")
            .example(json!({ "may": "setup", "password": "a long password", "pin": "4711" })),
        delete("/users/{user}", Setup, people::remove_user).named("deleteUser", "Remove a user"),
        put("/access", Setup, people::set_access)
            .named("putAccess", "Say who may reach the page, and who may set up")
            .example(json!({ "network": false, "setters_only": true })),
    ]
}

/// A feature for the examples.
fn journal() -> Value {
    json!({ "name": "journal", "kind": "outer", "nominal": "25 mm", "fit": "h6", "tool": 3 })
}

fn part_edit() -> Value {
    json!({ "part": { "name": "bush", "revision": "A", "feature": [journal()] }, "version": null })
}
