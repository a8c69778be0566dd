import { errorAt, suggesting } from '../../../text/problem.js';
import { functionCallsIn, type FunctionUse } from '../el/parse.js';
import type { El } from '../syntax/tree.js';
import { parseSignature, type FunctionDeclaration } from '../taglib/model.js';
import { classError, unloadable, type ClassFacts, type ClassFault } from '../tags/facts.js';
import type { UnitContext } from '../tags/handler.js';
import { allNodes, lacksInclude, type JspUnit, type LiveEl } from '../unit/unit.js';

export function classesOfFunctions(unit: JspUnit): string[] {
  return [...unit.expressions.values()].flatMap(live =>
    functionCallsIn(live.expression).flatMap(call =>
      live.taglibs.get(call.prefix?.text ?? '')?.library?.isStandIn ? [] : (functionOf(call, live)?.className ?? []),
    ),
  );
}

function functionOf({ prefix, name }: FunctionUse, { taglibs }: LiveEl): FunctionDeclaration | undefined {
  return prefix && taglibs.get(prefix.text)?.library?.functions.get(name.text);
}

export function checkExpressions(context: UnitContext): void {
  const { unit, report } = context;
  const inTemplate = new Set(
    allNodes(unit.nodes).flatMap(node =>
      node.kind === 'markup' ? node.element.attributes.flatMap(attribute => attribute.parts) : [node],
    ),
  );
  for (const [el, live] of unit.expressions) {
    if (el.deferred && inTemplate.has(el)) {
      report(
        errorAt(
          el.at,
          'el-deferred',
          '#{...} is not allowed in template text. Write ${...} to evaluate it, or \\#{ to print it.',
        ),
      );
    } else if (!el.closed) {
      report(
        errorAt(
          { ...el.at, end: el.code.at.start },
          'unclosed-el',
          `This expression is not closed: add }${hasOpenString(el) ? ', or close its string' : ''}.`,
        ),
      );
    } else if (live.problems.length > 0) {
      // The empty expression has no range of its own to underline.
      for (const problem of live.problems)
        report(problem.at.start === problem.at.end ? { ...problem, at: el.at } : problem);
    } else {
      for (const call of functionCallsIn(live.expression)) checkCall(call, live, context);
    }
  }
}

function hasOpenString({ code }: El): boolean {
  return /["']/.test(code.text.replace(/"[^"]*"|'[^']*'/g, ''));
}

function checkCall(call: FunctionUse, live: LiveEl, { unit, facts, report }: UnitContext): void {
  const { prefix, name, argumentCount } = call;
  if (!prefix) return;
  const binding = live.taglibs.get(prefix.text);
  if (!binding && lacksInclude(unit)) return;
  if (!binding)
    return report(
      errorAt(
        prefix.at,
        'el-function',
        suggesting(`No taglib directive binds the prefix '${prefix.text}'.`, prefix.text, live.taglibs.keys()),
      ),
    );
  if (!binding.library || binding.library.fault) return;
  const declaration = functionOf(call, live);
  if (!declaration) {
    return report(
      errorAt(
        name.at,
        'el-function',
        suggesting(
          `The tag library '${prefix.text}' has no function '${name.text}'.`,
          name.text,
          binding.library.functions.keys(),
        ),
      ),
    );
  }
  const fault = functionFault(declaration, argumentCount, facts, binding.library.isStandIn);
  if (fault) report(classError(name.at, 'el-function', `${prefix.text}:${name.text}`, fault));
}

function functionFault(
  { className, signature }: FunctionDeclaration,
  argumentCount: number,
  facts: ClassFacts,
  isStandIn = false,
): ClassFault | undefined {
  const declared = parseSignature(signature);
  if (!declared) return { reason: `has a signature in its TLD that cannot be read: '${signature}'.` };
  const notLoaded = isStandIn ? undefined : unloadable(facts, className);
  if (notLoaded) return { ...notLoaded, reason: `is in the class ${className}, which ${notLoaded.reason}` };

  const summary = facts.classNamed(className);
  const types = declared.parameterTypes.map(type => type.replaceAll('$', '.').replace(/\s/g, '')).join();
  const method = summary?.methods.find(
    each =>
      each.name === declared.name && each.declaredIn === summary.canonicalName && each.parameterTypes.join() === types,
  );
  if (summary && !method)
    return {
      reason: `is '${signature}' in its TLD, but ${className} declares no such public method. Types there need their full names.`,
    };

  const count = declared.parameterTypes.length;
  const isVarargs = method?.isVarargs ?? types.endsWith('[]');
  if (isVarargs ? argumentCount >= count - 1 : argumentCount === count) return undefined;
  const wanted = isVarargs ? count - 1 : count;
  return {
    reason: `takes ${isVarargs ? 'at least ' : ''}${wanted} argument${wanted === 1 ? '' : 's'}, not ${argumentCount}.`,
  };
}
