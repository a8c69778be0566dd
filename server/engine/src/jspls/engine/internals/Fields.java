package jspls.engine.internals;

import java.lang.reflect.Field;

/** Reads and writes javac's private fields. */
final class Fields {

  private Fields() {}

  static Field named(Class<?> owner, String name) {
    try {
      Field field = owner.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException cause) {
      throw new IllegalStateException("This JDK's compiler is not supported. Use a JDK from 17 to 25.", cause);
    }
  }

  static Object get(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException cause) {
      throw new IllegalStateException(cause);
    }
  }

  static void set(Field field, Object owner, Object value) {
    try {
      field.set(owner, value);
    } catch (IllegalAccessException cause) {
      throw new IllegalStateException(cause);
    }
  }
}
