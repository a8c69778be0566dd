import type { Command } from 'commander';
import { launchSettingsOf, withSettingsFlags } from './settings-flags.js';

const EXAMPLES = `
Examples:
  jspls doctor            the project in the working directory
  jspls doctor shop.war   a packed application

Exit status: 0 all was found, 2 something has to be fixed.`;

export function addDoctorCommand(program: Command): void {
  const command = program
    .command('doctor')
    .description('Show the JDK, web roots, class path and tag libraries that were found, and how to fix the rest.')
    .argument('[path]', 'A folder, page or .war.', '.')
    .addHelpText('after', EXAMPLES);
  withSettingsFlags(command).action(async (written: string) => {
    const launch = launchSettingsOf(command);
    const { runDoctor } = await import('./run-doctor.js');
    process.exitCode = await runDoctor(written, launch);
  });
}
