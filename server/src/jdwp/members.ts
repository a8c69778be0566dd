import { lastIndexAtOrBefore } from '../text/span.js';
import type { Reader } from './codec.js';
import { lazy } from './lazy.js';
import type { LoadedClass } from './loaded-class.js';
import { ERROR, METHOD, whenRefused, type Command } from './protocol.js';
import { parameterSignatures, returnSignature, type Signature } from './signatures.js';
import type { Id, Location } from './values.js';

export const FLAGS = {
  public: 0x1,
  private: 0x2,
  static: 0x8,
  final: 0x10,
  bridge: 0x40,
  varargs: 0x80,
  abstract: 0x400,
} as const;
/** The class file's own flag, and the bits that a JVM's agent sets in its place. */
const SYNTHETIC = 0xf0001000;

const NO_CODE = [ERROR.absentInformation, ERROR.nativeMethod, ERROR.invalidMethod];

export interface LineStart {
  readonly index: number;
  readonly line: number;
}

export interface LocalVariable {
  readonly name: string;
  readonly signature: Signature;
  readonly slot: number;
  /** It is in scope from this code index up to, but not at, `end`. */
  readonly start: number;
  readonly end: number;
}

abstract class Member {
  readonly name: string;
  /** For a method, its descriptor. */
  readonly signature: Signature;
  /** Whether its type, or the one that it returns, is a type variable or an array of one. */
  readonly hasErasedType: boolean;
  private readonly flags: number;

  constructor(
    readonly owner: LoadedClass,
    readonly id: Id,
    entry: Reader,
  ) {
    this.name = entry.string();
    this.signature = entry.string();
    this.hasErasedType = /^(?:.*\))?\[*T/.test(entry.string());
    this.flags = entry.int();
  }

  is(flag: keyof typeof FLAGS | 'synthetic'): boolean {
    return (this.flags & (flag === 'synthetic' ? SYNTHETIC : FLAGS[flag])) !== 0;
  }
}

export class Field extends Member {}

export class Method extends Member {
  /** Ordered by code index; empty where the method has no code or was compiled without lines. */
  readonly lines = lazy(async (): Promise<LineStart[]> => {
    const reply = await this.ask(METHOD.lineTable);
    if (!reply) return [];
    reply.long();
    reply.long();
    const starts = reply.list(() => ({ index: Number(reply.long()), line: reply.int() }));
    return starts.sort((a, b) => a.index - b.index);
  });

  /** Undefined where the class was compiled without variable tables. */
  readonly variables = lazy(async (): Promise<LocalVariable[] | undefined> => {
    const reply = await this.ask(METHOD.variableTable);
    reply?.int();
    return reply?.list(() => {
      const [start, name, signature] = [Number(reply.long()), reply.string(), reply.string()];
      return { name, signature, start, end: start + reply.int(), slot: reply.int() };
    });
  });

  readonly code = lazy(async (): Promise<Buffer> => {
    return Buffer.from((await this.ask(METHOD.bytecodes))?.bytes() ?? Buffer.alloc(0));
  });

  get parameters(): Signature[] {
    return parameterSignatures(this.signature);
  }

  get returnType(): Signature {
    return returnSignature(this.signature);
  }

  at(index: number): Location {
    return { typeTag: this.owner.tag, typeId: this.owner.id, methodId: this.id, index };
  }

  private ask(command: Command): Promise<Reader | undefined> {
    return this.owner.ask(command, writer => writer.id('method', this.id)).catch(whenRefused(NO_CODE, undefined));
  }
}

export function lineAt(lines: readonly LineStart[], index: number): number | undefined {
  return lines[lastIndexAtOrBefore(lines, index, start => start.index)]?.line;
}
