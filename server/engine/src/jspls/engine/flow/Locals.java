package jspls.engine.flow;

import java.util.HashMap;
import java.util.Map;

/**
 * What each variable holds at one point of a method. A key is a variable's element, or the text of a call whose result
 * a condition has vouched for.
 */
final class Locals {

  private final Graph graph;
  private final Map<Object, Integer> values;
  private boolean isReachable;

  Locals(Graph graph) {
    this(graph, new HashMap<>(), true);
  }

  private Locals(Graph graph, Map<Object, Integer> values, boolean isReachable) {
    this.graph = graph;
    this.values = values;
    this.isReachable = isReachable;
  }

  Integer get(Object key) {
    return values.get(key);
  }

  void set(Object key, int value) {
    values.put(key, value);
  }

  Locals copy() {
    return new Locals(graph, new HashMap<>(values), isReachable);
  }

  Locals unreachable() {
    isReachable = false;
    return this;
  }

  /** Where two paths meet. It may change and give back either of them. */
  Locals merge(Locals other) {
    if (!other.isReachable) return this;
    if (!isReachable) return other;
    values.keySet().removeIf(key -> key instanceof String && !other.values.containsKey(key));
    other.values.forEach((key, value) -> {
      if (!(key instanceof String)) values.merge(key, value, graph::either);
    });
    return this;
  }
}
