package jspls.engine.flow;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import jspls.engine.compiler.Analysis;
import jspls.engine.model.Names;
import jspls.engine.model.TypeNames;

/** Turns expressions into values of the graph, and keeps track of what they assign. */
final class Expressions {

  private static final String STRING = "java.lang.String";
  private static final Set<String> BUILDERS = Set.of("java.lang.StringBuilder", "java.lang.StringBuffer");

  Locals locals;
  private final Analysis source;
  private final Graph graph;
  private final Guards guards;

  Expressions(Analysis source, Graph graph) {
    this.source = source;
    this.graph = graph;
    this.locals = new Locals(graph);
    this.guards = new Guards(source, graph);
  }

  int value(TreePath parent, Tree node) {
    if (node == null) return Graph.UNKNOWN;
    TreePath path = new TreePath(parent, node);
    if (node instanceof ParenthesizedTree inner) return value(path, inner.getExpression());
    if (node instanceof TypeCastTree cast) return value(path, cast.getExpression());
    if (node instanceof ArrayAccessTree access) return graph.add(
      "use",
      node,
      null,
      value(path, access.getExpression())
    );
    if (node instanceof LiteralTree literal) return constant(node, literal.getValue());
    if (node instanceof IdentifierTree || node instanceof MemberSelectTree) return read(path);
    if (node instanceof BinaryTree binary) return binary(path, binary);
    if (node instanceof ConditionalExpressionTree choice) return choose(path, choice);
    if (node instanceof MethodInvocationTree call) return call(path, call);
    if (node instanceof NewClassTree call) return callValue(
      path,
      "new",
      Graph.UNKNOWN,
      source.typeAt(path),
      call.getArguments()
    );
    if (node instanceof UnaryTree unary) return computed(node, value(path, unary.getExpression()), Graph.UNKNOWN);
    if (node instanceof AssignmentTree assignment) {
      return assign(new TreePath(path, assignment.getVariable()), node, value(path, assignment.getExpression()));
    }
    if (!(node instanceof CompoundAssignmentTree compound)) return Graph.UNKNOWN;
    int result = combine(path, value(path, compound.getVariable()), value(path, compound.getExpression()));
    return assign(new TreePath(path, compound.getVariable()), node, result);
  }

  int assign(TreePath target, Tree whole, int value) {
    if (!(source.elementAt(target) instanceof VariableElement variable)) return value;
    int assigned =
      value == Graph.UNKNOWN ? value : graph.add("assignment", whole, variable.getSimpleName().toString(), value);
    boolean isField = variable.getKind() == ElementKind.FIELD;
    if (isField && !isOwnField(target.getLeaf())) return value;
    if (isField && assigned != Graph.UNKNOWN) graph.fieldWrites.add(assigned);
    locals.set(variable, assigned);
    return assigned;
  }

  /** Evaluates a condition, and goes on where it is true. Gives the variables for where it is false. */
  Locals branch(TreePath parent, Tree condition) {
    value(parent, condition);
    Locals otherwise = locals.copy();
    TreePath path = new TreePath(parent, condition);
    guards.apply(path, true, locals);
    guards.apply(path, false, otherwise);
    return otherwise;
  }

  void vouchFor(TreePath expression, Locals where) {
    guards.vouchFor(expression, where);
  }

  private static boolean isOwnField(Tree target) {
    return !(target instanceof MemberSelectTree select) || select.getExpression().toString().equals("this");
  }

  private int constant(Tree node, Object value) {
    return value instanceof String || value instanceof Character
      ? graph.add("text", node, value.toString())
      : Graph.UNKNOWN;
  }

  private int read(TreePath path) {
    Tree node = path.getLeaf();
    if (!(source.elementAt(path) instanceof VariableElement variable)) return Graph.UNKNOWN;
    if (variable.getConstantValue() != null) return constant(node, variable.getConstantValue());
    if (!isOwnField(node)) return Graph.UNKNOWN;
    String name = variable.getSimpleName().toString();
    Integer value = locals.get(variable);
    if (value == null) return variable.getKind() == ElementKind.FIELD ? graph.add("field", node, name) : Graph.UNKNOWN;
    return value == Graph.UNKNOWN ? value : graph.add("use", node, name, value);
  }

  private int binary(TreePath path, BinaryTree binary) {
    int left = value(path, binary.getLeftOperand());
    int right = value(path, binary.getRightOperand());
    boolean isNegated = binary.getKind() == Tree.Kind.NOT_EQUAL_TO;
    List<ExpressionTree> sides = List.of(binary.getLeftOperand(), binary.getRightOperand());
    if ((isNegated || binary.getKind() == Tree.Kind.EQUAL_TO) && areText(path, sides)) {
      graph.comparisons.add(
        new Graph.Comparison(source.span(sides.get(0)), source.span(sides.get(1)), left, right, isNegated)
      );
    }
    return combine(path, left, right);
  }

