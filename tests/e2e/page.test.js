import assert from "node:assert/strict";
import { test } from "node:test";
import { PHONE, openPage } from "./browser.js";
import { SHAFT, folder, lathewatch, run, site, until } from "./rig.js";

const NASTY = `=a,"b" <script>x()</script><img src=x onerror=y()>`;

const events = async (daemon, kind) =>
  (await daemon.api("machines/lathe-2/events")).filter(({ event }) => event === kind);

test("in the demo an alert appears, a double tap confirms it once, and the size returns", async (t) => {
  const demo = await lathewatch(t, ["demo", "--listen", "127.0.0.1:0", "--speed", "10"]);
  const page = await openPage(t, demo.url);
  await page.locator(".tile", { hasText: "lathe-2" }).filter({ hasText: "T0303" }).click();
  const journal = async () => (await demo.api("machines/lathe-2")).features[0];
  await page.locator(".amount", { hasText: "−0.0" }).waitFor();
  const before = await journal();
  await page.getByRole("button", { name: "Done" }).dblclick();
  const [offset] = await until("the offset", async () => {
    // If the advice has just changed, the page asks which amount was keyed in.
    if (await page.locator("dialog").count()) await page.locator("dialog button").first().click();
    return (await events(demo, "offset")).length > 0 && events(demo, "offset");
  });
  const made = (await demo.api("machines/lathe-2")).parts;
  const after = await until(
    "a part cut since",
    async () => (await journal()).last_reading.part > made + 1 && journal(),
  );
  assert.ok(
    offset.entered < 0 && Math.abs(after.last_reading.size_um) < before.last_reading.size_um,
    JSON.stringify([before, after]),
  );
  assert.equal((await events(demo, "offset")).length, 1);
  assert.ok(await page.locator("svg.chart .estimate").count());

  await page.dialogsClosed();
  await page.keyboard.type("60.000\n");
  await until("the reading", async () => {
    if (await page.getByText("Is that right?").count()) await page.press("Yes, that is what it measures");
    return (await events(demo, "reading")).some(({ by, feature }) => by && feature === "length");
  });

  await page.press("Job and parts");
  await page.press("New part");
  for (const [label, text] of Object.entries({
    Part: NASTY,
    Feature: NASTY,
    "Nominal, mm": "12,5",
    "Upper limit": "+0,01",
    "Lower limit": "-0.01",
    Tool: "0313",
  })) {
    await page.getByLabel(label, { exact: true }).fill(text);
  }
  await page.press("Save");
  await page.press(`Start ${NASTY}`);
  await page.getByRole("heading", { name: `${NASTY} Ø12.500 ±0.010` }).waitFor();
  assert.equal((await demo.api("machines/lathe-2")).job, NASTY);
  await page.press("Job and parts");
  await page.getByText("if 10 µm too large: T0313: change X wear by −0.010 mm").waitFor();
  await page.press("Close");
  await page.keyboard.type("12.5\n");
  await page.locator(`svg.chart[aria-label^="Size of =a"]`).waitFor();
  assert.deepEqual([await page.locator("#app script, #app img").count(), page.complaints], [0, []]);
});

