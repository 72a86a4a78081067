// What differs between Android, an iPhone and an iPad.

import assert from "node:assert/strict";
import { test } from "node:test";

import { newVisitor, openTab, screenshot } from "./harness.js";
import { IPAD, IPHONE, PHONE } from "./player.js";

for (const [name, device, field] of [
  ["Android", PHONE, [27, 820]],
  ["an iPhone", IPHONE, [27, 820]],
  ["an iPad", IPAD, [83, 1160]],
]) {
  test(`on ${name}, the twist field takes the text and the Enter of the screen's keyboard`, async (t) => {
    const context = await newVisitor(t, device);
    const player = await openTab(context, "puzzle=3x3x3&scramble=F", /0 twists/);
    await player.tap(field);
    await screenshot(player, `typing-${name.split(" ").at(-1)}`);
    assert.equal(await player.page.evaluate(() => document.activeElement.tagName), "INPUT");
    // A screen's keyboard sends text with no keys, and may rewrite a word while it is being composed.
    const session = await context.newCDPSession(player.page);
    await session.send("Input.imeSetComposition", { text: "Q", selectionStart: 1, selectionEnd: 1 });
    await player.page.keyboard.insertText("R ");
    await player.page.keyboard.insertText("U F'D");
    await player.page.evaluate(() => navigator.clipboard.writeText(" L B"));
    await player.press("Backspace", "Control+v", "Enter");
    await player.sees(/ 5 twists/);
  });
}

test("on an iPhone, the keyboard comes up within the tap, and goes when the puzzle is touched", async (t) => {
  const player = await openTab(await newVisitor(t, IPHONE), "puzzle=3x3x3", /Solved/);
  await player.page.evaluate(() => {
    addEventListener("touchend", () => (window.focusAfterTap = document.activeElement.tagName));
  });
  const keyboardButton = [27, 820];
  await player.swipe([[keyboardButton, keyboardButton]]);
  assert.equal(await player.page.evaluate(() => window.focusAfterTap), "INPUT");
  await player.tap([30, 150]);
  assert.equal(await player.page.evaluate(() => document.activeElement.tagName), "CANVAS");
});

test("the file picker opens within the tap, and only once", async (t) => {
  const context = await newVisitor(t, IPHONE);
  await context.addInitScript(() => {
    window.openedIn = [];
    HTMLInputElement.prototype.click = () => window.openedIn.push(window.event?.type);
  });
  const player = await openTab(context, "puzzle=3x3x3", /Solved/);
  const [menu, open] = [
    [25, 25],
    [70, 155],
  ];
  await player.tap(menu);
  await screenshot(player, "phone-menu");
  await player.tap(open);
  assert.deepEqual(await player.page.evaluate(() => window.openedIn), ["touchend"]);
});
