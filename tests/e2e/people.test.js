import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { get } from "node:https";
import { connect } from "node:net";
import { join } from "node:path";
import { test } from "node:test";
import { openPage } from "./browser.js";
import { SHAFT, execute, run, site, until } from "./rig.js";

const PASSWORD = "correct horse";
const basic = (name, password = PASSWORD) => ({ authorization: `Basic ${btoa(`${name}:${password}`)}` });

/** A daemon with a user for each right, who is named after it, and a way to sign one in. */
async function withUsers(t, place = site(SHAFT)) {
  const daemon = await run(t, place);
  for (const may of ["setup", "operate", "view"])
    await daemon.api(
      `users/${may}`,
      { may, password: PASSWORD },
      may === "setup" ? {} : basic("setup"),
      "PUT",
    );
  const signIn = async (name) => {
    const response = await daemon.call("session", { name, password: PASSWORD });
    return { cookie: response.headers.get("set-cookie").split(";")[0] };
  };
  return { daemon, signIn };
}

test("a shop adds its users and opens the page to tablets with no file, and each entry has its person", async (t) => {
  const place = site(SHAFT);
  const daemon = await run(t, place);
  // A socket that is bound to 127.0.0.1 does not answer at another address of this computer.
  const elsewhere = daemon.url.replace("127.0.0.1", "127.0.0.2");
  const isOpen = () =>
    fetch(`${elsewhere}healthz`, { headers: { connection: "close" } }).then(
      () => true,
      () => false,
    );
  assert.equal((await daemon.call("access", { network: true, setters_only: false }, {}, "PUT")).status, 422);
  const desk = await openPage(t, daemon.url);
  await desk.press("Users");
  for (const fields of [
    { Name: "setter", Password: PASSWORD },
    { Name: "cell 4", Password: PASSWORD },
    { Name: "early", PIN: "4711" },
    { Name: "late", Badge: "0004A81F22" },
  ]) {
    await desk.press("New user");
    await desk.fillIn(fields);
    await desk.press("Save");
    await desk.getByRole("button", { name: `${fields.Name} · ` }).waitFor();
  }
  assert.equal(await isOpen(), false);
  await desk.press("Open to tablets on the network: no");
  await until("the network", isOpen);

  const tablet = await openPage(t, `${elsewhere}#/lathe-2`);
  await tablet.signIn("cell 4", "wrong");
  await tablet.getByText("do not go together").waitFor();
  await tablet.signIn("Cell 4 ", PASSWORD);
  let name = "cell 4";
  for (const [person, code] of Object.entries({ early: "4711", late: "0004A81F22" })) {
    await tablet.press(`Signed in: ${name}`);
    await tablet.getByLabel("PIN or badge").waitFor();
    await tablet.keyboard.type(`${code}\n`);
    await tablet.getByRole("button", { name: `Signed in: ${(name = person)}` }).waitFor();
    await tablet.press("Enter a reading");
    await tablet.getByRole("dialog").getByText("lathe-2").waitFor();
    await tablet.press("On target");
    await tablet.dialogsClosed();
  }
  const events = await daemon.api("machines/lathe-2/events", null, basic("cell 4"));
  assert.deepEqual(
    events.filter(({ event }) => event === "reading").map(({ by }) => by),
    ["early", "late"],
  );
  await tablet.press("Signed in: late");
  await tablet.press("Sign this browser out");
  await tablet.getByRole("button", { name: "Sign in" }).waitFor();
  assert.deepEqual(
    [await tablet.getByText("journal").count(), tablet.complaints, desk.complaints],
    [0, [], []],
  );

  await desk.press("Open to tablets on the network: yes");
  await until("the network to close", async () => !(await isOpen()));
  const stored = readdirSync(place).map((file) => readFileSync(join(place, file), "latin1"));
  for (const secret of [PASSWORD, "0004A81F22"])
    assert.ok(![...stored, daemon.log()].some((text) => text.includes(secret)));
});

