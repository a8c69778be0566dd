import { JAVA_CONVENTIONS } from '../frameworks/all.js';
import { readMethods, type SpannedName } from '../frameworks/flows/conventions.js';
import type { AttributeMention, AttributeUse, AttributeWrite } from '../frameworks/flows/model.js';
import { ATTRIBUTE_READERS } from '../frameworks/servlet/attributes.js';
import { accessorName } from '../java/bean-names.js';
import { typeFrom } from '../java/el-type.js';
import type { MethodFacts, TypeText } from '../java/questions/types.js';
import type { Script } from '../languages/jsp/syntax/tree.js';
import { allScripts, allTags, literalOf, type JspUnit } from '../languages/jsp/unit/unit.js';
import type { GeneratedJava } from '../languages/language.js';
import { encloses, type FileSpan, type Span } from '../text/span.js';

/** What the Java in a page means for its EL. */
export interface ScriptFacts {
  /** In the order of the text. */
  readonly writes: readonly AttributeWrite[];
  readonly reads: readonly AttributeMention[];
  readonly hasUnnamed: boolean;
  /** The type of `<%= %>` as the value of a tag's attribute. */
  typeOf(script: Script): TypeText | undefined;
}

export const NO_SCRIPT_FACTS: ScriptFacts = { writes: [], reads: [], hasUnnamed: false, typeOf: () => undefined };

/** The calls to ask the compiler about. Where there are none, the page need not be compiled for the sake of its EL. */
export function callsOfInterest(unit: JspUnit, wantsReads: boolean): string[] {
  const scripts = allScripts(unit.nodes);
  if (scripts.length === 0) return [];
  const named = ['setAttribute', ...(wantsReads ? ATTRIBUTE_READERS : [])].filter(name =>
    scripts.some(({ code }) => code.text.includes(name)),
  );
  const setters = allTags(unit.nodes)
    .filter(tag => literalOf(tag, 'var') ?? literalOf(tag, 'id') ?? literalOf(tag, 'uid'))
    .flatMap(tag => tag.attributes.filter(({ value }) => value.kind === 'expression'))
    .map(({ name }) => accessorName('set', name.text));
  return [...new Set([...named, ...setters])];
}

export function scriptFactsOf(methods: readonly MethodFacts[], { text, map }: GeneratedJava): ScriptFacts {
  const sourceOf = (span: Span): FileSpan | undefined => {
    const origin = map.toSource(span, 'diagnostics');
    return origin.kind === 'source' ? origin.at : origin.kind === 'straddles' ? origin.parts[0] : undefined;
  };
  const useOf = ({ name, isLiteral, ...span }: SpannedName): AttributeUse[] => {
    const at = sourceOf(span);
    return at ? [{ name, at, isLiteral }] : [];
  };
  const flows = [...readMethods(JAVA_CONVENTIONS, methods, { file: '', text }).values()];
  const sets = flows
    .flatMap(each => each.sets)
    .filter(({ call }) => map.toSource(call, 'diagnostics').kind === 'source');
  const values = methods
    .flatMap(method => method.calls)
    .flatMap(call => (call.arguments.length === 1 ? call.arguments : []));
  return {
    writes: sets
      .flatMap(({ names, scope, type }) => names.flatMap(useOf).map(use => ({ ...use, scope, type: typeFrom(type) })))
      .sort((a, b) => a.at.start - b.at.start),
    reads: flows.flatMap(each => each.reads).flatMap(read => useOf(read).map(use => ({ ...use, scope: read.scope }))),
    hasUnnamed: sets.some(({ names }) => names.length === 0),
    typeOf: ({ code }) => {
      const isIn = (at: FileSpan | undefined): boolean => at?.file === code.at.file && encloses(code.at, at);
      return values.filter(value => isIn(sourceOf(value))).sort((a, b) => a.start - b.start)[0]?.type;
    },
  };
}
