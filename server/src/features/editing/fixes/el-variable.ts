import { askAt, isAt } from '../../../el/cursor.js';
import { capitalized } from '../../../java/bean-names.js';
import { addToHead, commentIn } from '../../../page/directive-edits.js';
import { placeAt } from '../../../page/place.js';
import type { Fix, FixRequest } from '../../../rules/fix.js';

const MAX_GUESSES = 3;

/** Declares the type of a name in EL that has none, guessing from classes of that name. */
export async function declareElVariable(request: FixRequest): Promise<Fix[]> {
  const { page, at } = request;
  const name = placeAt(page, at.start).kind === 'el' ? await untypedNameAt(request) : undefined;
  if (name === undefined) return [];
  const classesLike = async (word: string): Promise<string[]> =>
    (await page.host.compiler?.classesNamed(capitalized(word))) ?? [];
  const element = /^(.+?)(?:s|List)$/.exec(name)?.[1];
  const lists = element === undefined ? [] : (await classesLike(element)).map(type => `java.util.List<${type}>`);
  const guesses = [...(await classesLike(name)), ...lists].slice(0, MAX_GUESSES);
  return [...guesses, 'java.lang.Object'].map(type => ({
    title: `Declare ${name} as ${type} with @elvariable`,
    edits: [addToHead(page, commentIn(page, `@elvariable id="${name}" type="${type}"`))],
  }));
}

async function untypedNameAt({ workspace, page, at, signal }: FixRequest): Promise<string | undefined> {
  const cursor = { file: page.file, offset: at.start };
  const references = await askAt(workspace, cursor, (typer, el) => typer.findingsOf(el).references, signal);
  const { name, binding } = references?.find(each => isAt(each.name.at, cursor)) ?? {};
  const isTyped = binding && binding.type.candidates.length > 0 && binding.type.confidence !== 'guess';
  return isTyped ? undefined : name?.text;
}
