import type { Problem } from '../../text/problem.js';
import type { Page } from '../page.js';
import { Markup } from './markup.js';
import { DiagnosticSeverity } from './service-values.js';
import { css } from './services.js';

/** Faults in the style elements that hold no JSP. Where one does, nobody knows what CSS it gives. */
export function styleProblems(page: Page): Problem[] {
  const markup = Markup.of(page);
  return markup.tokens.styleSheets
    .filter(span => !markup.hasJspIn(span) && span.end < page.text.length)
    .filter(({ start, end }) => page.tree.syntax === 'standard' || !/[<&]/.test(page.text.slice(start, end)))
    .flatMap(span => {
      const { document, sheet } = markup.stylesOf([span]);
      return css()
        .doValidation(document, sheet)
        .map(({ range, severity, message }): Problem => {
          const { start, end } = markup.spanOf(range);
          const at = { file: page.file, start: Math.min(start, span.end), end: Math.min(end, span.end) };
          return severity === DiagnosticSeverity.Error
            ? { at, severity: 'warning', code: 'css-syntax', message: `CSS: ${message}.` }
            : { at, severity: 'hint', code: 'css-lint', message: `CSS: ${message}` };
        });
    });
}
