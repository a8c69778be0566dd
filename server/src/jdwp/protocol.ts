/** A command set and a command in it, as the JDWP specification numbers them. */
export type Command = readonly [set: number, command: number];

export const VM = {
  version: [1, 1],
  classesBySignature: [1, 2],
  allClasses: [1, 3],
  allThreads: [1, 4],
  dispose: [1, 6],
  idSizes: [1, 7],
  resume: [1, 9],
  exit: [1, 10],
  createString: [1, 11],
  capabilities: [1, 17],
  redefineClasses: [1, 18],
} as const;

export const TYPE = {
  signature: [2, 1],
  classLoader: [2, 2],
  modifiers: [2, 3],
  fieldsWithGeneric: [2, 14],
  methodsWithGeneric: [2, 15],
  getValues: [2, 6],
  sourceFile: [2, 7],
  status: [2, 9],
  interfaces: [2, 10],
  classObject: [2, 11],
  sourceDebugExtension: [2, 12],
  classFileVersion: [2, 17],
  constantPool: [2, 18],
  superclass: [3, 1],
  setValues: [3, 2],
  invokeOnClass: [3, 3],
  newInstance: [3, 4],
  newArray: [4, 1],
  invokeOnInterface: [5, 1],
  ofClassObject: [17, 1],
} as const;

export const METHOD = { lineTable: [6, 1], variableTable: [6, 2], bytecodes: [6, 3] } as const;

export const OBJECT = {
  type: [9, 1],
  getValues: [9, 2],
  setValues: [9, 3],
  invoke: [9, 6],
  disableCollection: [9, 7],
  enableCollection: [9, 8],
  stringValue: [10, 1],
  arrayLength: [13, 1],
  getElements: [13, 2],
  setElements: [13, 3],
} as const;

export const THREAD = {
  name: [11, 1],
  suspend: [11, 2],
  resume: [11, 3],
  frames: [11, 6],
  stop: [11, 10],
  interrupt: [11, 11],
} as const;

export const FRAME = { getValues: [16, 1], setValues: [16, 2], thisObject: [16, 3], pop: [16, 4] } as const;

export const EVENT = { set: [15, 1], clear: [15, 2], composite: [64, 100] } as const;

export const ERROR = {
  invalidThread: 10,
  invalidObject: 20,
  invalidClass: 21,
  classNotPrepared: 22,
  invalidMethod: 23,
  notImplemented: 99,
  absentInformation: 101,
  nativeMethod: 511,
} as const;

const REFUSALS: Readonly<Record<number, string>> = {
  10: 'the thread has ended, or was paused where it cannot run code',
  13: 'the thread is not stopped',
  20: 'the object has been garbage collected',
  21: 'the class has been unloaded',
  22: 'the class is not prepared yet',
  23: 'the method has been replaced',
  30: 'the frame is gone',
  31: 'there is no frame to return to',
  32: 'a native or virtual-thread frame is in the way',
  34: 'the value does not fit the type',
  35: 'the variable is not in scope',
  60: 'the class file is malformed',
  62: 'the class does not pass verification',
  63: 'a method was added',
  64: 'a field was added, removed or changed',
  66: 'a superclass or interface was changed',
  67: 'a method was removed',
  68: 'the class was compiled for a newer Java',
  69: 'the class has another name',
  70: 'the modifiers of the class were changed',
  71: 'the modifiers of a method were changed',
  72: 'a nested class, record component or permitted subclass was changed',
  99: 'this JVM does not support it',
  112: 'the JVM has ended',
  502: 'the thread is still busy with an earlier evaluation',
  503: 'the index is out of bounds',
};

/** The JVM answered a command with an error code. */
export class JdwpError extends Error {
  readonly reason: string;

  constructor(readonly code: number) {
    const reason = REFUSALS[code] ?? `JDWP error ${code}`;
    super(`The JVM refused: ${reason}.`);
    this.reason = reason;
  }
}

/** The connection is gone, so no command will ever be answered. */
export class Disconnected extends Error {}

/** The peer sent bytes that are not what the protocol prescribes. */
export class MalformedPacket extends Error {}

/** A handler for `catch` that gives `fallback` in place of these errors. */
export function whenRefused<T>(codes: readonly number[], fallback: T): (error: unknown) => T {
  return error => {
    if (error instanceof JdwpError && codes.includes(error.code)) return fallback;
    throw error;
  };
}

/** A handler for `catch` of commands whose failure changes nothing, such as clearing up in a JVM that has gone. */
export function ignoreRefusal(error: unknown): undefined {
  if (error instanceof JdwpError || error instanceof Disconnected) return undefined;
  throw error;
}
