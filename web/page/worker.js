// The worker is sent the compiled engine, and then requests. It answers each in turn, with null if the engine has died.

importScripts("wasm_exec.js");

/** @type {Promise<void> | undefined} */
let started;

/** @param {WebAssembly.Module} module */
async function start(module) {
  const go = new Go();
  void go.run(await WebAssembly.instantiate(module, go.importObject));
}

self.onmessage = async (/** @type {MessageEvent<WebAssembly.Module | string>} */ { data }) => {
  if (typeof data !== "string") {
    started = start(data);
    return;
  }
  try {
    await started;
    self.postMessage(toi(data) ?? null);
  } catch {
    self.postMessage(null);
  }
};
