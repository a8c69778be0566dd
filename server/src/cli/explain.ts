import type { Command } from 'commander';

export function addExplainCommand(program: Command): void {
  program
    .command('explain')
    .description('Say why a diagnostic matters, with a wrong and a right example.')
    .argument('[code]', 'A diagnostic code, such as unescaped-output. Without one, all codes are listed.')
    .action(async (code: string | undefined) => {
      const { runExplain } = await import('./run-explain.js');
      await runExplain(code);
    });
}
