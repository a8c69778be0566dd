// The features of an attached session. Starting a Tomcat is what takes time, so they share one.
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { sharedStall, STALL } from '../support/debugging.js';
import { breakpointTests } from './features/breakpoints.js';
import { evaluationTests } from './features/evaluation.js';
import { inspectionTests } from './features/inspection.js';
import { steppingTests } from './features/stepping.js';
import { STOP_FILES, stopTests } from './features/stops.js';
import { addLibraries } from './libraries.js';

const stall = sharedStall(test, {
  files: STOP_FILES,
  prepare(folder, options) {
    addLibraries(folder);
    fs.cpSync(path.join(STALL, '..', 'trimmed'), path.join(folder, 'trimmed'), { recursive: true });
    options.deployments = [
      { contextPath: '/second', webRoots: [path.join(folder, 'webapp')] },
      { contextPath: '/trimmed', webRoots: [path.join(folder, 'trimmed')] },
    ];
  },
});
for (const add of [breakpointTests, steppingTests, inspectionTests, evaluationTests, stopTests]) add(test, stall);

test.run();
