// The canvas's size in pixels.

/**
 * A browser that emulates a phone, as its developer tools do, reports sizes in the real screen's pixels and touches in the
 * emulated ones. Without that report, the window library works the size out itself, as it does in Safari.
 */
export async function mendEmulatedPixels() {
  /** @type {ResizeObserverEntry} */
  const entry = await new Promise((resolve) => {
    const observer = new ResizeObserver(([first]) => {
      observer.disconnect();
      resolve(first);
    });
    observer.observe(document.body);
  });
  const reported = entry.devicePixelContentBoxSize?.[0]?.inlineSize;
  if (reported !== undefined && Math.abs(reported - entry.contentRect.width * devicePixelRatio) > 2) {
    Reflect.deleteProperty(ResizeObserverEntry.prototype, "devicePixelContentBoxSize");
  }
}
