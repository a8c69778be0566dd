import { pathToFileURL } from 'node:url';
import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver';
import { ruleFor } from '../rules/all.js';
import { shippedFile } from '../text/installation.js';
import type { Problem, Severity } from '../text/problem.js';
import type { Server } from './server.js';

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function toDiagnostic(problem: Problem, server: Server): Diagnostic {
  const { at, severity, code, message, related = [], isUnnecessary } = problem;
  const { client, convert } = server;
  const abilities = client.textDocument?.publishDiagnostics;
  const showsRelated = related.length > 0 && abilities?.relatedInformation;
  const hasLink = abilities?.codeDescriptionSupport && ruleFor(code);
  return {
    range: convert.toRange(at),
    severity: SEVERITIES[severity],
    code,
    ...(hasLink && { codeDescription: { href: pathToFileURL(shippedFile('rules', `${code}.md`)).href } }),
    ...(isUnnecessary && abilities?.tagSupport && { tags: [DiagnosticTag.Unnecessary] }),
    source: 'jspls',
    message,
    ...(showsRelated && {
      relatedInformation: related.map(each => ({ location: convert.toLocation(each.at), message: each.message })),
    }),
  };
}
