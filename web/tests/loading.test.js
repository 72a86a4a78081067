import assert from "node:assert/strict";
import { test } from "node:test";

import { newVisitor, openTab, screenshot, site } from "./harness.js";
import { Player, launch } from "./player.js";

test("a first visit takes at most 12 MB, and the next needs no network", async (t) => {
  const context = await newVisitor(t);
  const player = await openTab(context, "", /Title/);
  await player.page.evaluate(() => navigator.serviceWorker.ready);
  assert.ok(site.bytesSent <= 12_000_000, `${site.bytesSent} bytes`);
  await player.page.close();

  site.isDown = true;
  t.after(() => (site.isDown = false));
  const offline = await openTab(context, "puzzle=2x2x2&scramble=R+U", /0 twists/);
  await offline.press("Control+Enter");
  await offline.sees(/2 twists\. Solved/);
});

test("a bar shows while the game loads, and a failure is put in words", async (t) => {
  const player = new Player(await (await newVisitor(t)).newPage());
  const asked = new Promise((resolve) => player.page.route("**/hypertwist.bin", resolve));
  await player.page.goto(site.address);
  const route = await asked;
  assert.ok(await player.page.getByRole("progressbar").isVisible());
  await screenshot(player, "loading");
  await route.fulfill({ status: 404 });
  await player.sees(/could not be loaded.*404/, "message");
});

test("a missing script and a failure to draw are put in words", async (t) => {
  const player = new Player(await (await newVisitor(t)).newPage());
  await player.page.route("**/locks.js", (route) => route.fulfill({ status: 404 }));
  await player.page.goto(site.address);
  await player.sees(/one of its scripts is missing/);
  assert.ok(await player.page.getByRole("button", { name: "Reload" }).isVisible());

  const browser = await launch();
  t.after(() => browser.close());
  const undrawn = new Player(await browser.newPage());
  await undrawn.page.addInitScript(() => {
    const getParameter = WebGL2RenderingContext.prototype.getProgramParameter;
    WebGL2RenderingContext.prototype.getProgramParameter = function (program, name) {
      return name !== this.LINK_STATUS && getParameter.call(this, program, name);
    };
  });
  await undrawn.page.goto(site.address);
  await undrawn.sees(/graphics failed/, "message");
});

test("without WebGL2 the page says so, and fetches no game", async (t) => {
  const browser = await launch(["--disable-webgl2"]);
  t.after(() => browser.close());
  const before = site.bytesSent;
  const player = await openTab(browser, "", /needs WebGL2/);
  assert.ok(await player.page.getByText("needs WebGL2").first().isVisible());
  assert.ok(site.bytesSent - before < 1_000_000);
  await screenshot(player, "no-webgl2");
});

test("the browser keeps its own keys", async (t) => {
  const player = await openTab(await newVisitor(t), "puzzle=3x3x3&twists=R", /1 twist/);
  const isTaken = (key) =>
    player.page.evaluate((key) => {
      const event = new KeyboardEvent("keydown", { ...key, bubbles: true, cancelable: true });
      return !document.querySelector("canvas").dispatchEvent(event);
    }, key);
  for (const key of [{ key: "F5" }, { key: "F12" }, ...[..."rfld0"].map((key) => ({ key, ctrlKey: true }))]) {
    assert.ok(!(await isTaken(key)), key.key);
  }
  assert.ok(await isTaken({ key: "s", ctrlKey: true }));
});
