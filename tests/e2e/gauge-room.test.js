import assert from "node:assert/strict";
import { appendFileSync, copyFileSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { openPage } from "./browser.js";
import { SHAFT, run, site, until } from "./rig.js";

test("files that come late, twice, half written and out of order give each reading once and one correction", async (t) => {
  const place = site(`[[gauge_room]]\nmachine = "lathe-2"\nfolder = "room"\n${SHAFT}`);
  let daemon = await run(t, place);
  const machine = () => daemon.api("machines/lathe-2");
  const path = (name) => join(place, "room", name);
  const file = (name, holds) =>
    until(name, async () =>
      (await machine()).gauge_room.files.find((one) => one.name === name && holds(one)),
    );
  const events = async (kind) =>
    (await daemon.api("machines/lathe-2/events")).filter(({ event }) => event === kind);
  await until("the missing folder", async () => (await machine()).gauge_room.problem.includes("cannot read"));
  mkdirSync(path(""));

  // Four parts are made before any is measured.
  await daemon.publish("channels", { channels: [{ name: "parts", role: "parts" }] });
  for (let parts = 0; parts <= 4; parts++)
    await daemon.publish("data", { records: [{ time_s: Date.now() / 1000, values: { parts } }] });
  await until("the count", async () => (await machine()).parts === 4);
  const table = (part, size) => `planid\tpartnb\tid\tactual\r\nshaft\t${part}\tJournal\t${size}`;
  writeFileSync(path("3.txt"), `${table(3, "39.9990")}\r\nEND\r\n`);
  const advice = await until("advice", async () => (await machine()).alerts.find(({ enter }) => enter));
  await daemon.api(`alerts/${advice.id}/confirm`, {});

  writeFileSync(path("2.txt"), table(2, "39.9"));
  await file("2.txt", ({ problem }) => problem?.includes("half written"));
  await daemon.stop();
  copyFileSync(path("3.txt"), path("copy of 3.txt"));
  appendFileSync(path("2.txt"), "985\r\nEND\r\n");
  writeFileSync(path("notes.txt"), "Ring the customer.\n");
  writeFileSync(path("1.csv"), "Part;Characteristic;Measured\n1;D <b>40;1,57475\n");
  daemon = await run(t, place);
  for (const name of ["2.txt", "3.txt"]) await file(name, ({ taken }) => taken === 1);
  await file("copy of 3.txt", ({ taken, problem }) => taken === 0 && problem === null);

  const page = await openPage(t, `${daemon.url}#/lathe-2`);
  await page.locator("tr", { hasText: "notes.txt" }).getByText("no header").waitFor();
  await page.press("D <b>40");
  await page.getByRole("dialog").getByRole("button", { name: "journal" }).click();
  await file("1.csv", ({ taken }) => taken === 1);
  const readings = (await events("reading")).map(({ part, size_um, by }) => [part, size_um, by]);
  assert.deepEqual(readings, [
    [3, 11.5, "the gauge room"],
    [2, 11, "the gauge room"],
    [1, 11.15, "the gauge room"],
  ]);
  assert.deepEqual(
    [(await events("offset")).length, (await machine()).alerts.filter(({ enter }) => enter)],
    [1, []],
  );
  assert.deepEqual([readdirSync(path("")).length, page.complaints], [5, []]);

  // A good part closes the alert of the bad one before it, so the card goes on naming that.
  writeFileSync(path("lot.csv"), "part,characteristic,value\n3,D <b>40,40.004\n4,D <b>40,39.990\n");
  await page.getByText("journal of part 3 is out of tolerance").waitFor();
  for (const name of ["a.csv", "b.csv"]) writeFileSync(path(name), "feature,value\nD <b>40,39.988\n");
  await page.getByText("what it shares with a.csv is taken for a copy").waitFor();
});
