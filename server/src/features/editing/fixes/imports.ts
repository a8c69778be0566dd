import { importer } from '../../../page/directive-edits.js';
import { sampleOfPages } from '../../../page/libraries.js';
import type { Page } from '../../../page/page.js';
import type { Fix, FixRequest } from '../../../rules/fix.js';

const MAX_CANDIDATES = 8;
const AMBIGUOUS = /both (?:class|interface|enum) ([\w$.]+) in \S+ and (?:class|interface|enum) ([\w$.]+) in /;

/** Imports a class that Java names and cannot find. */
export async function addImport({ page, problems }: FixRequest): Promise<Fix[]> {
  const fixes: Fix[] = [];
  for (const problem of problems) {
    // For `Map.Entry`, the compiler misses a package named Map.
    const name = /^\p{Lu}[\p{L}\p{N}_$]*/u.exec(problem.unresolved ?? '')?.[0];
    if (name === undefined || problem.code === 'unknown-taglib') continue;
    const candidates = usualFirst(page, (await page.host.compiler?.classesNamed(name)) ?? []).slice(0, MAX_CANDIDATES);
    // A bean's class is loaded by its name, which no import helps.
    const isImportable = problem.code !== 'bean-class';
    for (const [index, qualifiedName] of candidates.entries()) {
      const change = isImportable
        ? { title: `Import ${qualifiedName}`, edits: [importer(page)(qualifiedName)] }
        : { title: `Change to ${qualifiedName}`, edits: [{ at: problem.at, text: qualifiedName }] };
      fixes.push({ ...change, problem, isPreferred: index === 0 });
    }
  }
  return fixes;
}

/** Where two packages that are imported whole have a class of one name, an import of the class itself decides. */
export function chooseImport({ page, problems }: FixRequest): Fix[] {
  return problems.flatMap(problem => {
    const classes = AMBIGUOUS.exec(problem.message)?.slice(1) ?? [];
    if (page.unit.settings.imports.some(({ text }) => classes.includes(text))) return [];
    return usualFirst(page, classes).map(name => ({ title: `Import ${name}`, edits: [importer(page)(name)], problem }));
  });
}

/** Of classes with one name, those that more pages name come first. */
function usualFirst({ jsp }: Page, classes: readonly string[]): readonly string[] {
  if (classes.length < 2) return classes;
  const texts = sampleOfPages(jsp);
  const counted = classes.map(name => ({ name, pages: texts.filter(text => text.includes(name)).length }));
  return counted.sort((a, b) => b.pages - a.pages).map(({ name }) => name);
}
