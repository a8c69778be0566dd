import { isAtLeast } from '../../../project/container/model.js';
import { errorAt, warningAt } from '../../../text/problem.js';
import { nodesOf, type ElExpression } from '../el/tree.js';
import type { UnitContext } from '../tags/handler.js';

/** Tomcat 7 has EL 2.2. Its pages are still parsed as EL 3.0, so that editing works in what it refuses. */
export function checkOldEl({ unit, app, report }: UnitContext): void {
  if (isAtLeast(unit.pagesVersion, '2.3')) return;
  const { title, isGuessed } = app.module.container;
  for (const [el, { expression, problems }] of unit.expressions) {
    const node = el.closed && problems.length === 0 ? [...nodesOf(expression)].find(featureOf) : undefined;
    if (!node) continue;
    const message = `${featureOf(node)} needs EL 3.0, and ${title} has EL 2.2.`;
    const remedy = "The server is a guess: name yours in the 'server' setting.";
    report(
      isGuessed
        ? warningAt(node.at, 'server-dependent', `${message} ${remedy}`)
        : errorAt(node.at, 'el-syntax', message),
    );
  }
}

function featureOf(node: ElExpression): string | undefined {
  if (node.kind === 'lambda') return 'A lambda';
  if (node.kind === 'assignment') return 'An assignment';
  if (node.kind === 'list' || node.kind === 'set' || node.kind === 'map') return `A ${node.kind}`;
  if (node.kind === 'sequence' && node.items.length > 1) return "';'";
  if (node.kind === 'operation' && node.operators.includes('+=')) return "'+='";
  if (node.kind === 'function' && !node.prefix) return 'A call without a prefix';
  return undefined;
}
