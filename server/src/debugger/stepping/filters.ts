import type { StepFilter, SteppedMethod } from '../../languages/plugins/api/debugging.js';
import { didYouMean } from '../../text/suggest.js';
import { UserError } from '../../text/user-error.js';
import { CONTAINER_CLASSES, FRAMEWORK_CLASSES, JDK_CLASSES, matchesAny } from '../classes/packages.js';
import type { StepFilterSettings } from '../configuration.js';
import type { Sources } from '../sources/sources.js';
import type { CodePoint } from '../threads/frames.js';

export type StepAction = 'through' | 'out';

/** These say whose code a class is by its package, and so never hold for a class that the project has the source of. */
const BY_VENDOR: readonly StepFilter[] = [
  { name: 'jdk', action: 'through', classes: JDK_CLASSES },
  { name: 'container', action: 'through', classes: CONTAINER_CLASSES },
  { name: 'frameworks', action: 'through', classes: FRAMEWORK_CLASSES },
];

const BUILT_IN: readonly StepFilter[] = [
  ...BY_VENDOR,
  // A page that is included for the first time is compiled on the way, in millions of calls.
  { name: 'jspCompiler', action: 'out', classes: ['org.apache.jasper.JspCompilationContext'] },
  { name: 'libraries', action: 'through', matches: method => method.source === 'library' },
  { name: 'synthetic', action: 'through', matches: method => method.isSynthetic && !method.name.includes('lambda') },
  { name: 'staticInitializers', action: 'out', matches: method => method.name === '<clinit>' },
  { name: 'constructors', action: 'off', matches: method => method.name === '<init>' },
  {
    name: 'getters',
    action: 'off',
    matches: method => /^(?:get|is)[A-Z]\w*\(\)/.test(method.name + method.descriptor),
  },
];

/** Which code a step passes by, and how. */
export class StepFilters {
  private readonly active: readonly StepFilter[];

  constructor(offered: readonly StepFilter[], { categories, through, out }: StepFilterSettings) {
    const known = [...offered, ...BUILT_IN];
    const names = known.map(filter => filter.name);
    const unknown = Object.keys(categories).find(name => !names.includes(name));
    if (unknown !== undefined) {
      throw new UserError(`"stepFilters" has no category '${unknown}'.${didYouMean(unknown, names)}`);
    }
    const adjusted = known.map(filter => ({
      name: filter.name,
      action: categories[filter.name] ?? filter.action,
      classes: filter.classes,
      matches: (method: SteppedMethod) => filter.matches?.(method),
    }));
    const own: StepFilter[] = [
      { name: 'out', action: 'out', classes: out },
      { name: 'through', action: 'through', classes: through },
    ];
    this.active = [...own, ...adjusted].filter(filter => filter.action !== 'off');
  }

  /** The class patterns of that action, for the JVM to apply. */
  patterns(action: StepAction): string[] {
    return this.active.flatMap(filter => (filter.action === action ? (filter.classes ?? []) : []));
  }

  /** Patterns for the project's own packages that lie within those of the JDK, a container or a framework. */
  ownPatterns(sources: Sources): string[] {
    return BY_VENDOR.flatMap(filter => filter.classes ?? [])
      .flatMap(pattern => sources.packagesWithin(pattern.replace(/\.\*$/, '')))
      .map(name => `${name}.*`);
  }

  /** Undefined for code that a step may stop in. Code without a source is always passed through. */
  actionAt({ type, method, map }: CodePoint): StepAction | undefined {
    if (!method) return 'through';
    const stepped: SteppedMethod = {
      className: type.name,
      name: method.name,
      descriptor: method.signature,
      isSynthetic: method.is('synthetic'),
      source: map.sourceKind,
    };
    const actions = this.active
      .filter(filter => stepped.source !== 'project' || !BY_VENDOR.some(({ name }) => name === filter.name))
      .filter(filter => matchesAny(filter.classes ?? [], type.name) || filter.matches?.(stepped) === true)
      .map(filter => filter.action);
    if (actions.includes('out')) return 'out';
    return actions.length > 0 || stepped.source === 'none' ? 'through' : undefined;
  }
}
