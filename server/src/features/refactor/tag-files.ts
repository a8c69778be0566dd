import path from 'node:path';
import { inspectorOf } from '../../el/cursor.js';
import { IMPLICIT_NAMES } from '../../el/implicit-objects.js';
import type { PageTyper } from '../../el/page-typer.js';
import { jstlNameOf, LOOPS, REQUIRED_PARENTS } from '../../frameworks/jstl/roles.js';
import { erasureOf, OBJECT } from '../../java/el-type.js';
import { nodesOf } from '../../languages/jsp/el/tree.js';
import { TAG_FOLDER_URN } from '../../languages/jsp/taglib/catalog.js';
import { allNodes, allScripts, allTags, literalOf, type Tag } from '../../languages/jsp/unit/unit.js';
import { addTaglib } from '../../page/directive-edits.js';
import { indentationOf, lineEndOf } from '../../page/layout.js';
import type { Page } from '../../page/page.js';
import { isJavaName } from '../../text/java-tokens.js';
import { encloses, type FileSpan } from '../../text/span.js';
import { insertion } from '../../workspace/edits.js';
import { encodingDirective, freeFile, refuse, type Refactoring } from './model.js';
import { selectionIn, type Selection } from './selection.js';
import { directiveFor, freePrefix } from './taglibs.js';

const TAG_FOLDER = '/WEB-INF/tags';
/** They leave settings in page scope, or for the tags inside them, which a tag file would not see. */
const SETTING_TAGS = /^fmt:(?:set\w+|bundle|timeZone)$/;
/** They work alike in a tag file, which has a page scope of its own. */
const MOVABLE_TAGS =
  /^(?:c:(?:out|if|choose|when|otherwise|forEach|forTokens|set|url|param)|fmt:(?:message|param|format\w+|parse\w+))$/;

export const extractTagFile: Refactoring = {
  title: 'Extract to a tag file',
  kind: 'extract',
  isCostly: true,
  async plan({ workspace, page, at, signal }) {
    const selection = selectionIn(page, at);
    if (!selection) return undefined;
    const isSelected = (span: FileSpan): boolean => span.file === page.file && encloses(selection.at, span);
    const tags = allTags(page.unit.nodes).filter(tag => isSelected(tag.at));
    requireMovable(page, selection, tags, isSelected);
    const inspector = await inspectorOf(workspace, page.file, signal);
    if (!inspector) refuse('The types in this page are not known yet.');
    const attributes = await inspector.ask(typer => inputsOf(typer, tags, isSelected), signal);

    const stem = `${TAG_FOLDER}/${path.parse(page.file).name.replace(/\W|^\d+/g, '')}Part`;
    const { webPath, file } = freeFile(page, stem, '.tag');
    const bound = page.unit.taglibs.find(
      ({ namespace, prefix: { at: own } }) =>
        namespace === TAG_FOLDER_URN + TAG_FOLDER && (own.file !== page.file || own.end < at.start),
    );
    const prefix = bound?.prefix.text ?? freePrefix(page, 'tags');
    const used = new Map(
      page.unit.taglibs
        .filter(each => selection.text.includes(`${each.prefix.text}:`))
        .map(each => [each.prefix.text, each]),
    );
    const head = [
      encodingDirective(page, selection.text, 'tag'),
      ...[...used.values()].map(directiveFor),
      ...[...attributes].map(([name, type]) => `<%@ attribute name="${name}" required="true" type="${type}" %>`),
    ].filter(Boolean);
    // A line end between directives is output, which would show where the selection stood inside a word or a value.
    const isApart =
      indentationOf(page.lines, page.lines.positionAt(selection.at.start).line).end === selection.at.start;
    const lineEnd = lineEndOf(page.text);
    const content = head.map(line => line + (isApart ? lineEnd : `<%--${lineEnd}--%>`)).join('') + selection.text;
    const given = [...attributes.keys()].map(name => ` ${name}="\${${name}}"`).join('');
    return {
      creates: [file],
      edits: [
        insertion(file, 0, content),
        ...(bound ? [] : [addTaglib(page, prefix, TAG_FOLDER_URN + TAG_FOLDER)]),
        { at: selection.at, text: `<${prefix}:${path.posix.basename(webPath, '.tag')}${given}/>` },
      ],
    };
  },
};

