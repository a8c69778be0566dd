package jspls.engine.check;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ErroneousTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Name;

/** What a piece of code names, declares and does, as far as its syntax tells. */
final class Ingredients extends TreeScanner<Void, Void> {

  final List<Name> mentioned = new ArrayList<>();
  final List<Name> declared = new ArrayList<>();
  boolean declaresClass;
  boolean assigns;
  /** Whether it is whole, and holds no declaration, statement or code that runs later. */
  boolean isPlain = true;

  Ingredients(Tree code) {
    scan(code, null);
  }

  @Override
  public Void scan(Tree node, Void unused) {
    if (node == null) return null;
    switch (node.getKind()) {
      case LAMBDA_EXPRESSION, MEMBER_REFERENCE, SWITCH_EXPRESSION, CLASS, VARIABLE, ERRONEOUS -> isPlain = false;
      case PREFIX_INCREMENT, PREFIX_DECREMENT, POSTFIX_INCREMENT, POSTFIX_DECREMENT -> assigns = true;
      default -> assigns |= node.getKind().name().endsWith("ASSIGNMENT");
    }
    return super.scan(node, null);
  }

  @Override
  public Void visitIdentifier(IdentifierTree identifier, Void unused) {
    mentioned.add(identifier.getName());
    return null;
  }

  @Override
  public Void visitVariable(VariableTree variable, Void unused) {
    declared.add(variable.getName());
    return super.visitVariable(variable, null);
  }

  @Override
  public Void visitClass(ClassTree type, Void unused) {
    declaresClass |= !type.getSimpleName().isEmpty();
    return super.visitClass(type, null);
  }

  @Override
  public Void visitErroneous(ErroneousTree node, Void unused) {
    return scan(node.getErrorTrees(), null);
  }
}
