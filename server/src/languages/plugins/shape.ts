import { isJsonObject } from '../../project/settings/kinds.js';
import { didYouMean } from '../../text/suggest.js';
import type { ObjectView, Plugin, SourceLanguage, Translator } from './api/index.js';

type Item = Record<string, unknown>;
type Requirement = readonly [expected: string, isMet: (item: Item) => boolean];

const isStrings = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every(each => typeof each === 'string');
const method = (name: string): Requirement => [`a method '${name}'`, item => typeof item[name] === 'function'];
const optional = (name: string, type: 'function' | 'string' | 'number'): Requirement => [
  `a ${type}, or nothing, as '${name}'`,
  item => [type, 'undefined'].includes(typeof item[name]),
];

const translatorRequirements = (target: unknown): Requirement[] => [
  method('translate'),
  ...(target === 'java' ? [method('className')] : []),
  ...['files', 'entriesOf', 'read', 'filesChanged'].map(name => optional(name, 'function')),
];

const VIEW = [optional('summary', 'string'), optional('size', 'number'), optional('children', 'function')];

/** A plug-in may be plain JavaScript, so what the types in api/ ask for is checked when it is loaded. */
const REQUIREMENTS = {
  languages: [
    ["a 'name' of one word", ({ name }) => typeof name === 'string' && /^[^\s*]+$/.test(name)],
    ["'endings' that start with a dot", ({ endings }) => isStrings(endings) && endings.every(end => /^\../.test(end))],
    ["a 'target' of 'java' or 'jsp'", ({ target }) => target === 'java' || target === 'jsp'],
    optional('open', 'function'),
  ],
  tagHandlers: [["a list of 'uris'", ({ uris }) => isStrings(uris)], method('variablesOf')],
  variableAdapters: [["a list of 'types'", item => isStrings(item.types)], method('view')],
  stepFilters: [
    ["a 'name'", ({ name }) => typeof name === 'string'],
    [
      "an 'action' of 'through', 'out' or 'off'",
      ({ action }) => ['through', 'out', 'off'].some(each => each === action),
    ],
    [
      "a list of 'classes' or a method 'matches'",
      ({ classes, matches }) => (classes === undefined ? typeof matches === 'function' : isStrings(classes)),
    ],
  ],
} satisfies Record<keyof Plugin, Requirement[]>;

/** What a module exports. This and the others throw an Error that says what is wrong. */
export function checkPlugin(exported: unknown): Plugin {
  const known = Object.keys(REQUIREMENTS);
  const entries = isJsonObject(exported) ? Object.entries(exported) : [];
  if (entries.length === 0) throw new Error(`it must export an object with some of ${known.join(', ')}`);
  for (const [key, items] of entries) {
    if (!known.includes(key)) throw new Error(`there is no '${key}'.${didYouMean(key, known)}`);
    if (!Array.isArray(items) || !items.every(isJsonObject)) throw new Error(`'${key}' must be a list of objects`);
    for (const item of items) checkItem(item, REQUIREMENTS[key as keyof Plugin], `each of '${key}'`);
  }
  const plugin = exported as Plugin;
  for (const language of plugin.languages?.filter(each => !('open' in each)) ?? [])
    checkItem(language, translatorRequirements(language.target), "each of 'languages' that has no 'open'");
  return plugin;
}

export function checkTranslator<Opened extends Translator>(opened: Opened, target: SourceLanguage['target']): Opened {
  checkItem(opened, translatorRequirements(target), 'what it gives');
  return opened;
}

export function checkView(view: ObjectView | undefined): ObjectView | undefined {
  if (view) checkItem(view, VIEW, 'a view');
  return view;
}

function checkItem(item: unknown, requirements: readonly Requirement[], subject: string): void {
  const unmet = requirements.find(([, isMet]) => !isJsonObject(item) || !isMet(item));
  if (unmet) throw new Error(`${subject} needs ${unmet[0]}`);
}
