import type { Method } from '../../jdwp/members.js';
import { ignoreRefusal } from '../../jdwp/protocol.js';
import { simpleNameOf } from '../../jdwp/signatures.js';
import { asObject, type Id } from '../../jdwp/values.js';
import type { Debuggee } from '../debuggee.js';
import type { EventRequest } from '../threads/event-router.js';
import type { StopCause } from '../threads/stop.js';
import type { Suspension } from '../threads/suspension.js';

/** Catches what a method returns. Asked for only at its return instruction, as such events slow down every call. */
export class ReturnValue {
  private readonly request: EventRequest;
  private returned: StopCause['returned'];

  constructor(
    private readonly debuggee: Debuggee,
    thread: Id,
    method: Method,
  ) {
    this.request = debuggee.router.request({ kind: 'methodExit', modifiers: [{ thread }] }, async event => {
      this.request.clear();
      if (event.location?.methodId !== method.id || !event.value) return undefined;
      this.returned = { method: `${simpleNameOf(method.owner.name)}.${method.name}()`, value: event.value };
      // The caller may drop it.
      const object = asObject(event.value);
      if (object) await debuggee.vm.heap.pin(object).catch(ignoreRefusal);
      return undefined;
    });
  }

  /** The value stays until that thread resumes. */
  handOver(suspension: Suspension): StopCause['returned'] {
    const { returned } = this;
    this.returned = undefined;
    const object = asObject(returned?.value);
    if (object) suspension.adopt(object);
    return returned;
  }

  clear(): void {
    this.request.clear();
    const object = asObject(this.returned?.value);
    this.returned = undefined;
    if (object) this.debuggee.vm.heap.unpin(object).catch(ignoreRefusal);
  }
}
