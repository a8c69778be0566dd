import path from 'node:path';
import { pathToFileURL } from 'node:url';
import manifest from '../../../../package.json';
import type { Severity } from '../../text/problem.js';
import type { Place, Report } from './report.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const LEVELS: Readonly<Record<Severity, string>> = { error: 'error', warning: 'warning', info: 'note', hint: 'note' };

/** SARIF 2.1.0, as code scanning services take it. */
export function formatSarif({ findings, gaps, summaries }: Report): string {
  const codes = [...new Set(findings.map(finding => finding.code))].sort();
  const rules = codes.map(id => {
    const summary = summaries.get(id);
    return {
      id,
      shortDescription: { text: id.replaceAll('-', ' ') },
      ...(summary && { fullDescription: messageOf(summary) }),
    };
  });
  const results = findings.map(({ place, severity, code, message, related }) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [locationOf(place)],
    relatedLocations: related.map((each, id) => ({ id, ...locationOf(each.place), message: messageOf(each.message) })),
  }));
  const invocation = {
    executionSuccessful: gaps.length === 0,
    toolExecutionNotifications: gaps.map(gap => ({ level: 'error', message: messageOf(gap) })),
  };
  const run = {
    tool: { driver: { name: manifest.name, version: manifest.version, rules } },
    invocations: [invocation],
    columnKind: 'utf16CodeUnits',
    results,
  };
  return `${JSON.stringify({ $schema: SCHEMA, version: '2.1.0', runs: [run] }, undefined, 2)}\n`;
}

/** In a SARIF message `[text](target)` is a link and `{0}` a placeholder; what a page holds must be neither. */
function messageOf(text: string): { text: string } {
  const withoutLinks = text.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]');
  return { text: /\{\d+\}/.test(text) ? withoutLinks.replace(/[{}]/g, '$&$&') : withoutLinks };
}

function locationOf({ file, line, column, endLine, endColumn }: Place): object {
  // On Windows, a file on another drive has no relative path.
  const uri = path.isAbsolute(file) ? pathToFileURL(file).href : file.split('/').map(encodeURIComponent).join('/');
  return {
    physicalLocation: {
      artifactLocation: { uri },
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  };
}
