package psdenoise.imagej;

/** Where a command shows its progress and remarks. */
public interface Monitor {
  void progress(double fraction);

  /** Asked from any thread. */
  boolean cancelled();

  void note(String sentence);
}
