import { InvalidArgumentError, Option, type Command } from 'commander';
import { launchSettingsOf, withSettingsFlags } from './settings-flags.js';

export const FORMATS = ['text', 'json', 'sarif'] as const;

export type Format = (typeof FORMATS)[number];

export interface CheckFlags {
  readonly format: Format;
  readonly fix?: boolean;
  readonly baseline?: string;
  readonly writeBaseline?: string;
  readonly maxWarnings?: number;
  readonly showHints?: boolean;
}

const EXAMPLES = `
Examples:
  jspls check                           every page under the working directory
  jspls check src/main/webapp/cart.jsp  one page, with the fragments and tag files that it pulls in
  jspls check shop.war --format sarif   a packed application, for code scanning
  jspls check --fix                     apply the safe fixes, and report what is left
  jspls check --server tomcat-10.1 --fix
                                        also move the application from javax to jakarta
  jspls check --write-baseline old.json accept today's findings
  jspls check --baseline old.json --max-warnings 0
                                        fail on any finding that is new since then

Exit status: 0 no error, 1 errors in the pages or too many warnings, 2 the check could not be done in full.`;

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description('Report what the container would refuse, and what would fail, in pages, folders or a .war.')
    .argument('[paths...]', 'What to check.', ['.'])
    .addOption(new Option('--format <format>', 'The form of the report.').choices(FORMATS).default('text'))
    .option('--fix', 'Apply the safe fixes, and report what is left.')
    .option('--baseline <file>', 'Report only the findings that are not in this file.')
    .addOption(new Option('--write-baseline <file>', "Record today's findings in this file.").conflicts('baseline'))
    .option('--max-warnings <n>', 'Exit with status 1 if there are more warnings than this.', countOf)
    .option('--show-hints', 'List unused code in the text report, which otherwise only counts it.')
    .addHelpText('after', EXAMPLES);
  withSettingsFlags(command).action(async (paths: string[], flags: CheckFlags) => {
    const launch = launchSettingsOf(command);
    const { runCheck } = await import('./run-check.js');
    process.exitCode = await runCheck(paths, flags, launch);
  });
}

function countOf(written: string): number {
  if (!/^\d+$/.test(written)) throw new InvalidArgumentError('Give a whole number, 0 or more.');
  return Number(written);
}
