import { errorAt } from '../../../text/problem.js';
import type { UnitContext } from '../tags/handler.js';
import { headOf } from '../unit/tag-content.js';
import { actionName, isBlank, isComplete, isScript, type Tag, type TagAttribute, type UnitNode } from '../unit/unit.js';

interface Surroundings {
  readonly parent: Tag | undefined;
  /** Why no script may stand here, if none may. */
  readonly noScripts: string | undefined;
}

/** The actions that may stand only directly inside certain others. */
const PARENTS: Readonly<Record<string, readonly string[]>> = {
  param: ['include', 'forward', 'params'],
  params: ['plugin'],
  fallback: ['plugin'],
  attribute: [],
  body: [],
};

/** What may stand where: in the body of each kind of tag, and in each kind of file. */
export function checkBodies(context: UnitContext): void {
  checkNodes(context.unit.nodes, { parent: undefined, noScripts: undefined }, context);
}

function checkNodes(nodes: readonly UnitNode[], around: Surroundings, context: UnitContext): void {
  for (const node of nodes) {
    const noScripts = context.unit.settings.scriptingInvalid
      ? 'web.xml sets scripting-invalid for this page'
      : around.noScripts;
    if (isScript(node) && noScripts)
      context.report(errorAt(node.at, 'scripting-not-allowed', `No Java may stand here, since ${noScripts}.`));
    // Jasper parses an included file afresh, with no memory of the body that it stands in.
    if (node.kind === 'inclusion') checkNodes(node.children, { parent: undefined, noScripts: undefined }, context);
    if (node.kind === 'markup') checkNodes(node.children, { ...around, parent: undefined }, context);
    if (node.kind === 'tag') checkTag(node, around, context);
  }
}

function checkTag(tag: Tag, around: Surroundings, context: UnitContext): void {
  const misplacement = tag.declaration && misplacementOf(tag, around.parent, context);
  if (misplacement)
    context.report(errorAt(tag.element.name.at, 'misplaced-action', `<${tag.element.name.text}> ${misplacement}.`));
  const isScriptless = tag.declaration?.bodyContent === 'scriptless';
  const inside = {
    parent: tag,
    noScripts: isScriptless ? `the body of <${tag.element.name.text}> is scriptless` : around.noScripts,
  };
  // Only in a document does a tag's body content hold for its jsp:attribute elements too.
  for (const attribute of tag.attributes)
    checkNamedAttribute(tag, attribute, tag.element.namespaces ? inside : around, context);
  if (!isComplete(tag))
    return checkNodes(tag.body, { ...around, parent: actionName(tag) ? tag : around.parent }, context);

  const fault = bodyFault(tag);
  if (fault) return context.report(errorAt(headOf(fault.node), 'body-content', fault.message));
  checkNodes(tag.body, inside, context);
}

function misplacementOf(tag: Tag, parent: Tag | undefined, { unit }: UnitContext): string | undefined {
  const action = actionName(tag) ?? '';
  const isXml = tag.element.namespaces !== undefined;
  if ((action === 'invoke' || action === 'doBody') && unit.kind === 'page') return 'belongs in a tag file';
  if ((action === 'output' || action === 'root') && !isXml) return 'belongs in a JSP document';
  if (action === 'root' && !unit.files.get(tag.at.file)?.tree.children.includes(tag.element))
    return 'must be the root element';
  // In a document, Jasper does not check where the other actions stand.
  const parents = Object.hasOwn(PARENTS, action) && (!isXml || action === 'attribute') ? PARENTS[action] : undefined;
  if (!parents || (parent && parents.includes(actionName(parent) ?? ''))) return undefined;
  return parents.length === 0
    ? 'must stand directly inside an action'
    : `must stand directly inside ${parents.map(name => `<jsp:${name}>`).join(' or ')}`;
}

function checkNamedAttribute(
  tag: Tag,
  { declaration, value }: TagAttribute,
  around: Surroundings,
  context: UnitContext,
): void {
  if (value.kind !== 'body') return;
  const { body, element } = value.tag;
  const dynamic =
    declaration?.requestTime === false && !tag.declaration?.dynamicAttributes && !element.namespaces
      ? body.find(node => !isTemplateText(node))
      : undefined;
  if (dynamic)
    return context.report(
      errorAt(
        headOf(dynamic),
        'static-attribute',
        `The attribute '${declaration?.name}' of <${tag.element.name.text}> takes only text.`,
      ),
    );
  const noScripts =
    declaration?.fragment && !element.namespaces ? `'${declaration.name}' is a fragment attribute` : around.noScripts;
  checkNodes(body, { parent: value.tag, noScripts }, context);
}

function isTemplateText(node: UnitNode): boolean {
  return ['text', 'comment', 'directive', 'inclusion'].includes(node.kind);
}

function bodyFault(tag: Tag): { node: UnitNode; message: string } | undefined {
  const title = `<${tag.element.name.text}>`;
  const { body } = tag;
  const faultAt = (node: UnitNode | undefined, message: string): ReturnType<typeof bodyFault> =>
    node && { node: isBlank(node) ? tag : node, message };
  const other = (allowed: (node: UnitNode) => boolean): UnitNode | undefined =>
    body.find(node => !isBlank(node) && !allowed(node));
  const isXml = tag.element.namespaces !== undefined;
  const bodyContent = tag.declaration?.bodyContent;

  if (bodyContent === 'text')
    return faultAt(
      other(node => node.kind === 'text' || node.kind === 'el' || (isXml && node.kind === 'comment')),
      `${title} may hold only text and EL.`,
    );
  if (isXml && actionName(tag) !== undefined && actionName(tag) !== 'output') return undefined;
  switch (bodyContent) {
    case 'empty':
      return faultAt(
        other(() => false) ?? body[0],
        `${title} takes no body, not even white space or a comment. Close it with />.`,
      );
    case 'params':
      return faultAt(
        other(node => actionName(node) === 'param') ?? (body.every(isBlank) ? body[0] : undefined),
        `${title} may hold only <jsp:param>, not even a comment. With no parameters, close it with />.`,
      );
    case 'plugin':
      return faultAt(
        other(node => ['params', 'fallback'].includes(actionName(node) ?? '')),
        `${title} may hold only <jsp:params> and <jsp:fallback>.`,
      );
    case 'template':
      return faultAt(other(isTemplateText), `${title} may hold only text.`);
    case 'invalid':
      return faultAt(
        !isXml && body.length > 0 ? tag : undefined,
        `The TLD gives ${title} a <body-content> that is none of JSP, scriptless, empty and tagdependent.`,
      );
    default:
      return undefined;
  }
}
