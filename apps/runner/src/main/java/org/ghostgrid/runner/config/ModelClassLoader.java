package org.ghostgrid.runner.config;

import java.net.URL;
import java.net.URLClassLoader;
import org.jspecify.annotations.Nullable;

/**
 * Looks in a user's jars before this program's. A model then gets its own copy of any library that
 * it brings, and the bundled one otherwise, while the engine always has the bundled one.
 */
final class ModelClassLoader extends URLClassLoader {
  static {
    registerAsParallelCapable();
  }

  ModelClassLoader(URL[] jars, ClassLoader program) {
    super(jars, program);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    String file = name.replace('.', '/') + ".class";
    // The model and the engine must agree on the API's classes, and on Java's.
    if (name.startsWith("org.ghostgrid.")
        || findResource(file) == null
        || getPlatformClassLoader().getResource(file) != null) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }
  }

  @Override
  public @Nullable URL getResource(String name) {
    URL own = findResource(name);
    return own == null ? super.getResource(name) : own;
  }
}
