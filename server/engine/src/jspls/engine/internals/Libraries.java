package jspls.engine.internals;

import com.sun.tools.javac.platform.PlatformDescription;
import com.sun.tools.javac.platform.PlatformUtils;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.tools.JavaFileManager;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;

/** Opens the class libraries of JDKs. Each is for one thread, and outlives any one compiler. */
public final class Libraries {

  private Libraries() {}

  public static StandardJavaFileManager ofRunningJdk() {
    StandardJavaFileManager files = Javac.newPlatformFiles();
    // It would be our own jar.
    return with(files, StandardLocation.CLASS_PATH, List.of());
  }

  public static JavaFileManager ofJava8(List<String> jars) {
    return with(ofRunningJdk(), StandardLocation.PLATFORM_CLASS_PATH, jars);
  }

  public static JavaFileManager ofJdkIn(String home) {
    return with(ofRunningJdk(), StandardLocation.SYSTEM_MODULES, List.of(home));
  }

  /** What {@code --release} would show. That option opens the library anew for each compiler, and never closes it. */
  public static JavaFileManager ofRelease(int release) {
    PlatformDescription platform = PlatformUtils.lookupPlatformDescription(String.valueOf(release));
    // Some distributions leave the older releases out.
    return platform == null ? ofRunningJdk() : platform.getFileManager();
  }

  private static StandardJavaFileManager with(
    StandardJavaFileManager files,
    StandardLocation location,
    List<String> paths
  ) {
    try {
      files.setLocation(location, paths.stream().map(File::new).toList());
      return files;
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
