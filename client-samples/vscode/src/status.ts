import { Disposable, StatusBarAlignment, ThemeColor, window } from 'vscode';
import { State, type LanguageClient } from 'vscode-languageclient/node.js';
import type { Status } from '../../../server/src/lsp/features/status.js';

const ICONS = { ready: 'check', busy: 'ellipsis', trouble: 'warning' };

/** Shows what the server is doing and what is in its way. A click leads to the remedy. */
export function registerStatus(client: LanguageClient): Disposable {
  const item = window.createStatusBarItem('jspls.status', StatusBarAlignment.Left);
  item.name = 'JSP';
  const show = ({ state, activities, troubles }: Status, command = 'jspls.doctor'): void => {
    // The editor shows the server's progress beside this item, with a spinner of its own.
    item.text = `$(${ICONS[state]}) JSP`;
    item.tooltip = [...troubles, ...activities].join('\n\n') || 'Ready. Click to see what was found.';
    item.backgroundColor = state === 'trouble' ? new ThemeColor('statusBarItem.warningBackground') : undefined;
    item.command = command;
    item.show();
  };
  const onState = client.onDidChangeState(({ newState }) => {
    if (newState === State.Starting) show({ state: 'busy', activities: ['Starting'], troubles: [] });
    if (newState !== State.Stopped) return;
    show(
      { state: 'trouble', activities: [], troubles: ['The server has stopped. Click to restart.'] },
      'jspls.restart',
    );
  });
  return Disposable.from(
    item,
    onState,
    client.onNotification('jspls/status', (status: Status) => show(status)),
  );
}
