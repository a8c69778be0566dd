package jspls.engine.types;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import jspls.engine.compiler.Analysis;
import jspls.engine.compiler.Request;
import jspls.engine.compiler.Source;
import jspls.engine.model.Focus;
import jspls.engine.model.Hierarchy;
import jspls.engine.model.Keys;
import jspls.engine.model.Mentions;
import jspls.engine.model.Names;
import jspls.engine.model.Scanner;
import jspls.engine.model.Signatures;
import jspls.engine.model.TypeNames;
import jspls.engine.text.Span;
import jspls.engine.types.Strings.Constant;

/** What the methods of a source are annotated with, return, and pass to methods of some names. */
public final class MethodFacts {

  record Method(
    int start,
    int end,
    String name,
    String type,
    List<Annotation> annotations,
    String key,
    String classKey,
    List<Annotation> classAnnotations,
    List<Variable> parameters,
    List<Expression> returns,
    List<Call> calls,
    Set<String> callees
  ) {}

  record Variable(int start, int end, String name, String type, List<Annotation> annotations) {}

  record Annotation(int start, int end, String name, Map<String, List<Constant>> values) {}

  record Expression(int start, int end, String type, String constant, List<Constant> strings) {}

  record Call(
    int start,
    int end,
    String name,
    String key,
    String receiverType,
    List<String> receiverSupertypes,
    List<Expression> arguments
  ) {}

  private final Analysis source;
  private final Set<String> names;
  private final Mentions mentions;
  private final Keys keys;
  private final Strings strings;

  private MethodFacts(Analysis source, Set<String> names) {
    this.source = source;
    this.names = names;
    this.mentions = new Mentions(source, name -> false);
    this.keys = mentions.keys();
    this.strings = new Strings(source);
  }

  public static List<?> methodFacts(Request request) {
    Set<String> names = Set.copyOf(request.params().strings("names"));
    List<Source> sources = request
      .sources()
      .stream()
      .map(source -> source.isUnit() ? sliced(request, source, names) : source)
      .toList();
    return request.analyze(sources, source -> {
      MethodFacts facts = new MethodFacts(source, names);
      List<TreePath> methods = Scanner.find(new TreePath(source.tree()), MethodTree.class::isInstance);
      return methods.stream().map(facts::method).filter(Objects::nonNull).toList();
    });
  }

  private static Source sliced(Request request, Source unit, Set<String> names) {
    return Focus.on(request, unit, Focus.placesOf(names, unit.text()), parsed -> CallSlice.placesIn(parsed, names));
  }

  private Method method(TreePath path) {
    MethodTree tree = (MethodTree) path.getLeaf();
    Span name = Names.ofDeclaration(source, tree);
    if (name == null || !(source.elementAt(path) instanceof ExecutableElement method)) return null;
    TreePath owner = Scanner.enclosing(path, ClassTree.class);
    Body body = new Body();
    if (tree.getBody() != null) body.scan(new TreePath(path, tree.getBody()), null);
    return new Method(
      name.start(),
      name.end(),
      Signatures.nameOf(method),
      TypeTexts.of(method.getReturnType()),
      annotations(path, tree.getModifiers()),
      keys.of(method),
      keys.of(method.getEnclosingElement()),
      annotations(owner, ((ClassTree) owner.getLeaf()).getModifiers()),
      tree
        .getParameters()
        .stream()
        .map(each -> variable(new TreePath(path, each)))
        .filter(Objects::nonNull)
        .toList(),
      body.returns,
      body.calls,
      body.callees
    );
  }

  private Variable variable(TreePath path) {
    VariableTree tree = (VariableTree) path.getLeaf();
    Span name = Names.ofDeclaration(source, tree);
    if (name == null) return null;
    String type = TypeTexts.of(source.typeAt(path));
    return new Variable(
      name.start(),
      name.end(),
      tree.getName().toString(),
      type,
      annotations(path, tree.getModifiers())
    );
  }

  private List<Annotation> annotations(TreePath owner, ModifiersTree modifiers) {
    return modifiers
      .getAnnotations()
      .stream()
      .map(tree -> annotation(new TreePath(owner, tree), tree))
      .toList();
  }

  private Annotation annotation(TreePath path, AnnotationTree tree) {
    Map<String, List<Constant>> values = new LinkedHashMap<>();
    for (ExpressionTree argument : tree.getArguments()) {
      String element = argument instanceof AssignmentTree named ? named.getVariable().toString() : "value";
      Tree value = argument instanceof AssignmentTree named ? named.getExpression() : argument;
      values.put(element, strings.possible(new TreePath(path, value)));
    }
    Element type = source.elementAt(new TreePath(path, tree.getAnnotationType()));
    Object name = type instanceof TypeElement resolved ? resolved.getQualifiedName() : tree.getAnnotationType();
    return new Annotation(source.start(tree), source.end(tree), name.toString(), values);
  }

  private Expression expression(TreePath path) {
    Span span = source.span(path.getLeaf());
    String type = TypeTexts.of(source.typeAt(path));
    return new Expression(span.start(), span.end(), type, strings.certain(path), strings.possible(path));
  }

  /** Walks one method, with its lambdas and without its classes. */
  private final class Body extends Scanner {

    private final List<Expression> returns = new ArrayList<>();
    private final List<Call> calls = new ArrayList<>();
    private final Set<String> callees = new LinkedHashSet<>();
    private int lambdaDepth;

    @Override
    public Void visitClass(ClassTree node, Void unused) {
      return null;
    }

    @Override
    public Void visitLambdaExpression(LambdaExpressionTree node, Void unused) {
      lambdaDepth++;
      super.visitLambdaExpression(node, null);
      lambdaDepth--;
      return null;
    }

    @Override
    public Void visitReturn(ReturnTree node, Void unused) {
      if (lambdaDepth == 0 && node.getExpression() != null) returns.add(expression(child(node.getExpression())));
      return super.visitReturn(node, null);
    }

    @Override
    public Void visitMethodInvocation(MethodInvocationTree node, Void unused) {
      Tree receiver =
        node.getMethodSelect() instanceof MemberSelectTree select
          ? select.getExpression()
          : Scanner.enclosing(getCurrentPath(), ClassTree.class).getLeaf();
      note(Names.usedBy(node.getMethodSelect()), receiver, node.getArguments());
      return super.visitMethodInvocation(node, null);
    }

    @Override
    public Void visitNewClass(NewClassTree node, Void unused) {
      note(Names.usedBy(Names.bareType(node.getIdentifier())), node.getIdentifier(), node.getArguments());
      return super.visitNewClass(node, null);
    }

    private void note(String name, Tree receiver, List<? extends ExpressionTree> arguments) {
      Element callee = source.elementAt(getCurrentPath()) instanceof ExecutableElement resolved ? resolved : null;
      if (callee != null && mentions.declarationOf(callee) != null) callees.add(keys.of(callee));
      if (name == null || !names.contains(name)) return;
      Span span = source.span(getCurrentPath().getLeaf());
      TypeMirror receiverType = source.typeAt(child(receiver));
      calls.add(
        new Call(
          span.start(),
          span.end(),
          name,
          callee == null ? null : keys.of(callee),
          TypeTexts.of(receiverType),
          supertypesOf(TypeNames.classOf(receiverType)),
          arguments
            .stream()
            .map(argument -> expression(child(argument)))
            .toList()
        )
      );
    }

    private List<String> supertypesOf(TypeElement type) {
      if (type == null) return List.of();
      return new Hierarchy(source.compiler())
        .lineage(type)
        .stream()
        .map(each -> each.getQualifiedName().toString())
        .toList();
    }
  }
}
