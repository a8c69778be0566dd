import { codeTokens } from '../../../text/java-tokens.js';
import { warningAt } from '../../../text/problem.js';
import type { Script } from '../syntax/tree.js';
import { handlerIs, isSimpleTag } from '../tags/custom-tag.js';
import type { UnitContext } from '../tags/handler.js';
import { Placement } from '../translate/placement.js';
import { actionName, childrenOf, isBlank, type Tag, type UnitNode } from '../unit/unit.js';

const METHOD_LIMIT = 65_535;
const NEAR = 0.85;

/** Bytes of code, measured in pages that Tomcat 9.0 and 10.1 compiled with their defaults. */
const BYTES = {
  method: 270,
  textLine: 8,
  el: 19,
  print: 5,
  javaWord: 2.5,
  callOfTagMethod: 18,
  classicTag: { '2.2': 60, '2.3': 60, '3.1': 120, '4.0': 120 },
  simpleTag: 80,
  attribute: 7,
  body: 35,
  bufferedBody: 30,
  tryCatchFinally: 65,
  variable: 25,
  action: new Map([
    ['include', 11],
    ['forward', 20],
    ['param', 65],
    ['useBean', 42],
  ]),
  otherAction: 22,
};

/** Jasper puts a page in one method, and the JVM limits a method to 64 KB. The size depends on the server, so this only warns. */
export function checkMethodSize(context: UnitContext): void {
  const { unit, report } = context;

  const largest = new SizeEstimate(context).largestMethod();
  if (largest < METHOD_LIMIT * NEAR) return;
  const verdict = largest > METHOD_LIMIT ? 'probably over' : 'close to';
  const message = `This page compiles to a method of about ${Math.round(largest / 1024)} KB, ${verdict} the JVM's limit of 64 KB. Move parts of it behind <jsp:include> or into tag files.`;
  report(warningAt({ file: unit.entry.file, start: 0, end: 0 }, 'page-too-large', message));
}

class SizeEstimate {
  private readonly placement: Placement;
  private largest = 0;

  constructor(private readonly context: UnitContext) {
    this.placement = new Placement(context);
  }

  largestMethod(): number {
    this.method(this.sizeOfAll(this.context.unit.nodes));
    return this.largest;
  }

  private method(size: number): void {
    this.largest = Math.max(this.largest, BYTES.method + size);
  }

  private sizeOfAll(nodes: readonly UnitNode[]): number {
    let sum = 0;
    for (const node of nodes) sum += this.sizeOf(node);
    return sum;
  }

  private sizeOf(node: UnitNode): number {
    switch (node.kind) {
      case 'text':
        return this.context.unit.settings.trimsWhitespace && isBlank(node)
          ? 0
          : BYTES.textLine * lineCount(node.content.text);
      case 'el':
        return BYTES.el;
      case 'scriptlet':
        return sizeOfCode(node);
      case 'expression':
        return BYTES.print + sizeOfCode(node);
      case 'markup':
        return BYTES.textLine * (node.children.length > 0 ? 2 : 1) + this.sizeOfAll(node.children);
      case 'tag':
        if (!this.placement.hasOwnMethod(node)) return this.sizeOfTag(node);
        this.method(this.sizeOfTag(node));
        return BYTES.callOfTagMethod;
      default:
        return this.sizeOfAll(childrenOf(node));
    }
  }

  private sizeOfTag(tag: Tag): number {
    const { facts, unit, variables } = this.context;
    const action = actionName(tag);
    const values = tag.attributes.reduce(
      (sum, { value }) =>
        sum + (value.kind === 'expression' ? sizeOfCode(value.script) : value.kind === 'el' ? BYTES.el : 0),
      0,
    );
    const inside = this.sizeOfAll(childrenOf(tag));
    if (action !== undefined) return (BYTES.action.get(action) ?? BYTES.otherAction) + values + inside;

    const setUp = BYTES.attribute * tag.attributes.length + values + BYTES.variable * variables.of(tag).length;
    if (isSimpleTag(tag, facts)) {
      this.method(inside);
      return BYTES.simpleTag + setUp;
    }
    const is = (name: string): boolean => handlerIs(tag, name, facts);
    const body = tag.body.length === 0 ? 0 : BYTES.body + (is('BodyTag') ? BYTES.bufferedBody : 0);
    return (
      BYTES.classicTag[unit.pagesVersion] + setUp + body + inside + (is('TryCatchFinally') ? BYTES.tryCatchFinally : 0)
    );
  }
}

/** Literals and names are what costs code. Symbols are paid for with those. */
function sizeOfCode({ code }: Script): number {
  let words = 0;
  for (const { kind } of codeTokens(code.text)) if (kind !== 'symbol') words++;
  return BYTES.javaWord * words;
}

function lineCount(text: string): number {
  let count = 1;
  for (let end = text.indexOf('\n'); end >= 0 && end < text.length - 1; end = text.indexOf('\n', end + 1)) count++;
  return count;
}
