package jspls.engine.internals;

import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.comp.AttrContext;
import com.sun.tools.javac.comp.Env;
import com.sun.tools.javac.comp.Resolve;
import com.sun.tools.javac.comp.Resolve.RecoveryLoadClass;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.Name;
import java.lang.reflect.Field;
import java.util.stream.Stream;

/**
 * For each name that is no class, a package's too, javac looks in every module of the JDK for a class that is not
 * exported. That can be half of all its work, so it is kept to the packages where the JDK has such classes.
 */
final class HiddenClasses implements RecoveryLoadClass {

  private static final Field SEARCH = Fields.named(Resolve.class, "doRecoveryLoadClass");

  private final RecoveryLoadClass everywhere;

  private HiddenClasses(RecoveryLoadClass everywhere) {
    this.everywhere = everywhere;
  }

  static void narrowSearch(Context context) {
    Resolve resolve = Resolve.instance(context);
    var search = (RecoveryLoadClass) Fields.get(SEARCH, resolve);
    if (!(search instanceof HiddenClasses)) Fields.set(SEARCH, resolve, new HiddenClasses(search));
  }

  @Override
  public Symbol loadClass(Env<AttrContext> env, Name name) {
    boolean mayBeHidden = Stream.of("jdk.", "sun.", "com.sun.", "org.jcp.").anyMatch(name.toString()::startsWith);
    return mayBeHidden ? everywhere.loadClass(env, name) : null;
  }
}
