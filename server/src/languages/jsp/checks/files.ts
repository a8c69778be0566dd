import { isJavaNamePart, javaTokens } from '../../../text/java-tokens.js';
import { errorAt, type Problem } from '../../../text/problem.js';
import type { FileSpan } from '../../../text/span.js';
import { named } from '../app/directives-of.js';
import { valueOf } from '../syntax/tree.js';
import type { UnitContext } from '../tags/handler.js';
import { allNodes, allScripts, type JspUnit } from '../unit/unit.js';

const ADVICE =
  'This file is saved as UTF-8, but Tomcat reads it as ISO-8859-1. Add pageEncoding="UTF-8" to its own page or tag directive.';

/** What reading and parsing found in each file. A tag that opens in one file and closes in another is one mistake. */
export function problemsOfFiles(unit: JspUnit): Problem[] {
  const problems = [...unit.files.values()]
    .flatMap(({ source, tree }) => [...source.decoded.problems, ...tree.problems])
    .filter(problem => !isEndTagBeforeDirective(problem, unit));
  const order = [...unit.files.keys()];
  const nameAt = ({ at }: Problem): string | undefined => unit.files.get(at.file)?.source.text.slice(at.start, at.end);
  const halves = problems.filter(({ code }) => code === 'missing-end-tag' || code === 'unmatched-end-tag');
  const partnerOf = (half: Problem): Problem | undefined =>
    halves.find(other => other.code !== half.code && other.at.file !== half.at.file && nameAt(other) === nameAt(half));
  return problems.flatMap(problem => {
    const partner = halves.includes(problem) ? partnerOf(problem) : undefined;
    if (!partner) return [problem];
    if (order.indexOf(partner.at.file) > order.indexOf(problem.at.file)) return [];
    const message = `<${nameAt(problem)}> must open and close in the same file. Only Java blocks may span an include.`;
    return [{ ...problem, message, related: [{ at: partner.at, message: 'Its other half is here.' }] }];
  });
}

/** Until a directive binds its prefix, an end tag is template text. */
function isEndTagBeforeDirective({ code, at }: Problem, unit: JspUnit): boolean {
  const source = unit.files.get(at.file)?.source;
  if (source?.syntax !== 'standard') return false;
  const written = source.text.slice(at.start, at.end);
  const name = code === 'unmatched-end-tag' ? written : code === 'syntax' && /^<\/\s*(.*)/.exec(written)?.[1];
  const binding = name && unit.taglibs.find(({ prefix }) => name.startsWith(`${prefix.text}:`));
  return binding ? comesBefore(at, binding.prefix.at, unit) : false;
}

/** Whether the server reads one place of a unit before another. False where a prelude or coda leaves that open. */
function comesBefore(one: FileSpan, other: FileSpan, unit: JspUnit): boolean {
  const inclusions = [...allNodes(unit.nodes)].filter(node => node.kind === 'inclusion');
  const withIncludes = (at: FileSpan): FileSpan[] => {
    const inclusion = inclusions.find(({ source }) => source.file === at.file);
    return inclusion?.directive ? [at, ...withIncludes(inclusion.at)] : [at];
  };
  const others = withIncludes(other);
  for (const { file, start } of withIncludes(one)) {
    const beside = others.find(each => each.file === file);
    if (beside) return start < beside.start;
  }
  return false;
}

/** Where the container decodes UTF-8 as ISO-8859-1, one character becomes several, which Java and file names mind. */
export function checkMisreadText({ unit, report }: UnitContext): void {
  const isMisread = (file: string, text: string): boolean =>
    /[^\0-\x7f]/.test(text) && unit.files.get(file)?.source.decoded.misread === true;
  for (const { code } of allScripts(unit.nodes)) {
    for (const token of isMisread(code.at.file, code.text) ? javaTokens(code.text) : []) {
      const seen = Buffer.from(token.text).toString('latin1');
      const breaks =
        seen !== token.text &&
        ((token.kind === 'character' && token.closed) || (token.kind === 'word' && !isJavaNamePart(seen)));
      if (breaks)
        report(
          errorAt(code.spanOf(token.start, token.end), 'encoding', `Java sees ${token.text} as ${seen}. ${ADVICE}`),
        );
    }
  }
  for (const file of named(unit.directives, 'include').flatMap(directive => valueOf(directive, 'file') ?? [])) {
    if (isMisread(file.at.file, file.text))
      report(errorAt(file.at, 'encoding', `Tomcat will not find this file. ${ADVICE}`));
  }
}
