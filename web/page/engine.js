/** @import { Question, Reply, Request } from "../protocol.js" */

/**
 * Downloads and compiles the engine. It is stored compressed, so that no server need compress it.
 * @param {(share: number) => void} onProgress
 */
export async function download(onProgress) {
  const response = await fetch("toi.wasm.gz");
  if (!response.ok || !response.body) {
    throw new Error(`the server answered ${response.status}`);
  }
  const total = Number(response.headers.get("Content-Length"));
  let received = 0;
  const counter = new TransformStream({
    transform(chunk, out) {
      received += chunk.length;
      if (total > 0) onProgress(Math.min(received / total, 1));
      out.enqueue(chunk);
    },
  });
  let file = await new Response(response.body.pipeThrough(counter)).blob();
  const [first] = new Uint8Array(await file.slice(0, 1).arrayBuffer());
  const gzipMark = 0x1f; // some servers have the browser decompress it
  if (first === gzipMark) {
    file = await new Response(file.stream().pipeThrough(new DecompressionStream("gzip"))).blob();
  }
  return WebAssembly.compile(await file.arrayBuffer());
}

/** A session in a worker. When that is ended, a new one is brought to the same state. */
export class Engine {
  /** @type {Promise<WebAssembly.Module>} */
  #module;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Error | undefined} */
  #failure;
  /** The requests that have no reply yet. The worker has the first.
   * @type {{ request: Request, resolve: (reply: Reply) => void, reject: (error: Error) => void }[]} */
  #queue = [];
  /** The questions that were run to their end.
   * @type {{ id: number, question: Question }[]} */
  #history = [];

  /** @param {Promise<WebAssembly.Module>} module */
  constructor(module) {
    this.#module = module;
    this.#start();
  }

  /**
   * @param {Request} request
   * @returns {Promise<Reply>}
   */
  send(request) {
    return new Promise((resolve, reject) => {
      if (this.#failure) reject(this.#failure);
      else if (this.#queue.push({ request, resolve, reject }) === 1) this.#post();
    });
  }

  /** Drops the work under way and all that waits. */
  stop(reason = "Stopped. Your definitions are kept.") {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#queue.splice(0)) reject(new Error(reason));
    for (const asked of this.#history) {
      this.send({ kind: "replay", ...asked }).catch(() => {}); // the next stop replays it again
    }
    this.#start();
  }

  async #start() {
    const module = await this.#module.catch(() => undefined); // the page reports that
    if (!module || this.#worker) return;
    const worker = new Worker("worker.js");
    worker.onmessage = ({ data }) => {
      if (worker === this.#worker) this.#receive(data);
    };
    worker.onerror = () => {
      this.#failure = new Error("The engine could not be started. Reload the page.");
      for (const { reject } of this.#queue.splice(0)) reject(this.#failure);
    };
    worker.postMessage(module);
    this.#worker = worker;
    this.#post();
  }

  #post() {
    const [first] = this.#queue;
    if (first) this.#worker?.postMessage(JSON.stringify(first.request));
  }

  /** @param {string | null} text */
  #receive(text) {
    const [first] = this.#queue;
    if (!first) return;
    const { request, resolve } = first;
    if (text === null) {
      if (request.kind === "replay") this.#history = this.#history.filter(({ id }) => id !== request.id);
      this.stop("That needs more memory, or deeper recursion, than the browser allows. Your definitions are kept.");
      return;
    }
    /** @type {Reply} */
    const reply = JSON.parse(text);
    if (request.kind === "ask" && !reply.fault) this.#history.push({ id: request.id, question: request.question });
    this.#queue.shift();
    this.#post();
    resolve(reply);
  }
}
