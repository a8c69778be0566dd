package jspls.engine.flow;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.VariableElement;
import jspls.engine.compiler.Analysis;
import jspls.engine.model.Names;
import jspls.engine.model.Scanner;
import jspls.engine.text.Span;

/** Finds what still runs after a branch has made a call that was meant to end the method. */
final class Continuations {

  /** `calls` are the first few that follow. `canReturn` tells that a `return` after it leaves no code unreachable. */
  record Continuation(Span call, Span statement, List<Span> calls, boolean canReturn, boolean isInBlock) {}

  private static final int MAX_CALLS = 30;
  private static final Pattern PREPARES_REFUSAL = Pattern.compile(
    "(set|remove)Attribute|add\\w*(Message|Error)|invalidate|encode\\w*|get\\w*"
  );

  private final Analysis source;
  private final Pattern harmless;

  Continuations(Analysis source, Pattern harmless) {
    this.source = source;
    this.harmless = harmless;
  }

  List<Continuation> after(Pattern leaving) {
    List<Continuation> found = new ArrayList<>();
    for (TreePath call : Scanner.find(new TreePath(source.tree()), node -> isCall(node, leaving))) {
      TreePath statement = call.getParentPath();
      List<Span> calls = statement.getLeaf() instanceof ExpressionStatementTree ? callsAfter(statement) : List.of();
      if (calls.isEmpty()) continue;
      TreePath parent = statement.getParentPath();
      boolean isInBlock = parent.getLeaf() instanceof BlockTree;
      boolean isLast = following(statementsOf(parent.getLeaf()), statement.getLeaf()).isEmpty();
      boolean isGuard =
        (isInBlock ? parent.getParentPath() : parent).getLeaf() instanceof IfTree guard &&
        guard.getElseStatement() == null;
      found.add(
        new Continuation(
          source.span(call.getLeaf()),
          source.span(statement.getLeaf()),
          calls,
          isLast && isGuard,
          isInBlock
        )
      );
    }
    return found;
  }

  private static boolean isCall(Tree node, Pattern names) {
    return (
      node instanceof MethodInvocationTree call &&
      names.matcher(String.valueOf(Names.usedBy(call.getMethodSelect()))).matches()
    );
  }

  /** What follows in its own branch is meant to run, so only what comes after the `if` or `catch` counts. */
  private List<Span> callsAfter(TreePath statement) {
    List<Span> calls = new ArrayList<>();
    Set<String> tested = new HashSet<>();
    boolean hasLeftBranch = false;
    for (
      TreePath path = statement;
      path.getParentPath() != null && !(path.getLeaf() instanceof MethodTree);
      path = path.getParentPath()
    ) {
      TreePath parent = path.getParentPath();
      if (parent.getLeaf() instanceof IfTree guard) {
        hasLeftBranch = true;
        tested.addAll(subjectsOf(new TreePath(parent, guard.getCondition())));
      }
      if (parent.getLeaf() instanceof IfTree || path.getLeaf() instanceof CatchTree) tested.addAll(assignedIn(parent));
      hasLeftBranch |= parent.getLeaf() instanceof CatchTree;
      List<? extends StatementTree> block = statementsOf(parent.getLeaf());
      if (!hasLeftBranch && hasWorkedBefore(parent, block, path.getLeaf())) return calls;
      for (StatementTree next : following(block, path.getLeaf())) {
        if (endsMethod(next) || calls.size() >= MAX_CALLS) return calls;
        if (hasLeftBranch) collect(new TreePath(parent, next), tested, calls);
        else tested.addAll(subjectsOf(new TreePath(parent, next)));
      }
    }
    return calls;
  }

  /** A branch that has done its work and then redirects to the result turns nobody away. */
  private boolean hasWorkedBefore(TreePath path, List<? extends StatementTree> block, Tree statement) {
    return block
      .stream()
      .takeWhile(each -> each != statement)
      .flatMap(each -> Scanner.find(new TreePath(path, each), MethodInvocationTree.class::isInstance).stream())
      .anyMatch(call -> !isCall(call.getLeaf(), harmless) && !isCall(call.getLeaf(), PREPARES_REFUSAL));
  }

  /** A later test of the same variable may well be what keeps its code from running. */
  private void collect(TreePath statement, Set<String> tested, List<Span> calls) {
    new Scanner() {
      @Override
      public Void visitIf(IfTree node, Void unused) {
        boolean isApart = Collections.disjoint(tested, subjectsOf(child(node.getCondition())));
        if (isApart) scan(node.getThenStatement(), null);
        return isApart ? scan(node.getElseStatement(), null) : null;
      }

      @Override
      public Void visitMethodInvocation(MethodInvocationTree node, Void unused) {
        if (!isCall(node, harmless) && calls.size() < MAX_CALLS) calls.add(source.span(node));
        return super.visitMethodInvocation(node, null);
      }
    }.scan(statement, null);
  }

  /** What the other branches set stays unset in this one, so a later test of it may keep them apart too. */
  private static List<String> assignedIn(TreePath statement) {
    return Scanner.find(statement, AssignmentTree.class::isInstance)
      .stream()
      .map(each -> ((AssignmentTree) each.getLeaf()).getVariable().toString())
      .toList();
  }

  /** The variables and the strings in a condition. A receiver that is given a string, as a map is, stands for nothing. */
  private Set<String> subjectsOf(TreePath condition) {
    Set<String> subjects = new HashSet<>();
    for (TreePath each : Scanner.find(
      condition,
      node -> node instanceof IdentifierTree || node instanceof LiteralTree
    )) {
      Tree around = each.getParentPath().getParentPath().getLeaf();
      boolean isHolder =
        around instanceof MethodInvocationTree call &&
        String.valueOf(Names.usedBy(call.getMethodSelect())).startsWith("get") &&
        !call.getArguments().isEmpty();
      boolean isKey =
        each.getLeaf() instanceof LiteralTree literal && literal.getValue() instanceof String text && !text.isEmpty();
      if (isKey || (!isHolder && source.elementAt(each) instanceof VariableElement)) subjects.add(
        each.getLeaf().toString()
      );
    }
    return subjects;
  }

  /** Those of a block or of a `case`, and none for any other node. */
  private static List<? extends StatementTree> statementsOf(Tree node) {
    if (node instanceof BlockTree block) return block.getStatements();
    return node instanceof CaseTree branch && branch.getStatements() != null ? branch.getStatements() : List.of();
  }

  private static List<? extends StatementTree> following(List<? extends StatementTree> block, Tree statement) {
    List<? extends StatementTree> all = new ArrayList<>(block);
    return all.subList(all.indexOf(statement) + 1, all.size());
  }

  /** Pages write `if (true) return;` to keep javac from calling the rest unreachable. */
  private static boolean endsMethod(Tree node) {
    if (node instanceof BlockTree block) return block.getStatements().stream().anyMatch(Continuations::endsMethod);
    if (node instanceof IfTree choice) {
      boolean isAlways =
        choice.getCondition() instanceof ParenthesizedTree inner && inner.getExpression().toString().equals("true");
      return endsMethod(choice.getThenStatement()) && (isAlways || endsMethod(choice.getElseStatement()));
    }
    return (
      node instanceof ReturnTree ||
      node instanceof ThrowTree ||
      node instanceof BreakTree ||
      node instanceof ContinueTree
    );
  }
}
