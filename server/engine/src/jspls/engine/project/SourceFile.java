package jspls.engine.project;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import jspls.engine.protocol.Message;
import jspls.engine.text.Decoding;
import jspls.engine.text.Skeleton;

/** One version of a project's .java file. It is read when first needed, and only its header is kept. */
public final class SourceFile {

  private final String path;
  private final String encoding;
  private final String legacyEncoding;
  private final String buffer;
  private final int root;
  private String packageName;
  private List<String> topLevelNames;
  private boolean mentionsLombok;
  private Skeleton.Header header;

  SourceFile(Message description) {
    path = description.string("file");
    encoding = description.string("encoding");
    legacyEncoding = description.string("legacyEncoding");
    buffer = description.string("text");
    root = description.number("root");
  }

  public String path() {
    return path;
  }

  /** The place of its source folder among the others. */
  int root() {
    return root;
  }

  /** Empty where the file cannot be read; it may have been deleted a moment ago. */
  public String text() {
    if (buffer != null) return buffer;
    try (InputStream content = new FileInputStream(path)) {
      return Decoding.decode(content.readAllBytes(), encoding, legacyEncoding);
    } catch (IOException unreadable) {
      return "";
    }
  }

  /** As declared, whatever folder the file is in. */
  public synchronized String packageName() {
    if (packageName == null) packageName = Skeleton.packageOf(text()).intern();
    return packageName;
  }

  /** Needed of every file in a package that is looked into, and far cheaper than the header. */
  synchronized List<String> topLevelNames() {
    if (topLevelNames == null) {
      String text = text();
      topLevelNames = new Skeleton(text).topLevelNames();
      mentionsLombok = text.contains("lombok");
    }
    return topLevelNames;
  }

  public synchronized boolean mentionsLombok() {
    topLevelNames();
    return mentionsLombok;
  }

  /** Whether a compiler that was shown this version would see the same in the other. */
  boolean looksLike(SourceFile other) {
    return (
      other == this || (mentionsLombok() == other.mentionsLombok() && header().text().equals(other.header().text()))
    );
  }

  public synchronized Skeleton.Header header() {
    if (header == null) header = new Skeleton(text()).header();
    return header;
  }
}
