import assert from "node:assert/strict";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { DASHBOARDS, PANELS } from "./dashboards.js";
import { SHAFT, folder, freePort, lathewatch, mockServer, run, site, start, until } from "./rig.js";

async function influxdb(t) {
  const [port, rpc] = [await freePort(), await freePort()];
  const place = folder({
    "influxdb.conf": `reporting-enabled = false\nbind-address = "127.0.0.1:${rpc}"\n[meta]\ndir = "meta"\n[data]\ndir = "data"\nwal-dir = "wal"\n[http]\nbind-address = "127.0.0.1:${port}"\n`,
  });
  const url = `http://127.0.0.1:${port}`;
  const query = async (q) =>
    (
      await (
        await fetch(`${url}/query?db=lathewatch`, { method: "POST", body: new URLSearchParams({ q }) })
      ).json()
    ).results[0];
  const launch = async () => {
    const process = start(t, "influxd", ["run", "-config", "influxdb.conf"], place);
    await until("InfluxDB", async () => !(await query("CREATE DATABASE lathewatch")).error);
    return process;
  };
  return { query, launch, table: `[influxdb]\nurl = "${url}"\ndatabase = "lathewatch"\n` };
}

/** Sends samples numbered from `first`, and waits until the daemon has committed them. */
async function sendSamples(daemon, first, count, channel = "bed") {
  await daemon.publish("channels", { channels: [{ name: channel, role: "other" }] });
  const now = Math.floor(Date.now() / 1000);
  await daemon.publish("data", {
    records: Array.from({ length: count }, (_, n) => ({
      time_s: now - 100 + (first + n) / 100,
      values: { [channel]: first + n },
    })),
  });
  await until(
    "the samples",
    async () => (await daemon.api("machines/lathe-2")).channels[0].value === first + count - 1,
  );
  await daemon.api("machines/lathe-2/readings", { feature: "journal", on_target: true });
}

/** A dashboard's query as Grafana would send it. The demo's clock runs ahead of the real one. */
function filled(query, machine) {
  const variables = {
    $timeFilter: "time > now() - 1h AND time < now() + 2d",
    $__interval: "1m",
    $machine: machine,
    $feature: "journal",
  };
  return query.replace(/\$\w+/g, (name) => variables[name]);
}

test("the queries of every dashboard return rows from what the demo has written", async (t) => {
  const influx = await influxdb(t);
  await influx.launch();
  const demo = await lathewatch(
    t,
    ["demo", "--listen", "127.0.0.1:0", "--speed", "100", "--config", "more.toml"],
    folder({ "more.toml": influx.table }),
  );
  await until("some parts", async () => (await demo.api("machines/lathe-1")).parts >= 16);
  await demo.api("machines/lathe-1/insert-changes", { tool: 3 });
  await demo.api("machines/lathe-1/lots", { lot: "A-17" });
  // The demo need make no bad part, so these panels are left to the next test.
  const needsBadParts = ({ title }) => ["Suspect parts", "Held, sorted and released"].includes(title);
  const queries = DASHBOARDS.flatMap(({ panels, annotations, templating }) => [
    ...panels
      .filter((panel) => !needsBadParts(panel))
      .flatMap((panel) => panel.targets.map((target) => target.query)),
    ...annotations.list.map((annotation) => annotation.target.query),
    ...templating.list.filter((variable) => variable.type === "query").map((variable) => variable.query),
  ]);
  for (const query of queries) {
    const sent = filled(query, "lathe-(1|4)");
    const hasEveryColumn = ({ columns, values }) =>
      columns.every((_, column) => values.some((row) => row[column] !== null));
    await until(sent, async () => (await influx.query(sent)).series.some(hasEveryColumn));
  }
  t.diagnostic(`${queries.length} queries`);
  assert.deepEqual((await demo.api("status")).outlets, { influxdb: { error: null, rejected: 0 } });
});

