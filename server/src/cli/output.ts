import type { Activities, Activity } from '../workspace/activities.js';

export const EXIT_STATUS = { sound: 0, errors: 1, couldNotDoTheJob: 2 } as const;

/** Users' text must not move the cursor, recolour the terminal or reorder what it shows. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, character => (character === '\t' ? ' ' : '\ufffd'));
}

/** Resolves once all of the text has been taken, or the reader has gone, as `head` does. */
export function print(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, error => {
      if (error && (error as NodeJS.ErrnoException).code !== 'EPIPE') reject(error);
      else resolve();
    });
  });
}

export function wantsColour(): boolean {
  return process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

/** Keeps one line of standard error up to date with what is going on, on a terminal only. */
export function showProgress(activities: Activities): void {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
  const redraw = (): void => {
    const activity = [...activities.running].at(-1);
    const line = activity ? printable(describe(activity)).slice(0, process.stderr.columns - 1) : '';
    process.stderr.write(`\r\u001b[K${line}`);
  };
  activities.on('begin', redraw).on('progress', redraw).on('end', redraw);
}

function describe({ title, progress }: Activity): string {
  return progress ? `${title}: ${progress.done}/${progress.total}` : `${title}...`;
}
