package psdenoise.run;

import java.util.function.Function;

/**
 * The base of a promised type {@code F} that stands in front of an internal one, {@code C}. It has
 * no members for users: our own packages reach behind it through {@link Facades}.
 */
public abstract class Facade<C, F> {
  final C core;
  final Function<C, F> wrapping;

  protected Facade(C core, Function<C, F> wrapping) {
    this.core = core;
    this.wrapping = wrapping;
  }
}
