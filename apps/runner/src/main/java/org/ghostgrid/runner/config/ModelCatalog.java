package org.ghostgrid.runner.config;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.model.Model;

/** Finds models, by the name of a registered service, of a class or of a source file. */
public final class ModelCatalog {
  /** A model, and the value of the {@code model} key that finds it again. */
  public record NamedModel(String name, Model instance) {}

  private static final int MAX_SOURCE_BYTES = 4 << 20;

  private final List<Path> classpath;
  private final ClassLoader loader;

  /** By their source, which a sweep then compiles once. */
  private final Map<String, Class<?>> compiled = new HashMap<>();

  /** Looks among this program's classes, and in the given jars and folders. */
  public ModelCatalog(List<Path> classpath) {
    this.classpath = List.copyOf(classpath);
    ClassLoader own =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), Model.class.getClassLoader());
    URL[] urls = classpath.stream().map(ModelCatalog::locate).toArray(URL[]::new);
    // It is never closed, since a model loads its classes for as long as it runs.
    loader = urls.length == 0 ? own : new ModelClassLoader(urls, own);
  }

  public List<Path> classpath() {
    return classpath;
  }

  /** The registered models, by name. */
  public List<NamedModel> registered() {
    List<NamedModel> models = new ArrayList<>();
    try {
      for (Model model : ServiceLoader.load(Model.class, loader)) {
        models.add(new NamedModel(model.name(), model));
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      if (e instanceof ServiceConfigurationError
          && e.getCause() instanceof RuntimeException cause) {
        throw ModelFault.of(cause, "while being made");
      }
      throw RunFailure.input("cannot load a registered model: " + e.getMessage(), e);
    }
    models.sort(Comparator.comparing(NamedModel::name));
    return models;
  }

  /** Throws {@link BadInput} unless exactly one model answers to the name. */
  public NamedModel find(String name) {
    if (isSource(name)) {
      try {
        return compile(Path.of(name));
      } catch (IOException e) {
        throw new BadInput("cannot read " + Wording.printable(name) + ": " + Wording.reason(e));
      }
    }
    List<NamedModel> all = registered();
    List<NamedModel> found = all.stream().filter(one -> one.name().equalsIgnoreCase(name)).toList();
    if (found.size() > 1) {
      throw new BadInput(
          "several models are called "
              + name
              + "; name the class instead: "
              + found.stream().map(one -> one.instance().getClass().getName()).toList());
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    try {
      return new NamedModel(name, make(load(name)));
    } catch (ClassNotFoundException e) {
      List<String> names = all.stream().map(NamedModel::name).toList();
      String own = Wording.nearest(name, names).isPresent() ? "" : adviceOnOwnModel(name);
      throw new BadInput(Wording.unknown("model", name, names) + own);
    } catch (UnsupportedClassVersionError e) {
      throw new BadInput(name + " was compiled for a newer Java; compile it with --release 17");
    } catch (LinkageError e) {
      throw new BadInput("cannot load " + name + ": " + e + "; check its package and --classpath");
    }
  }

  static boolean isSource(String name) {
    return Wording.lower(name).endsWith(".java");
  }

  /** Throws {@link BadInput}, with the compiler's messages if it has any. */
  NamedModel compile(Path file) throws IOException {
    String source = TextFile.read(file, MAX_SOURCE_BYTES);
    // In a comment it does no harm, and in a name the compiler refuses it.
    source
        .lines()
        .filter(line -> line.matches(".*[\"'][^\"']*\uFFFD[^\"']*[\"'].*"))
        .forEach(line -> TextFile.checked(line.strip(), FileSettings.NONE));
    // Without the module, the class that compiles could not even be loaded.
    if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
      throw new BadInput(
          0,
          "this Java has no compiler; install a JDK, or compile the model elsewhere and give its"
              + " class and --classpath");
    }
    Class<?> type =
        compiled.computeIfAbsent(
            source, unused -> SourceCompiler.compile(file, source, classpath, loader));
    // The name becomes a value in the results' config, and the name of the copy there.
    return new NamedModel(
        String.valueOf(file.getFileName()).replaceAll("[^\\p{L}\\p{N}_.-]", "_"), make(type));
  }

  /** Names an instance so that a config could find its class again. */
  NamedModel name(Model model) {
    String name =
        registered().stream()
            .filter(one -> one.instance().getClass() == model.getClass())
            .map(NamedModel::name)
            .findFirst()
            .orElse(model.getClass().getName());
    return new NamedModel(name, model);
  }

  private String adviceOnOwnModel(String name) {
    String advice =
        ". For a model of your own, give its .java file, or its full class name and --classpath";
    if (classpath.isEmpty() || !name.matches("[\\w.$]{1,200}")) {
      return advice;
    }
    String places = String.join(", ", classpath.stream().map(Path::toString).toList());
    return advice + "; found no " + name.replace('.', '/') + ".class in " + places;
  }

  private Class<?> load(String name) throws ClassNotFoundException {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      // Source code writes a nested class with a dot.
      return Class.forName(name.replaceFirst("\\.([^.]*)$", "\\$$1"), false, loader);
    }
  }

  private static Model make(Class<?> type) {
    if (!Model.class.isAssignableFrom(type)) {
      throw new BadInput(type.getName() + " does not implement " + Model.class.getName());
    }
    try {
      IdentityHashes.assign(type);
      Constructor<? extends Model> constructor =
          type.asSubclass(Model.class).getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (InvocationTargetException e) {
      throw ModelFault.of(Objects.requireNonNullElse(e.getCause(), e), "while being made");
    } catch (ExceptionInInitializerError e) {
      throw ModelFault.of(Objects.requireNonNullElse(e.getCause(), e), "while being made");
    } catch (ReflectiveOperationException e) {
      throw new BadInput(
          type.getName() + " must be a concrete class with a constructor that takes no arguments");
    }
  }

  private static URL locate(Path path) {
    if (!Files.exists(path)) {
      throw RunFailure.input("--classpath: there is no jar or folder " + path);
    }
    if (Files.isRegularFile(path) && path.toString().matches(".*\\.(java|class)")) {
      throw RunFailure.input(
          "--classpath: give a jar or a folder of compiled classes, not " + path);
    }
    try {
      return path.toAbsolutePath().normalize().toUri().toURL();
    } catch (MalformedURLException e) {
      throw RunFailure.input("--classpath: cannot use " + path, e);
    }
  }
}
