import { Worker } from 'node:worker_threads';
import { shippedFile } from '../../../text/installation.js';
import { messageOf, UserError } from '../../../text/user-error.js';
import type { Answers, Question } from './questions.js';

const IDLE_MILLISECONDS = 3 * 60_000;

interface Running {
  readonly worker: Worker;
  readonly waiting: Map<number, { resolve(answer: unknown): void; reject(error: Error): void }>;
  readonly idleTimer: NodeJS.Timeout;
}

let running: Running | undefined;
let latestId = 0;

/** Asks TypeScript's service. The first question starts it, and it ends when none has come for a while. */
export function askService<Kind extends keyof Answers>(question: Omit<Question<Kind>, 'id'>): Promise<Answers[Kind]> {
  const { worker, waiting, idleTimer } = (running ??= start());
  const id = ++latestId;
  idleTimer.refresh();
  worker.ref();
  worker.postMessage({ ...question, id });
  return new Promise((resolve, reject) => waiting.set(id, { resolve, reject }));
}

function start(): Running {
  const worker = new Worker(shippedFile('script-worker.cjs'), { execArgv: [] });
  const waiting: Running['waiting'] = new Map();
  const end = (cause: string): void => {
    if (running?.worker === worker) running = undefined;
    clearTimeout(idleTimer);
    for (const asker of waiting.values()) asker.reject(new UserError(`The JavaScript service has stopped: ${cause}`));
    void worker.terminate();
  };
  const idleTimer = setTimeout(() => end('it took too long.'), IDLE_MILLISECONDS).unref();
  worker.on('error', error => end(messageOf(error)));
  worker.on('message', ({ id, answer }: { id: number; answer: unknown }) => {
    waiting.get(id)?.resolve(answer);
    waiting.delete(id);
    if (waiting.size === 0) worker.unref();
  });
  return { worker, waiting, idleTimer };
}