function requireMovable(
  page: Page,
  selection: Selection,
  tags: readonly Tag[],
  isSelected: (at: FileSpan) => boolean,
): void {
  const { nodes, settings } = page.unit;
  if (settings.elIgnored) refuse('This page ignores EL, and a tag file would not.');
  if (allScripts(nodes).some(script => isSelected(script.at)))
    refuse('The selection holds Java. Rewrite that as EL first, or extract to an included file.');
  if (/\bpageScope\b|\bpageContext(?!\.(?:request|session|servletContext)\b)|#\{/.test(selection.text))
    refuse('The selection uses the scope of the page, and a tag file has its own.');
  const hasSettings = allTags(nodes).some(tag => SETTING_TAGS.test(jstlNameOf(tag) ?? ''));
  for (const tag of tags) {
    const name = jstlNameOf(tag) ?? '';
    const parents = REQUIRED_PARENTS.get(name)?.parents;
    const hasParent =
      !parents || tags.some(other => parents.includes(jstlNameOf(other) ?? '') && encloses(other.at, tag.at));
    if (!MOVABLE_TAGS.test(name) || !hasParent || (hasSettings && name.startsWith('fmt:')))
      refuse(`<${tag.element.name.text}> may depend on the page or on the tags around it.`);
  }
  const elsewhere = allNodes(nodes).filter(node => !isSelected(node.at));
  const code = elsewhere.flatMap(node =>
    'code' in node
      ? node.code.text
      : node.kind === 'tag'
        ? node.element.attributes.map(({ name, value }) => (/^var/.test(name.text) ? '' : (value?.text ?? '')))
        : [],
  );
  const words = new Set(code.join(' ').split(/[^\p{L}\p{N}_]+/u));
  const needed = tags
    .filter(tag => !isLoop(tag))
    .flatMap(variablesOf)
    .find(name => words.has(name));
  if (needed !== undefined) refuse(`The selection sets '${needed}', which the rest of the page uses.`);
}

function isLoop(tag: Tag): boolean {
  return LOOPS.includes(jstlNameOf(tag) ?? '');
}

function variablesOf(tag: Tag): string[] {
  return ['var', 'varStatus'].flatMap(attribute => literalOf(tag, attribute)?.text ?? []);
}

/** The names that the selection reads and does not set, with their types. */
function inputsOf(typer: PageTyper, tags: readonly Tag[], isSelected: (at: FileSpan) => boolean): Map<string, string> {
  const inputs = new Map<string, string>();
  const evaluations = typer.timeline.evaluations.filter(({ code }) => isSelected(code.at));
  for (const evaluation of evaluations) {
    for (const node of nodesOf(evaluation.expression)) {
      if (node.kind === 'lambda' || node.kind === 'assignment') refuse('The selection declares a name in EL.');
      if (node.kind !== 'name' || IMPLICIT_NAMES.includes(node.name.text)) continue;
      const name = node.name.text;
      const setters = tags.filter(tag => variablesOf(tag).includes(name));
      if (setters.some(tag => isLoop(tag) && encloses(tag.at, node.at) && tag.element.startTag.end <= node.at.start))
        continue;
      const isSetOutside = typer.timeline.assignments.get(name)?.some(({ at }) => !isSelected(at));
      if (setters.length > 0 && (isSetOutside || !setters.some(tag => tag.element.startTag.end <= node.at.start)))
        refuse(`The selection both reads and sets '${name}'.`);
      if (setters.length > 0) continue;
      if (/^\p{Lu}/u.test(name) && !isSetOutside) refuse(`'${name}' may be a class that the page imports.`);
      if (!isJavaName(name) || ['class', 'parent', 'jspContext', 'jspBody'].includes(name))
        refuse(`A tag file cannot have an attribute named '${name}'.`);
      const { candidates, confidence } = typer.findingsOf(evaluation).types.get(node) ?? {};
      const type = confidence === 'certain' && candidates?.length === 1 ? erasureOf(candidates[0] ?? OBJECT) : OBJECT;
      // EL makes an empty string or a zero of a null that it hands to such an attribute. A nested class has another name at run time.
      const mayBeNull =
        !typer.timeline.assignments
          .get(name)
          ?.every(({ value }) => value.kind === 'typed' && value.text !== undefined) || !isSetOutside;
      const isCoerced =
        /^java\.(?:lang|math)\./.test(type) &&
        (mayBeNull || evaluations.some(({ code }) => /\bnull\b/.test(code.text)));
      const isPlain = /^(?:[a-z_]\w*\.)+[A-Z]\w*$/.test(type);
      inputs.set(name, isPlain && !isCoerced && (inputs.get(name) ?? type) === type ? type : OBJECT);
    }
  }
  return inputs;
}
