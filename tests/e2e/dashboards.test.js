// Holds the dashboards against Grafana's own types. Their queries are run in `influx.test.js`.

import Ajv from "ajv";
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { createGenerator } from "ts-json-schema-generator";
import { DASHBOARDS, PANELS } from "./dashboards.js";
import { ROOT } from "./rig.js";

const TYPES = join(ROOT, "tests/e2e/node_modules/@grafana/schema/dist/types/raw");
const ajv = new Ajv({ strict: false, allErrors: true });
const generatorOf = (place) =>
  createGenerator({ path: join(TYPES, place, "x/types.gen.d.ts"), skipTypeCheck: true });
const dashboardTypes = generatorOf("dashboard");

/** Grafana fills in whatever a panel leaves out, so every key is made optional. An unknown key is a fault. */
function partial(generator, type) {
  const optional = (key, value) => (key === "required" && Array.isArray(value) ? undefined : value);
  return ajv.compile(JSON.parse(JSON.stringify(generator.createSchema(type), optional)));
}

const standard = partial(dashboardTypes, "FieldConfig");
const kinds = new Map();

/** The checks of one kind of panel's options, and of its own keys for fields, which are under `custom`. */
function checksOf(type) {
  if (!kinds.has(type)) {
    const generator = generatorOf(`composable/${type.replaceAll("-", "")}/panelcfg`);
    // A bar gauge has no keys of its own for fields.
    const custom =
      type === "bargauge" ? ajv.compile({ maxProperties: 0 }) : partial(generator, "FieldConfig");
    kinds.set(type, { options: partial(generator, "Options"), custom });
  }
  return kinds.get(type);
}

/** What Grafana's types refuse in a panel's options, in its fields' defaults and in their overrides. */
function faultsOf({ type, options, fieldConfig: { defaults, overrides } }) {
  const own = checksOf(type);
  const faults = (check, value) =>
    check(value)
      ? []
      : check.errors.map((it) => `${it.instancePath} ${it.message} ${JSON.stringify(it.params)}`);
  // An override names its key by a path, such as `custom.lineWidth`.
  const nested = ({ id, value }) => id.split(".").reduceRight((inner, key) => ({ [key]: inner }), value);
  const configs = [defaults, ...overrides.flatMap(({ properties }) => properties.map(nested))];
  return [
    ...faults(own.options, options),
    ...configs.flatMap((config) => [...faults(standard, config), ...faults(own.custom, config.custom ?? {})]),
  ];
}

test("the dashboards fit Grafana's schema", () => {
  const validate = ajv.compile(dashboardTypes.createSchema("Dashboard"));
  assert.equal(DASHBOARDS.length, 3);
  for (const dashboard of DASHBOARDS) {
    // The schema leaves a data source's own keys out of an annotation's target.
    const list = dashboard.annotations.list.map(({ target: { limit, matchAny, tags, type }, ...rest }) => ({
      ...rest,
      target: { limit, matchAny, tags, type },
    }));
    assert.ok(
      validate({ ...dashboard, annotations: { list } }),
      `${dashboard.title}: ${JSON.stringify(validate.errors?.slice(0, 3))}`,
    );
  }
  assert.ok(!validate({ ...DASHBOARDS[1], graphTooltip: "wrong" }));
});

test("each panel's options and fields fit Grafana's types for its kind", () => {
  const faults = PANELS.flatMap((panel) => faultsOf(panel).map((fault) => `${panel.title}: ${fault}`));
  assert.deepEqual(faults, []);
});

test("a wrong option, default or override of a panel is found", () => {
  const faults = (type, options, defaults = {}, ...properties) =>
    faultsOf({ type, options, fieldConfig: { defaults, overrides: [{ properties }] } }).join();
  assert.match(faults("table", { showHeaders: true }), /showHeaders/);
  assert.match(faults("bargauge", { displayMode: "plain" }), /displayMode/);
  assert.match(faults("timeseries", { legend: { placement: "top" } }), /legend\/placement/);
  assert.match(faults("timeseries", {}, { custom: { drawStyle: "dots" } }), /drawStyle/);
  assert.match(faults("state-timeline", {}, { custom: { drawStyle: "points" } }), /drawStyle/);
  assert.match(faults("table", {}, {}, { id: "custom.hidden", value: true }), /hidden/);
  assert.match(faults("table", {}, {}, { id: "decimals", value: "1" }), /decimals/);
  assert.equal(faults("table", {}, {}, { id: "custom.hideFrom.viz", value: true }), "");
});
