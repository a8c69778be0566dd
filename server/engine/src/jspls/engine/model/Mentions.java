package jspls.engine.model;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.PackageTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import jspls.engine.compiler.Analysis;
import jspls.engine.model.Mention.Role;
import jspls.engine.text.Span;

/** Every name in a source that resolves. */
public final class Mentions extends Scanner {

  private static final Set<String> NOT_VARIABLES = Set.of("this", "super", "class");

  private final Analysis source;
  private final Predicate<String> isWanted;
  private final List<Mention> mentions = new ArrayList<>();
  /** {@code int a, b} has one type for two variables, and javac shares other nodes too. */
  private final Map<Integer, List<Element>> mentionedAt = new HashMap<>();
  private final Map<Element, Integer> declaredAt = new HashMap<>();
  private final Set<String> unresolved = new HashSet<>();

  public Mentions(Analysis source) {
    this(source, name -> true);
  }

  /** May leave out the uses of names that are not wanted. */
  public Mentions(Analysis source, Predicate<String> isWanted) {
    this.source = source;
    this.isWanted = isWanted;
    scan(source.tree(), null);
    mentions.sort(Comparator.comparingInt(mention -> mention.span().start()));
  }

  /** In the order of the text. */
  public List<Mention> all() {
    return mentions;
  }

  /** Those of the one name that an offset touches. */
  public List<Mention> at(int offset) {
    return mentions
      .stream()
      .filter(mention -> mention.span().touches(offset))
      .toList();
  }

  /** The identifiers that stand for nothing. */
  public Set<String> unresolved() {
    return unresolved;
  }

  /** Where the name of something is declared in this source, or null. */
  public Integer declarationOf(Element element) {
    return declaredAt.get(element);
  }

  public Keys keys() {
    return new Keys(source.compiler(), source.source().id(), declaredAt);
  }

  @Override
  public Void visitClass(ClassTree node, Void unused) {
    Element type = declare();
    if (type != null) declaredAt.putIfAbsent(type, source.start(node));
    return super.visitClass(node, null);
  }

  @Override
  public Void visitMethod(MethodTree node, Void unused) {
    declare();
    return super.visitMethod(node, null);
  }

  @Override
  public Void visitVariable(VariableTree node, Void unused) {
    Element variable = declare();
    if (
      variable != null &&
      variable.getKind() == ElementKind.ENUM_CONSTANT &&
      node.getInitializer() instanceof NewClassTree creation
    ) {
      add(Names.ofDeclaration(source, node), constructorOf(child(creation)), Role.CALL);
    }
    return super.visitVariable(node, null);
  }

  @Override
  public Void visitTypeParameter(TypeParameterTree node, Void unused) {
    declare();
    return super.visitTypeParameter(node, null);
  }

  @Override
  public Void visitNewClass(NewClassTree node, Void unused) {
    add(Names.ofUse(source, Names.bareType(node.getIdentifier())), constructorOf(getCurrentPath()), Role.CALL);
    return super.visitNewClass(node, null);
  }

  @Override
  public Void visitIdentifier(IdentifierTree node, Void unused) {
    use();
    return null;
  }

  @Override
  public Void visitMemberSelect(MemberSelectTree node, Void unused) {
    if (getCurrentPath().getParentPath().getLeaf() instanceof ImportTree imported && imported.isStatic()) {
      for (Element member : staticallyImported(source, getCurrentPath())) {
        add(Names.ofUse(source, node), member, Role.IMPORT);
      }
    } else {
      use();
    }
    return super.visitMemberSelect(node, null);
  }

  @Override
  public Void visitMemberReference(MemberReferenceTree node, Void unused) {
    use();
    return super.visitMemberReference(node, null);
  }

  /** The members that a static import brings in, given the path of its name. */
  public static List<Element> staticallyImported(Analysis source, TreePath name) {
    if (
      !(name.getLeaf() instanceof MemberSelectTree select) ||
      !(source.elementAt(new TreePath(name, select.getExpression())) instanceof TypeElement owner)
    ) {
      return List.of();
    }
    boolean importsAll = select.getIdentifier().contentEquals("*");
    return new Hierarchy(source.compiler()).members(
      owner,
      member ->
        member.getModifiers().contains(Modifier.STATIC) &&
        (importsAll || member.getSimpleName().equals(select.getIdentifier()))
    );
  }

