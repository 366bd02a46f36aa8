// The Grafana dashboards that come with Lathewatch.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./rig.js";

export const DASHBOARDS = readdirSync(join(ROOT, "dashboards"))
  .filter((name) => name.endsWith(".json"))
  .map((name) => JSON.parse(readFileSync(join(ROOT, "dashboards", name))));

export const PANELS = DASHBOARDS.flatMap(({ panels }) => panels);