test("every route asks for its right, and turns away a session that has ended", async (t) => {
  const { daemon, signIn } = await withUsers(t);
  const ended = await signIn("setup");
  await daemon.api("session", {}, ended, "DELETE");
  const cookies = [{}, ended, await signIn("view"), await signIn("operate"), await signIn("setup")];
  const { paths } = await daemon.api("openapi.json", null, basic("view"));
  // One table gives both the description and the check, so the setter's routes are also listed here.
  const forSetters = Object.values(paths)
    .flatMap(Object.values)
    .filter(({ description }) => description?.includes("It needs the right setup"));
  assert.deepEqual(forSetters.map(({ operationId }) => operationId).sort(), [
    "deleteMachine",
    "deleteMachineCommissioning",
    "deleteMachineParts",
    "deleteMachineTools",
    "deletePart",
    "deleteUser",
    "getUsers",
    "postGaugeRoomLayout",
    "postGaugeRoomMatch",
    "postLibrary",
    "postMachineCommissioning",
    "postMachineCommissioningSizes",
    "postMachinePartPreview",
    "postMachineParts",
    "postMachineTools",
    "postMachines",
    "postPartPreview",
    "postParts",
    "putAccess",
    "putMachineControl",
    "putMachinePart",
    "putPart",
    "putUser",
  ]);
  let tried = 0;
  for (const [path, methods] of Object.entries(paths)) {
    for (const [method, { description = "", requestBody }] of Object.entries(methods)) {
      if (path === "/healthz" || (path.endsWith("/session") && method !== "put")) continue;
      const isRead = method === "get" || path.includes("/session");
      const least = description.includes("It needs the right setup") ? 4 : isRead ? 2 : 3;
      const body = JSON.stringify(requestBody?.content["application/json"].example);
      for (const [rank, headers] of cookies.entries()) {
        const url = new URL(path.replace(/{\w+}/g, "none"), daemon.url);
        const { status } = await fetch(url, { method: method.toUpperCase(), body, headers });
        const wanted = rank < 2 ? 401 : rank < least ? 403 : "let in";
        assert.equal(
          [401, 403].includes(status) ? status : "let in",
          wanted,
          `${method} ${path}, rank ${rank}`,
        );
      }
      tried++;
    }
  }
  assert.ok(tried > 75, `${tried}`);
});

test("a session outlasts a restart, but not its password, and a PIN gives no more than the tablet has", async (t) => {
  const place = site(SHAFT);
  const first = await withUsers(t, place);
  const [tablet, wall] = [await first.signIn("operate"), await first.signIn("view")];
  await first.daemon.stop();
  const daemon = await run(t, place);
  const you = async (headers) => (await daemon.api("status", null, headers)).you;
  const put = async (path, body, method = "PUT") =>
    (await daemon.call(path, body, basic("setup"), method)).status;
  assert.equal(await put("users/setup", { may: "setup", pin: "1234" }), 200);
  await daemon.api("session", { code: "1234" }, tablet, "PUT");
  assert.deepEqual(await you(tablet), { name: "setup", may: "operate" });
  const refused = [
    await put("users/view", { may: "view", pin: "1234" }),
    await put("users/view", { may: "view", password: "short" }),
    await put("users/setup", { may: "operate" }),
    await put("users/setup", {}, "DELETE"),
  ];
  assert.deepEqual(refused, [422, 422, 422, 422]);

  await put("access", { network: false, setters_only: true });
  await put(
    "machines/lathe-2/parts",
    { name: "pin", feature: [{ name: "od", kind: "outer", nominal: "9 mm", fit: "h7", tool: 3 }] },
    "POST",
  );
  assert.equal((await daemon.call("machines/lathe-2/setting-up", { on: true }, tablet)).status, 403);
  const started = await daemon.api("machines/lathe-2/job", { part: "pin" }, tablet);
  assert.deepEqual([started.job, started.setting_up], ["pin", false]);

  assert.equal((await you(basic("operate"))).name, "operate");
  await put("users/operate", { may: "operate", password: "another password" });
  assert.deepEqual(
    [await you(tablet), await you(basic("operate")), (await you(wall)).name],
    [undefined, undefined, "view"],
  );
  await put("users/view", {}, "DELETE");
  assert.equal(await you(wall), undefined);
});

test("a wall screen signs in by its address, and a link that fails shows a page and not JSON", async (t) => {
  const { daemon } = await withUsers(t);
  const page = await openPage(t, daemon.url.replace("//", `//view:${encodeURIComponent(PASSWORD)}@`));
  await page.getByRole("button", { name: "Signed in: view" }).waitFor();
  await page.goto(`${daemon.url}api/v1/machines/lathe-2/report?part=<b>none`);
  await page.getByText('there is no job named "<b>none"').waitFor();
  await page.getByRole("heading", { name: "This cannot be shown" }).waitFor();
});

test("with a certificate the page is served by TLS, and a client that says nothing holds up no other", async (t) => {
  const place = site(`tls = { certificate_file = "page.crt", key_file = "page.key" }\n${SHAFT}`);
  const subject = ["-subj", "/CN=lathewatch", "-addext", "subjectAltName=IP:127.0.0.1"];
  await execute(
    "openssl",
    ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", "page.key", "-out", "page.crt", ...subject],
    { cwd: place },
  );
  const daemon = await run(t, place);
  const silent = connect(new URL(daemon.url).port, "127.0.0.1").on("error", () => {});
  t.after(() => silent.destroy());
  const ca = readFileSync(join(place, "page.crt"));
  const answer = await new Promise((done, fail) =>
    get(`${daemon.url}api/v1/shop`, { ca }, done).on("error", fail),
  );
  assert.equal(JSON.parse(Buffer.concat(await answer.toArray()))[0].name, "lathe-2");
  await assert.rejects(fetch(`${daemon.url.replace("https", "http")}healthz`));
});
