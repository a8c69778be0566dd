package jspls.engine.model;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import javax.lang.model.element.Modifier;
import jspls.engine.compiler.Analysis;
import jspls.engine.compiler.Request;
import jspls.engine.compiler.Source;
import jspls.engine.text.Span;

/**
 * Blanks the code that has no bearing on some places. Parsing twice is far cheaper than resolving a long method, and
 * a page is one long method.
 */
public final class Focus extends TreeScanner<Void, Void> {

  private static final String NO_VALUE = "null";
  /** Lombok's stand-ins for {@code var}, which the parser takes for classes. */
  private static final Set<String> INFERRED_TYPES = Set.of("val", "var");

  private final Analysis source;
  private final NavigableSet<Integer> offsets;
  private final char[] text;

  private Focus(Analysis source, NavigableSet<Integer> offsets) {
    this.source = source;
    this.offsets = offsets;
    this.text = source.text().toCharArray();
  }

  /** Offsets stay as they are. */
  public static Source on(Request request, Source whole, int offset) {
    return on(request, whole, new TreeSet<>(Set.of(offset)));
  }

  public static Source on(Request request, Source whole, NavigableSet<Integer> offsets) {
    return on(request, whole, offsets, parsed -> List.of());
  }

  /** Also keeps the places that `further` finds in the same bodies. */
  public static Source on(
    Request request,
    Source whole,
    NavigableSet<Integer> offsets,
    Function<Analysis, List<Integer>> further
  ) {
    return request.query(compiler -> {
      Analysis parsed = compiler.parse(whole.keepingBodies(body -> touchesAny(body, offsets)));
      Focus focus = new Focus(parsed, new TreeSet<>(offsets));
      focus.offsets.addAll(further.apply(parsed));
      focus.scan(focus.source.tree().getTypeDecls(), null);
      return whole.withText(new String(focus.text));
    });
  }

  /** Wherever one of the names is spelt. */
  public static NavigableSet<Integer> placesOf(Set<String> names, String text) {
    NavigableSet<Integer> places = new TreeSet<>();
    for (String name : names) {
      for (int at = text.indexOf(name); at >= 0 && at < text.length(); at = text.indexOf(name, at + 1)) places.add(at);
    }
    return places;
  }

  public static boolean isInferred(VariableTree variable) {
    return variable.getType() == null || INFERRED_TYPES.contains(String.valueOf(Names.usedBy(variable.getType())));
  }

  /** The statements of a lambda decide which overload it is passed to, so expressions are left whole. */
  @Override
  public Void scan(Tree node, Void unused) {
    return node == null || node instanceof ExpressionTree ? null : super.scan(node, null);
  }

  @Override
  public Void visitBlock(BlockTree block, Void unused) {
    for (StatementTree statement : block.getStatements()) {
      Span span = source.span(statement);
      if (span.start() < 0 || span.end() <= span.start()) continue;
      if (touchesAny(span, offsets)) scan(statement, null);
      else if (offsets.higher(span.end()) != null) trimEarlier(statement, span);
      else blank(span);
    }
    return null;
  }

  private static boolean touchesAny(Span span, NavigableSet<Integer> offsets) {
    Integer next = offsets.ceiling(span.start());
    return next != null && span.touches(next);
  }

  private void trimEarlier(StatementTree statement, Span span) {
    if (statement instanceof VariableTree variable) dropInitializer(variable);
    else if (!(statement instanceof ClassTree) && !mayBindPattern(span)) blank(span);
  }

  private boolean mayBindPattern(Span statement) {
    return statement.of(source.text()).contains("instanceof");
  }

  private void dropInitializer(VariableTree variable) {
    boolean mayBeConstant = variable.getModifiers().getFlags().contains(Modifier.FINAL);
    if (isInferred(variable) || mayBeConstant || variable.getInitializer() == null) return;
    Span value = source.span(variable.getInitializer());
    if (value.start() < 0 || value.end() - value.start() < NO_VALUE.length()) return;
    blank(value);
    NO_VALUE.getChars(0, NO_VALUE.length(), text, value.start());
  }

  private void blank(Span span) {
    Arrays.fill(text, span.start(), Math.min(span.end(), text.length), ' ');
  }
}
