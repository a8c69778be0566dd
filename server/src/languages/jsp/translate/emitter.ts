import { namespaceOf } from '../../../project/container/model.js';
import type { Excerpt } from '../../../text/excerpt.js';
import { isJavaName } from '../../../text/java-tokens.js';
import type { FilePath } from '../../../text/paths.js';
import { errorAt } from '../../../text/problem.js';
import type { FileSpan } from '../../../text/span.js';
import { UserError } from '../../../text/user-error.js';
import type { CopiedRange, CopyFeature, Escape, Output } from '../../plugins/api/output.js';
import type { Source } from '../../plugins/api/sources.js';
import type { Script } from '../syntax/tree.js';
import type { VariableScope } from '../taglib/model.js';
import type { UnitContext } from '../tags/handler.js';
import { handlerOf } from '../tags/handlers.js';
import { looksLikeType } from '../tags/type-names.js';
import { isComplete, type Tag, type TagAttribute, type UnitNode } from '../unit/unit.js';
import { BlockRepairs } from './block-repairs.js';
import { expressionFault } from './expression-repairs.js';
import { Placement } from './placement.js';
import type { Repair } from './repair.js';
import { stepsOf, type Output as TemplateOutput, type Step } from './steps.js';

/** The constructs that javac's errors in our scaffolding are put down to. */
export type Role =
  | 'template'
  | 'script'
  | 'expression'
  | 'tag'
  | 'end-tag'
  | 'attribute'
  | 'variable'
  | 'bean-class'
  | 'class'
  | 'tag-attribute';

const FEATURES: Record<'checked' | 'unchecked' | 'echo', CopyFeature[] | undefined> = {
  checked: undefined,
  /** For text whose faults a rule of ours reports. */
  unchecked: ['completion', 'hover', 'navigation', 'rename'],
  /** For text that is copied elsewhere too, so that a fault in it is reported once. */
  echo: [],
};

/** Their packages; `*` is the namespace. */
const EXCEPTIONS = {
  Throwable: 'java.lang',
  Exception: 'java.lang',
  InstantiationException: 'java.lang',
  IOException: 'java.io',
  ServletException: '*.servlet',
  JspException: '*.servlet.jsp',
};

const IMPLICIT_TYPES: Readonly<Record<string, string>> = {
  request: 'http.HttpServletRequest',
  response: 'http.HttpServletResponse',
  session: 'http.HttpSession',
  application: 'ServletContext',
  config: 'ServletConfig',
  out: 'jsp.JspWriter',
  pageContext: 'jsp.PageContext',
  _jspx_page_context: 'jsp.PageContext',
  _jspx_out: 'jsp.JspWriter',
};

/** Writes a unit's Java. Tag handlers call it, and it calls them for the tags in a block. */
export class JavaEmitter {
  /** Whether the user's Java had to be repaired, after which javac's view of scopes and flow is not to be trusted. */
  repaired = false;
  /** Whether all is fixed scaffolding so far, in which the compiler can find nothing. */
  isBeyondDoubt = true;
  private readonly placement: Placement;
  private readonly pendingMethods: (() => void)[] = [];
  private inFragment = false;
  private names = 0;

  constructor(
    readonly context: UnitContext,
    private readonly writer: Output,
    private readonly sources: ReadonlyMap<FilePath, Source>,
  ) {
    this.placement = new Placement(context);
  }

  /** The statement with which a tag ends the page. */
  get skipPage(): string {
    return this.inFragment || this.context.unit.kind === 'tag-file'
      ? 'throw new java.lang.IllegalStateException();'
      : 'return;';
  }

  /** A class of the Servlet API by its name below `servlet`. */
  api(name: string): string {
    return `${namespaceOf(this.context.unit.pagesVersion)}.servlet.${name}`;
  }

  freshName(hint: string): string {
    return `_jsp_${hint}${++this.names}`;
  }

  write(scaffolding: string): this {
    this.writer.write(scaffolding);
    return this;
  }

  copy(source: Excerpt, use: keyof typeof FEATURES = 'checked'): this {
    this.isBeyondDoubt = false;
    this.writer.copy(this.rangeOf(source.at, source.replacements), FEATURES[use]);
    return this;
  }

  region(source: FileSpan, role: Role, emit: () => void): void {
    this.isBeyondDoubt &&= role === 'template';
    this.writer.region(this.rangeOf(source), emit, role);
  }

  /** A statement that stands for some output. It fails where `write` would, but has no overloads for javac to weigh. */
  output(): void {
    this.write('out.flush();\n');
  }

  /** A statement that may throw what Jasper's code for a construct may, since Java refuses a catch of anything else. */
  mayThrow(...exceptions: (keyof typeof EXCEPTIONS)[]): void {
    const namespace = namespaceOf(this.context.unit.pagesVersion);
    // The commonest case is spared type inference.
    const calls = exceptions.map(name =>
      name === 'Throwable'
        ? '_jsp_throwAny();'
        : `_jsp_throw((${EXCEPTIONS[name].replace('*', namespace)}.${name}) null);`,
    );
    this.write(`{ ${calls.join(' ')} }\n`);
  }

  implicitObject(name: string, modifier = ''): void {
    this.write(`${modifier}${this.api(IMPLICIT_TYPES[name] ?? '')} ${name} = null;\n`);
  }

