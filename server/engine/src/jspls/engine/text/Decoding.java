package jspls.engine.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Reads source files as the client does, so that both count the same offsets. */
public final class Decoding {

  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final char REPLACEMENT = '\uFFFD';

  private Decoding() {}

  /** With no usable encoding: the byte order mark, else UTF-8 where that is valid, else the legacy encoding. */
  public static String decode(byte[] bytes, String encoding, String legacyEncoding) {
    Charset declared = charsetNamed(encoding);
    String text = declared == null ? decodeUndeclared(bytes, legacyEncoding) : new String(bytes, declared);
    return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
  }

  private static Charset charsetNamed(String encoding) {
    try {
      return encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }

  private static String decodeUndeclared(byte[] bytes, String legacyEncoding) {
    int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    if (mark == 0xFEFF || mark == 0xFFFE) return new String(bytes, StandardCharsets.UTF_16);
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (text.indexOf(REPLACEMENT) < 0 || isUtf8(bytes)) return text;
    Charset legacy = charsetNamed(legacyEncoding);
    return new String(bytes, legacy == null ? Charset.forName("windows-1252") : legacy);
  }

  private static boolean isUtf8(byte[] bytes) {
    try {
      StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException malformed) {
      return false;
    }
  }
}
