// The rules about references share one pass over a page, and one over the rest of the application.
import type { NameReference } from '../../frameworks/reference.js';
import { holds } from '../../project/folders.js';
import { referencesOf, resolverOf } from '../../references/in-pages.js';
import { applicationsWith } from '../../references/in-sources.js';
import { placeIn, type Fault, type Origin } from '../../references/resolver.js';
import { archiveEntryOf } from '../../text/paths.js';
import type { OpenModule } from '../../workspace/units.js';
import type { ApplicationContext, Finding, Rule, RuleContext } from '../rule.js';

const passes = new WeakMap<ApplicationContext, Promise<Fault[]>>();

export function referenceChecks(code: Fault['code']): Pick<Rule, 'code' | 'check' | 'checkApplication'> {
  const ownAmong = async <Context extends ApplicationContext>(
    context: Context,
    find: (context: Context) => Promise<Fault[]>,
  ): Promise<Finding[]> => {
    const pass = passes.get(context) ?? find(context);
    passes.set(context, pass);
    return (await pass).filter(fault => fault.code === code);
  };
  return {
    code,
    check: context => ownAmong(context, faultsInPage),
    checkApplication: context => ownAmong(context, faultsInSources),
  };
}

async function faultsInPage({ app, jsp }: RuleContext): Promise<Fault[]> {
  const references = jsp
    ? referencesOf(jsp.unit).filter(
        each => isChecked(each) && !archiveEntryOf(each.text.at.file)?.archive.endsWith('.jar'),
      )
    : [];
  const model =
    jsp && references.length > 0 && isWhole({ app }) ? await app.modelForChecking(jsp.unit.entry.file) : undefined;
  return jsp && model ? faultsIn(references, { ...placeIn(jsp.unit, app.host), model }) : [];
}

async function faultsInSources({ app, workspace }: ApplicationContext): Promise<Fault[]> {
  if (!isWhole({ app })) return [];
  const { host } = app;
  const model = await app.model();
  const references = model.facts.references.filter(
    each => isChecked(each) && !archiveEntryOf(each.text.at.file)?.archive.endsWith('.jar'),
  );
  const faults: Fault[] = [];
  for (const fault of faultsIn(references, { host, model })) {
    // Code that several applications share may name what only one of them has.
    const others = (await applicationsWith(workspace, fault.at.file)).filter(other => other !== host);
    const isOwnTo = ({ module }: OpenModule): boolean => holds(module.folder, fault.at.file);
    const isShared = others.length > 0 && (!isOwnTo(host) || others.some(isOwnTo));
    if (!isShared) faults.push(fault);
  }
  return faults;
}

function isChecked(reference: NameReference): boolean {
  return !reference.isOptional && resolverOf(reference).faultIn !== undefined;
}

/** While a part of the application is missing, anything may be in that part. */
function isWhole({ app }: Pick<ApplicationContext, 'app'>): boolean {
  return !app.host.module.provisional && !app.host.module.lacksOverlay;
}

function faultsIn(references: readonly NameReference[], origin: Origin): Fault[] {
  return references.flatMap(reference => resolverOf(reference).faultIn?.(reference, origin) ?? []);
}
