// Plays the game's clips.

/** @type {AudioContext | undefined} */
let context;

/**
 * @param {Float32Array<ArrayBuffer>} samples Mono.
 * @param {number} sampleRate
 */
export function playClip(samples, sampleRate) {
  // Before the player's first press, a browser would hold the sound back and play it late.
  if (typeof AudioContext === "undefined" || navigator.userActivation?.hasBeenActive === false) {
    return;
  }
  context ??= new AudioContext();
  context.resume().catch(() => undefined);
  const buffer = new AudioBuffer({ length: samples.length, sampleRate });
  buffer.copyToChannel(samples, 0);
  const source = new AudioBufferSourceNode(context, { buffer });
  source.connect(context.destination);
  source.start();
}
