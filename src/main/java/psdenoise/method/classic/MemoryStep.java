package psdenoise.method.classic;

/** The relaxation of a fresh estimate towards the previous one. */
final class MemoryStep {
  private final boolean triangle;
  private final double tau;
  private final double eta0;

  /** {@code adjust} is ladjust · tadjust. */
  MemoryStep(boolean triangle, double adjust, double eta0) {
    this.triangle = triangle;
    this.tau = adjust * (triangle ? 20 : 8);
    this.eta0 = eta0;
  }

  /** The memory bandwidth τ, which is larger while h is small and the estimates are rough. */
  double bandwidth(double h, int dimensions) {
    double settled = dimensions == 1 ? 100 : dimensions == 2 ? 15 : 5;
    return tau * (2 + Math.max(Math.log(settled / h), 0));
  }

  /** η, the share of the fresh estimate. */
  double share(double penalty) {
    return (1 - eta0) * (triangle ? Math.max(0, 1 - penalty) : penalty <= 1 ? 1 : 0);
  }
}
