// What the scripts use of `hypertwist.js`, which wasm-bindgen writes.

export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
export function initSync(options: { module: WebAssembly.Module }): { memory: WebAssembly.Memory };
