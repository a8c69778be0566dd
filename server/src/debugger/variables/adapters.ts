// The built-in variable adapters. They use only what a plug-in's can.
import { lazy } from '../../jdwp/lazy.js';
import { simpleNameOf } from '../../jdwp/signatures.js';
import type { JavaObject, JavaValue, ShownChild, VariableAdapter } from '../../languages/plugins/api/debugging.js';
import { withDistinctNames, type Element } from './elements.js';

const MAX_KEY_LENGTH = 80;

function isObject(value: JavaValue): value is JavaObject {
  return typeof value === 'object' && value !== null;
}

async function textOf(value: JavaValue): Promise<string> {
  return isObject(value) ? value.text() : String(value);
}

async function literalOf(key: JavaValue, text: string): Promise<string | undefined> {
  const isPlainString = isObject(key) && (await key.className()) === 'java.lang.String' && !/\p{Cc}/u.test(text);
  return isPlainString ? JSON.stringify(text) : undefined;
}

async function slice(array: JavaValue, start: number, count: number): Promise<JavaValue[]> {
  return isObject(array) ? array.elements(start, count) : [];
}

async function sized(object: JavaObject): Promise<{ size: number; summary: string }> {
  const size = Number(await object.call('size'));
  return { size, summary: `${simpleNameOf(await object.className())} (size ${size})` };
}

const lists: VariableAdapter = {
  types: ['java.util.List'],
  async view(list) {
    const { size, summary } = await sized(list);
    const elementAt = (index: number, value: JavaValue): Element => ({
      name: `[${index}]`,
      value,
      key: String(index),
      write: newValue => list.call('set', index, newValue),
    });
    // Only a page is copied, as all of a long list may not fit in the server's memory once more.
    const children = async (start: number, count: number): Promise<Element[]> => {
      const end = Math.min(start + count, Number(await list.call('size')));
      if (start >= end) return [];
      const page = start === 0 && end === size ? list : ((await list.call('subList', start, end)) as JavaObject);
      const values = await slice(await page.call('toArray'), 0, end - start);
      return values.map((value, offset) => elementAt(start + offset, value));
    };
    return { size, summary, children };
  },
};

const collections: VariableAdapter = {
  types: ['java.util.Collection'],
  async view(collection) {
    const array = lazy(() => collection.call('toArray'));
    const children = async (start: number, count: number): Promise<ShownChild[]> =>
      (await slice(await array(), start, count)).map((value, offset) => ({ name: `[${start + offset}]`, value }));
    return { ...(await sized(collection)), children };
  },
};

const maps: VariableAdapter = {
  types: ['java.util.Map'],
  async view(map) {
    const entries = lazy(async () => ((await map.call('entrySet')) as JavaObject).call('toArray'));
    const childOf = async (entry: JavaValue): Promise<Element> => {
      const key = await (entry as JavaObject).call('getKey');
      const text = await textOf(key);
      return {
        name: text.slice(0, MAX_KEY_LENGTH) || '""',
        value: await (entry as JavaObject).call('getValue'),
        key: await literalOf(key, text),
        write: value => map.call('put', key, value),
      };
    };
    const children = async (start: number, count: number): Promise<ShownChild[]> =>
      withDistinctNames(await Promise.all((await slice(await entries(), start, count)).map(childOf)));
    return { ...(await sized(map)), children };
  },
};

const enums: VariableAdapter = {
  types: ['java.lang.Enum'],
  view: async constant => ({ summary: await textOf(await constant.field('name')) }),
};

/** Classes of the JDK whose `toString()` says it all, cheaply. */
const printable: VariableAdapter = {
  types: `java.lang.Number java.lang.CharSequence java.lang.Class java.lang.Throwable java.util.Date java.util.Locale
    java.util.UUID java.util.Currency java.util.Optional java.util.Map$Entry java.util.concurrent.atomic.AtomicBoolean
    java.util.regex.Pattern java.time.temporal.TemporalAccessor java.time.temporal.TemporalAmount java.time.ZoneId
    java.io.File java.nio.file.Path java.net.URI java.net.URL`.split(/\s+/),
  view: async object => ({ summary: await object.text() }),
};

export const BUILT_IN_ADAPTERS: readonly VariableAdapter[] = [lists, collections, maps, enums, printable];
