/** What passes between the page and the worker. `../../src/kernel.rs` reads and writes the contents. */

/** Why a module ended in the middle of a request. */
export type Fate = 'interrupt' | 'memory' | 'stack' | { panic: string };

export interface Request {
  id: string;
  kind: string;
  content: unknown;
  count: number;
  /** In base64, or null for a file that does not exist. */
  files: Record<string, string | null>;
  fate?: Fate;
}

export interface Answer {
  reply: unknown;
  /** A file that the request must be sent with again. */
  wanted: string | null;
  /** The name under which to keep the request for the next worker. */
  keep: string | null;
  /** Text to save, by path. */
  written: Record<string, string>;
}

export interface Broadcast {
  kind: string;
  content: unknown;
  metadata: unknown;
}

export type ToWorker =
  | { module: WebAssembly.Module; megabytes: number; lifeline: string }
  | { request: Request; lifeline?: string };

export type FromWorker = { broadcast: Broadcast } | { answer: Answer } | { panic: string } | { fate: Fate };
