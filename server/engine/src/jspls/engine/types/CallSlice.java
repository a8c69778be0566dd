package jspls.engine.types;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jspls.engine.compiler.Analysis;
import jspls.engine.model.Names;

/** Finds by syntax alone what the arguments of some calls are made of: all that is given to a name in them, and so on. */
final class CallSlice extends TreeScanner<Void, Void> {

  private final Set<String> calls;
  private final Map<String, List<Tree>> assignments = new HashMap<>();
  private final Deque<Tree> pending = new ArrayDeque<>();

  private CallSlice(Set<String> calls) {
    this.calls = calls;
  }

  /** Where each of those parts starts. */
  static List<Integer> placesIn(Analysis parsed, Set<String> calls) {
    CallSlice slice = new CallSlice(calls);
    slice.scan(parsed.tree(), null);
    List<Integer> places = new ArrayList<>();
    for (Tree part; (part = slice.pending.poll()) != null; ) {
      places.add(parsed.start(part));
      slice.follow(part);
    }
    return places;
  }

  @Override
  public Void scan(Tree node, Void unused) {
    Tree value = node == null ? null : Strings.valueGivenBy(node);
    if (value != null) {
      String name =
        node instanceof VariableTree variable ? variable.getName().toString() : Names.usedBy(Strings.targetOf(node));
      assignments.computeIfAbsent(name, first -> new ArrayList<>()).add(value);
    }
    return super.scan(node, null);
  }

  @Override
  public Void visitMethodInvocation(MethodInvocationTree call, Void unused) {
    note(Names.usedBy(call.getMethodSelect()), call.getArguments());
    return super.visitMethodInvocation(call, null);
  }

  @Override
  public Void visitNewClass(NewClassTree call, Void unused) {
    note(Names.usedBy(Names.bareType(call.getIdentifier())), call.getArguments());
    return super.visitNewClass(call, null);
  }

  private void note(String callee, List<? extends Tree> arguments) {
    if (callee != null && calls.contains(callee)) pending.addAll(arguments);
  }

  private void follow(Tree part) {
    new TreeScanner<Void, Void>() {
      @Override
      public Void visitIdentifier(IdentifierTree identifier, Void unused) {
        List<Tree> values = assignments.remove(identifier.getName().toString());
        if (values != null) pending.addAll(values);
        return null;
      }

      /** What a method returns is no constant, whatever it is given. */
      @Override
      public Void visitMethodInvocation(MethodInvocationTree call, Void unused) {
        return null;
      }
    }.scan(part, null);
  }
}
