// Runs in a worker thread, from a bundle of its own, so that TypeScript's memory goes when the thread does.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { parentPort } from 'node:worker_threads';
import type * as TypeScript from 'typescript';
import { shippedFile } from '../../../text/installation.js';
import type { Span } from '../../../text/span.js';
import type { Answers, Question, ScriptSpan } from './questions.js';

const ts = createRequire(import.meta.url)(shippedFile('scripts', 'typescript.cjs')) as typeof TypeScript;
const LIBRARY = '/browser.d.ts';
const library = { text: fs.readFileSync(shippedFile('scripts', 'browser.d.ts'), 'utf8'), version: 0 };

let files = new Map([[LIBRARY, library]]);
let latestVersion = 0;

const service = ts.createLanguageService({
  getCompilationSettings: () => ({
    allowJs: true,
    noLib: true,
    noResolve: true,
    types: [],
    target: ts.ScriptTarget.ESNext,
  }),
  getScriptFileNames: () => [...files.keys()],
  getScriptVersion: name => String(files.get(name)?.version),
  getScriptSnapshot: name => ts.ScriptSnapshot.fromString(files.get(name)?.text ?? ''),
  getCurrentDirectory: () => '/',
  getDefaultLibFileName: () => LIBRARY,
  readFile: name => files.get(name)?.text,
  fileExists: name => files.has(name),
});

const spanOf = ({ start, length }: TypeScript.TextSpan): Span => ({ start, end: start + length });
const placesOf = (found: readonly TypeScript.DocumentSpan[] = []): ScriptSpan[] =>
  found.filter(({ fileName }) => fileName !== LIBRARY).map(each => ({ name: each.fileName, ...spanOf(each.textSpan) }));
const textOf = ts.displayPartsToString;

const ANSWERS: { [Kind in keyof Answers]: (name: string, offset: number) => Answers[Kind] } = {
  completion: (name, offset) =>
    (service.getCompletionsAtPosition(name, offset, {})?.entries ?? []).map(entry => ({
      label: entry.name,
      kind: entry.kind,
      sortText: entry.sortText,
    })),
  hover(name, offset) {
    const info = service.getQuickInfoAtPosition(name, offset);
    return (
      info && { ...spanOf(info.textSpan), code: textOf(info.displayParts), documentation: textOf(info.documentation) }
    );
  },
  signatures(name, offset) {
    const help = service.getSignatureHelpItems(name, offset, undefined);
    const signatures = help?.items.map(item => {
      let label = textOf(item.prefixDisplayParts);
      const parameters = item.parameters.map(({ displayParts }, index) => {
        const start = (label += index > 0 ? textOf(item.separatorDisplayParts) : '').length;
        return { start, end: (label += textOf(displayParts)).length };
      });
      return { label: label + textOf(item.suffixDisplayParts), parameters };
    });
    return (
      help && signatures && { signatures, activeSignature: help.selectedItemIndex, activeParameter: help.argumentIndex }
    );
  },
  definition: (name, offset) => placesOf(service.getDefinitionAtPosition(name, offset)),
  references: (name, offset) => placesOf(service.getReferencesAtPosition(name, offset)),
  rename(name, offset) {
    const preferences = { providePrefixAndSuffixTextForRename: true };
    const info = service.getRenameInfo(name, offset, preferences);
    if (!info.canRename) return { refusal: info.localizedErrorMessage };
    const found = service.findRenameLocations(name, offset, false, false, preferences) ?? [];
    if (found.some(({ fileName }) => fileName === LIBRARY)) return { refusal: 'This name belongs to the browser.' };
    return {
      places: found.flatMap(each =>
        placesOf([each]).map(at => ({ ...at, prefix: each.prefixText, suffix: each.suffixText })),
      ),
    };
  },
};

parentPort?.on('message', ({ id, kind, texts, name, offset }: Question) => {
  const before = files;
  files = new Map([[LIBRARY, library]]);
  for (const [file, text] of texts) {
    const known = before.get(file);
    files.set(file, known?.text === text ? known : { text, version: ++latestVersion });
  }
  parentPort?.postMessage({ id, answer: ANSWERS[kind](name, offset) });
});
