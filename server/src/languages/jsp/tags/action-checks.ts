import { resolveWebPath } from '../../../project/web-root.js';
import type { Excerpt } from '../../../text/excerpt.js';
import { errorAt, suggesting, warningAt } from '../../../text/problem.js';
import { SCOPES } from '../taglib/standard-actions.js';
import { explainMissingFile } from '../unit/missing-file.js';
import type { Tag } from '../unit/unit.js';
import type { UnitContext } from './handler.js';

export function checkScope(scope: Excerpt | undefined, report: UnitContext['report']): void {
  if (!scope || SCOPES.includes(scope.text)) return;
  report(
    errorAt(scope.at, 'attribute-value', suggesting(`A scope is one of ${SCOPES.join(', ')}.`, scope.text, SCOPES)),
  );
}

/** Most static attributes of standard actions take an expression as plain text; these refuse one. */
export function checkStaticAttributes(tag: Tag, report: UnitContext['report']): void {
  for (const { declaration, written } of tag.attributes) {
    const expression = written?.parts.find(part => part.kind !== 'text');
    if (expression && declaration?.requestTime === false) {
      report(
        errorAt(
          expression.at,
          'static-attribute',
          `The attribute '${declaration.name}' of <${tag.element.name.text}> takes no expression.`,
        ),
      );
    }
  }
}

/** Warns of a page that is not there. Any other path may well be a servlet's, which only the running server knows. */
export function checkTarget(target: Excerpt | undefined, { app, unit, report }: UnitContext): void {
  const written = target?.text.replace(/[?;].*/s, '') ?? '';
  // A relative path starts from the request's page, which a tag file or a loose fragment does not know.
  if (
    !target ||
    !/\.jsp[xf]?$/.test(written) ||
    /<%|[$#]\{/.test(written) ||
    (unit.kind !== 'page' && !written.startsWith('/'))
  )
    return;
  const webPath = resolveWebPath(unit.entry.webPath, written);
  if (app.find(webPath) !== undefined || app.webXml.hasServletFor(webPath)) return;
  report(warningAt(target.spanOf(0, written.length), 'missing-target', explainMissingFile(app, webPath)));
}
