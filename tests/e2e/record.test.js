import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PHONE, openPage } from "./browser.js";
import { LATHEWATCH, ROOT, SHAFT, execute, mockServer, run, site, until } from "./rig.js";

const NASTY = `=1+1 <img src=x onerror=alert(1)> "ü", '`;
const TWO = SHAFT.replace(
  "tool = 3 }]",
  `tool = 3 }, { name = "bore", kind = "bore", nominal = "20 mm", upper = "0.02 mm", lower = "0 mm", tool = 5 }]`,
);
const PIN = `
[[machine.part]]
name = "pin"
feature = [{ name = "od", kind = "outer", nominal = "12 mm", upper = "0 mm", lower = "-0.02 mm", tool = 3 }]
`;

/** A daemon whose lathe has a part counter, and the means to work it. */
async function lathe(t, tables = SHAFT) {
  const place = site(tables);
  mkdirSync(join(place, "room"));
  const daemon = await run(t, place);
  const api = (route, body) => daemon.api(`machines/lathe-2${route && "/"}${route}`, body);
  const count = (parts) =>
    daemon.publish("data", { records: [{ time_s: Date.now() / 1000, values: { parts } }] });
  let made = 0;
  const make = async (more) => {
    for (const last = made + more; made < last;) await count(++made);
    await until("the count", async () => (await api("")).parts === made);
  };
  await daemon.publish("channels", { channels: [{ name: "parts", role: "parts" }] });
  await count(0);
  return {
    ...daemon,
    place,
    api,
    make,
    read: (mm, more) => api("readings", { feature: "journal", size: `${mm} mm`, ...more }),
    text: async (route) => (await daemon.call(`machines/lathe-2/${route}`)).text(),
    ranges: async (query = "") =>
      (await api(`suspects?${query}`)).map((one) => [one.first_part, one.last_part]),
    events: async (kind) => (await api("events")).filter(({ event, voided }) => event === kind && !voided),
    tablet: (options) => openPage(t, `${daemon.url}#/lathe-2`, options),
  };
}

const dialog = (page) => page.getByRole("dialog").last();

async function fill(page, fields) {
  for (const [label, text] of Object.entries(fields))
    await dialog(page).getByLabel(label, { exact: true }).fill(text);
}

async function type(page, feature, size) {
  await page.press("Enter a reading");
  if (feature) await dialog(page).getByRole("button", { name: feature }).click();
  await page.locator("input.entry").fill(size);
  await page.press("Enter");
  await page.locator("#toast", { hasText: `${Number(size)} mm` }).waitFor();
}

async function download(page, label) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.press(label)]);
  return readFileSync(await file.path(), "utf8");
}

