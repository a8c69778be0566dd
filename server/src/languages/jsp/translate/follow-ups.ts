import type { JavaUnit } from '../../../java/compiler.js';
import { codeTokens, type JavaToken } from '../../../text/java-tokens.js';
import type { Problem } from '../../../text/problem.js';
import { encloses, type FileSpan } from '../../../text/span.js';
import { dependsOnFlow, isOutOfStep, isSyntaxError, keyOf, missingSimpleNameOf } from '../../javac-errors.js';
import type { ScriptingVariables } from '../tags/scripting-variables.js';
import { allScripts, type JspUnit } from '../unit/unit.js';
import type { PlacedError } from './placed-error.js';

export interface Emitted {
  readonly unit: JspUnit;
  readonly java: JavaUnit;
  readonly variables: ScriptingVariables;
  /** What the translator has reported. */
  readonly problems: readonly Problem[];
  /** Whether the blocks of the Java may not be those that the user meant. */
  readonly isDamaged: boolean;
  readonly inheritsFromJasper: boolean;
}

/** Each later one is compared with all before it, and a page with more is hardly Java. */
const MAX_SYNTAX_ERRORS = 200;

/** Leaves out the errors that only follow from another fault. Where it drops one, that other fault is reported. */
export function withoutFollowUps(errors: readonly PlacedError[], emitted: Emitted): PlacedError[] {
  const syntaxErrors = errors.filter(({ diagnostic }) => isSyntaxError(diagnostic)).slice(0, MAX_SYNTAX_ERRORS);
  const { superclass } = emitted.unit.settings;
  const isAboutSuperclass = (error: PlacedError): boolean =>
    !error.inScaffolding && superclass !== undefined && holds(superclass.at, error.at);
  const lacksPart =
    emitted.inheritsFromJasper ||
    errors.some(isAboutSuperclass) ||
    emitted.problems.some(({ code }) => code.startsWith('include-'));
  const standIns = followersOfImports(errors, emitted);
  const others = errors.filter(
    error =>
      !standIns.includes(error) &&
      !isSyntaxError(error.diagnostic) &&
      (isAboutSuperclass(error) || !mayBeDeclaredUnseen(error, lacksPart, emitted)),
  );
  if (!emitted.isDamaged && syntaxErrors.length === 0) return others;

  const faults = [...syntaxErrors, ...emitted.problems.filter(({ severity }) => severity === 'error')].map(
    ({ at }) => at,
  );
  const unclosed = allScripts(emitted.unit.nodes).flatMap(script => (script.closed ? [] : [script.at]));
  const declared = namesDeclaredIn(emitted.java);
  const stands = (error: PlacedError): boolean =>
    !error.inScaffolding &&
    !dependsOnFlow(error.diagnostic) &&
    !unclosed.some(script => holds(script, error.at)) &&
    !faults.some(fault => isSameStatement(fault, error.at, emitted.unit)) &&
    !declared.has(missingSimpleNameOf(error.diagnostic, emitted.java.className)?.name ?? '');
  return [...firstSyntaxErrors(syntaxErrors, emitted), ...others.filter(stands)];
}

/**
 * The uses of a name whose import failed, and the errors about a class that javac took in its place, as
 * java.lang.Module for a library's.
 */
function followersOfImports(errors: readonly PlacedError[], { unit: { settings }, java }: Emitted): PlacedError[] {
  const isAtImport = (error: PlacedError): boolean => settings.imports.some(entry => holds(entry.at, error.at));
  const failed = settings.imports.filter(entry => errors.some(error => holds(entry.at, error.at)));
  if (failed.length === 0) return [];
  const names = failed.flatMap(({ text }) => /\.(\w+)\s*$/.exec(text)?.[1] ?? []);
  const namesake = new RegExp(String.raw`\w\.(?:${names.join('|')})\b`);
  const lacksMembers = failed.some(({ text }) => /^\s*static\s.*\*/.test(text));
  const follows = ({ diagnostic }: PlacedError): boolean => {
    const missing = missingSimpleNameOf(diagnostic, java.className);
    return missing
      ? lacksMembers || names.includes(missing.name)
      : names.length > 0 && namesake.test(diagnostic.message);
  };
  return errors.filter(error => !isAtImport(error) && follows(error));
}

/** One for each script, unless the translator has reported one there. */
function firstSyntaxErrors(errors: readonly PlacedError[], { problems, isDamaged }: Emitted): PlacedError[] {
  // Where a block ends is then a guess, and javac would object to the guess.
  if (problems.some(({ code }) => code === 'unbalanced-brace')) return [];
  const reported = problems.filter(({ severity }) => severity === 'error').map(({ at }) => at);
  const kept: PlacedError[] = [];
  for (const error of errors) {
    const isTold = [...reported, ...kept.map(({ at }) => at)].some(at => holds(error.construct, at));
    const mayFollow = (isDamaged || kept.length > 0) && (error.inScaffolding || isOutOfStep(error.diagnostic));
    if (!isTold && !mayFollow) kept.push(error);
  }
  // A page whose Java does not parse must get an error, however its faults were judged.
  return kept.length === 0 && reported.length === 0 ? errors.slice(0, 1) : kept;
}

/** A name that a missing file or superclass, an unknown tag or a TagExtraInfo that was not asked may well declare. */
function mayBeDeclaredUnseen({ diagnostic }: PlacedError, lacksPart: boolean, { variables, java }: Emitted): boolean {
  const missing = missingSimpleNameOf(diagnostic, java.className);
  if (!missing) return lacksPart && keyOf(diagnostic).startsWith('method.does.not.override');
  return lacksPart || (missing.mayBeVariable && (variables.incomplete || variables.doubtful.has(missing.name)));
}

const NO_TYPES = ['return', 'new', 'else', 'case', 'throw'];

/** A declaration that javac lost, or whose block ends in the wrong place, must not make its uses errors. */
function namesDeclaredIn({ text: java }: JavaUnit): Set<string> {
  const tokens = [...codeTokens(java)];
  const isDeclared = ({ start, end }: JavaToken, index: number): boolean => {
    const [before, next] = [tokens[index - 1], tokens[index + 1]];
    if (!before || before.end === start || NO_TYPES.includes(before.text)) return false;
    const followsType =
      before.text === ',' ? tokens[index - 2]?.kind === 'word' : before.kind === 'word' || '>]'.includes(before.text);
    return followsType && (!next || '=;:,)({'.includes(next.text) || java.slice(end, next.start).includes('\n'));
  };
  return new Set(tokens.filter(isDeclared).map(({ text }) => text));
}

function isSameStatement(a: FileSpan, b: FileSpan, unit: JspUnit): boolean {
  const text = a.file === b.file ? unit.files.get(a.file)?.source.text : undefined;
  return text !== undefined && !/[\r\n;]|%>/.test(text.slice(Math.min(a.end, b.end), Math.max(a.start, b.start)));
}

function holds(outer: FileSpan, inner: FileSpan): boolean {
  return outer.file === inner.file && encloses(outer, inner);
}
