// Writes the manual's tables of diagnostic codes, and its page of rules, from the list of rules.
import fs from 'node:fs';
import { RULES } from '../src/rules/all.ts';
import { manualEntryOf } from '../src/rules/manual.ts';
import { inRepository } from './run.js';

export const MANUAL = inRepository('docs', 'diagnostics.md');
export const RULES_PAGE = inRepository('docs', 'rules.md');

const SECTIONS = [
  ['Errors', ['error'], 'The server would refuse the page.'],
  [
    'Warnings',
    ['warning'],
    'The page compiles, but may fail or show the wrong thing; or jspls could not check all of it.',
  ],
  ['Notes and hints', ['info', 'hint'], 'Nothing is known to be broken.'],
];

export function withRuleTables(manual) {
  const sections = SECTIONS.map(([title, severities, meaning]) => {
    const rules = RULES.filter(rule => severities.includes(rule.severity)).sort((a, b) => (a.code < b.code ? -1 : 1));
    const rows = rules.map(({ code, summary }) => `| \`${code}\` | ${summary.replaceAll('|', '\\|')} |\n`);
    return `## ${title}\n\n${meaning}\n\n| Code | Meaning |\n|---|---|\n${rows.join('')}\n`;
  });
  return manual.replace(/(?<=all\.ts\. -->\n)[^]*(?=<!-- End of the tables)/, () => `\n${sections.join('')}`);
}

export function withRuleEntries(page) {
  const entries = RULES.toSorted((a, b) => (a.code < b.code ? -1 : 1)).map(
    rule => `\n### ${rule.code}\n\n${manualEntryOf(rule).replaceAll('](#', '](diagnostics.md#')}\n`,
  );
  return page.replace(/(?<=all\.ts\. -->\n)[^]*/, () => entries.join(''));
}

if (process.argv.includes('--write')) {
  fs.writeFileSync(MANUAL, withRuleTables(fs.readFileSync(MANUAL, 'utf8')));
  fs.writeFileSync(RULES_PAGE, withRuleEntries(fs.readFileSync(RULES_PAGE, 'utf8')));
}
