package jspls.engine.symbols;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import jspls.engine.compiler.Analysis;
import jspls.engine.compiler.Request;
import jspls.engine.compiler.Source;
import jspls.engine.model.Focus;
import jspls.engine.model.Hierarchy;
import jspls.engine.model.Keys;
import jspls.engine.model.Mention;
import jspls.engine.model.Mentions;
import jspls.engine.model.Scanner;
import jspls.engine.model.Signatures;
import jspls.engine.model.Symbol;
import jspls.engine.model.Words;
import jspls.engine.text.Span;
import jspls.engine.text.UnusedImports;

/** The declarations and uses in a source, under binding keys. */
public final class SourceIndex {

  record Index(List<Occurrence> occurrences, List<Symbol> symbols, List<Implementation> inheritedImplementations) {}

  record Occurrence(int start, int end, String key, String role, String enclosing, Span extent) {}

  record Implementation(String method, String implemented) {}

  /** These call a constructor without naming its class. */
  private static final Pattern CONSTRUCTOR_CALL = Pattern.compile("\\b(?:this|super)\\s*\\(");

  private final Analysis source;
  private final Predicate<String> isWanted;
  private final Mentions mentions;
  private final Keys keys;
  private final Map<Element, Symbol> symbols = new LinkedHashMap<>();

  private SourceIndex(Analysis source, Predicate<String> isWanted) {
    this.isWanted = isWanted;
    this.source = source;
    this.mentions = new Mentions(source, isWanted);
    this.keys = mentions.keys();
  }

  public static List<?> index(Request request) {
    if (!request.params().has("names")) {
      return request.analyze(request.sources(), source -> new SourceIndex(source, name -> true).ofWanted());
    }
    Set<String> names = Set.copyOf(request.params().strings("names"));
    List<Source> pruned = request
      .sources()
      .stream()
      .map(source ->
        source.isUnit() ? Focus.on(request, source, placesOf(names, source)) : keepingBodiesWith(names, source)
      )
      .toList();
    return request.analyze(pruned, source -> new SourceIndex(source, names::contains).ofWanted());
  }

  public static Object indexAt(Request request) {
    int offset = request.params().number("offset");
    return request.analyze(Focus.on(request, request.source(), offset), source -> {
      SourceIndex index = new SourceIndex(source, name -> true);
      return index.of(index.mentions.at(offset), List.of());
    });
  }

  private static NavigableSet<Integer> placesOf(Set<String> names, Source source) {
    String text = source.text();
    NavigableSet<Integer> places = Focus.placesOf(names, text);
    CONSTRUCTOR_CALL.matcher(text)
      .results()
      .forEach(match -> places.add(match.start()));
    return places;
  }

  private static Source keepingBodiesWith(Set<String> names, Source source) {
    Source pruned = source.keepingBodies(span -> {
      String body = span.of(source.text());
      return names.stream().anyMatch(body::contains) || CONSTRUCTOR_CALL.matcher(body).find();
    });
    return pruned.withText(UnusedImports.blankedIn(pruned.text(), names));
  }

  private Index ofWanted() {
    List<Implementation> implementations = new ArrayList<>();
    for (TreePath declaration : Scanner.find(new TreePath(source.tree()), ClassTree.class::isInstance)) {
      if (source.elementAt(declaration) instanceof TypeElement type && !type.getInterfaces().isEmpty()) {
        implementations.addAll(inheritedImplementations(type));
      }
    }
    return of(
      mentions
        .all()
        .stream()
        .filter(mention -> isWanted.test(nameOf(mention)))
        .toList(),
      implementations
    );
  }

  private static String nameOf(Mention mention) {
    Element element = mention.element();
    return element.getKind() == ElementKind.CONSTRUCTOR
      ? Signatures.nameOf(element)
      : element.getSimpleName().toString();
  }

  private Index of(List<Mention> wanted, List<Implementation> implementations) {
    List<Occurrence> occurrences = wanted.stream().map(this::occurrenceOf).toList();
    return new Index(occurrences, List.copyOf(symbols.values()), implementations);
  }

  private Occurrence occurrenceOf(Mention mention) {
    boolean declares = mention.role() == Mention.Role.DECLARATION;
    Element enclosing = memberAround(declares ? mention.path().getParentPath() : mention.path());
    return new Occurrence(
      mention.span().start(),
      mention.span().end(),
      keyOf(mention.element()),
      Words.of(mention.role()),
      enclosing == null ? null : keyOf(enclosing),
      declares ? source.span(mention.path().getLeaf()) : null
    );
  }

  private Element memberAround(TreePath inner) {
    for (TreePath path = inner; path.getParentPath() != null; path = path.getParentPath()) {
      Tree node = path.getLeaf();
      boolean isField = node instanceof VariableTree && path.getParentPath().getLeaf() instanceof ClassTree;
      Element member =
        isField || node instanceof MethodTree || node instanceof ClassTree ? source.elementAt(path) : null;
      if (member != null) return member;
    }
    return null;
  }

  private String keyOf(Element element) {
    return symbols.computeIfAbsent(Keys.unified(element), unseen -> Symbol.of(unseen, source.compiler(), keys)).key();
  }

  private List<Implementation> inheritedImplementations(TypeElement type) {
    Hierarchy hierarchy = new Hierarchy(source.compiler());
    List<ExecutableElement> inherited = ElementFilter.methodsIn(
      hierarchy.members(
        type,
        member -> member.getModifiers().contains(Modifier.PUBLIC) && isWanted.test(member.getSimpleName().toString())
      )
    );
    List<Implementation> implementations = new ArrayList<>();
    for (ExecutableElement method : inherited) {
      Element owner = method.getEnclosingElement();
      if (owner == type || owner.getKind().isInterface()) continue;
      List<ExecutableElement> alreadyKnown = hierarchy.overridden(method, (TypeElement) owner);
      for (ExecutableElement implemented : hierarchy.overridden(method, type)) {
        if (!alreadyKnown.contains(implemented)) {
          implementations.add(new Implementation(keyOf(method), keyOf(implemented)));
        }
      }
    }
    return implementations;
  }
}
