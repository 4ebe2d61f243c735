package psdenoise.engine;

/** Chooses the kernel. */
public final class Kernels {
  private static final Kernel PORTABLE = new PortableKernel();

  private Kernels() {}

  public static String name() {
    return chosen().name();
  }

  static Kernel chosen() {
    return PORTABLE;
  }
}
