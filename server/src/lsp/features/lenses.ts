import {
  CodeLensRefreshRequest,
  CodeLensRequest,
  Location,
  MessageType,
  ShowDocumentRequest,
  ShowMessageRequest,
  type CodeLens,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { lensesIn } from '../../features/navigation/lenses.js';
import { UserError } from '../../text/user-error.js';
import type { Server } from '../server.js';

/** Its arguments are a URI, a position and locations, as those of the editors' own commands for references are. */
const SHOW_LOCATIONS = 'jspls.showLocations';
const MAX_CHOICES = 12;

/** On a page, its URLs, handlers and includers. On a handler, its URLs and pages. */
export function lenses(server: Server): ServerCapabilities {
  const { workspace, convert, connection, client } = server;

  server.onRequest(CodeLensRequest.type, async ({ textDocument: { uri } }): Promise<CodeLens[]> => {
    const file = convert.toFile(uri);
    return (file === undefined ? [] : await lensesIn(workspace, file)).map(({ at, title, destinations }) => {
      const range = convert.toRange(at);
      const [locations, labels] = [
        destinations.map(each => convert.toLocation(each.at)),
        destinations.map(each => each.label),
      ];
      return { range, command: { title, command: SHOW_LOCATIONS, arguments: [uri, range.start, locations, labels] } };
    });
  });

  server.onCommand(SHOW_LOCATIONS, async ([, , locations, labels]) => {
    if (!Array.isArray(locations) || !locations.every(each => Location.is(each)) || !Array.isArray(labels))
      throw new UserError(`${SHOW_LOCATIONS} takes the arguments that a code lens gives it.`);
    const actions = labels.slice(0, MAX_CHOICES).map(label => ({ title: String(label) }));
    const chosen =
      actions.length > 1
        ? await connection.sendRequest(ShowMessageRequest.type, { type: MessageType.Info, message: 'Go to', actions })
        : actions[0];
    const location = chosen && locations[labels.indexOf(chosen.title)];
    if (!location) return;
    if (!client.window?.showDocument?.support)
      throw new UserError(`The editor cannot be asked to open ${location.uri}.`);
    await connection.sendRequest(ShowDocumentRequest.type, {
      uri: location.uri,
      selection: location.range,
      takeFocus: true,
    });
  });

  if (client.workspace?.codeLens?.refreshSupport) {
    const refresh = (): void => server.inBackground(connection.sendRequest(CodeLensRefreshRequest.type));
    server.once('initialized', () => workspace.on('changed', refresh).on('modules', refresh));
  }
  return { codeLensProvider: {} };
}
