/** A worker that outlives its own death: the next one is told again what the last had been told to keep. */

import type { Answer, Broadcast, Fate, FromWorker, Request, ToWorker } from './messages';

/** How long a cell has to stop by itself, in milliseconds. */
const GRACE = 1500;

type Outcome = Answer | { fate: Fate };
type Listener = (broadcast: Broadcast) => void;

const blob = (): string => URL.createObjectURL(new Blob(['.']));

export class Engine {
  private worker: Worker;
  private readonly kept = new Map<string, Request>();
  /** Those of the kept requests that this worker has not had yet. */
  private backlog: Request[] = [];
  private stop?: () => void;
  private readonly probe = blob();

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly megabytes: number,
  ) {
    this.worker = this.spawn();
  }

  /** One request at a time. */
  async ask(request: Request, listener: Listener): Promise<Answer> {
    const answer = await this.interruptibly(
      async (lifeline) => (await this.catchUp()) ?? this.exchange(request, listener, lifeline),
    );
    if ('fate' in answer) {
      return this.recover({ ...request, fate: answer.fate }, listener);
    }
    if (answer.keep !== null) {
      this.kept.delete(answer.keep);
      this.kept.set(answer.keep, request);
    }
    return answer;
  }

  interrupt(): void {
    this.stop?.();
  }

  dispose(): void {
    this.worker.terminate();
    URL.revokeObjectURL(this.probe);
  }

  private spawn(): Worker {
    const worker = new Worker(new URL('./worker.js', import.meta.url));
    worker.postMessage({ module: this.module, megabytes: this.megabytes, lifeline: this.probe } satisfies ToWorker);
    return worker;
  }

  private async interruptibly(task: (lifeline: string) => Promise<Outcome>): Promise<Outcome> {
    const lifeline = blob();
    const overdue = new Promise<Outcome>((resolve) => {
      this.stop = () => {
        URL.revokeObjectURL(lifeline);
        self.setTimeout(resolve, GRACE, { fate: 'interrupt' });
      };
    });
    const outcome = await Promise.race([task(lifeline), overdue]);
    URL.revokeObjectURL(lifeline);
    return outcome;
  }

  /** With no lifeline, since a definition must not fail unseen. Tells if the worker was lost again. */
  private async catchUp(): Promise<Outcome | undefined> {
    for (const request of this.backlog.splice(0)) {
      const answer = await this.exchange(request, () => undefined);
      if ('fate' in answer) {
        return answer;
      }
    }
    return undefined;
  }

  private async recover(request: Request, listener: Listener): Promise<Answer> {
    this.worker.terminate();
    this.worker = this.spawn();
    this.backlog = [...this.kept.values()];
    const answer = await this.exchange(request, listener);
    if ('fate' in answer) {
      throw new Error(`Hermite cannot start in this browser: ${JSON.stringify(answer.fate)}`);
    }
    return answer;
  }

  private exchange(request: Request, listener: Listener, lifeline?: string): Promise<Outcome> {
    return new Promise((resolve) => {
      this.worker.onerror = (event) => resolve({ fate: { panic: event.message || 'the worker did not start' } });
      this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if ('broadcast' in data) {
          listener(data.broadcast);
        } else {
          resolve('answer' in data ? data.answer : 'panic' in data ? { fate: data } : data);
        }
      };
      this.worker.postMessage({ request, lifeline } satisfies ToWorker);
    });
  }
}
