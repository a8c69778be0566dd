package jspls.engine.flow;

import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import jspls.engine.compiler.Request;
import jspls.engine.model.Scanner;

/** Where the values in a source come from. It knows no framework: the client says what is a source or an escaper. */
public final class ValueFlows {

  record Answer(
    List<Graph.Value> values,
    Map<String, List<String>> supertypes,
    List<Graph.Method> methods,
    List<Integer> fieldWrites,
    List<Graph.Comparison> comparisons,
    List<Continuations.Continuation> continuations
  ) {}

  private ValueFlows() {}

  public static List<?> valueFlows(Request request) {
    Pattern leaving = Pattern.compile(request.params().string("leaving"));
    Pattern harmless = Pattern.compile(request.params().string("harmless"));
    return request.analyze(request.sources(), source -> {
      Graph graph = new Graph(source);
      for (TreePath method : Scanner.find(new TreePath(source.tree()), MethodTree.class::isInstance)) {
        new Statements(source, graph).read(method);
      }
      return new Answer(
        graph.values,
        graph.supertypes,
        graph.methods,
        graph.fieldWrites,
        graph.comparisons,
        new Continuations(source, harmless).after(leaving)
      );
    });
  }
}
