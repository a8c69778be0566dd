package jspls.engine.project;

import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import jspls.engine.protocol.Message;
import jspls.engine.text.ClassNames;

/** A project's sources at one time, found by the packages and classes that they declare rather than by their paths. */
public final class SourceSet {

  static final SourceSet EMPTY = new SourceSet(Map.of());

  private final Map<String, SourceFile> byPath;
  private final Map<String, Map<String, SourceFile>> classesByPackage = new HashMap<>();
  private Map<String, List<SourceFile>> filesByPackage;

  private SourceSet(Map<String, SourceFile> byPath) {
    this.byPath = byPath;
  }

  SourceSet with(List<Message> changed, List<String> removed) {
    if (changed.isEmpty() && removed.isEmpty()) return this;
    Map<String, SourceFile> files = new HashMap<>(byPath);
    removed.forEach(files::remove);
    for (Message description : changed) files.put(description.string("file"), new SourceFile(description));
    return new SourceSet(files);
  }

  public Collection<SourceFile> files() {
    return byPath.values();
  }

  public Collection<String> packages() {
    return filesByPackage().keySet();
  }

  /** The top-level classes of a package, by simple name. */
  public synchronized Map<String, SourceFile> classesIn(String packageName) {
    List<SourceFile> files = filesByPackage().get(packageName);
    return files == null ? Map.of() : classesByPackage.computeIfAbsent(packageName, name -> classesOf(files));
  }

  /** Takes the name of a top-level class, and gives null where no file declares it. */
  public SourceFile find(String className) {
    return classesIn(ClassNames.packageOf(className)).get(ClassNames.withoutPackage(className));
  }

  /** As {@link #find}, for the binary name of any class. */
  public SourceFile holding(String className) {
    SourceFile file = find(className);
    String outermost = ClassNames.outermost(ClassNames.withoutPackage(className));
    return file == null ? classesIn(ClassNames.packageOf(className)).get(outermost) : file;
  }

  /** Whether other files see the same of a package in both sets; bodies and comments may differ. */
  public boolean looksSame(SourceSet other, String packageName) {
    Map<String, SourceFile> ours = classesIn(packageName);
    Map<String, SourceFile> theirs = other.classesIn(packageName);
    return (
      ours.keySet().equals(theirs.keySet()) &&
      ours
        .keySet()
        .stream()
        .allMatch(name -> ours.get(name).looksLike(theirs.get(name)))
    );
  }

  private synchronized Map<String, List<SourceFile>> filesByPackage() {
    if (filesByPackage == null) {
      filesByPackage = new HashMap<>();
      for (SourceFile file : byPath.values()) {
        filesByPackage.computeIfAbsent(file.packageName(), name -> new ArrayList<>()).add(file);
      }
    }
    return filesByPackage;
  }

  private static Map<String, SourceFile> classesOf(List<SourceFile> files) {
    Map<String, SourceFile> classes = new TreeMap<>();
    for (SourceFile file : files) {
      for (String name : file.topLevelNames()) {
        classes.merge(name, file, (one, other) -> likelier(name, one, other));
      }
    }
    return classes;
  }

  /** Old trees hold stray copies of a class. The one that lies where its name says wins, then the earlier folder. */
  private static SourceFile likelier(String name, SourceFile one, SourceFile other) {
    String className = ClassNames.qualify(one.packageName(), name);
    String expected = ("/" + ClassNames.pathOf(className, ".java")).replace('/', File.separatorChar);
    Comparator<SourceFile> order = Comparator.comparing((SourceFile file) -> !file.path().endsWith(expected))
      .thenComparing(SourceFile::root)
      .thenComparing(file -> file.path().length())
      .thenComparing(SourceFile::path);
    return order.compare(one, other) <= 0 ? one : other;
  }
}