  private Element declare() {
    TreePath path = getCurrentPath();
    Element element = source.elementAt(path);
    Span name = Names.ofDeclaration(source, path.getLeaf());
    if (element == null || name == null) return element;
    declaredAt.putIfAbsent(Keys.unified(element), name.start());
    add(name, element, Role.DECLARATION);
    if (!Keys.isLocal(element) || element.getEnclosingElement() instanceof TypeElement) {
      DocMentions.find(source, path, (span, mentioned) -> add(span, mentioned, Role.JAVADOC));
    }
    return element;
  }

  private void use() {
    Tree node = getCurrentPath().getLeaf();
    String written = Names.usedBy(node);
    if (
      written != null &&
      !(node instanceof MemberReferenceTree) &&
      !NOT_VARIABLES.contains(written) &&
      !isWanted.test(written)
    ) return;
    Span name = Names.ofUse(source, node);
    if (name == null) return;
    Element element = source.elementAt(getCurrentPath());
    // javac takes a name that it cannot find for a package, and this, super and class for variables.
    boolean isUnresolved = element == null || (element instanceof PackageElement && isUnqualified());
    boolean isKeyword = element instanceof VariableElement && NOT_VARIABLES.contains(Names.usedBy(node));
    if (isUnresolved && node instanceof IdentifierTree) unresolved.add(Names.usedBy(node));
    else if (element != null && !isKeyword) add(name, element, roleOf(getCurrentPath(), element));
  }

  private boolean isUnqualified() {
    Tree parent = getCurrentPath().getParentPath().getLeaf();
    return !(parent instanceof MemberSelectTree) && !(parent instanceof PackageTree);
  }

  private void add(Span span, Element found, Role role) {
    if (span == null || found == null) return;
    Element element = Keys.unified(componentFor(found));
    List<Element> earlier = mentionedAt.computeIfAbsent(span.start(), start -> new ArrayList<>());
    if (earlier.contains(element)) return;
    earlier.add(element);
    mentions.add(new Mention(span, element, role, getCurrentPath()));
  }

  /** The parameters of a record's compact constructor are not written, and go by the components' names. */
  private Element componentFor(Element element) {
    if (element.getKind() != ElementKind.PARAMETER || declaredAt.containsKey(element)) return element;
    return Objects.requireNonNullElse(Keys.accessorOf(Keys.classHolding(element), element), element);
  }

  /** That of an anonymous class only hands on to the one that the user means. */
  private Element constructorOf(TreePath creation) {
    ClassTree body = ((NewClassTree) creation.getLeaf()).getClassBody();
    if (body == null) return source.elementAt(creation) instanceof ExecutableElement constructor ? constructor : null;
    for (Tree member : body.getMembers()) {
      if (
        member instanceof MethodTree made &&
        made.getReturnType() == null &&
        source.end(made) < 0 &&
        made.getBody().getStatements().get(0) instanceof ExpressionStatementTree first
      ) {
        Element constructor = source.elementAt(new TreePath(creation, first.getExpression()));
        return constructor == null || TypeNames.isObject(constructor.getEnclosingElement().asType())
          ? null
          : constructor;
      }
    }
    return null;
  }

  private static Role roleOf(TreePath path, Element element) {
    Tree node = path.getLeaf();
    Tree parent = path.getParentPath().getLeaf();
    if (parent instanceof PackageTree) return Role.DECLARATION;
    if (parent.getKind() == Tree.Kind.PARENTHESIZED) return roleOf(path.getParentPath(), element);
    if (element instanceof ExecutableElement) {
      return parent instanceof MethodInvocationTree || node instanceof MemberReferenceTree ? Role.CALL : Role.READ;
    }
    if (element instanceof VariableElement) return isAssigned(node, parent) ? Role.WRITE : Role.READ;
    for (Tree outer : path) if (outer instanceof ImportTree) return Role.IMPORT;
    return Role.READ;
  }

  private static boolean isAssigned(Tree node, Tree parent) {
    return switch (parent.getKind()) {
      case PREFIX_INCREMENT, PREFIX_DECREMENT, POSTFIX_INCREMENT, POSTFIX_DECREMENT -> true;
      default -> (parent instanceof AssignmentTree assignment && assignment.getVariable() == node) ||
        (parent instanceof CompoundAssignmentTree compound && compound.getVariable() == node);
    };
  }
}
