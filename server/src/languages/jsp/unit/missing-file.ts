import path from 'node:path';
import type { WebPath } from '../../../project/web-root.js';
import { suggesting, type Advice } from '../../../text/problem.js';
import type { WebApp } from '../app/web-app.js';

export function explainMissingFile(app: WebApp, webPath: WebPath): Advice {
  const names = app.namesIn(path.posix.dirname(webPath));
  return suggesting(`There is no file ${webPath} in the web root.`, path.posix.basename(webPath), names);
}
