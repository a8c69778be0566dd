package jspls.engine.flow;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import jspls.engine.compiler.Analysis;
import jspls.engine.model.Names;
import jspls.engine.model.TypeNames;

/** Finds the values that a condition has checked: it is null, equals something, matches, or has passed a validator. */
final class Guards {

  private static final Pattern EQUALITY = Pattern.compile("equals(IgnoreCase)?|contentEquals");
  private static final Pattern EMPTINESS = Pattern.compile("(is)?(NullOr)?(Empty|Blank|Null)\\w*");
  private static final Pattern SAYS_LITTLE = Pattern.compile(
    "(is)?Not\\w+|has(Text|Length)|startsWith|endsWith|nonNull"
  );
  private static final Pattern PARSER = Pattern.compile("parse(Int|Long|Short|Double|Float)|forName|fromString");

  private final Analysis source;
  private final Graph graph;

  Guards(Analysis source, Graph graph) {
    this.source = source;
    this.graph = graph;
  }

  static String keyOf(Analysis source, Tree call) {
    return source.start(call) < 0 || source.end(call) < 0 ? "" : source.span(call).of(source.text());
  }

  void apply(TreePath condition, boolean outcome, Locals locals) {
    for (Object key : checkedBy(condition, outcome)) vouch(key, condition.getLeaf(), locals);
  }

  void vouchFor(TreePath expression, Locals locals) {
    for (Object key : keysOf(expression)) vouch(key, expression.getLeaf(), locals);
  }

  /** Text that has been parsed as a number or an identifier is one, or the method has ended. */
  void afterCall(TreePath path, MethodInvocationTree call, Locals locals) {
    String name = String.valueOf(Names.usedBy(call.getMethodSelect()));
    if (call.getArguments().isEmpty() || !PARSER.matcher(name).matches()) return;
    vouchFor(new TreePath(path, call.getArguments().get(0)), locals);
  }

  private void vouch(Object key, Tree condition, Locals locals) {
    Integer value = locals.get(key);
    if (key instanceof String) locals.set(key, Graph.UNKNOWN);
    else if (value != null && value != Graph.UNKNOWN) locals.set(key, graph.add("checked", condition, null, value));
  }

  private Set<Object> checkedBy(TreePath path, boolean outcome) {
    Tree node = path.getLeaf();
    if (node instanceof ParenthesizedTree inner) return checkedBy(new TreePath(path, inner.getExpression()), outcome);
    if (node instanceof UnaryTree not) return checkedBy(new TreePath(path, not.getExpression()), !outcome);
    if (node instanceof MethodInvocationTree call) return checkedByCall(path, call, outcome);
    if (!(node instanceof BinaryTree binary)) return new HashSet<>();
    TreePath left = new TreePath(path, binary.getLeftOperand());
    TreePath right = new TreePath(path, binary.getRightOperand());
    Tree.Kind kind = binary.getKind();
    if (kind == Tree.Kind.CONDITIONAL_AND || kind == Tree.Kind.CONDITIONAL_OR) {
      Set<Object> checked = checkedBy(left, outcome);
      if ((kind == Tree.Kind.CONDITIONAL_AND) == outcome) checked.addAll(checkedBy(right, outcome));
      else checked.retainAll(checkedBy(right, outcome));
      return checked;
    }
    if (kind != (outcome ? Tree.Kind.EQUAL_TO : Tree.Kind.NOT_EQUAL_TO)) return new HashSet<>();
    return keysOf(left.getLeaf().getKind() == Tree.Kind.NULL_LITERAL ? right : left);
  }

  private Set<Object> checkedByCall(TreePath path, MethodInvocationTree call, boolean outcome) {
    String name = String.valueOf(Names.usedBy(call.getMethodSelect()));
    List<TreePath> subjects = new ArrayList<>();
    for (Tree argument : call.getArguments()) subjects.add(new TreePath(path, argument));
    TreePath receiver = receiverOf(path, call);
    boolean isOfString = receiver != null && isString(source.typeAt(receiver));
    // What `a.matches(b)` and `a.isEmpty()` check is the receiver. `pattern.matcher(a).matches()` is one step further.
    if (receiver != null && (isOfString || receiver.getLeaf() instanceof MethodInvocationTree)) subjects.add(receiver);
    if (receiver != null && receiver.getLeaf() instanceof MethodInvocationTree inner && name.equals("matches")) {
      for (Tree argument : inner.getArguments()) subjects.add(new TreePath(receiver, argument));
    }
    boolean isPositive =
      EQUALITY.matcher(name).matches() || EMPTINESS.matcher(name).matches() || name.matches("matches|contains(Key)?");
    boolean saysLittle = SAYS_LITTLE.matcher(name).matches() || (isOfString && name.equals("contains"));
    Set<Object> checked = new HashSet<>();
    // Of an unknown method it is not known which outcome means "valid".
    if (!saysLittle && (outcome || !isPositive)) subjects.forEach(subject -> checked.addAll(keysOf(subject)));
    return checked;
  }

  private Set<Object> keysOf(TreePath path) {
    Tree node = path.getLeaf();
    Set<Object> keys = new HashSet<>();
    if (node instanceof ParenthesizedTree inner) return keysOf(new TreePath(path, inner.getExpression()));
    Element element = node instanceof IdentifierTree ? source.elementAt(path) : null;
    if (element instanceof VariableElement) keys.add(element);
    if (!(node instanceof MethodInvocationTree call)) return keys;
    TreePath receiver = receiverOf(path, call);
    if (
      receiver != null && String.valueOf(Names.usedBy(call.getMethodSelect())).matches("trim|to(Lower|Upper)Case")
    ) return keysOf(receiver);
    if (!keyOf(source, call).isEmpty()) keys.add(keyOf(source, call));
    return keys;
  }

  private static TreePath receiverOf(TreePath path, MethodInvocationTree call) {
    return call.getMethodSelect() instanceof MemberSelectTree select
      ? new TreePath(new TreePath(path, select), select.getExpression())
      : null;
  }

  private static boolean isString(TypeMirror type) {
    return type != null && "java.lang.String".equals(TypeNames.erased(type));
  }
}
