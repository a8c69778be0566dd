import { LRUCache } from 'lru-cache';
import type { Guard } from '../guard.js';
import type { JavaObject, JavaValue, ObjectView, StepFilter, VariableAdapter } from './api/debugging.js';
import type { SourceLanguage } from './api/languages.js';
import type { TagHandler } from './api/tags.js';
import { checkTranslator, checkView } from './shape.js';

// Each of these gives an item whose methods never fail or hang: they give undefined, and their plug-in is set aside.

const MAX_REMEMBERED_ANSWERS = 20_000;

/** A language's session makes the calls, since it hands over an output that calls back. */
export interface GuardedLanguage {
  readonly language: SourceLanguage;
  readonly guard: Guard;
}

export function guardedLanguage(language: SourceLanguage, guard: Guard): GuardedLanguage {
  if (!('open' in language)) return { language, guard };
  const { name, endings, target } = language;
  const open: typeof language.open = module => checkTranslator(language.open(module), target);
  return { language: { name, endings, target, open } as SourceLanguage, guard };
}

export function guardedHandler(handler: TagHandler, guard: Guard): TagHandler {
  return { uris: handler.uris, variablesOf: remembered(guard, 'variablesOf', tag => handler.variablesOf(tag)) };
}

export function guardedFilter(filter: StepFilter, guard: Guard): StepFilter {
  const { name, action, classes } = filter;
  const matches: StepFilter['matches'] = filter.matches && remembered(guard, 'matches', step => filter.matches?.(step));
  return { name, action, classes, matches };
}

export function guardedAdapter(adapter: VariableAdapter, guard: Guard): VariableAdapter {
  return {
    types: adapter.types,
    async view(object) {
      const view = await guard.finish('view', async () => checkView(await adapter.view(new Relayed(object, guard))));
      return view && guardedView(view, guard);
    },
  };
}

function guardedView(view: ObjectView, guard: Guard): ObjectView {
  const children: ObjectView['children'] = async (start, count) => {
    const shown = await guard.finish('children', async () =>
      (await view.children?.(start, count))?.map(({ name, value }) => ({ name: `${name}`, value: unwrapped(value) })),
    );
    return shown ?? [];
  };
  return { summary: view.summary, size: view.size, children: view.children && children };
}

/** A watchdog costs far more than a usual answer, and each tag is asked about again after every keystroke. */
function remembered<Question, Answer>(
  guard: Guard,
  doing: string,
  ask: (question: Question) => Answer,
): (question: Question) => Answer | undefined {
  const answers = new LRUCache<string, { answer: Answer | undefined }>({ max: MAX_REMEMBERED_ANSWERS });
  return question => {
    const key = JSON.stringify(question);
    const known = answers.get(key) ?? { answer: guard.run(doing, () => ask(question)) };
    answers.set(key, known);
    return guard.isSetAside ? undefined : known.answer;
  };
}

/** An object of the debugged JVM whose answers go through a guard. */
class Relayed implements JavaObject {
  constructor(
    readonly object: JavaObject,
    private readonly guard: Guard,
  ) {}

  className(): Promise<string> {
    return this.guard.relay(() => this.object.className());
  }

  field(name: string): Promise<JavaValue> {
    return this.guard.relay(async () => this.wrapped(await this.object.field(name)));
  }

  call(method: string, ...args: JavaValue[]): Promise<JavaValue> {
    return this.guard.relay(async () => this.wrapped(await this.object.call(method, ...args.map(unwrapped))));
  }

  text(): Promise<string> {
    return this.guard.relay(() => this.object.text());
  }

  elements(start?: number, count?: number): Promise<JavaValue[]> {
    return this.guard.relay(async () => (await this.object.elements(start, count)).map(each => this.wrapped(each)));
  }

  private wrapped(value: JavaValue): JavaValue {
    return typeof value === 'object' && value !== null ? new Relayed(value, this.guard) : value;
  }
}

function unwrapped(value: JavaValue): JavaValue {
  return value instanceof Relayed ? value.object : value;
}
