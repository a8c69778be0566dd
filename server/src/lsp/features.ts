import { callHierarchy } from './features/call-hierarchy.js';
import { codeActions } from './features/code-actions.js';
import { completion } from './features/completion.js';
import { debugging } from './features/debugging.js';
import { diagnostics } from './features/diagnostics.js';
import { documents } from './features/documents.js';
import { formatting } from './features/formatting.js';
import { generatedJava } from './features/generated-java.js';
import { highlighting } from './features/highlighting.js';
import { hover } from './features/hover.js';
import { indexing } from './features/indexing.js';
import { lenses } from './features/lenses.js';
import { links } from './features/links.js';
import { markup } from './features/markup.js';
import { migration } from './features/migration.js';
import { navigation } from './features/navigation.js';
import { outline } from './features/outline.js';
import { projects } from './features/projects.js';
import { renaming } from './features/rename.js';
import { scripts } from './features/scripts.js';
import { status } from './features/status.js';
import { watching } from './features/watching.js';
import type { Feature } from './server.js';

/** Everything that the server does. */
export const FEATURES: readonly Feature[] = [
  projects,
  documents,
  status,
  watching,
  diagnostics,
  completion,
  hover,
  codeActions,
  migration,
  outline,
  links,
  highlighting,
  formatting,
  // Before navigation and renaming, which answer where it has nothing to say.
  markup,
  scripts,
  indexing,
  navigation,
  callHierarchy,
  lenses,
  renaming,
  generatedJava,
  debugging,
];
