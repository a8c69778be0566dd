import { Option, type Command } from 'commander';
import { print } from './output.js';
import { launchSettingsOf, withSettingsFlags } from './settings-flags.js';

const FORMATS = ['text', 'json', 'html'] as const;
export type RoutesFormat = (typeof FORMATS)[number];

const EXAMPLES = `
Examples:
  jspls routes                              the application under the working directory
  jspls routes --format html > routes.html  a map to search in a browser`;

export function addRoutesCommand(program: Command): void {
  const command = program
    .command('routes')
    .description("List the application's URLs with their handlers and pages, and the pages that nothing reaches.")
    .argument('[path]', 'A folder or a .war.', '.')
    .addOption(new Option('--format <format>', 'The form of the list.').choices(FORMATS).default('text'))
    .addHelpText('after', EXAMPLES);
  withSettingsFlags(command).action(async (target: string, { format }: { format: RoutesFormat }) => {
    const [{ withWorkspace }, { listRoutes }] = await Promise.all([
      import('./with-workspace.js'),
      import('./list-routes.js'),
    ]);
    await print(await withWorkspace(launchSettingsOf(command), workspace => listRoutes(workspace, target, format)));
  });
}
