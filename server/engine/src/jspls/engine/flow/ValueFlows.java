package jspls.engine.flow;

import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import jspls.engine.compiler.Analysis;
import jspls.engine.compiler.Request;
import jspls.engine.model.Scanner;
import jspls.engine.protocol.Message;

/** Where the values in a source come from. It knows no framework: the client says what is a source or an escaper. */
public final class ValueFlows {

  public record Answer(
    List<Graph.Value> values,
    Map<String, List<String>> supertypes,
    List<Graph.Method> methods,
    List<Integer> fieldWrites,
    List<Graph.Comparison> comparisons,
    List<Continuations.Continuation> continuations
  ) {}

  private ValueFlows() {}

  public static List<?> valueFlows(Request request) {
    return request.analyze(request.sources(), source -> in(source, request.params()));
  }

  public static Answer in(Analysis source, Message patterns) {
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
      new Continuations(source, Pattern.compile(patterns.string("harmless"))).after(
        Pattern.compile(patterns.string("leaving"))
      )
    );
  }
}
