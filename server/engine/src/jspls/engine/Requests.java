package jspls.engine;

import jspls.engine.check.Checks;
import jspls.engine.check.Summaries;
import jspls.engine.compiler.Request;
import jspls.engine.completion.Completions;
import jspls.engine.editing.Documentation;
import jspls.engine.editing.Hovers;
import jspls.engine.editing.Imports;
import jspls.engine.editing.SignatureHelp;
import jspls.engine.editing.Tokens;
import jspls.engine.flow.ValueFlows;
import jspls.engine.run.Compilations;
import jspls.engine.symbols.Lookups;
import jspls.engine.symbols.Outline;
import jspls.engine.symbols.SourceIndex;
import jspls.engine.types.MethodFacts;
import jspls.engine.types.TypeViews;

/** The table of requests. Their parameters and answers are described with the client's types. */
final class Requests {

  private Requests() {}

  static Object answer(Request request) {
    String method = request.params().string("method");
    return switch (method) {
      case "check" -> Checks.check(request);
      case "checkWithFlows" -> Checks.checkWithFlows(request);
      case "summarize" -> Summaries.summarize(request);
      case "index" -> SourceIndex.index(request);
      case "indexAt" -> SourceIndex.indexAt(request);
      case "locate" -> Lookups.locate(request);
      case "lookUp" -> Lookups.lookUp(request);
      case "declaredMembers" -> Lookups.declaredMembers(request);
      case "subtypes" -> Lookups.subtypes(request);
      case "outline" -> Outline.outline(request);
      case "viewTypes" -> TypeViews.viewTypes(request);
      case "methodFacts" -> MethodFacts.methodFacts(request);
      case "valueFlows" -> ValueFlows.valueFlows(request);
      case "complete" -> Completions.complete(request);
      case "completeClassName" -> Completions.completeClassName(request);
      case "classesNamed" -> Completions.classesNamed(request);
      case "hover" -> Hovers.hover(request);
      case "signatureHelp" -> SignatureHelp.signatureHelp(request);
      case "documentation" -> Documentation.documentation(request);
      case "imports" -> Imports.imports(request);
      case "tokens" -> Tokens.tokens(request);
      case "compile" -> Compilations.compile(request);
      case "compileToRun" -> Compilations.compileToRun(request);
      default -> throw new IllegalArgumentException("Unknown request " + method);
    };
  }
}
