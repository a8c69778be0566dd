// The HTTP request that a thread serves, found on its stack by the servlet API alone.
import type { LocalVariable } from '../../jdwp/members.js';
import { asObject, type Location } from '../../jdwp/values.js';
import { UserError } from '../../text/user-error.js';
import { bindingOf, type Binding } from '../breakpoints/binding.js';
import type { Debuggee } from '../debuggee.js';
import { call } from '../evaluation/calls.js';
import { Runtime } from '../evaluation/runtime.js';
import { exitsOf, returnPointsIn } from '../stepping/targets.js';
import type { Frame } from '../threads/frames.js';
import type { Suspension } from '../threads/suspension.js';

const REQUEST = /(?:\/servlet\/(?:http\/Http)?ServletRequest|\/catalina\/connector\/Request);$/;

/** The outermost frame that was given the request. Undefined in a thread that serves none. */
export function requestFrameOf(frames: readonly Frame[]): Frame | undefined {
  return frames.findLast(frame => requestParameterOf(frame));
}

/** Containers are often built without variable tables, but a parameter's slot follows from the descriptor. */
function requestParameterOf({ method }: Frame): LocalVariable | undefined {
  let slot = method?.is('static') ? 0 : 1;
  for (const signature of method?.parameters ?? []) {
    if (REQUEST.test(signature)) return { name: 'request', signature, slot, start: 0, end: Infinity };
    slot += signature === 'J' || signature === 'D' ? 2 : 1;
  }
  return undefined;
}

/** `GET /owners?page=2`. */
export async function describeRequest(debuggee: Debuggee, suspension: Suspension): Promise<string | undefined> {
  const outermostFirst = (await debuggee.frames.framesOf(suspension)).toReversed();
  const getters = ['getMethod', 'getRequestURI', 'getQueryString'];
  const [method, path, query] = await askRequest(suspension, outermostFirst, getters);
  return method && `${method} ${path}${query ? `?${query}` : ''}`;
}

/** That of the innermost request, which a forward may have taken into another application. */
export async function contextPathOfRequest(debuggee: Debuggee, suspension: Suspension): Promise<string | undefined> {
  return (await askRequest(suspension, await debuggee.frames.framesOf(suspension), ['getContextPath']))[0];
}

/** Calls getters of the first request among the frames. Empty where there is none, or it cannot be asked. */
async function askRequest(
  suspension: Suspension,
  frames: readonly Frame[],
  getters: readonly string[],
): Promise<(string | undefined)[]> {
  const runtime = new Runtime(suspension, 0n);
  for (const frame of suspension.options.canInvoke ? frames : []) {
    try {
      // The JVM may have lost a parameter that compiled code no longer needs.
      const parameter = requestParameterOf(frame);
      const request = parameter && asObject((await suspension.getLocals(frame.depth, [parameter]))[0]);
      if (!request) continue;
      const values = await Promise.all(getters.map(async getter => asObject(await call(runtime, request, getter))));
      return await Promise.all(values.map(async value => value && runtime.text(value)));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      break;
    }
  }
  return [];
}

/** Calls `onEnd` when the thread is done with the request, whether by a return or by an exception. */
export async function watchRequestEnd(
  { router }: Debuggee,
  { thread }: Suspension,
  frames: readonly Frame[],
  onEnd: () => void,
): Promise<Binding> {
  const frame = requestFrameOf(frames);
  const callers = frame ? frames.slice(frame.depth + 1) : [];
  const locations: Location[] = frame ? [...(await exitsOf(frame))] : [];
  for (const caller of callers) {
    const points = await returnPointsIn(caller);
    locations.push(...points);
    if (points.length > 0) break;
  }
  return bindingOf(
    locations.map(location =>
      router.observe(
        { kind: 'breakpoint', suspend: 'thread', modifiers: [{ location }, { thread: thread.id }] },
        onEnd,
      ),
    ),
  );
}
