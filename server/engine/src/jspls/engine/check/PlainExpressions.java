package jspls.engine.check;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.Tree.Kind;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import jspls.engine.compiler.Analysis;
import jspls.engine.model.Focus;

/**
 * Finds the expressions of a method that are statements or initializers, and whose meaning follows from their text, the
 * declared types of the locals in them, and the unit's declarations. To the rest of the method, such an expression
 * matters only by what it throws.
 */
final class PlainExpressions extends TreePathScanner<Void, Void> {

  /** Expressions of one meaning have the same errors. All that one `guard` holds is caught by the same clauses. */
  record Found(TreePath path, String meaning, Tree guard, Ingredients ingredients) {
    StatementTree statement() {
      return (StatementTree) path.getParentPath().getLeaf();
    }
  }

  /** Where a variable's scope is the rest of its parent. A case's variable, for one, reaches into other cases. */
  private static final Set<Kind> SIMPLE_SCOPES = EnumSet.of(
    Kind.BLOCK,
    Kind.FOR_LOOP,
    Kind.ENHANCED_FOR_LOOP,
    Kind.TRY,
    Kind.CATCH,
    Kind.METHOD
  );
  /** A guard, a resource and an exception that is thrown again all depend on whether a variable is ever assigned. */
  private static final Set<Kind> NEED_FINAL = EnumSet.of(Kind.CASE, Kind.TRY, Kind.THROW);
  private static final Set<Kind> NEVER_CONSTANT = EnumSet.of(Kind.METHOD_INVOCATION, Kind.NEW_CLASS, Kind.NULL_LITERAL);

  private final Analysis unit;
  private final String methodId;
  private final List<Found> found = new ArrayList<>();
  private final Map<Name, String> localTypes = new HashMap<>();
  private final List<Name> inScope = new ArrayList<>();
  /** Locals that their declared type does not tell all about: unassigned, constant, inferred or of an odd scope. */
  private final Set<Name> opaque = new HashSet<>();
  private final Set<Name> captured = new HashSet<>();
  private Tree guard;
  private boolean hasLocalClass;

  private PlainExpressions(Analysis unit, String methodId) {
    this.unit = unit;
    this.methodId = methodId;
  }

  /** In the order of the text. */
  static List<Found> in(Analysis unit, TreePath method, String methodId) {
    PlainExpressions finder = new PlainExpressions(unit, methodId);
    finder.scan(method, null);
    finder.found.removeIf(each -> finder.assignsCaptured(each.ingredients()));
    return finder.found;
  }

  @Override
  public Void scan(Tree node, Void unused) {
    if (!(node instanceof ExpressionTree || node instanceof ClassTree)) return super.scan(node, null);
    note(node);
    return null;
  }

  @Override
  public Void visitExpressionStatement(ExpressionStatementTree statement, Void unused) {
    consider(statement.getExpression(), "");
    return null;
  }

  @Override
  public Void visitVariable(VariableTree variable, Void unused) {
    Name name = variable.getName();
    ExpressionTree value = variable.getInitializer();
    Kind parent = getCurrentPath().getParentPath().getLeaf().getKind();
    boolean isFinal = variable.getModifiers().getFlags().contains(Modifier.FINAL);
    boolean isUnassigned = value == null && (parent == Kind.BLOCK || parent == Kind.FOR_LOOP);
    boolean mayBeConstant = isFinal && value != null && !NEVER_CONSTANT.contains(value.getKind());
    boolean isOdd = Focus.isInferred(variable) || !SIMPLE_SCOPES.contains(parent) || localTypes.containsKey(name);
    String type = (isFinal ? "final " : "") + (parent == Kind.TRY ? "resource " : "") + variable.getType();

    // In its own initializer it is in scope, and not yet assigned.
    boolean wasOpaque = !opaque.add(name);
    if (isOdd || mayBeConstant) scan(value, null);
    else if (value != null) consider(value, type);
    if (wasOpaque || isOdd || isUnassigned || mayBeConstant) return null;
    opaque.remove(name);
    localTypes.put(name, type);
    inScope.add(name);
    return null;
  }

  @Override
  public Void visitBlock(BlockTree block, Void unused) {
    Tree outerGuard = guard;
    Tree parent = getCurrentPath().getParentPath().getLeaf();
    if (parent instanceof TryTree || parent instanceof CatchTree || parent instanceof MethodTree) guard = block;
    scoped(() -> super.visitBlock(block, null));
    guard = outerGuard;
    return null;
  }

  @Override
  public Void visitTry(TryTree statement, Void unused) {
    Tree outerGuard = guard;
    guard = statement;
    scoped(() -> {
      scan(statement.getResources(), null);
      scan(statement.getBlock(), null);
    });
    guard = outerGuard;
    scan(statement.getCatches(), null);
    return scan(statement.getFinallyBlock(), null);
  }

  @Override
  public Void visitCatch(CatchTree clause, Void unused) {
    return scoped(() -> super.visitCatch(clause, null));
  }

  @Override
  public Void visitForLoop(ForLoopTree loop, Void unused) {
    return scoped(() -> super.visitForLoop(loop, null));
  }

  @Override
  public Void visitEnhancedForLoop(EnhancedForLoopTree loop, Void unused) {
    return scoped(() -> super.visitEnhancedForLoop(loop, null));
  }

  private Void scoped(Runnable scan) {
    int outer = inScope.size();
    scan.run();
    while (inScope.size() > outer) localTypes.remove(inScope.remove(inScope.size() - 1));
    return null;
  }

  private Ingredients note(Tree code) {
    Ingredients ingredients = new Ingredients(code);
    opaque.addAll(ingredients.declared);
    hasLocalClass |= ingredients.declaresClass;
    boolean needsFinal = !ingredients.isPlain || NEED_FINAL.contains(getCurrentPath().getLeaf().getKind());
    if (needsFinal) captured.addAll(ingredients.mentioned);
    return ingredients;
  }

  private void consider(ExpressionTree expression, String targetType) {
    Ingredients ingredients = note(expression);
    var span = unit.span(expression);
    // A local class changes what the name of a type means.
    if (!ingredients.isPlain || hasLocalClass || span.start() < 0 || span.end() <= span.start()) return;
    StringBuilder meaning = new StringBuilder(methodId).append('\0').append(targetType);
    for (Name name : ingredients.mentioned) {
      if (opaque.contains(name)) return;
      meaning.append('\0').append(localTypes.getOrDefault(name, ""));
    }
    meaning.append('\0').append(span.of(unit.text()));
    found.add(new Found(new TreePath(getCurrentPath(), expression), meaning.toString(), guard, ingredients));
  }

  private boolean assignsCaptured(Ingredients ingredients) {
    return ingredients.assigns && !Collections.disjoint(captured, ingredients.mentioned);
  }
}
