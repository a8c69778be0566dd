package jspls.engine.check;

import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import jspls.engine.compiler.Analysis;
import jspls.engine.compiler.ErrorLog.JavaError;
import jspls.engine.internals.Javac;

/**
 * Finds the Java that is newer than the level at which the server compiles pages. javac has no level below 8, and at a
 * low level it would not resolve the names in such code, which editing needs.
 */
final class LanguageLevel extends TreePathScanner<Void, Void> {

  private static final String CODE = "engine.level";
  private static final Pattern VAR_BEFORE_NAME = Pattern.compile("\\b(var)\\s+$");
  private static final int LOOK_BACK = 80;

  private final Analysis unit;
  private final int level;
  private final int release;
  private final List<JavaError> found = new ArrayList<>();

  private LanguageLevel(Analysis unit, int level, int release) {
    this.unit = unit;
    this.level = level;
    this.release = release;
  }

  /** What is newer than {@code release}, at which the unit was compiled, javac has reported itself. */
  static List<JavaError> excessIn(Analysis unit, int level, int release) {
    LanguageLevel scanner = new LanguageLevel(unit, level, release);
    if (level < release) scanner.scan(new TreePath(unit.tree()), null);
    return scanner.found;
  }

  @Override
  public Void scan(Tree node, Void unused) {
    if (node != null) inspect(node, new TreePath(getCurrentPath(), node));
    return super.scan(node, null);
  }

  private void inspect(Tree node, TreePath path) {
    switch (node.getKind()) {
      case UNION_TYPE -> needs(7, "A catch of several types", node);
      case LAMBDA_EXPRESSION -> needs(8, "A lambda", node);
      case MEMBER_REFERENCE -> needs(8, "A method reference", node);
      case SWITCH_EXPRESSION -> needs(14, "A switch expression", node);
      case RECORD -> needs(16, "A record", node);
      default -> {
        if (node instanceof LiteralTree literal) inspectLiteral(literal);
        else if (node instanceof IdentifierTree) inspectName(path);
        else if (node instanceof VariableTree variable) inspectVariable(variable);
        else if (node instanceof MethodInvocationTree) inspectCall(path);
        else if (node instanceof NewClassTree creation) inspectCreation(creation);
        else if (node instanceof TryTree attempt) inspectResources(attempt);
        else if (node instanceof SwitchTree choice) inspectSwitch(choice, path);
        else if (node instanceof ClassTree type) inspectClass(type, path);
        else if (node instanceof BindingPatternTree) inspectPattern(path);
      }
    }
  }

  private void inspectLiteral(LiteralTree literal) {
    int start = unit.start(literal);
    if (start < 0 || unit.end(literal) <= start) return;
    if (unit.text().startsWith("\"\"\"", start)) needs(15, "A text block", start, start + 3);
    if (level >= 7 || !(literal.getValue() instanceof Number)) return;
    String written = unit.span(literal).of(unit.text());
    if (written.contains("_") || written.matches("-?0[bB].*")) needs(7, "A number in this form", literal);
  }

  private void inspectName(TreePath name) {
    if (level >= 8 || !(unit.elementAt(name) instanceof VariableElement variable)) return;
    if (variable.getKind().isField() || variable.getModifiers().contains(Modifier.FINAL)) return;
    TreePath user = name;
    while (user != null && !(user.getLeaf() instanceof ClassTree)) user = user.getParentPath();
    Element userClass = user == null ? null : unit.elementAt(user);
    Element owner = variable.getEnclosingElement();
    while (owner != null && !owner.getKind().isClass() && !owner.getKind().isInterface()) {
      owner = owner.getEnclosingElement();
    }
    if (userClass != null && owner != null && !owner.equals(userClass)) {
      needs(8, "In an inner class, a local variable that is not declared final", name.getLeaf());
    }
  }

  private void inspectVariable(VariableTree variable) {
    int name = Javac.pointOf(variable);
    if (level >= 10 || name < 0 || name > unit.text().length()) return;
    if (variable.getType() != null && unit.end(variable.getType()) >= 0) return;
    Matcher word = VAR_BEFORE_NAME.matcher(unit.text()).region(Math.max(0, name - LOOK_BACK), name);
    if (word.find()) needs(10, "'var'", word.start(1), word.end(1));
  }

  private void inspectCall(TreePath call) {
    Element method = level < 8 ? unit.elementAt(call) : null;
    if (method == null || method.getKind() != ElementKind.METHOD) return;
    if (method.getModifiers().contains(Modifier.STATIC) && method.getEnclosingElement().getKind().isInterface()) {
      needs(8, "A static method of an interface", ((MethodInvocationTree) call.getLeaf()).getMethodSelect());
    }
  }

  private void inspectCreation(NewClassTree creation) {
    if (!(creation.getIdentifier() instanceof ParameterizedTypeTree type) || !type.getTypeArguments().isEmpty()) return;
    if (creation.getClassBody() == null) needs(7, "'<>'", type);
    else needs(9, "'<>' with an anonymous class", type);
  }

  private void inspectResources(TryTree attempt) {
    for (Tree resource : attempt.getResources()) {
      if (resource instanceof VariableTree) needs(7, "A try with resources", resource);
      else needs(9, "A resource that is declared outside its try", resource);
    }
  }

  private void inspectSwitch(SwitchTree choice, TreePath path) {
    Tree selector = choice.getExpression();
    if (level < 7 && String.valueOf(unit.typeAt(new TreePath(path, selector))).equals("java.lang.String")) {
      needs(7, "A switch on a string", selector);
    }
    for (CaseTree branch : choice.getCases()) {
      if (branch.getCaseKind() == CaseTree.CaseKind.RULE) needs(14, "A case with '->'", branch);
      else if (branch.getExpressions().size() > 1) needs(14, "A case with several values", branch);
      else continue;
      return;
    }
  }

  private void inspectClass(ClassTree type, TreePath path) {
    if (type.getModifiers().getFlags().contains(Modifier.SEALED)) needs(17, "A sealed type", type);
    boolean isInterface = type.getKind() == Tree.Kind.INTERFACE;
    boolean isLocal = path.getParentPath().getLeaf().getKind() == Tree.Kind.BLOCK;
    if (isLocal && (isInterface || type.getKind() == Tree.Kind.ENUM)) needs(16, "A local enum or interface", type);
    for (Tree member : isInterface ? type.getMembers() : List.<Tree>of()) {
      if (!(member instanceof MethodTree method) || method.getBody() == null) continue;
      if (method.getModifiers().getFlags().contains(Modifier.PRIVATE)) needs(
        9,
        "A private method in an interface",
        method
      );
      else needs(8, "A method with a body in an interface", method);
    }
  }

  private void inspectPattern(TreePath pattern) {
    if (pattern.getParentPath().getLeaf().getKind() == Tree.Kind.INSTANCE_OF) {
      needs(16, "A pattern in instanceof", pattern.getLeaf());
    } else {
      needs(21, "A pattern in a case or a record", pattern.getLeaf());
    }
  }

  private void needs(int since, String feature, Tree node) {
    needs(since, feature, unit.start(node), unit.end(node));
  }

  private void needs(int since, String feature, int start, int end) {
    if (since <= level || since > release || start < 0 || end < start) return;
    found.add(new JavaError(start, end, start, CODE, feature + " needs Java " + since, null));
  }
}
