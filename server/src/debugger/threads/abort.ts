import { remember } from '../../jdwp/lazy.js';
import type { Method } from '../../jdwp/members.js';
import { ignoreRefusal } from '../../jdwp/protocol.js';
import type { Invocation, InvocationResult, JavaThread } from '../../jdwp/thread.js';
import { asObject, booleanValue, NULL, type Reference, type Value } from '../../jdwp/values.js';
import type { VirtualMachine } from '../../jdwp/virtual-machine.js';
import { UserError } from '../../text/user-error.js';

type Run = (invocation: Invocation) => Promise<InvocationResult>;

interface Methods {
  readonly newError: Method;
  readonly interrupted: Method;
  /** It does nothing, nobody calls it, and it has a breakpoint that is never reported. */
  readonly decoy: Method;
}

const methodsOf = new WeakMap<VirtualMachine, Promise<Methods>>();
/** What a hanging evaluation is made to throw. It is made beforehand, as a busy thread can make nothing. */
const errors = new WeakMap<VirtualMachine, Reference>();

/** The means to end an invocation that hangs in one thread. */
export class Aborter {
  /**
   * The agent holds back a stop or an interrupt for as long as it takes the thread to be handling an event, which would
   * be until the user resumes it. Its note of that is cleared when any other event has been handled, as in the decoy.
   */
  static async prepare(vm: VirtualMachine, thread: JavaThread, run: Run): Promise<Aborter> {
    const methods = await remember(methodsOf, vm, () => findMethods(vm));
    await run(staticCall(methods.decoy, booleanValue(false), booleanValue(false)));
    // Without a stack trace, which would keep the classes of this thread's frames loaded.
    const newError = staticCall(methods.newError, NULL, NULL, booleanValue(false), booleanValue(false));
    const error = errors.get(vm) ?? asObject((await run(newError)).value) ?? NULL;
    if (!errors.has(vm)) await vm.heap.pin(error).then(() => errors.set(vm, error), ignoreRefusal);
    return new Aborter(thread, error, () => clearInterrupt(vm, methods.interrupted, run));
  }

  private constructor(
    private readonly thread: JavaThread,
    private readonly error: Reference,
    private readonly clearInterrupt: () => Promise<unknown>,
  ) {}

  /** Settles when the invocation has ended and the thread is as it was before, which may be never. */
  async abort(running: Promise<unknown>): Promise<true> {
    const { thread } = this;
    // A virtual thread takes the exception only while it is suspended, and not at all while it is parked.
    await Promise.allSettled([thread.suspend(), thread.stop(this.error), thread.interrupt(), thread.resume()]);
    await running.catch(ignoreRefusal);
    await this.clearInterrupt().catch(ignoreRefusal);
    return true;
  }
}

function staticCall(method: Method, ...args: Value[]): Invocation {
  return { method, target: NULL, args };
}

async function findMethods(vm: VirtualMachine): Promise<Methods> {
  const find = async (className: string, nameAndParameters: string): Promise<Method> => {
    const [type] = await vm.classesNamed(`java.lang.${className}`);
    const method = (await type?.methods())?.find(each => (each.name + each.signature).startsWith(nameAndParameters));
    if (!method) throw new UserError(`This JVM has no ${className}.${nameAndParameters}; calls need Java 8 or later.`);
    return method;
  };
  const [newError, interrupted, decoy] = await Promise.all([
    find('Error', '<init>(Ljava/lang/String;Ljava/lang/Throwable;ZZ)'),
    find('Thread', 'interrupted()'),
    find('Boolean', 'logicalXor(ZZ)'),
  ]);
  await breakUnseen(vm, decoy);
  return { newError, interrupted, decoy };
}

function breakUnseen(vm: VirtualMachine, method: Method): Promise<number> {
  const modifiers = [{ location: method.at(0) }, { classExclude: method.owner.name }];
  return vm.requestEvents({ kind: 'breakpoint', suspend: 'none', modifiers });
}

/** Between invocations the agent takes the interrupt into its own keeping, and gives it back after the next event. */
async function clearInterrupt(vm: VirtualMachine, interrupted: Method, run: Run): Promise<void> {
  const request = await breakUnseen(vm, interrupted);
  // The error may still be on its way, and would then end the first call.
  if ((await run(staticCall(interrupted))).thrown) await run(staticCall(interrupted));
  await vm.clearRequest('breakpoint', request);
}
