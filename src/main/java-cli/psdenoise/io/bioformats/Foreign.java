package psdenoise.io.bioformats;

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
record Foreign(ClassLoader loader, Class<?> type, Object target) {
  private interface Call {
    Object run() throws ReflectiveOperationException;
  }

  Foreign newInstance() throws IOException {
    return new Foreign(loader, type, guarded(() -> type.getConstructor().newInstance()));
  }

  /** Calls the public method of this name that takes these arguments. */
  Object call(String name, Object... arguments) throws IOException {
    return guarded(
        () ->
            Stream.of(type.getMethods())
                .filter(method -> method.getName().equals(name) && takes(method, arguments))
                .findFirst()
                .orElseThrow(() -> new NoSuchMethodException(name))
                .invoke(target, arguments));
  }

  int number(String name) throws IOException {
    return (Integer) call(name);
  }

  boolean is(String name, Object... arguments) throws IOException {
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
      if (cause instanceof OutOfMemoryError full) {
        throw full;
      }
      if (cause instanceof IOException failure) {
        throw failure;
      }
      throw cause instanceof LinkageError ? Library.incomplete(cause) : refusal(cause);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw Library.incomplete(e);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  /** Bio-Formats fails alike on damaged files and on kinds that are newer than itself. */
  private static BadInputException refusal(Throwable cause) {
    String said = Objects.toString(cause.getMessage(), "");
    if (cause instanceof RuntimeException || said.isBlank()) {
      said = cause.toString();
    }
    return new BadInputException(
        "Bio-Formats reports \""
            + said.strip().split("\\R", 2)[0]
            + "\"; if the file is whole, try a newer Bio-Formats, or export it as OME-TIFF");
  }
}
