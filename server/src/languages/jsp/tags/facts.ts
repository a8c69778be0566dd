import { errorAt, type Problem } from '../../../text/problem.js';
import type { FileSpan } from '../../../text/span.js';
import type { JavaClass } from '../../plugins/api/java.js';
import type { Output } from '../../plugins/api/output.js';
import type { LibrarySupport } from '../taglib/support.js';

/** The classes that one unit needs, fetched ahead so that checking and emitting need not wait. */
export class ClassFacts {
  private readonly known = new Map<string, JavaClass | undefined>();

  constructor(
    private readonly output: Pick<Output, 'findClasses'> | undefined,
    /** The application's. */
    readonly namespace: 'javax' | 'jakarta',
    readonly support: readonly LibrarySupport[],
  ) {}

  async load(names: readonly string[]): Promise<void> {
    const wanted = [...new Set(names)].filter(name => !this.known.has(name));
    const found = await this.output?.findClasses(wanted);
    if (found) wanted.forEach((name, index) => this.known.set(name, found[index]));
  }

  /** Undefined also where there is no compiler to ask. */
  classNamed(name: string): JavaClass | undefined {
    return this.known.get(name);
  }

  /** True only where the compiler has looked, so that nothing is reported for want of a JDK. */
  isMissing(name: string): boolean {
    return this.known.has(name) && this.known.get(name) === undefined;
  }
}

/** Whether the class implements an interface of the tag API, in either namespace. */
export function implementsTagApi(summary: JavaClass | undefined, simpleName: string): boolean {
  const supertypes = summary?.supertypes ?? [];
  return supertypes.some(name => name.endsWith(simpleName) && name.endsWith(`.servlet.jsp.tagext.${simpleName}`));
}

export interface ClassFault {
  /** The end of a sentence that starts with the class. */
  readonly reason: string;
  /** The class that is not on the class path, if that is the fault. */
  readonly unresolved?: string;
}

export function classError(at: FileSpan, code: string, subject: string, { reason, unresolved }: ClassFault): Problem {
  return { ...errorAt(at, code, `${subject} ${reason}`), unresolved };
}

/** Why a container could not load the class. */
export function unloadable(facts: ClassFacts, name: string): ClassFault | undefined {
  if (facts.isMissing(name)) return { reason: 'is not on the class path.', unresolved: name };
  const [missing] = facts.classNamed(name)?.missingSupertypes ?? [];
  if (missing === undefined) return undefined;
  const advice = adviceOnMissingClass(missing, facts);
  return { reason: `needs ${missing}, which is not on the class path.${advice}`, unresolved: missing };
}

function adviceOnMissingClass(missing: string, { namespace, support }: ClassFacts): string {
  const used = /^(javax|jakarta)\.(?:servlet|el)\./.exec(missing)?.[1];
  if (used !== undefined && used !== namespace) {
    return ` It is built for ${used}, and this application for ${namespace}: use its ${namespace} version.`;
  }
  const advice = support.map(each => each.adviceOnMissingClass(missing)).find(Boolean);
  return advice === undefined ? '' : ` ${advice}`;
}
