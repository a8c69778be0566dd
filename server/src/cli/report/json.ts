import type { Place, Report } from './report.js';

export function formatJson({ files, findings, gaps, fixed, inBaseline }: Report): string {
  const diagnostics = findings.map(({ place, severity, code, message, related }) => ({
    ...positionOf(place),
    severity,
    code,
    message,
    ...(related.length > 0 && { related: related.map(each => ({ ...positionOf(each.place), message: each.message })) }),
  }));
  return `${JSON.stringify({ files, fixed, inBaseline, diagnostics, ...(gaps.length > 0 && { gaps }) }, undefined, 2)}\n`;
}

function positionOf({ file, line, column, endLine, endColumn }: Place): Omit<Place, 'sourceLine'> {
  return { file, line, column, endLine, endColumn };
}