test("on a phone a reading is keyed, queried and undone, and a lost daemon shows at once", async (t) => {
  const daemon = await run(t, site(SHAFT));
  const page = await openPage(t, `${daemon.url}#/lathe-2`, { viewport: PHONE });
  const sizes = async () => (await events(daemon, "reading")).map(({ size_um }) => size_um);
  await page.press("Enter the reading");
  for (const key of [..."39.9875", "Enter"]) await page.press(key);
  await page.getByText("All well").waitFor();

  // As a gauge types it, with no tap first.
  await page.keyboard.type("+040,020\n");
  await page.getByText("40.020 mm is out of tolerance").waitFor();
  await page.keyboard.type("39.989\n");
  await page.getByText("Answer this first").waitFor();
  assert.deepEqual(await sizes(), [0]);
  await page.press("Yes, that is what it measures");
  await page.getByText("Set the part aside").waitFor();
  assert.deepEqual(await sizes(), [0, 32.5]);
  await page.locator("#app").getByRole("button", { name: "Undo the journal reading" }).click();
  await page.getByText("All well").waitFor();

  await page.press("I changed an offset");
  await page.press("T0303 · X wear");
  await page.keyboard.type("0.011\n");
  await page.getByText("Plus or minus?").waitFor();
  await page.keyboard.type("+0.011\n");
  await page.press("Snooze");
  await page.press("5 min");
  await page.getByRole("button", { name: /snoozed/ }).click();
  await page.press("I entered another value");
  await page.keyboard.type("-0,009\n");
  await until("both offsets", async () => (await events(daemon, "offset")).length === 2);
  assert.deepEqual(
    (await events(daemon, "offset")).map(({ entered }) => entered),
    [0.011, -0.009],
  );
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));

  await daemon.stop();
  await page.getByText("No connection to Lathewatch").waitFor();
  assert.deepEqual([await page.locator("#app").evaluate((app) => app.inert), page.complaints], [true, []]);
});

test("a gauge that types the instant a dialog closes loses no digit", async (t) => {
  const daemon = await run(t, site(SHAFT));
  const page = await openPage(t, `${daemon.url}#/lathe-2`);
  await page.press("Job and parts");
  await page.locator("dialog").evaluate((dialog) => {
    dialog.close();
    const view = dialog.ownerDocument.defaultView;
    view.dispatchEvent(new view.KeyboardEvent("keydown", { key: "3" }));
  });
  await page.keyboard.type("9.9875");
  assert.equal(await page.locator("dialog input").inputValue(), "39.9875");
});

test("viewing, operating and setting up are separate rights", async (t) => {
  const rights = ["view", "operate", "setup"];
  const users = rights
    .map((may) => `[[http.user]]\nname = "${may}"\npassword_file = "secret"\nmay = "${may}"\n`)
    .join("");
  const daemon = await run(t, site(users + SHAFT, { secret: "hunter2\n" }));
  const as = (login) => ({ authorization: `Basic ${btoa(login)}` });
  const tried = (headers) =>
    Promise.all(
      [
        daemon.call("machines", null, headers),
        daemon.call("machines/lathe-2/readings", { feature: "journal", on_target: true }, headers),
        daemon.call("machines/lathe-2/control", {}, headers, "PUT"),
      ].map(async (response) => (await response).status),
    );
  const logins = ["setup:wrong", ...rights.map((may) => `${may}:hunter2`)];
  assert.deepEqual(await Promise.all(logins.map(as).map(tried)), [
    [401, 401, 401],
    [200, 403, 403],
    [200, 200, 403],
    [200, 200, 200],
  ]);
  assert.deepEqual(await tried({ ...as(logins[3]), origin: "http://elsewhere.example" }), [200, 403, 403]);
  assert.deepEqual(
    (await daemon.api("machines/lathe-2/events", null, as(logins[1])))
      .filter((e) => e.event === "reading")
      .map((e) => e.by)
      .sort(),
    ["operate", "setup"],
  );

  await until("health", async () => (await fetch(`${daemon.url}healthz`)).ok);
  assert.match(
    await (await fetch(`${daemon.url}metrics`, { headers: as(logins[1]) })).text(),
    /^lathewatch_size_micrometers\{machine="lathe-2",feature="journal"\} 0$/m,
  );
  const page = await openPage(t, `${daemon.url}#/lathe-2`);
  await page.signIn("view", "hunter2");
  await page.getByText("All well").waitFor();
  assert.equal(await page.getByRole("button", { name: "Enter a reading" }).count(), 0);
  assert.ok(!daemon.log().includes("hunter2"));
});