test("a bad part is held, sorted and released, and its lot's report and exports say so", async (t) => {
  const shop = await lathe(t);
  const page = await shop.tablet();
  await page.press("Lot");
  await fill(page, { "The new lot's name or number": NASTY });
  await page.press("Begin this lot");
  await page.locator("header").getByText(`lot ${NASTY}`).waitFor();
  await shop.make(1);
  await page.press("Enter a reading");
  await page.getByRole("button", { name: "Serial, gauge" }).click();
  await fill(page, { "Serial number": "S-1", Gauge: "M-17" });
  await page.press("Back to the size");
  await page.keyboard.type("39.988\n");
  await page.locator("#toast", { hasText: "by gauge M-17" }).waitFor();
  await shop.make(4);
  await shop.read(40.004);
  await shop.make(1);
  await shop.read(39.99);

  // The good part has closed the alert, but not the matter.
  const card = page.locator(".suspects");
  await card.getByText("Parts 2 to 5").waitFor();
  await page.press("Hold");
  await fill(page, { "Where are they?": NASTY, "Your name": NASTY });
  await page.press("They are set aside");
  await card.getByText(`Held by ${NASTY} (operator)`).waitFor();
  await page.press("Sort");
  await dialog(page).locator("tr", { hasText: "Part 4" }).getByText("Not measured. Chance of bad").waitFor();
  await page.press("Enter the size of part 4");
  await fill(page, { "Size, mm": "40.002" });
  await page.press("Enter");
  await dialog(page).locator("tr", { hasText: "Part 4" }).getByText("Measured bad").waitFor();
  await fill(page, { "Good parts": "3", "Bad parts": "2" });
  await page.press("They are sorted");
  await page.getByText("That makes 5, and 4 are suspect").waitFor();
  await fill(page, { "Bad parts": "1" });
  await page.press("They are sorted");
  await page.getByText("2 of these parts measured bad").waitFor();
  await fill(page, { "Good parts": "2", "Bad parts": "2" });
  await page.press("They are sorted");
  await card.getByText("2 good, 2 bad").waitFor();
  await page.press("Release");
  await page.press("Release them");
  await card.waitFor({ state: "hidden" });
  assert.equal((await shop.api("")).features[0].quality.readings, 3);

  await page.press("Report");
  const csv = (await download(page, "Export as CSV")).trim().split(/\r?\n/);
  assert.deepEqual(
    csv.slice(1).map((row) => row.match(/,journal,([\d.]+),/)[1]),
    ["39.988", "40.004", "39.990"],
  );
  assert.ok(
    csv[1].includes(`"'${NASTY.replaceAll('"', '""')}",1,S-1,`) && csv[1].includes(",M-17,operator,"),
  );
  const dfq = await download(page, "Export as Q-DAS");
  assert.ok(dfq.includes(`K0006/1 ${NASTY}\r\n`) && dfq.includes("K4072/1 M-17") && !dfq.includes("40.002"));
  const [report] = await Promise.all([page.waitForEvent("popup"), page.press("Show the report")]);
  const row = await report.locator("tr", { hasText: "Parts 2 to 5" }).innerText();
  assert.ok(row.includes(`Held (${NASTY}), by ${NASTY}`) && /2 good and 2 bad.*Released/.test(row), row);

  await report.getByText("40.002 (part 4, found in sorting), 40.004 (part 5)").waitFor();

  await page.press("Note, result or hold");
  await page.press("A note for the next shift");
  await fill(page, { Note: NASTY });
  await page.press("Leave the note");
  await page.locator(".handover").getByText(NASTY).waitFor();
  await page.getByRole("link", { name: "Log" }).click();
  await page.locator(".logged", { hasText: "Alert closed" }).getByText("40.004").first().waitFor();
  await page.locator(".logged", { hasText: "Handover" }).getByText(NASTY).waitFor();
  await page.locator(".weeks tr", { hasText: /6\s*33\.3/ }).waitFor();
  await page.press("Find a gauge, a part or a time");
  await fill(page, { Gauge: "m-17" });
  await page.press("Find");
  await until("one entry", async () => (await page.locator(".logged").count()) === 1);
  assert.match(await page.locator(".logged").innerText(), /part 1, serial S-1, gauge M-17.*good/);
  const images = [await page.locator("img").count(), await report.locator("img").count()];
  assert.deepEqual([images, page.complaints], [[0, 0], []]);
});

