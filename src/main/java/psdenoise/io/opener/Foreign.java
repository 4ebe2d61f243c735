package psdenoise.io.opener;

import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import psdenoise.check.BadInputException;

/**
 * An object of Bio-Formats, or with a null {@code target} a class, that is called by reflection.
 */
public final class Foreign {
  private interface Call {
    Object run() throws ReflectiveOperationException;
  }

  private final ClassLoader loader;
  private final Class<?> type;
  private final Object target;

  private Foreign(ClassLoader loader, Class<?> type, Object target) {
    this.loader = loader;
    this.type = type;
    this.target = target;
  }

  /** A class, on which static methods can be called. */
  public static Foreign type(ClassLoader loader, String name) {
    try {
      return new Foreign(loader, Class.forName(name, false, loader), null);
    } catch (ClassNotFoundException | LinkageError e) {
      throw incomplete(e);
    }
  }

  public Foreign newInstance(Foreign... parts) throws IOException {
    Class<?>[] types = Stream.of(parts).map(part -> part.type).toArray(Class<?>[]::new);
    Object[] arguments = Stream.of(parts).map(part -> part.target).toArray();
    return new Foreign(
        loader, type, guarded(() -> type.getConstructor(types).newInstance(arguments)));
  }

  /** Calls the public method of this name that takes these arguments. */
  public Object call(String name, Object... arguments) throws IOException {
    return guarded(
        () ->
            Stream.of(type.getMethods())
                .filter(method -> method.getName().equals(name) && takes(method, arguments))
                .findFirst()
                .orElseThrow(() -> new NoSuchMethodException(name))
                .invoke(target, arguments));
  }

  /** The object of Bio-Formats that a method returns. */
  Foreign get(String name) throws IOException {
    Object part = call(name);
    return new Foreign(loader, part.getClass(), part);
  }

  public int number(String name) throws IOException {
    return (Integer) call(name);
  }

  public boolean is(String name, Object... arguments) throws IOException {
    return (Boolean) call(name, arguments);
  }

  private static boolean takes(Method method, Object[] arguments) {
    MethodType boxed = MethodType.methodType(void.class, method.getParameterTypes()).wrap();
    return boxed.parameterCount() == arguments.length
        && IntStream.range(0, arguments.length)
            .allMatch(i -> boxed.parameterType(i).isInstance(arguments[i]));
  }

  /** Runs a call under the loader in which Bio-Formats looks for its XML parsers. */
  private Object guarded(Call call) throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return call.run();
    } catch (InvocationTargetException e) {
      Throwable cause = e.getCause();
      if (cause instanceof OutOfMemoryError) {
        throw (OutOfMemoryError) cause;
      }
      if (cause instanceof IOException) {
        throw (IOException) cause;
      }
      throw cause instanceof LinkageError ? incomplete(cause) : refusal(cause);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw incomplete(e);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private static BadInputException incomplete(Throwable cause) {
    return new BadInputException(
        "this Bio-Formats lacks a part, or cannot run here ("
            + cause
            + "); use a whole and recent bioformats_package.jar");
  }

  /** Bio-Formats fails alike on damaged files and on kinds that are newer than itself. */
  private static BadInputException refusal(Throwable cause) {
    String said = Objects.toString(cause.getMessage(), "");
    if (cause instanceof RuntimeException || said.trim().isEmpty()) {
      said = cause.toString();
    }
    return new BadInputException(
        "Bio-Formats reports \""
            + said.trim().split("\\R", 2)[0]
            + "\"; if the file is whole, try a newer Bio-Formats, or export it as OME-TIFF");
  }
}
