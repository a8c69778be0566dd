import { ruleFor, RULES } from '../rules/all.js';
import { asPlainText, manualEntryOf } from '../rules/manual.js';
import { didYouMean } from '../text/suggest.js';
import { UserError } from '../text/user-error.js';
import { print } from './output.js';

export function runExplain(code: string | undefined): Promise<void> {
  if (code === undefined) return print(listOfCodes());
  const rule = ruleFor(code);
  if (rule) return print(`${code}\n\n${asPlainText(manualEntryOf(rule))}\n`);
  const known = RULES.map(each => each.code);
  throw new UserError(`'${code}' is no diagnostic code.${didYouMean(code, known)} "jspls explain" lists them all.`);
}

function listOfCodes(): string {
  const width = Math.max(...RULES.map(({ code }) => code.length));
  const rows = RULES.map(({ code, severity, summary, isOffByDefault }) => {
    const [sentence] = asPlainText(summary).split(/(?<=\.) /);
    return `${code.padEnd(width)}  ${(isOffByDefault ? 'off' : severity).padEnd(7)}  ${sentence}\n`;
  });
  return rows.sort().join('');
}
