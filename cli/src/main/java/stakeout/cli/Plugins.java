package stakeout.cli;

import com.google.inject.Module;
import java.lang.reflect.Constructor;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import picocli.CommandLine.Option;
import stakeout.core.InputException;

/** The flags that load a user's own Guice modules. */
final class Plugins {
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "A jar, or a folder of classes, with your own kernels or criteria.")
  private List<Path> jars = new ArrayList<>();

  @Option(
      names = "--module",
      paramLabel = "CLASS",
      description = "A Guice module in it. Default: those that the jar lists as services.")
  private List<String> classes = new ArrayList<>();

  List<Path> jars() {
    return jars.stream().filter(Files::isRegularFile).toList();
  }

  List<Module> modules() {
    if (jars.isEmpty() && classes.isEmpty()) {
      return List.of();
    }
    ClassLoader loader =
        new URLClassLoader(
            jars.stream().map(Plugins::url).toArray(URL[]::new), Plugins.class.getClassLoader());
    return classes.isEmpty()
        ? listed(loader)
        : classes.stream().map(name -> named(name, loader)).toList();
  }

  private static List<Module> listed(ClassLoader loader) {
    List<Module> modules = new ArrayList<>();
    try {
      ServiceLoader.load(Module.class, loader).forEach(modules::add);
    } catch (ServiceConfigurationError | LinkageError fault) {
      throw new InputException("--plugin: " + fault.getMessage(), fault);
    }
    if (modules.isEmpty()) {
      throw new InputException(
          "--plugin lists no module in META-INF/services/com.google.inject.Module; name its class"
              + " with --module");
    }
    return modules;
  }

  private static Module named(String name, ClassLoader loader) {
    try {
      Constructor<? extends Module> constructor =
          Class.forName(name, true, loader).asSubclass(Module.class).getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (ClassNotFoundException fault) {
      throw new InputException(
          "--module " + name + ": no such class; give its full name, and its jar with --plugin",
          fault);
    } catch (ReflectiveOperationException | ClassCastException | LinkageError fault) {
      throw new InputException(
          "--module %s: it must be a Guice module for Java %s whose constructor takes no arguments and succeeds"
              .formatted(name, Runtime.version().feature()),
          fault);
    }
  }

  private static URL url(Path jar) {
    if (!Files.exists(jar)) {
      throw new InputException("--plugin " + jar + ": no such file; check the path");
    }
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException fault) {
      throw new InputException("--plugin " + jar + " is no usable path", fault);
    }
  }
}
