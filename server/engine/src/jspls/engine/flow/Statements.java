package jspls.engine.flow;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import jspls.engine.compiler.Analysis;
import jspls.engine.model.Names;
import jspls.engine.model.TypeNames;

/** Runs through one method in the order of its statements. A loop's body is read once. */
final class Statements {

  private final Analysis source;
  private final Graph graph;
  private final Expressions expressions;
  private final List<Integer> returns = new ArrayList<>();
  /** What reaches the end of the innermost loop or switch by a jump. */
  private Locals jumped;

  Statements(Analysis source, Graph graph) {
    this.source = source;
    this.graph = graph;
    this.expressions = new Expressions(source, graph);
    this.jumped = new Locals(graph).unreachable();
  }

  void read(TreePath path) {
    MethodTree method = (MethodTree) path.getLeaf();
    int start = source.start(method);
    List<Integer> parameters = new ArrayList<>();
    for (VariableTree each : method.getParameters()) {
      TreePath parameter = new TreePath(path, each);
      String type = source.typeAt(parameter) == null ? null : TypeNames.erased(source.typeAt(parameter));
      List<String> annotations = annotationsOf(each.getModifiers());
      String name = each.getName().toString();
      int value = graph.add(
        new Graph.Value(
          "parameter",
          source.start(each),
          source.end(each),
          name,
          List.of(),
          type,
          null,
          start,
          annotations
        )
      );
      parameters.add(value);
      expressions.locals.set(source.elementAt(parameter), value);
    }
    run(path, method.getBody());
    String name = method.getName().toString();
    graph.methods.add(new Graph.Method(start, name, annotationsOf(method.getModifiers()), parameters, returns));
  }

  private static List<String> annotationsOf(ModifiersTree modifiers) {
    return modifiers
      .getAnnotations()
      .stream()
      .map(each -> String.valueOf(Names.usedBy(each.getAnnotationType())))
      .toList();
  }

  private void run(TreePath parent, Tree node) {
    if (node == null) return;
    TreePath path = new TreePath(parent, node);
    if (node instanceof BlockTree block) runAll(path, block.getStatements());
    else if (node instanceof ExpressionStatementTree statement) expressions.value(path, statement.getExpression());
    else if (node instanceof VariableTree variable) declare(path, expressions.value(path, variable.getInitializer()));
    else if (node instanceof IfTree choice) runIf(path, choice);
    else if (node instanceof TryTree attempt) runTry(path, attempt);
    else if (node instanceof SwitchTree choice) runSwitch(path, choice);
    else if (node instanceof LabeledStatementTree labeled) run(path, labeled.getStatement());
    else if (node instanceof SynchronizedTree guarded) run(path, guarded.getBlock());
    else if (node instanceof DoWhileLoopTree loop) runLoop(path, null, loop.getStatement());
    else if (node instanceof WhileLoopTree loop) runLoop(path, loop.getCondition(), loop.getStatement());
    else if (node instanceof ForLoopTree loop) {
      runAll(path, loop.getInitializer());
      runLoop(path, loop.getCondition(), loop.getStatement());
    } else if (node instanceof EnhancedForLoopTree loop) {
      declare(new TreePath(path, loop.getVariable()), expressions.value(path, loop.getExpression()));
      jumpingOutOf(expressions.locals.copy(), () -> run(path, loop.getStatement()));
    } else runJump(path, node);
  }

  private void runJump(TreePath path, Tree node) {
    if (node instanceof ReturnTree exit) returns.add(expressions.value(path, exit.getExpression()));
    else if (node instanceof BreakTree || node instanceof ContinueTree) jumped = jumped.merge(
      expressions.locals.copy()
    );
    else if (!(node instanceof ThrowTree)) return;
    expressions.locals.unreachable();
  }

  private void runAll(TreePath path, List<? extends Tree> statements) {
    for (Tree statement : statements) run(path, statement);
  }

  private void declare(TreePath variable, int value) {
    expressions.assign(variable, variable.getLeaf(), value);
  }

  private void runIf(TreePath path, IfTree choice) {
    Locals otherwise = expressions.branch(path, choice.getCondition());
    run(path, choice.getThenStatement());
    Locals afterThen = expressions.locals;
    expressions.locals = otherwise;
    run(path, choice.getElseStatement());
    expressions.locals = afterThen.merge(expressions.locals);
  }

  private void runLoop(TreePath path, Tree condition, StatementTree body) {
    Locals skipped = condition == null ? new Locals(graph).unreachable() : expressions.branch(path, condition);
    jumpingOutOf(skipped, () -> run(path, body));
  }

  private void runSwitch(TreePath path, SwitchTree choice) {
    expressions.value(path, choice.getExpression());
    Locals before = expressions.locals.copy();
    boolean hasDefault = choice
      .getCases()
      .stream()
      .anyMatch(each -> each.getExpressions().isEmpty());
    expressions.locals.unreachable();
    jumpingOutOf(hasDefault ? before.copy().unreachable() : before.copy(), () -> {
      for (CaseTree branch : choice.getCases()) {
        Locals entered = before.copy();
        if (!branch.getExpressions().isEmpty()) expressions.vouchFor(
          new TreePath(path, choice.getExpression()),
          entered
        );
        expressions.locals = expressions.locals.merge(entered);
        runCase(new TreePath(path, branch), branch);
      }
    });
  }

  private void runCase(TreePath path, CaseTree branch) {
    if (branch.getStatements() != null) {
      runAll(path, branch.getStatements());
      return;
    }
    if (branch.getBody() instanceof StatementTree body) run(path, body);
    else expressions.value(path, branch.getBody());
    jumped = jumped.merge(expressions.locals.copy());
    expressions.locals.unreachable();
  }

  private void jumpingOutOf(Locals skipped, Runnable body) {
    Locals outer = jumped;
    jumped = skipped;
    body.run();
    expressions.locals = expressions.locals.merge(jumped);
    jumped = outer;
  }

  private void runTry(TreePath path, TryTree attempt) {
    runAll(path, attempt.getResources());
    Locals before = expressions.locals.copy();
    run(path, attempt.getBlock());
    Locals after = expressions.locals;
    Locals thrown = before.merge(after.copy());
    for (CatchTree clause : attempt.getCatches()) {
      expressions.locals = thrown.copy();
      run(new TreePath(path, clause), clause.getBlock());
      after = after.merge(expressions.locals);
    }
    expressions.locals = after;
    run(path, attempt.getFinallyBlock());
  }
}
