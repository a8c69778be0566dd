import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json';
import { UserError } from '../text/user-error.js';
import { addCheckCommand } from './check.js';
import { addDapCommand } from './dap.js';
import { addDoctorCommand } from './doctor.js';
import { addExplainCommand } from './explain.js';
import { addLspCommand, withImpliedCommand } from './lsp.js';
import { EXIT_STATUS, printable } from './output.js';
import { addReferencesCommand } from './references.js';
import { addRoutesCommand } from './routes.js';
import { addSmapCommand } from './smap.js';
import { addTraceCommand } from './trace.js';
import { addTranslateCommand } from './translate.js';

const EXAMPLES = `
Examples:
  jspls check                              Check every page under this folder.
  jspls check shop.war --format sarif      Check a WAR, with a report for CI.
  jspls explain unescaped-output           Read why a diagnostic matters.
  jspls references com.shop.Cart#getTotal  List a method's uses in Java and in pages.
  jspls routes                             List the URLs, with their handlers and pages.
  jspls doctor                             See which JDK, class path and tag libraries were found.
  jspls trace catalina.out                 Turn cart_jsp.java:214 into cart.jsp:17.
  jspls help check                         Read more about one command.`;

/** Commander's own complaints, in the form of ours: one line, with a remedy. */
function asOneLine(complaint: string): string {
  const [cause = '', suggestion] = complaint
    .replace(/^error: /, '')
    .trim()
    .split('\n');
  const remedy = suggestion?.replace(/^\((.*)\)$/, '$1') ?? 'See "jspls help".';
  return `jspls: ${printable(`${cause.replace(/\.$/, '')}. ${remedy}`)}\n`;
}

// A reader may leave before the help ends, as `head` does. A command hears of a failed write from `print`.
process.stdout.on('error', () => {});

const program = new Command('jspls')
  .description(manifest.description)
  .version(manifest.version)
  .configureOutput({ outputError: (complaint, write) => write(asOneLine(complaint)) })
  .exitOverride();
addCheckCommand(program);
addExplainCommand(program);
addTranslateCommand(program);
addLspCommand(program);
addDapCommand(program);
addReferencesCommand(program);
addRoutesCommand(program);
addSmapCommand(program);
addTraceCommand(program);
addDoctorCommand(program);
program.addHelpText('after', EXAMPLES);

program.parseAsync(withImpliedCommand(process.argv.slice(2)), { from: 'user' }).catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT_STATUS.sound : EXIT_STATUS.couldNotDoTheJob;
    return;
  }
  const cause = error instanceof UserError ? printable(error.message) : `internal error: ${(error as Error).stack}`;
  process.stderr.write(`jspls: ${cause}\n`);
  process.exitCode = EXIT_STATUS.couldNotDoTheJob;
});
