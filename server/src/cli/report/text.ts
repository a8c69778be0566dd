import type { Severity } from '../../text/problem.js';
import { printable } from '../output.js';
import type { Finding, Place, Report } from './report.js';

const COLOURS: Readonly<Record<Severity, number>> = { error: 31, warning: 33, info: 36, hint: 36 };
const BOLD = 1;
const DIM = 2;
/** Generated and minified pages have lines of any length; this much is shown around the fault. */
const SHOWN_BEFORE = 80;
const SHOWN_AFTER = 120;
const WIDE = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/u;

type Paint = (code: number, text: string) => string;

export function formatText(report: Report, { colour, showHints }: { colour: boolean; showHints?: boolean }): string {
  const paint: Paint = (code, text) => (colour ? `\u001b[${code}m${text}\u001b[0m` : text);
  // Old applications have unused code and untranslated keys by the thousand, which would bury what matters.
  const listed = report.findings.filter(
    ({ isUnnecessary, severity, code }) =>
      showHints || !(isUnnecessary || code === 'missing-translation') || severity !== 'hint',
  );
  const descriptions = listed.map(finding => describe(finding, paint));
  return [...descriptions, summaryOf(report) + countsByCode(report.findings)].join('\n');
}

function describe({ place, severity, code, message, related }: Finding, paint: Paint): string {
  const [headline = '', ...details] = message.split(/\r\n?|\n/).map(printable);
  const { shown, underline } = excerptOf(place);
  const gutter = String(place.line).padStart(5);
  return [
    `${paint(BOLD, nameOf(place))}: ${paint(COLOURS[severity], severity)}: ${headline} ${paint(DIM, `[${code}]`)}`,
    ...details.map(line => `  ${line}`),
    `${paint(DIM, `${gutter} |`)} ${shown}`,
    `${paint(DIM, `${' '.repeat(gutter.length)} |`)} ${paint(COLOURS[severity], underline)}`,
    ...related.map(each => `  ${nameOf(each.place)}: ${printable(each.message)}`),
    '',
  ].join('\n');
}

function nameOf({ file, line, column }: Place): string {
  return `${printable(file)}:${line}:${column}`;
}

function excerptOf({ sourceLine, line, column, endLine, endColumn }: Place): { shown: string; underline: string } {
  const start = column - 1;
  const last = Math.min(sourceLine.length, start + SHOWN_AFTER);
  const end = Math.min(endLine === line ? endColumn - 1 : last, last);
  const part = (from: number, to: number): string => printable(sourceLine.slice(from, to).replaceAll('\t', '    '));
  const before = start > SHOWN_BEFORE ? `...${part(start - SHOWN_BEFORE, start)}` : part(0, start);
  const marked = part(start, end);
  return {
    shown: before + marked + part(end, last) + (last < sourceLine.length ? '...' : ''),
    underline: ' '.repeat(widthOf(before)) + '^'.repeat(Math.max(1, widthOf(marked))),
  };
}

/** In terminal cells. */
function widthOf(text: string): number {
  return [...text.replace(/\p{Mn}/gu, '')].reduce((width, character) => width + (WIDE.test(character) ? 2 : 1), 0);
}

function summaryOf({ files, findings, fixed, inBaseline }: Report): string {
  const count = (severity: Severity): number => findings.filter(finding => finding.severity === severity).length;
  const sentences = [
    `${counted(files, 'file')} checked: ${counted(count('error'), 'error')}, ${counted(count('warning'), 'warning')}.`,
    ...(fixed === undefined ? [] : [`Fixes made: ${fixed}.`]),
    ...(inBaseline === undefined ? [] : [`${counted(inBaseline, 'finding')} in the baseline.`]),
  ];
  return `${sentences.join(' ')}\n`;
}

/** The most frequent first. */
function countsByCode(findings: readonly Finding[]): string {
  const rows = [...new Set(findings.map(({ code }) => code))].sort().map(code => {
    const all = findings.filter(finding => finding.code === code);
    const fixable = all.filter(finding => finding.isFixable).length;
    const notes = [
      ...(all.every(({ severity }) => severity === 'hint') ? ['hint'] : []),
      ...(fixable > 0 ? [`--fix removes ${fixable}`] : []),
    ];
    return { count: all.length, label: printable(code) + (notes.length > 0 ? ` (${notes.join(', ')})` : '') };
  });
  return rows
    .sort((a, b) => b.count - a.count)
    .map(({ count, label }) => `${String(count).padStart(5)}  ${label}\n`)
    .join('');
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