test("the dashboards show the lots, the suspect parts and the inserts that the daemon has", async (t) => {
  const influx = await influxdb(t);
  await influx.launch();
  const daemon = await run(t, site(influx.table + SHAFT));
  const tell = async (route, body) => {
    const answer = await daemon.api(`machines/lathe-2/${route}`, body);
    assert.equal(answer.error, undefined);
    return answer;
  };
  /** Waits until a panel has just these rows, each with these of its columns. */
  const shows = async (title, columns, wanted) => {
    const query = filled(PANELS.find((panel) => panel.title === title).targets[0].query, "lathe-2");
    let rows;
    await until(title, async () => {
      const { series = [], error } = await influx.query(query);
      const cell = (one, row, name) => one.tags?.[name] ?? row[one.columns.indexOf(name)];
      rows =
        error ??
        series.flatMap((one) => one.values.map((row) => columns.map((name) => cell(one, row, name))));
      return isDeepStrictEqual(rows, wanted);
    }).catch(() => assert.deepEqual(rows, wanted));
  };
  const count = async (parts) => {
    const before = (await daemon.api("machines/lathe-2")).parts;
    await daemon.publish("data", { records: [{ time_s: Date.now() / 1000, values: { parts } }] });
    await until(`part ${parts}`, async () => (await daemon.api("machines/lathe-2")).parts > before);
  };
  const measure = (size, part) => tell("readings", { feature: "journal", size, part });

  await tell("tools", { number: 3, life_parts: 50 });
  await tell("lots", { lot: "A-17", by: "Ann" });
  const { event_id } = await tell("lots", { lot: "B-1" });
  await tell(`events/${event_id}/void`, { reason: "It was for another lathe" });
  await shows(
    "Lots",
    ["What", "By"],
    [
      ["Lot B-1 did not begin after all", "operator"],
      ["Lot B-1 began", "operator"],
      ["Lot A-17 began", "Ann (operator)"],
    ],
  );

  await daemon.publish("channels", { channels: [{ name: "parts", role: "parts" }] });
  await daemon.publish("data", { records: [{ time_s: Date.now() / 1000, values: { parts: 0 } }] });
  await count(1);
  await measure("39.988 mm", 1);
  for (const parts of [2, 3, 4]) await count(parts);
  await measure("40.003 mm", 4);
  const suspects = ["Features", "First part", "Last part"];
  await shows("Suspect parts", suspects, [["journal", 2, 4]]);
  await count(5);
  await measure("40.004 mm", 5);
  await shows("Suspect parts", suspects, [["journal", 2, 5]]);

  const [{ id, text, reason }] = await tell("suspects?open=true");
  await tell(`suspects/${id}/hold`, { note: "Red bin" });
  await tell(`suspects/${id}/sort`, { good: 1, bad: 3 });
  await shows(
    "Held, sorted and released",
    ["Action", "Good", "Bad", "Note"],
    [
      ["sort", 1, 3, ""],
      ["hold", null, null, "Red bin"],
    ],
  );
  await shows(
    "Held, sorted and released",
    ["Parts", "Why"],
    [
      [text, reason],
      [text, reason],
    ],
  );

  const inserts = ["tool", "Parts made", "Parts left", "Running time left"];
  const [{ seconds_left }] = await daemon.api("inserts");
  await shows("Inserts that are due next", inserts, [["3", 5, 45, seconds_left]]);
  // An insert leaves the list when the job no longer uses it.
  const feature = { name: "bore", kind: "bore", nominal: "20 mm", fit: "H7", tool: 5 };
  await tell("parts", { name: "bush", feature: [feature] });
  await tell("tools", { number: 5, life_parts: 30 });
  await tell("job", { part: "bush" });
  await shows("Inserts that are due next", inserts.slice(0, 3), [["5", 0, 30]]);
});

