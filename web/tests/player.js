// Plays the game in Chromium, with a mouse, keys or fingers.

import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";

import { chromium, devices } from "playwright-core";

export const LAPTOP = { viewport: { width: 1280, height: 720 } };
export const PHONE = {
  viewport: { width: 390, height: 844 },
  deviceScaleFactor: 2,
  hasTouch: true,
  isMobile: true,
  userAgent: devices["Pixel 7"].userAgent,
};
export const IPHONE = { ...PHONE, userAgent: devices["iPhone 14"].userAgent };
/** It says that it is a Macintosh. */
export const IPAD = {
  ...PHONE,
  viewport: { width: 820, height: 1180 },
  deviceScaleFactor: 1,
  userAgent: devices["Desktop Safari"].userAgent,
};

/** Places on a laptop's screen. */
export const GAME_MENU = [40, 20];
const EXPORT_PROGRESS = [90, 265];

/** It only turns a hang into a failure. */
const PATIENCE_MS = 120_000;

/** @param {string[]} flags */
export function launch(flags = []) {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const args = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-background-networking", ...flags];
  return chromium.launch({ executablePath, args });
}

/** For a page as it starts: keeps every text of the status line and the notice, since some are soon replaced. */
export function recordTexts() {
  window.said = { status: [], notice: [] };
  new MutationObserver((changes) => {
    for (const { target, addedNodes } of changes) {
      window.said[target.id]?.push(addedNodes[0]?.textContent ?? "");
    }
  }).observe(document, { childList: true, subtree: true });
}

export class Player {
  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
    page.setDefaultTimeout(PATIENCE_MS);
  }

  /** @param {string} id */
  text(id) {
    return this.page.locator(`#${id}`).textContent();
  }

  /**
   * Waits until the status line, or the element `id`, matches.
   * @param {RegExp} pattern
   */
  async sees(pattern, id = "status") {
    try {
      await this.page.locator(`#${id}`, { hasText: pattern }).waitFor({ state: "attached" });
    } catch (cause) {
      throw new Error(`#${id} says "${await this.text(id)}", not ${pattern}`, { cause });
    }
    await this.settle();
  }

  /**
   * Every text that the notice, or the element `id`, has had since the page was loaded.
   * @returns {Promise<string[]>}
   */
  heard(id = "notice") {
    return this.page.evaluate((id) => window.said[id], id);
  }

  /** @param {RegExp} pattern Waits until a notice has matched it, however briefly. */
  async hears(pattern) {
    try {
      await this.page.waitForFunction((pattern) => window.said.notice.some((text) => pattern.test(text)), pattern);
    } catch (cause) {
      throw new Error(`no notice matches ${pattern}: ${await this.heard()}`, { cause });
    }
    await this.settle();
  }

  /** An event takes a few frames to pass through the interface, the game and the renderer. */
  async settle() {
    for (let frame = 0; frame < 8; frame++) {
      await this.page.evaluate(() => new Promise(requestAnimationFrame));
    }
  }

  /** @param {string[]} keys */
  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.settle();
    }
  }

  /** @param {[number, number]} at */
  async click([x, y], button = "left") {
    await this.page.mouse.move(x, y);
    await this.settle();
    await this.page.mouse.click(x, y, { button });
    await this.settle();
  }

  /** @param {[number, number][]} path */
  async dragMouse(...path) {
    await this.page.mouse.move(...path[0]);
    await this.page.mouse.down();
    await this.page.mouse.move(...path[1], { steps: 6 });
    await this.page.mouse.up();
    await this.settle();
  }

  /** @param {() => Promise<void>} start */
  async download(start) {
    const [started] = await Promise.all([this.page.waitForEvent("download"), start()]);
    return started;
  }

  async exportProgress() {
    await this.click(GAME_MENU);
    return readFile(await (await this.download(() => this.click(EXPORT_PROGRESS))).path(), "utf8");
  }

  /**
   * @param {string} name
   * @param {Buffer} buffer
   */
  async pick(name, buffer) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.press("Control+o")]);
    await chooser.setFiles({ name, mimeType: "text/plain", buffer });
  }

  /** @param {[number, number]} at */
  async tap([x, y]) {
    await this.page.touchscreen.tap(x, y);
    await this.settle();
  }

  /**
   * Each finger goes from one point to another.
   * @param {[[number, number], [number, number]][]} fingers
   * @param {number} restMs How long they rest before they lift.
   */
  async swipe(fingers, restMs = 0) {
    const steps = 4;
    const session = await this.page.context().newCDPSession(this.page);
    const points = (share) =>
      fingers.map(([[x, y], [toX, toY]], id) => ({ id, x: x + share * (toX - x), y: y + share * (toY - y) }));
    // Sent without waiting, or a slow frame would make the first finger rest.
    const sent = [session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: points(0) })];
    for (let step = 1; step <= steps; step++) {
      sent.push(session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: points(step / steps) }));
    }
    await Promise.all(sent);
    await this.page.waitForTimeout(restMs);
    await this.settle();
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await this.settle();
  }
}
