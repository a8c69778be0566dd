import { asObject, isPrimitive, NULL, type Reference, type Value } from '../../jdwp/values.js';
import type { JavaObject, JavaValue } from '../../languages/plugins/api/debugging.js';
import { UserError } from '../../text/user-error.js';
import { call } from '../evaluation/calls.js';
import type { Runtime } from '../evaluation/runtime.js';

/** An object as variable adapters see it. */
export class RemoteObject implements JavaObject {
  constructor(
    private readonly runtime: Runtime,
    readonly reference: Reference,
  ) {}

  async className(): Promise<string> {
    return (await this.runtime.heap.classOf(this.reference)).name;
  }

  async field(name: string): Promise<JavaValue> {
    const value = await this.runtime.heap.follow(this.reference, name);
    if (!value) throw new UserError(`${await this.className()} has no field '${name}'.`);
    return toAdapterValue(this.runtime, value);
  }

  async call(method: string, ...args: JavaValue[]): Promise<JavaValue> {
    const values = await Promise.all(args.map(argument => fromAdapterValue(this.runtime, argument)));
    return toAdapterValue(this.runtime, await call(this.runtime, this.reference, method, ...values));
  }

  text(): Promise<string> {
    return this.runtime.text(this.reference);
  }

  async elements(start = 0, count = Infinity): Promise<JavaValue[]> {
    const { heap } = this.runtime;
    const values = await heap.elements(
      this.reference,
      start,
      Math.min(count, (await heap.length(this.reference)) - start),
    );
    return values.map(value => toAdapterValue(this.runtime, value));
  }
}

export function toAdapterValue(runtime: Runtime, value: Value): JavaValue {
  if (isPrimitive(value)) return value.tag === 'C' ? String.fromCharCode(value.value) : value.value;
  const object = asObject(value);
  return object ? new RemoteObject(runtime, object) : null;
}

export async function fromAdapterValue(runtime: Runtime, value: JavaValue): Promise<Value> {
  if (value instanceof RemoteObject) return value.reference;
  if (typeof value === 'string') return runtime.string(value);
  if (typeof value === 'boolean') return { tag: 'Z', value };
  if (typeof value === 'bigint') return { tag: 'J', value: BigInt.asIntN(64, value) };
  if (typeof value === 'number') return { tag: value === (value | 0) ? 'I' : 'D', value };
  return NULL;
}
