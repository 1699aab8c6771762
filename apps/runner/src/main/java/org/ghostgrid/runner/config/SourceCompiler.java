package org.ghostgrid.runner.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.apache.commons.lang3.StringUtils;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.model.Model;
import org.jspecify.annotations.Nullable;

/** Compiles a model's one source file, in memory. */
final class SourceCompiler {
  private static final int MAX_MESSAGES = 20;

  private SourceCompiler() {}

  /** Returns the model's class, or throws {@link BadInput}. */
  static Class<?> compile(Path file, String source, List<Path> classpath, ClassLoader parent) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    Map<String, ByteArrayOutputStream> classes = new TreeMap<>();
    StringWriter messages = new StringWriter();
    List<String> options =
        List.of(
            "-g",
            "-proc:none",
            "-nowarn",
            "-Xmaxerrs",
            "" + MAX_MESSAGES,
            "-sourcepath",
            "",
            "-cp",
            join(classpath));
    try (JavaFileManager output =
        new Output(compiler.getStandardFileManager(null, Locale.ROOT, UTF_8), classes)) {
      if (!compiler
          .getTask(messages, output, null, options, null, List.of(new Source(file, source)))
          .call()) {
        throw new BadInput(0, "it does not compile:\n" + printable(messages.toString()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (IllegalStateException e) {
      // The compiler reports its own stack overflow so.
      throw new BadInput(0, "the compiler failed on it; is something nested thousands deep?");
    }
    return modelAmong(new Loader(classes, parent), classes.keySet(), file);
  }

  private static String printable(String messages) {
    return messages
        .strip()
        .lines()
        .map(line -> StringUtils.abbreviate(line.replaceAll("[\\p{Cc}&&[^\t]]", "?"), 300))
        .collect(Collectors.joining("\n"));
  }

  private static String join(List<Path> classpath) {
    return Stream.concat(
            classpath.stream().map(Path::toString),
            Stream.of(System.getProperty("java.class.path")))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static Class<?> modelAmong(ClassLoader loader, Set<String> names, Path file) {
    List<Class<?>> models = new ArrayList<>();
    for (String name : names) {
      try {
        Class<?> type = Class.forName(name, false, loader);
        if (Model.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers())) {
          if (String.valueOf(file.getFileName()).equalsIgnoreCase(type.getSimpleName() + ".java")) {
            return type;
          }
          models.add(type);
        }
      } catch (ClassNotFoundException | SecurityException e) {
        throw new BadInput(0, "cannot load " + name + ": " + e.getMessage());
      }
    }
    if (models.size() != 1) {
      throw new BadInput(
          0,
          models.isEmpty()
              ? "no class in it implements " + Model.class.getName()
              : "it has several models; name the file after the one to run: "
                  + models.stream().map(Class::getSimpleName).toList());
    }
    return models.get(0);
  }

  private static final class Source extends SimpleJavaFileObject {
    private final Path file;
    private final String text;

    Source(Path file, String text) {
      super(file.toUri(), Kind.SOURCE);
      this.file = file;
      this.text = text;
    }

    @Override
    public String getName() {
      return file.toString();
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    /** As under {@code java Flock.java}, a public class need not have the file's name. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      return kind == Kind.SOURCE && !simpleName.endsWith("-info");
    }
  }

  private static final class Output extends ForwardingJavaFileManager<JavaFileManager> {
    private final Map<String, ByteArrayOutputStream> classes;

    Output(JavaFileManager files, Map<String, ByteArrayOutputStream> classes) {
      super(files);
      this.classes = classes;
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        JavaFileManager.Location location,
        String name,
        JavaFileObject.Kind kind,
        FileObject sibling) {
      return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
        @Override
        public OutputStream openOutputStream() {
          return classes.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
        }
      };
    }
  }

  /** It serves the class files too, since the engine reads them. */
  private static final class Loader extends ClassLoader {
    private final Map<String, ByteArrayOutputStream> classes;

    Loader(Map<String, ByteArrayOutputStream> classes, ClassLoader parent) {
      super(parent);
      this.classes = classes;
    }

    /** The file's classes come first, since an older build of them may be on the classpath. */
    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      ByteArrayOutputStream code = classes.get(name);
      if (code == null) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? defineClass(name, code.toByteArray(), 0, code.size()) : loaded;
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
      ByteArrayOutputStream code =
          classes.get(name.replaceFirst("\\.class$", "").replace('/', '.'));
      return code == null
          ? super.getResourceAsStream(name)
          : new ByteArrayInputStream(code.toByteArray());
    }
  }
}
