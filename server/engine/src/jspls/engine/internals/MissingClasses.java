package jspls.engine.internals;

import com.sun.tools.javac.code.DeferredCompletionFailureHandler;
import com.sun.tools.javac.code.Kinds;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.Completer;
import com.sun.tools.javac.code.Symbol.CompletionFailure;
import com.sun.tools.javac.code.Symtab;
import java.util.HashMap;
import java.util.Map;

/**
 * javac reports a missing or damaged class file once, then marks its symbol as erroneous and keeps quiet. The mark is
 * undone after each unit, or only the first unit to need the class would get the error.
 */
final class MissingClasses implements DeferredCompletionFailureHandler.Handler {

  private final Map<ClassSymbol, Runnable> undoings = new HashMap<>();
  private final Symtab symbols;
  private boolean isCompiling;

  MissingClasses(Symtab symbols) {
    this.symbols = symbols;
  }

  void whileCompiling(Runnable phase) {
    isCompiling = true;
    try {
      phase.run();
    } finally {
      isCompiling = false;
    }
  }

  void forget() {
    undoings.values().forEach(Runnable::run);
    undoings.clear();
  }

  @Override
  public void classSymbolCompleteFailed(ClassSymbol symbol, Completer completer) {
    var type = symbol.type;
    undoings.putIfAbsent(symbol, () -> {
      symbol.type = type;
      symbol.kind = Kinds.Kind.TYP;
      symbol.members_field = null;
      symbol.completer = completer;
    });
  }

  @Override
  public void classSymbolRemoved(ClassSymbol symbol) {
    // One that has a file is damaged. Without its symbol, the next unit would be told that there is no such class.
    if (symbol.classfile == null) undoings.remove(symbol);
    else undoings.merge(
      symbol,
      () -> restore(symbol),
      (undo, restore) -> () -> {
        undo.run();
        restore.run();
      }
    );
  }

  @Override
  public void handleAPICompletionFailure(CompletionFailure failure) {
    if (isCompiling) throw failure;
  }

  @Override
  public void install() {}

  @Override
  public void uninstall() {}

  private void restore(ClassSymbol removed) {
    symbols.enterClass(removed.packge().modle, removed.flatname).classfile = removed.classfile;
  }
}