test("no point is missing when InfluxDB stops, and the daemon is killed meanwhile", async (t) => {
  const [influx, channel] = [await influxdb(t), 'a,b=c "d" <e>'];
  const [place, first] = [site(influx.table + SHAFT), await influx.launch()];
  const totals = async () =>
    (await influx.query('SELECT count("value"), sum("value") FROM "sample" GROUP BY "channel"')).series[0];
  let daemon = await run(t, place);
  await sendSamples(daemon, 0, 100, channel);
  await until("the first points", totals);
  await first.stop("SIGTERM");
  await sendSamples(daemon, 100, 100, channel);
  await daemon.logged(/cannot deliver to influxdb/);
  await daemon.stop();
  daemon = await run(t, place);
  await sendSamples(daemon, 200, 100, channel);
  await influx.launch();
  await until("all points", async () => (await totals()).values[0][1] >= 300);
  assert.deepEqual(
    [(await totals()).tags, (await totals()).values[0].slice(1)],
    [{ channel }, [300, (299 * 300) / 2]],
  );

  await daemon.api("machines/lathe-2/readings/undo", { feature: "journal" });
  await until(
    "the undo",
    async () =>
      (await influx.query('SELECT count("size_um"), sum("undone") FROM "reading"')).series[0].values[0]
        .slice(1)
        .join() === "3,1",
  );
});

test("writes through the v2 API are read back from VictoriaMetrics", async (t) => {
  const url = `http://127.0.0.1:${await freePort()}`;
  start(
    t,
    "victoria-metrics",
    [`-httpListenAddr=${url.slice(7)}`, "-storageDataPath=data", "-search.latencyOffset=1ms"],
    folder(),
  );
  const daemon = await run(
    t,
    site(`[influxdb]\nurl = "${url}"\norg = "shop"\nbucket = "b"\ntoken_file = "token"\n${SHAFT}`, {
      token: "t",
    }),
  );
  await sendSamples(daemon, 0, 50);
  const stored = await until("the samples", async () => {
    await fetch(`${url}/internal/force_flush`);
    // Its samples become visible in several goes.
    const found = await (await fetch(`${url}/api/v1/export?match[]=sample_value`)).json();
    return found.values.length >= 50 && found;
  });
  assert.deepEqual(
    [stored.metric.machine, stored.metric.channel, stored.values],
    ["lathe-2", "bed", [...Array(50).keys()]],
  );
});

test("every refusal is outlasted, a large batch is split, and only a bad line is dropped", async (t) => {
  for (const refusals of [
    [401, 404],
    [429, 503],
    [500, 400],
  ]) {
    const judge = ({ body }) =>
      refusals.shift() ?? (body.split("\n").length > 20 ? 413 : body.includes("value=13 ") ? 400 : 204);
    const influx = await mockServer(t, judge);
    const daemon = await run(
      t,
      site(`[influxdb]\nurl = "${influx.url}"\norg = "o"\nbucket = "b"\ntoken_file = "token"\n${SHAFT}`, {
        token: "hunter2",
      }),
    );
    await sendSamples(daemon, 0, 50);
    const stored = () =>
      new Set(
        influx.requests
          .filter(({ status }) => status === 204)
          .flatMap(({ body }) => body.match(/value=\d+/g) ?? []),
      );
    await until(
      "the good lines",
      async () => stored().size === 49 && (await daemon.api("status")).outlets.influxdb.rejected === 1,
    );
    const [{ url, headers }] = influx.requests;
    assert.deepEqual(
      [url.pathname + url.search, headers.authorization],
      ["/api/v2/write?bucket=b&org=o&precision=ns", "Token hunter2"],
    );
    assert.ok(!daemon.log().includes("hunter2"));
  }
});

test("an InfluxDB that hangs delays no alert", async (t) => {
  const influx = await mockServer(t, () => null);
  const daemon = await run(t, site(`[influxdb]\nurl = "${influx.url}"\ndatabase = "d"\n${SHAFT}`));
  await until("a write that is never answered", () => influx.requests.length);
  const { alerts } = await daemon.api("machines/lathe-2/readings", { feature: "journal", size: "39.999 mm" });
  assert.deepEqual([alerts[0].kind, (await daemon.api("status")).outlets.influxdb.error], ["readjust", null]);
});
