// What differs between Android, an iPhone and an iPad.

import assert from "node:assert/strict";
import { test } from "node:test";

import { newVisitor, openTab, screenshot } from "./harness.js";
import { IPAD, IPHONE, PHONE } from "./player.js";

const KEYBOARD_BUTTON = [27, 820];

const focused = (player) => player.page.evaluate(() => document.activeElement.tagName);

/** What has the focus as the handlers of `touch` end, before the game has drawn another frame. */
async function focusedWithin(player, touch) {
  await player.page.evaluate(() => {
    addEventListener("touchend", () => (window.focusedWithin = document.activeElement.tagName), { once: true });
  });
  await touch();
  return player.page.evaluate(() => window.focusedWithin);
}

/** The keyboard comes up within a tap `at` a place, and does not go down in the frames after it. */
async function bringsUpKeyboard(player, at) {
  await player.page.evaluate(() => {
    const watch = () => {
      window.hasStayed = true;
      document.activeElement.addEventListener("blur", () => (window.hasStayed = false));
    };
    addEventListener("touchend", watch, { once: true });
  });
  assert.equal(await focusedWithin(player, () => player.tap(at)), "INPUT");
  await player.settle();
  assert.ok(await player.page.evaluate(() => window.hasStayed));
}

for (const [name, device, field] of [
  ["Android", PHONE, KEYBOARD_BUTTON],
  ["an iPhone", IPHONE, KEYBOARD_BUTTON],
  ["an iPad", IPAD, [83, 1160]],
]) {
  test(`on ${name}, the twist field takes the text and the Enter of the screen's keyboard`, async (t) => {
    const context = await newVisitor(t, device);
    const player = await openTab(context, "puzzle=3x3x3&scramble=F", /0 twists/);
    await bringsUpKeyboard(player, field);
    await screenshot(player, `typing-${name.split(" ").at(-1)}`);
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
  // Text keeps the field unfolded, so the second round taps the field itself.
  const [besideButton, endOfField] = [
    [3, 820],
    [200, 820],
  ];
  for (const at of [besideButton, endOfField]) {
    await bringsUpKeyboard(player, at);
    await player.page.keyboard.insertText("R U ");
    await player.settle();
    await player.tap([30, 150]);
    assert.equal(await focused(player), "CANVAS");
  }
  await player.sees(/ 0 twists/);
});

test("a number brings up the keyboard at its first tap", async (t) => {
  const player = await openTab(await newVisitor(t, IPHONE), "", /Title/);
  const [lab, seed] = [
    [195, 745],
    [322, 24],
  ];
  await player.tap(lab);
  await player.sees(/Lab/);
  await bringsUpKeyboard(player, seed);
});

test("the keyboard stays down for a swipe, a long press, and a tap on a dialog over its button", async (t) => {
  const player = await openTab(await newVisitor(t, IPHONE), "puzzle=3x3x3", /Solved/);
  const swipeTo = (end, restMs) => () => player.swipe([[KEYBOARD_BUTTON, end]], restMs);
  assert.equal(await focusedWithin(player, swipeTo([27, 700], 0)), "CANVAS");
  assert.equal(await focusedWithin(player, swipeTo(KEYBOARD_BUTTON, 1000)), "CANVAS");
  await player.press("g");
  assert.equal(await focusedWithin(player, () => player.tap(KEYBOARD_BUTTON)), "CANVAS");
});

test("the keyboard goes again after a tap that the game did not take", async (t) => {
  const player = await openTab(await newVisitor(t, IPHONE), "puzzle=3x3x3", /Solved/);
  // Events that are sent to the window do not reach the canvas.
  const tapPageAlone = () =>
    player.page.evaluate(([clientX, clientY]) => {
      const touch = new Touch({ identifier: 0, target: document.body, clientX, clientY });
      dispatchEvent(new PointerEvent("pointerdown", { pointerType: "touch", isPrimary: true, clientX, clientY }));
      dispatchEvent(new TouchEvent("touchend", { changedTouches: [touch] }));
    }, KEYBOARD_BUTTON);
  assert.equal(await focusedWithin(player, tapPageAlone), "INPUT");
  // The game draws frames only while something happens.
  for (let frame = 0; frame < 20; frame++) {
    await player.page.mouse.move(30 + frame, 150);
  }
  await player.page.waitForFunction(() => document.activeElement.tagName === "CANVAS");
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
