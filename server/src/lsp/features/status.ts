import { MessageType, ShowMessageNotification, type ServerCapabilities } from 'vscode-languageserver';
import { noticesOf } from '../../features/notices.js';
import type { Activity } from '../../workspace/activities.js';
import { passedOver } from '../../workspace/unavailable.js';
import type { Server } from '../server.js';

/** Work that is over sooner than this is not worth a progress bar. */
const PROGRESS_DELAY_MS = 300;

/** The parameters of the `jspls/status` notification. */
export interface Status {
  readonly state: 'ready' | 'busy' | 'trouble';
  /** What is going on, such as indexing. */
  readonly activities: readonly string[];
  /** Why answers may be wrong or missing, each with its remedy. */
  readonly troubles: readonly string[];
}

/** Tells the user what the server is doing, and what keeps it from doing its job. */
export function status(server: Server): ServerCapabilities {
  const { workspace, client } = server;
  server.once('initialized', () => {
    const send = statusSender(server);
    passedOver.on('failure', ({ message }) => server.connection.console.warn(`A request went unanswered: ${message}`));
    workspace.on('setupProblems', send).activities.on('begin', send).on('end', send);
    server.inBackground(workspace.modules().then(send));
    if (!client.window?.workDoneProgress) return;
    const follow = (activity: Activity): void => {
      setTimeout(() => server.inBackground(showProgress(server, activity)), PROGRESS_DELAY_MS);
    };
    workspace.activities.running.forEach(follow);
    workspace.activities.on('begin', follow);
  });
  return {};
}

function statusSender(server: Server): () => void {
  const { connection, workspace } = server;
  let last: Status | undefined;
  let told: readonly string[] = [];
  return () => {
    const activities = [...workspace.activities.running].map(activity => activity.title);
    const troubles = workspace.setupProblems;
    const calm = activities.length > 0 ? 'busy' : 'ready';
    const now: Status = { state: troubles.length > 0 ? 'trouble' : calm, activities, troubles };
    const messages = new Set([...troubles, ...noticesOf(workspace, workspace.projects.modules)]);
    for (const message of [...messages].filter(each => !told.includes(each))) {
      const warning = { type: MessageType.Warning, message };
      server.inBackground(connection.sendNotification(ShowMessageNotification.type, warning));
    }
    told = [...messages];
    if (JSON.stringify(now) === JSON.stringify(last)) return;
    last = now;
    server.inBackground(connection.sendNotification('jspls/status', now));
  };
}

async function showProgress({ connection, workspace: { activities } }: Server, activity: Activity): Promise<void> {
  if (!activities.running.has(activity)) return;
  const bar = await connection.window.createWorkDoneProgress();
  let shown = 0;
  const report = (changed: Activity): void => {
    if (changed !== activity || !activity.progress) return;
    const { done, total } = activity.progress;
    const percentage = Math.floor((100 * done) / Math.max(1, total));
    if (percentage > shown) bar.report((shown = percentage), `${done}/${total}`);
  };
  const end = (ended: Activity): void => {
    if (ended !== activity) return;
    activities.off('progress', report).off('end', end);
    bar.done();
  };
  bar.begin(activity.title, activity.progress && 0);
  activities.on('progress', report).on('end', end);
  if (!activities.running.has(activity)) end(activity);
}
