import {
  CodeActionKind,
  CodeActionRequest,
  CodeActionTriggerKind,
  WorkspaceEdit,
  type CodeAction,
  type CodeActionContext,
  type CodeActionParams,
  type Command,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { SOURCE_OR_CONFIGURATION } from '../../features/diagnostics/check-application.js';
import { safeFixes } from '../../features/editing/fixes/fix-all.js';
import { organizeImports } from '../../features/editing/fixes/organize-imports.js';
import { quickFixes, quickFixesInSource } from '../../features/editing/fixes/quick-fixes.js';
import { offerOf, REFACTORINGS } from '../../features/refactor/all.js';
import type { RefactorRequest } from '../../features/refactor/model.js';
import type { Fix } from '../../rules/fix.js';
import type { FilePath } from '../../text/paths.js';
import { UserError } from '../../text/user-error.js';
import { unlessUnavailable } from '../../workspace/unavailable.js';
import { toDiagnostic } from '../diagnostic.js';
import { Positions } from '../positions.js';
import type { Server } from '../server.js';
import { withPage } from '../with-page.js';

const APPLY_EDIT = 'jspls.applyEdit';
const { QuickFix, SourceOrganizeImports } = CodeActionKind;
const FIX_ALL = `${CodeActionKind.SourceFixAll}.jspls`;

const REFACTOR_KINDS = {
  extract: CodeActionKind.RefactorExtract,
  inline: CodeActionKind.RefactorInline,
  rewrite: CodeActionKind.RefactorRewrite,
};

export function codeActions(server: Server): ServerCapabilities {
  const { workspace, convert, connection } = server;
  server.onRequest(
    CodeActionRequest.type,
    async ({ textDocument, range, context }, signal) =>
      (await withPage(server, textDocument, async (page, positions) => {
        const actions: (CodeAction | Command)[] = [];
        if (isWanted(QuickFix, context)) {
          const problems = await server.problems.currentProblemsIn(page.file, signal);
          const fixes = await quickFixes({ workspace, page, at: positions.toSpan(range), problems, signal });
          const possible = fixes.filter(fix => !fix.creates || convert.clientCan('create'));
          actions.push(...possible.map(fix => toAction(fix, QuickFix, server)));
        }
        const isAsked = isAskedFor(context);
        actions.push(
          ...(await refactorings({ workspace, page, at: positions.toSpan(range), signal }, context, isAsked, server)),
        );
        if (isAsked && isWanted(SourceOrganizeImports, context)) {
          const edits = (await unlessUnavailable(organizeImports(workspace, page, signal))) ?? [];
          if (edits.length > 0)
            actions.push(toAction({ title: 'Organize imports', edits }, SourceOrganizeImports, server));
        }
        actions.push(...(await fixAll(page.file, context, server, signal)));
        // Edits to a text that has changed meanwhile would damage it.
        return workspace.linesOf(page.file)?.text === page.text ? actions : [];
      })) ?? actionsInSource({ textDocument, range, context }, server, signal),
  );

  server.onCommand(APPLY_EDIT, async ([edit]) => {
    if (!WorkspaceEdit.is(edit)) throw new UserError(`${APPLY_EDIT} takes one workspace edit.`);
    const { applied, failureReason } = await connection.workspace.applyEdit(edit);
    if (!applied) throw new UserError(`The editor did not apply the edit${failureReason ? `: ${failureReason}` : '.'}`);
  });
  const knowsKinds = server.client.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  return {
    codeActionProvider: knowsKinds
      ? { codeActionKinds: [QuickFix, SourceOrganizeImports, FIX_ALL, ...Object.values(REFACTOR_KINDS)] }
      : true,
  };
}

/** Some actions cost a compilation, and editors ask for actions at every move of the cursor. */
function isAskedFor({ only, triggerKind }: CodeActionContext): boolean {
  return only !== undefined || triggerKind !== CodeActionTriggerKind.Automatic;
}

async function actionsInSource(
  { textDocument, range, context }: CodeActionParams,
  server: Server,
  signal: AbortSignal,
): Promise<(CodeAction | Command)[] | null> {
  const { workspace, convert } = server;
  const file = convert.toFile(textDocument.uri);
  const lines = file !== undefined && SOURCE_OR_CONFIGURATION.test(file) ? workspace.linesOf(file) : undefined;
  if (file === undefined || !lines) return null;
  const at = new Positions(lines, convert.encoding).toSpan(range);
  const problems = isWanted(QuickFix, context) ? await server.problems.currentProblemsIn(file, signal) : [];
  const fixes = await quickFixesInSource(workspace, { file, ...at }, problems);
  const actions = [
    ...fixes.map(fix => toAction(fix, QuickFix, server)),
    ...(await fixAll(file, context, server, signal)),
  ];
  return workspace.linesOf(file)?.text === lines.text ? actions : [];
}

async function fixAll(
  file: FilePath,
  context: CodeActionContext,
  server: Server,
  signal: AbortSignal,
): Promise<(CodeAction | Command)[]> {
  if (!isAskedFor(context) || !isWanted(FIX_ALL, context)) return [];
  const fixes = await safeFixes(server.workspace, file, await server.problems.currentProblemsIn(file, signal), signal);
  const edits = fixes.flatMap(fix => fix.edits);
  return edits.length > 0 ? [toAction({ title: 'Apply all safe fixes', edits }, FIX_ALL, server)] : [];
}

/** One that is refused is shown with its reason, by the clients that can. */
async function refactorings(
  request: RefactorRequest,
  context: CodeActionContext,
  isAsked: boolean,
  server: Server,
): Promise<(CodeAction | Command)[]> {
  const actions: (CodeAction | Command)[] = [];
  for (const refactoring of REFACTORINGS) {
    const kind = REFACTOR_KINDS[refactoring.kind];
    if (!isWanted(kind, context) || (refactoring.isCostly && !isAsked)) continue;
    const offer = await offerOf(refactoring, request);
    if (!offer) continue;
    const { title } = offer;
    if ('change' in offer && (!offer.change.creates || server.convert.clientCan('create')))
      actions.push(toAction({ ...offer.change, title }, kind, server));
    else if (isAsked && server.client.textDocument?.codeAction?.disabledSupport)
      actions.push({
        title,
        kind,
        disabled: { reason: 'refusal' in offer ? offer.refusal : 'This editor cannot create a file.' },
      });
  }
  return actions;
}

function isWanted(kind: CodeActionKind, { only }: CodeActionContext): boolean {
  return only?.some(wanted => `${kind}.`.startsWith(`${wanted}.`)) ?? true;
}

/** A client that knows only commands is given one that has us send the edit. */
function toAction(fix: Fix, kind: CodeActionKind, server: Server): CodeAction | Command {
  const { title, problem, isPreferred } = fix;
  const abilities = server.client.textDocument?.codeAction;
  const edit = server.convert.toWorkspaceEdit(fix);
  if (!abilities?.codeActionLiteralSupport) return { title, command: APPLY_EDIT, arguments: [edit] };
  const diagnostics = problem && [toDiagnostic(problem, server)];
  return {
    title,
    kind,
    edit,
    diagnostics,
    isPreferred: isPreferred && abilities.isPreferredSupport ? true : undefined,
  };
}
