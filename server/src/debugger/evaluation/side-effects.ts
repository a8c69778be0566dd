// An editor evaluates whatever the pointer rests on, so a hover may read, and call getters, and nothing else.
import { nodesOf, type ElExpression } from '../../languages/jsp/el/tree.js';
import { UserError } from '../../text/user-error.js';
import { isEl } from './el.js';
import { expressionsInEl } from './el-expressions.js';
import { parseJava } from './java/parse.js';
import type { Expression, Statement } from './java/tree.js';

const GETTER = /^(?:(?:get|is)\p{Lu}.*|size|length)$/u;
/** Named like getters, but they count, create, or claim the request's or the response's stream. */
const NO_GETTER = /^get(?:(?:And|OrCreate|Next)(?:\p{Lu}.*)?|Writer|Reader|InputStream|OutputStream)$/u;
/** Getters that take the key or index of what they read. */
const LOOKUP = /^get(?:Attribute|Parameter|ParameterValues|Header|InitParameter|Property)?$/;

/** Throws a UserError for an expression that might change the program. */
export async function refuseSideEffects(text: string): Promise<void> {
  if (isEl(text) ? await onlyReadsInEl(text) : onlyReads(parseJava(text))) return;
  throw new UserError('A hover only reads values and calls getters. Evaluate this in the debug console to run it.');
}

function isGetter(name: string, argumentCount: number): boolean {
  return argumentCount === 0 ? GETTER.test(name) && !NO_GETTER.test(name) : argumentCount === 1 && LOOKUP.test(name);
}

function onlyReads(node: Statement | Expression): boolean {
  switch (node.kind) {
    case 'literal':
    case 'string':
    case 'name':
    case 'this':
    case 'super':
    case 'type':
      return true;
    case 'block':
      return node.statements.every(onlyReads);
    case 'expression':
      return onlyReads(node.expression);
    case 'return':
      return !node.value || onlyReads(node.value);
    case 'member':
      return onlyReads(node.target);
    case 'index':
      return onlyReads(node.array) && onlyReads(node.index);
    case 'cast':
    case 'instanceof':
    case 'unary':
      return onlyReads(node.operand);
    case 'binary':
      return onlyReads(node.left) && onlyReads(node.right);
    case 'conditional':
      return [node.test, node.yes, node.no].every(onlyReads);
    case 'call':
      return (
        isGetter(node.name, node.args.length) && (!node.target || onlyReads(node.target)) && node.args.every(onlyReads)
      );
    default:
      return false;
  }
}

async function onlyReadsInEl(text: string): Promise<boolean> {
  return (await expressionsInEl(text)).every(({ expression, problems, closed }) => {
    if (problems[0]) throw new UserError(problems[0].message);
    return closed && [...nodesOf(expression)].every(isElRead);
  });
}

function isElRead(node: ElExpression): boolean {
  if (node.kind === 'call')
    return node.callee.kind === 'property' && isGetter(node.callee.name.text, node.arguments.values.length);
  // JSTL's functions work on strings and sizes. Another library's may do anything.
  return node.kind === 'function' ? node.prefix?.text === 'fn' : node.kind !== 'assignment';
}
