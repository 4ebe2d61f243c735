package psdenoise.run;

import java.util.function.Consumer;

/** Gives the commands what lies behind the library's promised types, without promising it. */
public final class Facades {
  private Facades() {}

  public static <C> C coreOf(Facade<C, ?> facade) {
    return facade.core;
  }

  /** A copy of a smoother with a change to its request. */
  public static <F> F withRequest(Facade<Request, F> smoother, Consumer<Request> change) {
    return smoother.wrapping.apply(smoother.core.with(change));
  }

  /** A copy of a plan that is carried out with other resources. */
  public static <F> F withResources(Facade<ChannelPlan, F> plan, Consumer<Request> change) {
    return plan.wrapping.apply(plan.core.with(change));
  }
}
