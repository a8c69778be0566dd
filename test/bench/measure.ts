import fs from 'node:fs';

export const range = length => Array.from({ length }, (_, index) => index);

export const median = times => times.toSorted((a, b) => a - b)[times.length >> 1];

export async function timed(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** The median of what `measure` gives in so many rounds. */
export async function medianOf(rounds, measure) {
  const values = [];
  for (const round of range(rounds)) values.push(await measure(round));
  return median(values);
}

function withDescendants(pid) {
  const children = fs
    .readdirSync(`/proc/${pid}/task`)
    .flatMap(task => fs.readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? []);
  return [pid, ...children.flatMap(withDescendants)];
}

/** The resident memory of a process and all that it has started: now (`VmRSS`) or at each one's peak (`VmHWM`). */
export function megabytesOf(pid, field) {
  if (!fs.existsSync('/proc')) return NaN;
  const kilobytes = each =>
    Number(new RegExp(`${field}:\\s*(\\d+)`).exec(fs.readFileSync(`/proc/${each}/status`, 'utf8'))?.[1] ?? 0);
  return withDescendants(pid).reduce((sum, each) => sum + kilobytes(each), 0) / 1024;
}

/** The processor time that a process has used so far, in user and kernel mode. Linux counts it in ticks of 10 ms. */
export function processorMsOf(pid) {
  const afterName = fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ');
  return (Number(afterName[11]) + Number(afterName[12])) * 10;
}