  /** The nodes of one Java block, within which braces must balance. */
  block(nodes: readonly UnitNode[]): void {
    this.steps(stepsOf(nodes, this.context.unit.settings, this.placement));
  }

  /** What follows a tag that lacks its end is no body, and is written with the block around the tag. */
  body(tag: Tag): void {
    if (isComplete(tag)) this.block(tag.body);
  }

  /** Scriptlets or declarations that are one piece of Java together, and the statements of ours between them. */
  steps(steps: readonly Step[]): void {
    const scripts = steps.map(step => (step.kind === 'scriptlet' || step.kind === 'declaration' ? step : undefined));
    const { problems, repairs, commentedOut, tail, changesCode } = new BlockRepairs(scripts, this.context.unit);
    problems.forEach(this.context.report);
    this.repaired ||= changesCode;
    for (const [index, step] of steps.entries()) {
      if (commentedOut.has(index)) continue;
      if (step.kind === 'output') this.emitOutput(step);
      else if (step.kind === 'tag') this.emitTag(step);
      else if (step.kind === 'expression') this.region(step.at, 'expression', () => this.call('out.print', step));
      else this.region(step.at, 'script', () => this.code(step, repairs.get(index) ?? []).write('\n'));
    }
    this.write(tail);
  }

  /** Passes an attribute's Java expression to `method`, or runs its jsp:attribute body. */
  attribute(attribute: TagAttribute | undefined, method: string): void {
    const value = attribute?.value;
    if (value?.kind === 'expression') this.region(value.script.at, 'attribute', () => this.call(method, value.script));
    if (value?.kind === 'body') this.body(value.tag);
  }

  /** A body that becomes a JspFragment: it runs in a method of its own, with no locals of the page and no variables. */
  fragment(tag: Tag): void {
    this.separateMethod(tag.body, true, () => this.body(tag));
  }

  variables(tag: Tag, scope: VariableScope): void {
    if (this.inFragment) return;
    const variables = this.context.variables.of(tag).filter(variable => variable.scope === scope);
    for (const { name, written, className, declares } of variables) {
      const at = written?.at ?? tag.element.name.at;
      if (!isJavaName(name.trim())) {
        this.context.report(errorAt(at, 'attribute-value', `'${name}' becomes a Java variable, but is no Java name.`));
        continue;
      }
      const type = looksLikeType(className) ? className : 'java.lang.Object';
      this.region(at, 'variable', () => {
        if (declares) this.write(`${type} `);
        if (written) this.copy(written);
        else this.write(name);
        this.write(declares ? ` = null; ${name} = null;\n` : ` = (${type}) null;\n`);
      });
    }
  }

  /** Writes the methods that were split off so far, and those that they split off. */
  flushMethods(): void {
    for (let index = 0; index < this.pendingMethods.length; index++) this.pendingMethods[index]?.();
    this.pendingMethods.length = 0;
  }

  private rangeOf({ file, start, end }: FileSpan, escapes?: readonly Escape[]): CopiedRange {
    const source = this.sources.get(file);
    if (!source) throw new UserError(`${file} was removed while it was being translated.`);
    return { source, start, end, escapes };
  }

  private separateMethod(nodes: readonly UnitNode[], isFragment: boolean, emit: () => void): void {
    if (!this.placement.needsJava(nodes)) return;
    const inFragment = isFragment || this.inFragment;
    this.pendingMethods.push(() => {
      this.inFragment = inFragment;
      this.write(`private void ${this.freshName('part')}() throws java.lang.Throwable {\n`);
      for (const name of ['out', '_jspx_page_context', ...this.placement.implicitObjectsFor(nodes)])
        this.implicitObject(name);
      emit();
      this.write('}\n');
    });
  }

  private emitOutput({ at, tags, isSeveralStatements }: TemplateOutput): void {
    this.region(at, 'template', () => {
      if (tags.length === 0 || isSeveralStatements) this.output();
      if (tags.length > 0) this.mayThrow('Throwable');
      else if (isSeveralStatements) this.output();
    });
    for (const tag of tags) this.separateMethod([tag], false, () => this.emitTag(tag));
  }

  /** Tags nest deeply, so this spares the stack the frames of a callback. */
  private emitTag(tag: Tag): void {
    this.isBeyondDoubt = false;
    const endRegion = this.writer.beginRegion(this.rangeOf(tag.element.name.at), 'tag' satisfies Role);
    handlerOf(tag).emit(tag, this);
    endRegion();
  }

  private call(method: string, script: Script): void {
    const fault = expressionFault(script);
    if (fault && script.closed) this.context.report(errorAt(fault.at, 'java', fault.message));
    this.write(`${method}(`)
      .code(script, fault ? [fault.repair] : [])
      .write(');\n');
  }

  private code({ code }: Script, repairs: readonly Repair[]): this {
    let taken = 0;
    for (const { index, skip, insert } of repairs.toSorted((a, b) => a.index - b.index)) {
      this.copy(code.slice(taken, index)).write(insert);
      taken = index + skip;
    }
    if (repairs.length === 0) return this.copy(code);
    return taken < code.text.length ? this.copy(code.slice(taken)) : this;
  }
}
