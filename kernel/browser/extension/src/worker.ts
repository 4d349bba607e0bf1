/** Runs the module. `../../src/boundary.rs` and `entry.rs` are the other side. */

import type { FromWorker, Request, ToWorker } from './messages';

interface Exports {
  memory: WebAssembly.Memory;
  start(megabytes: number): void;
  inbox(length: number): number;
  serve(): void;
}

let exports: Exports;
let lifeline: string | undefined;
let canAsk = false;

/**
 * A busy worker gets no messages, and shared memory needs headers that a static host may not send.
 * But it can still read a blob, until the page revokes that.
 */
function isAlive(url: string): boolean {
  try {
    const request = new XMLHttpRequest();
    request.open('GET', url, false);
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
}

function send(message: FromWorker): void {
  self.postMessage(message);
}

/** Addresses above 2 GB arrive as negative numbers. */
function bytes(address: number, length: number): Uint8Array {
  return new Uint8Array(exports.memory.buffer, address >>> 0, length >>> 0);
}

const host = {
  milliseconds: () => performance.now(),
  interrupted: () => canAsk && lifeline !== undefined && !isAlive(lifeline),
  post: (address: number, length: number) => {
    send(JSON.parse(new TextDecoder().decode(bytes(address, length))) as FromWorker);
  },
};

function serve(request: Request): void {
  try {
    const text = new TextEncoder().encode(JSON.stringify(request));
    bytes(exports.inbox(text.length), text.length).set(text);
    exports.serve();
  } catch (error) {
    // A panic has been reported by now. The only other trap is a failed allocation.
    send({ fate: error instanceof WebAssembly.RuntimeError ? 'memory' : 'stack' });
  }
}

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if ('module' in data) {
    exports = new WebAssembly.Instance(data.module, { host }).exports as unknown as Exports;
    exports.start(data.megabytes);
    // A host's security policy may forbid blobs. Then an interrupt ends the worker instead.
    canAsk = isAlive(data.lifeline);
  } else {
    lifeline = data.lifeline;
    serve(data.request);
  }
};
