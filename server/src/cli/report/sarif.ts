import path from 'node:path';
import { pathToFileURL } from 'node:url';
import manifest from '../../../../package.json';
import { asPlainText, manualEntryOf, withoutLinks } from '../../rules/manual.js';
import type { RuleText } from '../../rules/rule.js';
import type { Severity } from '../../text/problem.js';
import type { Finding, Place, Report } from './report.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const LEVELS: Readonly<Record<Severity, string>> = { error: 'error', warning: 'warning', info: 'note', hint: 'note' };

/** SARIF 2.1.0, as code scanning services take it. */
export function formatSarif({ findings, gaps, rules: texts }: Report): string {
  const codes = [...new Set(findings.map(finding => finding.code))].sort();
  const rules = codes.map(id => descriptorOf(id, texts.get(id)));
  const results = findings.map(({ place, severity, code, message, related, flowLength }) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [locationOf(place)],
    relatedLocations: related.map((each, id) => ({ id, ...locationOf(each.place), message: messageOf(each.message) })),
    ...(flowLength && { codeFlows: [codeFlowOf([...related.slice(0, flowLength), { place, message }])] }),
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

/** GitHub requires both descriptions and the help, also for a plug-in's code, of which we have no text. */
function descriptorOf(id: string, rule: RuleText | undefined): object {
  const summary = rule?.summary ?? `A plug-in of jspls reports ${id}.`;
  const markdown = rule ? withoutLinks(manualEntryOf(rule)) : summary;
  return {
    id,
    shortDescription: { text: id.replaceAll('-', ' ') },
    fullDescription: messageOf(asPlainText(summary)),
    help: { text: asPlainText(markdown), markdown },
    ...(rule && { defaultConfiguration: { level: LEVELS[rule.severity] } }),
  };
}

function codeFlowOf(steps: Finding['related']): object {
  const locations = steps.map(({ place, message }) => ({
    location: { ...locationOf(place), message: messageOf(message) },
  }));
  return { threadFlows: [{ locations }] };
}

/** In a SARIF message `[text](target)` is a link and `{0}` a placeholder; what a page holds must be neither. */
function messageOf(text: string): { text: string } {
  const unlinked = text.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]');
  return { text: /\{\d+\}/.test(text) ? unlinked.replace(/[{}]/g, '$&$&') : unlinked };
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
