import type { Reader, Writer } from './codec.js';
import { MalformedPacket } from './protocol.js';
import type { Signature } from './signatures.js';
import type { Id, Location, Value } from './values.js';

export const EVENT_KINDS = {
  step: 1,
  breakpoint: 2,
  exception: 4,
  threadStart: 6,
  threadDeath: 7,
  classPrepare: 8,
  classUnload: 9,
  fieldAccess: 20,
  fieldModification: 21,
  methodEntry: 40,
  /** With the value that is returned. */
  methodExit: 42,
  vmStart: 90,
  vmDeath: 99,
} as const;

export type EventKind = keyof typeof EVENT_KINDS;

const SUSPEND_POLICIES = ['none', 'thread', 'all'] as const;
export type SuspendPolicy = (typeof SUSPEND_POLICIES)[number];

export interface ClassEntry {
  readonly tag: number;
  readonly id: Id;
  readonly signature: Signature;
}

export interface JvmEvent {
  readonly kind: EventKind;
  /** 0 for what the JVM reports unasked. */
  readonly requestId: number;
  readonly thread: Id;
  readonly location?: Location;
  readonly prepared?: ClassEntry;
  readonly unloaded?: Signature;
  /** The exception that was thrown, the value that a method returns, or the one that a field is about to get. */
  readonly value?: Value;
  /** Where the exception will be caught, if anywhere. */
  readonly catchLocation?: Location;
}

/** Events that happened at one place in one thread. They share one suspension. */
export interface EventSet {
  readonly suspended: SuspendPolicy;
  readonly events: readonly JvmEvent[];
}

/** A condition that the JVM checks before it reports an event. Patterns may start or end with `*`. */
export type Modifier =
  | { readonly thread: Id }
  | { readonly classMatch: string }
  | { readonly classExclude: string }
  | { readonly sourceName: string }
  | { readonly location: Location }
  | { readonly exceptions: { readonly caught: boolean; readonly uncaught: boolean } }
  | { readonly field: Id; readonly typeId: Id }
  | { readonly instance: Id }
  | { readonly step: keyof typeof STEP_DEPTHS; readonly of: Id }
  | { readonly platformThreadsOnly: true };

export interface EventFilter {
  readonly kind: EventKind;
  readonly suspend: SuspendPolicy;
  readonly modifiers: readonly Modifier[];
}

const STEP_DEPTHS = { into: 0, out: 2 };
const BY_INSTRUCTION = 0;

export function writeEventFilter(writer: Writer, { kind, suspend, modifiers }: EventFilter): void {
  writer.byte(EVENT_KINDS[kind]).byte(SUSPEND_POLICIES.indexOf(suspend));
  writer.list(modifiers, modifier => writeModifier(writer, modifier));
}

function writeModifier(writer: Writer, modifier: Modifier): Writer {
  if ('thread' in modifier) return writer.byte(3).id('object', modifier.thread);
  if ('classMatch' in modifier) return writer.byte(5).string(modifier.classMatch);
  if ('classExclude' in modifier) return writer.byte(6).string(modifier.classExclude);
  if ('location' in modifier) return writer.byte(7).location(modifier.location);
  if ('exceptions' in modifier) {
    const { caught, uncaught } = modifier.exceptions;
    return writer.byte(8).id('type', 0n).byte(Number(caught)).byte(Number(uncaught));
  }
  if ('field' in modifier) return writer.byte(9).id('type', modifier.typeId).id('field', modifier.field);
  if ('step' in modifier) {
    return writer.byte(10).id('object', modifier.of).int(BY_INSTRUCTION).int(STEP_DEPTHS[modifier.step]);
  }
  if ('instance' in modifier) return writer.byte(11).id('object', modifier.instance);
  if ('sourceName' in modifier) return writer.byte(12).string(modifier.sourceName);
  return writer.byte(13);
}

export function readEventSet(reader: Reader): EventSet {
  const suspended = SUSPEND_POLICIES[reader.byte()];
  if (!suspended) throw new MalformedPacket('The JVM sent an event with an unknown suspend policy.');
  return { suspended, events: reader.list(() => readEvent(reader)) };
}

function readEvent(reader: Reader): JvmEvent {
  const code = reader.byte();
  const kind = (Object.keys(EVENT_KINDS) as EventKind[]).find(name => EVENT_KINDS[name] === code);
  if (!kind) throw new MalformedPacket(`The JVM sent an event of kind ${code}, which was not asked for.`);
  const hasThread = kind !== 'vmDeath' && kind !== 'classUnload';
  const event = { kind, requestId: reader.int(), thread: hasThread ? reader.id('object') : 0n };
  switch (kind) {
    case 'classUnload':
      return { ...event, unloaded: reader.string() };
    case 'step':
    case 'breakpoint':
    case 'methodEntry':
      return { ...event, location: reader.location() };
    case 'methodExit':
      return { ...event, location: reader.location(), value: reader.value() };
    case 'exception': {
      const [location, value, caught] = [reader.location(), reader.value(), reader.location()] as const;
      return { ...event, location, value, catchLocation: caught.typeId === 0n ? undefined : caught };
    }
    case 'classPrepare': {
      const prepared = { tag: reader.byte(), id: reader.id('type'), signature: reader.string() };
      reader.int();
      return { ...event, prepared };
    }
    case 'fieldAccess':
    case 'fieldModification': {
      const location = reader.location();
      skipFieldAndOwner(reader);
      return { ...event, location, value: kind === 'fieldModification' ? reader.value() : undefined };
    }
    default:
      return event;
  }
}

function skipFieldAndOwner(reader: Reader): void {
  reader.byte();
  reader.id('type');
  reader.id('field');
  reader.value();
}
