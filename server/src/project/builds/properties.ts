import type { FilePath } from '../../text/paths.js';
import { propertiesIn } from '../../text/properties.js';
import type { Inputs } from '../inputs.js';

/** More than any sound build needs; it stops properties that multiply each other. */
const MAX_EXPANSIONS = 1000;

/** Replaces each `${name}` that is known, as Maven and Ant do, and leaves the others. */
export function expandProperties(text: string, lookUp: (name: string) => string | undefined): string {
  let expansions = 0;
  const expand = (written: string, within: readonly string[]): string =>
    written.replace(/\$\{([^{}]+)\}/g, (whole, name: string) => {
      const value = within.includes(name) || ++expansions > MAX_EXPANSIONS ? undefined : lookUp(name);
      return value === undefined ? whole : expand(value, [...within, name]);
    });
  return expand(text, []);
}

/** Reads a Java properties file. Empty where it is missing. */
export function readProperties(file: FilePath, inputs: Inputs): Map<string, string> {
  return new Map(propertiesIn(inputs.text(file) ?? '').map(({ key, value }) => [key, value]));
}