test("each tablet undoes its own entry, and any entry can be put right in the log", async (t) => {
  const shop = await lathe(t, TWO);
  const [a, b] = [await shop.tablet(), await shop.tablet({ viewport: PHONE })];
  const sizes = async () => (await shop.events("reading")).map(({ size_um }) => size_um);
  await shop.make(1);
  await type(a, "journal", "39.998");
  await type(a, "bore", "20.011");
  await type(b, "journal", "39.996");
  await a.reload();
  await a.press("Undo the journal reading, 39.998 mm");
  await a.getByText("The reading of journal was taken back").waitFor();
  assert.deepEqual(await sizes(), [1, 8.5]);
  assert.equal(await b.getByRole("button", { name: "Undo the bore reading" }).count(), 0);

  await b.getByRole("link", { name: "Log" }).click();
  await b.getByText("Voided by operator").waitFor();
  await b.locator(".logged", { hasText: "20.011" }).getByRole("button").click();
  await fill(b, { "Size, mm": "20.014" });
  await b.press("Save the correction");
  await b.getByText("give a reason").waitFor();
  await fill(b, { Reason: "misread", "Your name": "Inspector 2" });
  await b.press("Save the correction");
  await b.getByText("Voided by Inspector 2 (operator)").waitFor();
  assert.deepEqual((await sizes()).sort(), [4, 8.5]);
  assert.doesNotMatch(await shop.text("report"), /39\.998|20\.011/);
  assert.ok(await b.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  assert.deepEqual([...a.complaints, ...b.complaints], []);
});

test("an entry with no answer stays through a reload, and counts once", async (t) => {
  const shop = await lathe(t);
  const page = await shop.tablet();
  const keyIn = async () => {
    await page.press("I changed an offset");
    await page.press("T0303 · X wear");
    await page.keyboard.type("-0.010\n");
  };
  await page.route("**/offsets", async (route) => (await route.fetch(), route.abort()), { times: 1 });
  await keyIn();
  await page.getByText("No answer from Lathewatch").waitFor();
  await page.reload();
  await page.getByText("This was saved, though no answer came").waitFor();
  await keyIn();
  await page.press("This is that same entry");
  await page.locator("#toast", { hasText: "noted" }).waitFor();
  assert.equal((await shop.events("offset")).length, 1);

  await shop.make(2);
  await page.reload();
  await page.getByRole("button", { name: "Enter a reading" }).waitFor();
  await page.route("**/readings", (route) => route.abort(), { times: 1 });
  await page.keyboard.type("39.990\n");
  await page.getByText("No answer from Lathewatch").waitFor();
  await page.reload();
  await page.locator(".unsettled", { hasText: "This was not saved" }).getByText("39.990 mm").waitFor();
  await shop.api("lots", { lot: "later" });
  await shop.make(3);
  await page.locator("header").getByText("lot later").waitFor();
  await page.press("Send it again");
  await page.getByText("39.990 mm is saved").waitFor();
  await page.locator(".unsettled").waitFor({ state: "detached" });
  assert.deepEqual(
    (await shop.events("reading")).map(({ part }) => part),
    [2],
  );
});

test("a reading that its keypad tries again stays with its part, and a deed from two tablets counts once", async (t) => {
  const shop = await lathe(t);
  await shop.make(2);
  const page = await shop.tablet();
  await page.getByRole("button", { name: "Enter the reading" }).waitFor();
  await page.route("**/readings", (route) => route.abort(), { times: 1 });
  await page.keyboard.type("39.990\n");
  await page.getByText("No answer from Lathewatch").waitFor();
  await shop.make(3);
  await page.press("Enter");
  await until("the reading", async () => (await shop.events("reading")).length);
  assert.deepEqual(
    (await shop.events("reading")).map(({ part }) => part),
    [2],
  );

  await shop.read(40.005);
  const [{ id }] = await shop.api("suspects");
  for (const [verb, deed] of [
    ["hold", {}],
    ["sort", { good: 2, bad: 1 }],
  ]) {
    await shop.api(`suspects/${id}/${verb}`, deed);
    await shop.api(`suspects/${id}/${verb}`, deed);
  }
  assert.deepEqual(
    (await shop.api(`suspects/${id}`)).acts.map(({ action }) => action),
    ["hold", "sort"],
  );
});

test("a lot that ends between a good reading and a bad one has its share of the suspects", async (t) => {
  const shop = await lathe(t);
  for (const [lot, parts, size] of [
    ["clean", 1, 39.988],
    [null, 25, 39.988],
    ["A", 15],
    ["B", 3, 40.01],
  ]) {
    if (lot) await shop.api("lots", { lot });
    await shop.make(parts);
    if (size) await shop.read(size);
  }
  const shares = await Promise.all(["clean", "A", "B"].map((lot) => shop.ranges(`lot=${lot}`)));
  assert.deepEqual(shares, [[], [[27, 41]], [[42, 44]]]);
  assert.match(await shop.text("report?lot=A"), /Parts 27 to 41/);
});

test("a channel begins lots, and an overload makes its part suspect between two good readings", async (t) => {
  const shop = await lathe(t);
  const roles = { parts: "parts", trip: "trip", order: "lot" };
  const show = (values) => shop.publish("data", { records: [{ time_s: Date.now() / 1000, values }] });
  await shop.publish("channels", { channels: Object.entries(roles).map(([name, role]) => ({ name, role })) });
  await show({ parts: 0, trip: 0, order: "A-17" });
  await shop.make(1);
  await shop.read(39.988);
  await show({ trip: 1, order: "A-17" });
  await shop.make(2);
  await shop.read(39.988);
  await show({ order: 4711 });
  await shop.make(1);
  await until("the lot", async () => (await shop.api("")).lot === "4711");
  assert.deepEqual([await shop.ranges("lot=A-17"), await shop.ranges("lot=4711")], [[[2, 2]], []]);
  assert.match(await shop.text("report?lot=A-17"), /Part 2,.*showed an overload/s);
});

test("a part that sorting measured bad stays suspect, and a bad result with only a lot has that lot sorted", async (t) => {
  const shop = await lathe(t);
  await shop.api("lots", { lot: "A" });
  const ids = [];
  for (const size of [39.988, 40.004, 39.99]) {
    await shop.make(3);
    ids.push((await shop.read(size)).event_id);
  }
  const [{ id }] = await shop.api("suspects");
  await shop.read(40.002, { sorted: id, part: 5 });
  await shop.api(`events/${ids[1]}/correct`, { size: "39.994 mm", reason: "misread" });
  assert.deepEqual(await shop.ranges("lot=A"), [[4, 5]]);

  await shop.api("lots", { lot: "B" });
  await shop.make(4);
  const { event_id } = await shop.read(39.96, { lot: "A", serial: "unknown" });
  assert.deepEqual(
    [await shop.ranges("lot=A"), await shop.ranges("lot=B")],
    [
      [
        [1, 9],
        [4, 5],
      ],
      [],
    ],
  );
  await shop.api(`events/${event_id}/void`, { reason: "of another lathe" });
  assert.deepEqual(await shop.ranges(), [[4, 5]]);
});

test("the gauge room's results go to the parts, the lots and the jobs that they are of", async (t) => {
  const shop = await lathe(t, `[[gauge_room]]\nmachine = "lathe-2"\nfolder = "room"\n${SHAFT}${PIN}`);
  const drop = async (name, rows) => {
    writeFileSync(join(shop.place, "room", name), `part,serial,feature,value\n${rows.join("\n")}\n`);
    const isTaken = (file) => file.name === name && file.taken === rows.length;
    await until(name, async () => (await shop.api("")).gauge_room.files.some(isTaken));
  };
  await shop.api("job", { part: "shaft" });
  await shop.api("setting-up", { on: false });
  await shop.api("lots", { lot: "night" });
  await shop.make(20);
  await shop.api("lots", { lot: "day" });
  await shop.make(2);
  await drop("night.csv", ["19,N19,journal,39.990", "7,N7,journal,40.006", "12,N12,journal,39.991"]);
  await until("the range", async () => String(await shop.ranges("lot=night")) === "1,11");
  assert.deepEqual((await shop.text("export?lot=night")).match(/N\d+/g), ["N7", "N12", "N19"]);
  assert.equal((await shop.text("export?lot=day")).match(/N\d+/g), null);

  await shop.api("job", { part: "pin" });
  await drop("late.csv", ["22,D22,journal,39.960"]);
  const isCall = ({ kind, message }) => kind === "out_of_tolerance" && message.includes("39.960");
  await until("the call", async () => (await shop.api("")).alerts.some(isCall));
  await until("the range", async () => String(await shop.ranges("lot=day")) === "21,22");
});

test("another Q-DAS reader, and replay, get the lot's sizes from its exports", async (t) => {
  const shop = await lathe(t, TWO);
  const sizes = {
    journal: [39.988, 39.9875, 40.004, 39.99, 39.99],
    bore: [20.01, 20.0112, 20.009, 20.011, 20.013],
  };
  await shop.api("lots", { lot: NASTY });
  for (let part = 0; part < 5; part++) {
    await shop.make(1);
    for (const feature in sizes)
      await shop.read(sizes[feature][part], { feature, gauge: NASTY, serial: NASTY });
  }
  await shop.api(`events/${(await shop.read(39.9)).event_id}/void`, { reason: "a typo" });
  for (const [format, name] of Object.entries({ qdas: "lot.dfq", csv: "lot.csv" })) {
    const response = await shop.call(`machines/lathe-2/export?format=${format}`);
    writeFileSync(join(shop.place, name), Buffer.from(await response.arrayBuffer()));
  }
  const output = async (program, ...args) => (await execute(program, args, { cwd: shop.place })).stdout;
  const lastLine = (text) => JSON.parse(text.trim().split("\n").at(-1));
  const script = `import aqdefreader, json
features = aqdefreader.read_dfq_file("lot.dfq").get_part(0).get_characteristics()
print(json.dumps({f.get_data("K2002"): [float(m.value) for m in f.get_measurements()] for f in features}))`;
  assert.deepEqual(lastLine(await output(join(ROOT, "target/python/bin/python"), "-c", script)), sizes);

  // Replay gives no size as it was read, but it gives the error of taking each one for the next.
  for (const [feature, own] of Object.entries(sizes)) {
    const steps = own.slice(1).map((size, at) => (1000 * (size - own[at])) ** 2);
    const rms = Math.sqrt(steps.reduce((sum, step) => sum + step) / steps.length);
    for (const name of ["lot.dfq", "lot.csv"]) {
      const { summary } = lastLine(await output(LATHEWATCH, "replay", name, "--size", feature, "--json"));
      assert.ok(
        summary.readings === 5 && Math.abs(summary.size.hold_rms_um - rms) < 0.01,
        JSON.stringify(summary),
      );
    }
  }
});

test("a widened limit is on record with both values, and so is the file's undoing of it", async (t) => {
  const shop = await lathe(t);
  await shop.make(1);
  await shop.read(40.004);
  const [shaft] = (await shop.api("setup")).parts;
  await shop.api("parts", { ...shaft, feature: [{ ...shaft.feature[0], upper: "0.01 mm" }] });
  const report = await shop.text("report");
  assert.ok(
    report.includes("journal upper limit from 0 mm to 0.01 mm") && report.includes("measured 40.004"),
    report,
  );

  await shop.stop("SIGTERM");
  const file = join(shop.place, "lathewatch.toml");
  writeFileSync(file, readFileSync(file, "utf8").replace("-0.025 mm", "-0.03 mm"));
  const [latest] = await (await run(t, shop.place)).api("log?kind=setup");
  assert.equal(latest.by, "the configuration file");
  assert.match(latest.detail, /upper limit from 0\.01 mm to 0 mm/);
});

test("a second bad feature calls anew while the first is snoozed", async (t) => {
  const shop = await lathe(t, TWO);
  const bad = async () => (await shop.api("")).alerts.filter(({ kind }) => kind === "out_of_tolerance");
  await shop.make(1);
  await shop.read(40.004);
  await shop.call(`alerts/${(await bad())[0].id}/snooze`, { for: "1 h" });
  assert.equal((await bad())[0].state, "snoozed");
  await shop.read(20.08, { feature: "bore" });
  assert.ok((await bad()).some(({ state, features }) => state === "open" && features.includes("bore")));
});

test("the shop's screen fits 24 machines, keeps a bad part first and red, and says what is failing", async (t) => {
  const hook = await mockServer(t, () => 500);
  const others = Array.from({ length: 23 }, (_, at) => SHAFT.replace("lathe-2", `cell-${at}`));
  const troubles = `[[gauge_room]]\nmachine = "cell-3"\nfolder = "gone"\n[[notify]]\nname = "pager"\nkind = "webhook"\nurl = "${hook.url}"\n`;
  const shop = await lathe(t, troubles + others.join("") + SHAFT);
  await shop.make(1);
  await shop.read(40.004);
  const page = await openPage(t, shop.url, { viewport: { width: 1920, height: 1080 } });
  const first = page.locator(".tile").first();
  await first.getByText(/Out of tolerance.*No data for/).waitFor();
  assert.match(await first.getAttribute("class"), /critical/);
  await page.getByText(/Nothing reaches .*pager.*No gauge room results reach cell-3/).waitFor();
  const bottoms = await page
    .locator(".tile")
    .evaluateAll((tiles) => tiles.map((tile) => tile.getBoundingClientRect().bottom));
  assert.ok(bottoms.length === 24 && Math.max(...bottoms) <= 1080, String(bottoms));
});
