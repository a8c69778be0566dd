package jspls.engine.types;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.VariableElement;
import jspls.engine.compiler.Analysis;
import jspls.engine.model.Names;
import jspls.engine.model.Scanner;

/** Works out which constant strings an expression of a source may be. */
final class Strings {

  /** The span is that of the literal with its quotes, or of the constant's name or the concatenation. */
  record Constant(int start, int end, String value) {}

  private final Analysis source;
  /** All that each local variable is ever given. */
  private final Map<Element, List<TreePath>> assignments = new HashMap<>();

  Strings(Analysis source) {
    this.source = source;
    Scanner.find(new TreePath(source.tree()), node -> valueGivenBy(node) != null).forEach(this::noteAssignment);
  }

  List<Constant> possible(TreePath expression) {
    return outcomes(expression, new HashSet<>()).stream().filter(Objects::nonNull).toList();
  }

  /** Null unless the expression can only be one string. */
  String certain(TreePath expression) {
    return onlyValue(outcomes(expression, new HashSet<>()));
  }

  static Tree valueGivenBy(Tree node) {
    if (node instanceof VariableTree variable) return variable.getInitializer();
    if (node instanceof AssignmentTree assignment) return assignment.getExpression();
    return node instanceof CompoundAssignmentTree ? node : null;
  }

  /** A declaration is its own. */
  static Tree targetOf(Tree node) {
    if (node instanceof AssignmentTree assignment) return assignment.getVariable();
    return node instanceof CompoundAssignmentTree compound ? compound.getVariable() : node;
  }

  private void noteAssignment(TreePath path) {
    Element variable = source.elementAt(new TreePath(path, targetOf(path.getLeaf())));
    if (variable == null || variable.getKind() != ElementKind.LOCAL_VARIABLE) return;
    assignments
      .computeIfAbsent(variable, first -> new ArrayList<>())
      .add(new TreePath(path, valueGivenBy(path.getLeaf())));
  }

  /** Null stands for an outcome that is no constant string. */
  private List<Constant> outcomes(TreePath path, Set<Element> followed) {
    Tree node = path.getLeaf();
    List<Constant> outcomes = new ArrayList<>();
    Element element = Names.usedBy(node) == null ? null : source.elementAt(path);
    List<TreePath> alternatives =
      assignments.containsKey(element) && followed.add(element)
        ? assignments.get(element)
        : alternativesOf(path)
            .stream()
            .map(alternative -> new TreePath(path, alternative))
            .toList();
    for (TreePath alternative : alternatives) outcomes.addAll(outcomes(alternative, followed));
    if (alternatives.isEmpty()) {
      String value = valueOf(path, element, followed);
      outcomes.add(value == null ? null : new Constant(source.start(node), source.end(node), value));
    }
    return outcomes;
  }

  private String valueOf(TreePath path, Element element, Set<Element> followed) {
    if (element instanceof VariableElement variable && variable.getConstantValue() instanceof String value) {
      return value;
    }
    if (path.getLeaf() instanceof LiteralTree literal && literal.getValue() instanceof String value) return value;
    if (!(path.getLeaf() instanceof BinaryTree sum) || sum.getKind() != Tree.Kind.PLUS) return null;
    String left = onlyValue(outcomes(new TreePath(path, sum.getLeftOperand()), followed));
    String right = left == null ? null : onlyValue(outcomes(new TreePath(path, sum.getRightOperand()), followed));
    return right == null ? null : left + right;
  }

  private static List<? extends Tree> alternativesOf(TreePath path) {
    Tree node = path.getLeaf();
    if (node instanceof ParenthesizedTree inner) return List.of(inner.getExpression());
    if (node instanceof ConditionalExpressionTree choice) {
      return List.of(choice.getTrueExpression(), choice.getFalseExpression());
    }
    // As in the values of an annotation.
    if (node instanceof NewArrayTree array && array.getInitializers() != null) return array.getInitializers();
    if (!(node instanceof SwitchExpressionTree)) return List.of();
    List<Tree> results = new ArrayList<>();
    for (TreePath yielded : Scanner.find(path, YieldTree.class::isInstance)) {
      if (Scanner.enclosing(yielded, SwitchExpressionTree.class).getLeaf() == node) {
        results.add(((YieldTree) yielded.getLeaf()).getValue());
      }
    }
    for (CaseTree branch : ((SwitchExpressionTree) node).getCases()) {
      if (branch.getBody() instanceof ExpressionTree result) results.add(result);
    }
    return results;
  }

  private static String onlyValue(List<Constant> outcomes) {
    if (outcomes.contains(null)) return null;
    return outcomes.stream().map(Constant::value).distinct().count() == 1 ? outcomes.get(0).value() : null;
  }
}
