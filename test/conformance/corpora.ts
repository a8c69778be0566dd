import { examplesApplication } from '../support/dependencies.js';
import { copyOf } from '../support/project.js';
import { settingsFor } from './jasper.js';
import { writePages } from './pages/all.js';

/** Web roots to mutate: Tomcat's examples, which are real pages, and our table, which reaches more of the language. */
export function corporaFor(major) {
  const examples = {
    root: copyOf(examplesApplication(major)),
    settings: settingsFor(major),
  };
  return [examples, writePages(major)].map(({ root, settings }) => ({ root, settings, major }));
}
