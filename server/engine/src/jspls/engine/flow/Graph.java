package jspls.engine.flow;

import com.sun.source.tree.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import jspls.engine.compiler.Analysis;
import jspls.engine.model.Hierarchy;
import jspls.engine.model.TypeNames;
import jspls.engine.text.Span;

/** The values of a source. Each refers by index to those that it is made of, which come before it. */
final class Graph {

  /** The kinds and their fields are described with the client's type. */
  record Value(
    String kind,
    Integer start,
    Integer end,
    String name,
    List<Integer> parts,
    String type,
    String owner,
    Integer method,
    List<String> annotations
  ) {}

  record Method(int start, String name, List<String> annotations, List<Integer> parameters, List<Integer> returns) {}

  record Comparison(Span left, Span right, int leftValue, int rightValue, boolean isNegated) {}

  static final int UNKNOWN = 0;

  final List<Value> values = new ArrayList<>();
  final Map<String, List<String>> supertypes = new HashMap<>();
  final List<Method> methods = new ArrayList<>();
  final List<Integer> fieldWrites = new ArrayList<>();
  final List<Comparison> comparisons = new ArrayList<>();
  private final Analysis source;

  Graph(Analysis source) {
    this.source = source;
    add(new Value("unknown", null, null, null, List.of(), null, null, null, null));
  }

  int add(Value value) {
    values.add(value);
    return values.size() - 1;
  }

  int add(String kind, Tree node, String name, Integer... parts) {
    return add(
      new Value(kind, source.start(node), source.end(node), name, Arrays.asList(parts), null, null, null, null)
    );
  }

  int either(int first, int second) {
    if (first == second) return first;
    return add(new Value("either", null, null, null, List.of(first, second), null, null, null, null));
  }

  /** The erased name of a type, under which its supertypes are listed. Null where it does not resolve. */
  String noteOwner(TypeMirror type) {
    TypeElement owner = type == null ? null : TypeNames.classOf(type);
    if (owner == null) return null;
    String name = owner.getQualifiedName().toString();
    supertypes.computeIfAbsent(name, first ->
      new Hierarchy(source.compiler())
        .lineage(owner)
        .stream()
        .map(each -> each.getQualifiedName().toString())
        .toList()
    );
    return name;
  }
}
