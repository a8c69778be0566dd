// Tells the names that a missing jar might supply from those that are wrong whatever is missing.
import type { JavaCompiler } from '../../java/compiler.js';
import { jspTranslationOf } from '../../languages/jsp/translate/translation.js';
import type { FilePath } from '../../text/paths.js';
import type { Problem } from '../../text/problem.js';
import { unlessUnavailable } from '../../workspace/unavailable.js';
import type { TranslatedUnit } from '../../workspace/units.js';

/** No library adds a class to these, and we have all of them. */
const CLOSED_PACKAGE = /^java\.|^(?:javax|jakarta)\.(?:servlet(?:\.http|\.jsp(?:\.tagext)?)?|el)$/;
const EVERYDAY_PACKAGES = ['java.lang', 'java.util'];

export interface Surroundings {
  /** The page's imports; undefined in another language, where any name may be imported. */
  readonly imports: readonly string[] | undefined;
  readonly compiler: JavaCompiler | undefined;
  textOf(file: FilePath): string | undefined;
}

export function surroundingsOf({ host, translation }: TranslatedUnit): Surroundings {
  const settings = jspTranslationOf(translation)?.unit.settings;
  // A superclass from a missing jar may have member classes and constants of any name.
  const imports = settings?.superclass ? undefined : settings?.imports.map(entry => entry.text.trim());
  return { imports, compiler: host.compiler, textOf: file => translation.sources.get(file) };
}

/** Whether some jar, were it on the class path, could supply the class or tag library that a problem misses. */
export async function mayBeInLibrary(
  { code, unresolved, at, suggestion }: Problem,
  around: Surroundings,
): Promise<boolean> {
  if (unresolved === undefined) return false;
  if (code === 'unknown-taglib') return suggestion === undefined || !isTypo(unresolved, suggestion);
  const text = around.textOf(at.file) ?? '';
  // The type of a tag's variable, or a superclass, is named in some other place than the page.
  if (!text.slice(at.start, at.end).includes(unresolved) && !unresolved.includes('.')) return true;
  const before = text.slice(Math.max(0, at.start - 200), at.start);
  const qualifier = code === 'java' && !unresolved.includes('.') ? (/[\w$.]+\.$/.exec(before)?.[0] ?? '') : '';
  const name = qualifier + unresolved;
  const [, packageName = '', className] = /^(?:((?:\p{Ll}[\w$]*\.)*\p{Ll}[\w$]*)(?:\.|$))?([\w$]+)?/u.exec(name) ?? [];
  if (packageName === '') return mayBeImported(className ?? name, around);
  if (CLOSED_PACKAGE.test(packageName) && (className !== undefined || packageName.startsWith('java.'))) return false;
  return className === undefined || !(await isTypoIn([packageName], className, around));
}

async function mayBeImported(name: string, around: Surroundings): Promise<boolean> {
  const { imports } = around;
  if (!imports || imports.some(entry => entry.endsWith(`.${name}`))) return true;
  const onDemand = imports.filter(entry => entry.endsWith('.*')).map(entry => entry.slice(0, -'.*'.length));
  if (onDemand.every(packageName => CLOSED_PACKAGE.test(packageName))) return false;
  return !(await isTypoIn(
    [...EVERYDAY_PACKAGES, ...onDemand.filter(each => !each.startsWith('static '))],
    name,
    around,
  ));
}

async function isTypoIn(packages: readonly string[], name: string, { compiler }: Surroundings): Promise<boolean> {
  for (const packageName of packages) {
    const known = await unlessUnavailable(compiler?.completeClassName(`${packageName}.${name.charAt(0)}`));
    if (known?.items.some(item => isTypo(name, item.name))) return true;
  }
  return false;
}

/** One letter too many or too few, or two swapped. `Strings`, `Role` and `List2` are other names than `String`, `Rule` and `List`. */
function isTypo(written: string, meant: string): boolean {
  const [shorter = '', longer = ''] = [written, meant].sort((a, b) => a.length - b.length);
  if (written === meant || meant.length < 4 || longer.length - shorter.length > 1) return false;
  const at = [...longer].findIndex((letter, index) => letter !== shorter[index]);
  if (longer.length === shorter.length)
    return longer.slice(0, at) + longer.charAt(at + 1) + longer.charAt(at) + longer.slice(at + 2) === shorter;
  const isOtherWord =
    /[\dA-Z]/.test(longer.charAt(at)) ||
    (at === shorter.length && /[srd]/.test(longer.charAt(at)) && !meant.endsWith('er'));
  return !isOtherWord && longer.slice(0, at) + longer.slice(at + 1) === shorter;
}
