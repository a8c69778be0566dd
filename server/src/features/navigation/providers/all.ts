import type { OccurrenceProvider } from '../../../references/symbols.js';
import type { OpenModule } from '../../../workspace/units.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { ApplicationProvider } from './application.js';
import { DescriptorProvider } from './descriptors.js';
import { ElOccurrences } from './el.js';
import { FrameworkMembers } from './framework-members.js';
import { JavaProvider } from './java.js';
import { JspProvider } from './jsp/provider.js';

/** One provider for each notation that can name a symbol. */
export function providersFor(workspace: Workspace, host: OpenModule): OccurrenceProvider[] {
  const java = host.compiler ? [new JavaProvider(host.compiler, host.files)] : [];
  return [
    ...java,
    new JspProvider(workspace, host),
    new ElOccurrences(workspace, host),
    new DescriptorProvider(host),
    new ApplicationProvider(workspace, host),
    new FrameworkMembers(workspace, host),
  ];
}