  /** An attribute is an Object, and is as often compared with a literal. */
  private boolean areText(TreePath path, List<ExpressionTree> sides) {
    List<String> types = sides
      .stream()
      .map(side -> String.valueOf(typeOf(new TreePath(path, side))))
      .toList();
    boolean hasLiteral = sides.stream().anyMatch(side -> side.getKind() == Tree.Kind.STRING_LITERAL);
    return types.stream().allMatch(type -> type.equals(STRING) || (hasLiteral && type.equals(TypeNames.OBJECT)));
  }

  private int combine(TreePath path, int left, int right) {
    Tree node = path.getLeaf();
    return STRING.equals(typeOf(path)) ? graph.add("join", node, null, left, right) : computed(node, left, right);
  }

  private int computed(Tree node, int left, int right) {
    return left == Graph.UNKNOWN && right == Graph.UNKNOWN
      ? Graph.UNKNOWN
      : graph.add("computed", node, null, left, right);
  }

  private int choose(TreePath path, ConditionalExpressionTree choice) {
    Locals otherwise = branch(path, choice.getCondition());
    int whenTrue = value(path, choice.getTrueExpression());
    Locals afterTrue = locals;
    locals = otherwise;
    int whenFalse = value(path, choice.getFalseExpression());
    locals = afterTrue.merge(locals);
    return graph.add("use", choice, null, graph.either(whenTrue, whenFalse));
  }

  private int call(TreePath path, MethodInvocationTree call) {
    Integer vouched = locals.get(Guards.keyOf(source, call));
    if (vouched != null) return vouched;
    String name = Names.usedBy(call.getMethodSelect());
    if (!(call.getMethodSelect() instanceof MemberSelectTree select)) {
      Element callee = source.elementAt(path);
      TypeMirror owner = callee == null ? null : callee.getEnclosingElement().asType();
      return callValue(path, name, Graph.UNKNOWN, owner, call.getArguments());
    }
    TreePath selection = new TreePath(path, select);
    TreePath receiver = new TreePath(selection, select.getExpression());
    int received = value(selection, select.getExpression());
    if (
      "append".equals(name) && call.getArguments().size() == 1 && BUILDERS.contains(String.valueOf(typeOf(receiver)))
    ) {
      int joined = graph.add("join", call, null, received, value(path, call.getArguments().get(0)));
      Element builder = source.elementAt(rootOf(receiver));
      if (builder instanceof VariableElement) locals.set(builder, joined);
      return joined;
    }
    int result = callValue(path, name, received, source.typeAt(receiver), call.getArguments());
    guards.afterCall(path, call, locals);
    return result;
  }

  /** The `a` of `a.append(b).append(c)`. */
  private static TreePath rootOf(TreePath path) {
    boolean isChained =
      path.getLeaf() instanceof MethodInvocationTree call && call.getMethodSelect() instanceof MemberSelectTree;
    if (!isChained) return path;
    MemberSelectTree select = (MemberSelectTree) ((MethodInvocationTree) path.getLeaf()).getMethodSelect();
    return rootOf(new TreePath(new TreePath(path, select), select.getExpression()));
  }

  private int callValue(TreePath path, String name, int receiver, TypeMirror owner, List<? extends Tree> arguments) {
    List<Integer> parts = new ArrayList<>(List.of(receiver));
    for (Tree argument : arguments) parts.add(value(path, argument));
    String type = typeOf(path);
    // Most of a page's Java is scaffolding of this sort.
    if ("void".equals(type) && parts.stream().allMatch(part -> part == Graph.UNKNOWN)) return Graph.UNKNOWN;
    Tree node = path.getLeaf();
    return graph.add(
      new Graph.Value(
        "call",
        source.start(node),
        source.end(node),
        name,
        parts,
        type,
        graph.noteOwner(owner),
        declarationOf(path),
        null
      )
    );
  }

  /** Where the callee starts, if this source declares it. */
  private Integer declarationOf(TreePath call) {
    if (!(source.elementAt(call) instanceof ExecutableElement callee)) return null;
    TreePath declaration = source.compiler().trees().getPath(callee);
    return declaration != null && declaration.getCompilationUnit() == source.tree()
      ? source.start(declaration.getLeaf())
      : null;
  }

  private String typeOf(TreePath path) {
    TypeMirror type = source.typeAt(path);
    return type == null ? null : TypeNames.erased(type);
  }
}
