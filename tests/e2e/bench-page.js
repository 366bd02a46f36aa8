// Times the shop page with 200 machines, and a machine's charts over a month.

import { SHAFT, execute, run, site, until } from "./rig.js";
import { openPage } from "./browser.js";

const endings = [];
const t = { after: (end) => endings.push(end) };
const names = ["journal", "seat", "bore", "length"];
const features = names.map(
  (name) =>
    `{ name = "${name}", kind = "outer", nominal = "40 mm", upper = "0 mm", lower = "-0.025 mm", tool = 3 }`,
);
const machine = (n) =>
  SHAFT.replace("lathe-2", `lathe-${n}`).replace(/feature = .*/, `feature = [${features}]`);
const place = site(Array.from({ length: 200 }, (_, n) => machine(n)).join(""));
const daemon = await run(t, place);

// A month of one machine goes through the daemon itself: a part a minute, every tenth gauged.
const temperatures = ["bearing", "bed", "screw", "air"];
const declare = (role, unit) => (name) => ({ name, role, unit });
await daemon.publish("channels", {
  channels: [
    ...temperatures.map(declare("temperature", "C")),
    ...names.map(declare("gauge", "um")),
    { name: "parts", role: "parts" },
  ],
});
const start = Date.now() / 1000 - 30 * 86400;
for (let first = 0; first < 43200; first += 360) {
  const records = Array.from({ length: 360 }, (_, n) => {
    const [part, warmth] = [first + n, Math.sin((first + n) / 229)];
    const sizes = part % 10 ? [] : names.map((name) => [name, 39987.5 + 5 * warmth + Math.sin(part * 7)]);
    return {
      time_s: Math.round(start + part * 60),
      values: Object.fromEntries([
        ["parts", part],
        ...temperatures.map((name, at) => [name, +(22 + at * warmth).toFixed(2)]),
        ...sizes,
      ]),
    };
  });
  await daemon.publish("data", { records });
}
await until("the month", async () => (await daemon.api("machines/lathe-2")).parts === 43199);
for (let n = 3; n < 200; n++)
  for (const feature of names)
    await daemon.api(`machines/lathe-${n}/readings`, { feature, size: `${39.98 + (n % 19) / 1000} mm` });

async function time(what, act) {
  const times = [];
  for (let n = 0; n < 9; n++) times.push(await act());
  times.sort((a, b) => a - b);
  console.log(`${what}: median ${times[4].toFixed(0)} ms, worst ${times[8].toFixed(0)} ms`);
}
const timed = async (act) => {
  const begun = performance.now();
  await act();
  return performance.now() - begun;
};
const page = await openPage(t, daemon.url, { viewport: { width: 1920, height: 1080 } });
await time("shop of 200, from reload to the last tile", () =>
  timed(
    async () => (
      await page.reload(),
      page.waitForFunction(() => document.querySelectorAll(".tile").length === 200)
    ),
  ),
);
const session = await page.context().newCDPSession(page);
await session.send("Performance.enable");
const busy = async () =>
  (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value *
  1000;
await time(
  "shop of 200, browser busy in each second",
  async () => -(await busy()) + (await page.waitForTimeout(1000), await busy()),
);
await page.goto(`${daemon.url}#/lathe-2`);
const shown = (month) =>
  page.waitForFunction(
    (month) => / [A-Z][a-z]{2}/.test(document.querySelector(".tick.middle")?.textContent) === month,
    month,
  );
await time("a month's charts, from the tap to the drawing", async () => {
  await page.press("2 h");
  await shown(false);
  return timed(
    async () => (await page.getByRole("button", { name: "Month" }).dispatchEvent("click"), shown(true)),
  );
});
console.log(`database: ${(await execute("du", ["-m", `${place}/state.db`])).stdout.split("\t")[0]} MB`);
if (process.argv[2]) await page.screenshot({ path: process.argv[2], fullPage: true });
for (const end of endings) await end();
