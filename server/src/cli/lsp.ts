import { Option, type Command } from 'commander';
import { launchSettingsOf, withSettingsFlags } from './settings-flags.js';

export function addLspCommand(program: Command): void {
  const command = withSettingsFlags(program.command('lsp'))
    .description('Run the language server on standard input and output. "jspls --stdio" does the same.')
    .addOption(new Option('--stdio').hideHelp())
    // The protocol library reads this one for itself, and ends the server when that process is gone.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async () => {
      const launch = launchSettingsOf(command);
      const { Workspace } = await import('../workspace/workspace.js');
      const workspace = new Workspace({ ...launch, interactive: true });
      // The first diagnostic waits for the JVM, so that starts before the server is even loaded.
      workspace.warmUp(launch.flags?.javaHome);
      const { serve } = await import('../lsp/serve.js');
      serve(workspace);
      const { keepHeapSmall } = await import('./v8-flags.js');
      keepHeapSmall(workspace);
    });
}

/** LSP clients start a server with `--stdio` among its flags, and name no command. */
export function withImpliedCommand(words: readonly string[]): readonly string[] {
  return words[0]?.startsWith('-') && words.includes('--stdio') ? ['lsp', ...words] : words;
}
