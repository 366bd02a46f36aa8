import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";

const ALLOWED = new Set([
  ...["0BSD", "Apache-2.0", "BSD-2-Clause", "BSD-3-Clause", "BSL-1.0", "CC0-1.0", "CDLA-Permissive-2.0"],
  ...["ISC", "MIT", "MIT-0", "Unicode-3.0", "Unlicense", "Zlib"],
]);

/** Whether an SPDX expression can be met with allowed licences alone. */
function isAllowed(expression) {
  const inner = /\(([^()]*)\)/;
  if (inner.test(expression)) {
    return isAllowed(expression.replace(inner, (_, part) => (isAllowed(part) ? "MIT" : "refused")));
  }
  const isMet = (choice) => choice.split(" AND ").every((name) => ALLOWED.has(name.trim()));
  return expression.split(/ OR |\//).some(isMet);
}

test("a copyleft licence is refused unless there is a choice", () => {
  const expressions = ["MPL-2.0", "(MIT OR Zlib) AND GPL-3.0", "", "LGPL-2.1 OR MIT", "MIT/Apache-2.0"];
  assert.deepEqual(expressions.map(isAllowed), [false, false, false, true, true]);
});

test("every crate that goes into the programs has a permissive licence", () => {
  const targets = ["x86_64", "aarch64"].map((cpu) => `--target=${cpu}-unknown-linux-gnu`);
  const tree = ["tree", "--locked", "--workspace", "--edges=normal", "--prefix=none", "--format={p}|{l}|"];
  const lines = execFileSync("cargo", [...tree, ...targets], { encoding: "utf8" }).split("\n");
  const crates = lines.filter(Boolean).map((line) => line.split("|"));
  assert.ok(crates.length > 100);
  assert.deepEqual(
    crates.filter(([, licence]) => !isAllowed(licence)),
    [],
  );
});
