import { MessageType, ShowMessageNotification, type ServerCapabilities } from 'vscode-languageserver';
import { planMigration } from '../../features/migration/jakarta.js';
import { unique } from '../../project/folders.js';
import { spanKey } from '../../text/span.js';
import { UserError } from '../../text/user-error.js';
import type { Server } from '../server.js';

/** The command that moves every application of the workspace from javax to jakarta. */
export function migration(server: Server): ServerCapabilities {
  const { workspace, connection, convert } = server;
  server.onCommand('jspls.moveToJakarta', async () => {
    const plans = await Promise.all((await workspace.modules()).map(host => planMigration(workspace, host)));
    // Applications may share a folder.
    const edits = [...new Map(plans.flatMap(plan => plan.edits).map(edit => [spanKey(edit.at), edit])).values()];
    const label = 'Move from javax to jakarta';
    if (
      edits.length > 0 &&
      !(await connection.workspace.applyEdit({ label, edit: convert.toWorkspaceEdit({ edits }) })).applied
    )
      throw new UserError('The editor did not apply the changes. Run the command again.');
    const left = unique(plans.flatMap(plan => plan.remaining).map(({ file, reason }) => `${file} ${reason}.`));
    if (left.length > 0) connection.console.warn(['Still to move to jakarta:', ...left].join('\n'));
    const rest = left.length > 0 ? ` Java sources and libraries still to move: ${left.length}, listed in the log.` : '';
    const message = `Files moved from javax to jakarta: ${unique(edits.map(({ at }) => at.file)).length}.${rest}`;
    await connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
  });
  return {};
}
