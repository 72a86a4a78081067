// A worker. It is sent the compiled program, and then one request after another.

import { initSync } from "./hypertwist.js";
import { answer } from "./serving.js";

/** @type {WebAssembly.Memory} */
let memory;

/** @param {MessageEvent<{program: WebAssembly.Module} | {name: string, request: string}>} event */
onmessage = ({ data }) => {
  try {
    if ("program" in data) {
      ({ memory } = initSync({ module: data.program }));
      return;
    }
    const failure = answer(data.name, data.request);
    postMessage(failure ? { failure } : { idleWithBytes: memory.buffer.byteLength });
  } catch (error) {
    // A panic has been reported already. What is left is a failed allocation.
    postMessage({ failure: `the browser has too little memory for it (${error})` });
  }
};