test("a request that is sent again with its key is applied once", async (t) => {
  const daemon = await run(t, site(SHAFT));
  for (const key of ["a", "a", "b"])
    await daemon.api(
      "machines/lathe-2/readings",
      { feature: "journal", on_target: true },
      { "idempotency-key": key },
    );
  const changed = await daemon.call(
    "machines/lathe-2/readings",
    { feature: "journal", size: "39.99 mm" },
    { "idempotency-key": "a" },
  );
  assert.deepEqual([changed.status, (await events(daemon, "reading")).length], [422, 2]);
});

test("a page says so when a machine's data has stopped", async (t) => {
  const place = site(SHAFT.replace("[[machine.part]]", 'silent_after = "1 s"\n[[machine.part]]'));
  const daemon = await run(t, place);
  await daemon.publish("channels", { channels: [{ name: "parts", role: "parts" }] });
  await daemon.publish("data", { records: [{ time_s: Date.now() / 1000, values: { parts: 0 } }] });
  const page = await openPage(t, `${daemon.url}#/lathe-2`);
  await page.getByText("The sizes and advice here are out of date.").waitFor();
  assert.match(await page.locator(".stale").innerText(), /No data for \d+ s/);

  // The silence goes on through a restart.
  await daemon.stop();
  const next = await run(t, place);
  await until("its length", async () => (await next.api("machines/lathe-2")).nodes[0].quiet_s >= 1);
});

test("a page says so when a second daemon claims its machine", async (t) => {
  const daemon = await run(t, site(SHAFT));
  const page = await openPage(t, `${daemon.url}#/lathe-2`);
  await page.getByText("Enter a reading").first().waitFor();
  const [, broker] = await daemon.logged(/the broker is at (\S+)\n/);
  await daemon.publish("channels", { channels: [] });
  const file = `database = "state.db"\nhttp.listen = "127.0.0.1:0"\nmqtt.url = "${broker}"\n${SHAFT}`;
  await run(t, folder({ "lathewatch.toml": file }));
  await page.getByText("A second Lathewatch also advises lathe-2.").waitFor();
  assert.deepEqual(page.complaints, []);
});

test("the page says what is watched, names a broken tool, relearns, and draws control charts", async (t) => {
  const daemon = await run(t, site(SHAFT));
  const roles = { power: "W", speed: "rpm", cycle: undefined, tool: undefined, gauge: "mm" };
  await daemon.publish("channels", {
    channels: Object.entries(roles).map(([role, unit]) => ({ name: role, role, unit })),
  });
  const start = Date.now() / 1000 - 13 * 50;
  for (let part = 0; part < 13; part++) {
    const record = (_, second) => {
      const [tool, cycle] = [second < 20 ? 3 : 4, Number(second < 40)];
      const cutting = tool === 3 && second > 3 && (part < 12 || second < 12);
      const values = {
        speed: 1500 * cycle,
        power: 300 * cycle + (cutting ? 900 : 0) + (second % 3),
        cycle,
        tool,
      };
      if (second === 45) values.gauge = 39.9875 + ((part * 7) % 4) / 2000;
      return { time_s: start + 50 * part + second, values };
    };
    await daemon.publish("data", { records: Array.from({ length: 50 }, record) });
  }
  const page = await openPage(t, `${daemon.url}#/lathe-2`);
  await page.getByText("Stop and look at T03: it may be broken.").waitFor();
  await page
    .locator("tr", { hasText: "T03" })
    .getByText(/A rise of 3[12]0 W is caught/)
    .waitFor();
  await page.locator("tr", { hasText: "T04" }).getByText("too light").waitFor();
  await page.getByText("chatter, overloads within 50 ms").waitFor();
  await page.getByText("Next part good").click();
  await page.getByRole("img", { name: "Means of five" }).waitFor();
  await page.press("This is normal now");
  await page.press("Yes, learn T03 anew");
  await until("the alert to clear", async () => (await daemon.api("alerts?closed=0")).length === 0);
  assert.deepEqual(page.complaints, []);
});
