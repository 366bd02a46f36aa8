// The page's types, in `daemon/page/types.d.ts`, are generated from the API's description.
// After a change to the API, `LATHEWATCH_KEYS=write` has this test rewrite them.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import openapiTS, { astToString } from "openapi-typescript";
import { format } from "prettier";
import { ROOT, run, site } from "./rig.js";

const FILE = join(ROOT, "daemon/page/types.d.ts");
const HEADER = `// Generated from the Rust types, by way of the API's description. Do not edit it. To write it again:
// cargo build && LATHEWATCH_KEYS=write node --test tests/e2e/page-types.test.js

`;

/**
 * The page comes with its daemon, so it meets no values from a later release. The descriptions are left
 * out, so that the file changes only when a type does.
 */
function forPage(_, schema) {
  if (!schema?.type && !schema?.$ref && !schema?.anyOf) return schema;
  const values = schema["x-extensible-enum"] ?? schema.enum;
  return { ...schema, enum: values, description: undefined, default: undefined, examples: undefined };
}

test("the page's types are those of the API", async (t) => {
  const { openapi, info, components } = await (await run(t, site(""))).api("openapi.json");
  const schemas = JSON.parse(JSON.stringify(components.schemas, forPage));
  const options = { rootTypes: true, rootTypesNoSchemaPrefix: true };
  const declarations = astToString(await openapiTS({ openapi, info, components: { schemas } }, options), {
    formatOptions: { removeComments: true },
  });
  const generated = await format(HEADER + declarations, { parser: "typescript", printWidth: 110 });
  if (process.env.LATHEWATCH_KEYS) writeFileSync(FILE, generated);
  assert.equal(readFileSync(FILE, "utf8"), generated);
});
