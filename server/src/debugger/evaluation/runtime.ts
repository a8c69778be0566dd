import type { Heap } from '../../jdwp/heap.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import type { Method } from '../../jdwp/members.js';
import { ERROR, whenRefused } from '../../jdwp/protocol.js';
import { nameOfSignature, signatureOfName, type Signature } from '../../jdwp/signatures.js';
import type { Invocation } from '../../jdwp/thread.js';
import { asObject, booleanValue, isPrimitive, NULL, type Id, type Reference, type Value } from '../../jdwp/values.js';
import { UserError } from '../../text/user-error.js';
import type { Limits, Suspension } from '../threads/suspension.js';
import { textOfPrimitive } from './arithmetic.js';
import { ClassFinder } from './class-finder.js';
import { describeException, JavaFault, nullFault } from './exceptions.js';

const ATTEMPTS_TO_PIN = 5;

/** Code that we ran in the JVM has thrown. */
export class JavaException extends UserError {
  constructor(
    readonly thrown: Reference,
    description: string,
  ) {
    super(description);
  }
}

/** Makes objects and runs methods in one stopped thread, with the classes of one loader. */
export class Runtime {
  readonly heap: Heap;
  readonly finder: ClassFinder;

  constructor(
    readonly suspension: Suspension,
    loader: Id,
    readonly limits: Limits = {},
  ) {
    this.heap = suspension.vm.heap;
    this.finder = ClassFinder.of(suspension.vm, loader);
  }

  /** The arguments must be of the parameters' types already. Rejects with a JavaException where the method throws. */
  async invoke(invocation: Invocation): Promise<Value> {
    const { value, thrown } = await this.suspension.invoke(invocation, this.limits);
    if (thrown) throw await this.exception(thrown);
    return value;
  }

  async exception(thrown: Reference): Promise<JavaException> {
    return new JavaException(thrown, await describeException(this.heap, thrown));
  }

  /** Calls a method that is named with its parameters, as in `valueOf(I)`, on an object or a class. */
  async invokeExactly(target: Reference | string, nameAndParameters: string, ...args: Value[]): Promise<Value> {
    const type = typeof target === 'string' ? await this.classNamed(target) : await this.heap.classOf(target);
    const isIt = (method: Method): boolean => (method.name + method.signature).startsWith(nameAndParameters);
    const method = (await type.methods()).find(isIt) ?? (await type.allMethods()).find(isIt);
    if (!method) throw new UserError(`${type.name} has no method ${nameAndParameters}.`);
    return this.invoke({ method, target: typeof target === 'string' ? NULL : target, args });
  }

  /** Takes a binary name, and loads the class where need be. */
  async findClass(name: string): Promise<LoadedClass | undefined> {
    return (await this.finder.loaded(name)) ?? this.loadClass(name);
  }

  async classNamed(name: string): Promise<LoadedClass> {
    const type = await this.findClass(name);
    if (!type) throw new UserError(`The class ${name} cannot be found.`);
    return type;
  }

  /** Also runs its static initializer: until then the JVM lets a debugger neither inspect nor use a class. */
  async loadClass(name: string, loader: Id = this.finder.loader): Promise<LoadedClass | undefined> {
    if (!this.suspension.options.canInvoke) return undefined;
    const forName = 'forName(Ljava/lang/String;ZLjava/lang/ClassLoader;)';
    const args = [await this.string(reflectionNameOf(name)), booleanValue(true), { tag: 'l', id: loader } as const];
    try {
      const type = await this.heap.reflectedClass(
        objectOf(await this.invokeExactly('java.lang.Class', forName, ...args)),
      );
      return loader === this.finder.loader ? this.finder.note(type) : type;
    } catch (error) {
      // Where case does not matter in file names, `list` finds List.class, and fails later.
      const isAbsent = /^java\.lang\.(?:ClassNotFoundException|NoClassDefFoundError.*wrong name)/;
      if (error instanceof JavaException && isAbsent.test(error.message)) return undefined;
      throw error;
    }
  }

  string(text: string): Promise<Reference> {
    return this.pinned(() => this.heap.newString(text));
  }

  /** `signature` is that of the array. Its elements must be of its component type already. */
  async array(signature: Signature, content: number | readonly Value[]): Promise<Reference> {
    const length = typeof content === 'number' ? content : content.length;
    if (length < 0) throw new JavaFault('java.lang.NegativeArraySizeException', String(length));
    const type = await this.classNamed(nameOfSignature(signature));
    const array = await this.pinned(() => this.heap.newArray(type, length));
    if (typeof content !== 'number') await this.heap.setElements(array, 0, content);
    return array;
  }

  /** As `String.valueOf` gives it. */
  async text(value: Value): Promise<string> {
    if (isPrimitive(value)) return textOfPrimitive(value);
    const object = asObject(value);
    if (!object) return 'null';
    return object.tag === 's'
      ? this.heap.stringValue(object)
      : this.text(await this.invokeExactly(object, 'toString()'));
  }

  /** Other threads run on, and can set off a collection before the new object is pinned. */
  private async pinned(create: () => Promise<Reference>): Promise<Reference> {
    for (let attempt = 0; attempt < ATTEMPTS_TO_PIN; attempt++) {
      const object = await create();
      const isKept = await this.suspension.pin(object).then(() => true, whenRefused([ERROR.invalidObject], false));
      if (isKept) return object;
    }
    throw new UserError('The JVM collects new objects before they can be used. Try again when it is less busy.');
  }
}

export function objectOf(value: Value | undefined, what = 'the value'): Reference {
  const object = asObject(value);
  if (object) return object;
  const isNull = value === undefined || 'id' in value;
  throw isNull ? nullFault(what) : new UserError(`${what} is not an object.`);
}

function reflectionNameOf(name: string): string {
  return name.endsWith('[]') ? signatureOfName(name).replaceAll('/', '.') : name;
}
