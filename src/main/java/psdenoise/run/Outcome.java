package psdenoise.run;

import java.util.List;
import java.util.Optional;
import psdenoise.method.RunPlan;
import psdenoise.method.Tallies;

/** How the result of one channel came about: its plan, and what the passes counted. */
public final class Outcome {
  public final RunPlan plan;
  public final Tallies tallies;

  public Outcome(RunPlan plan, Tallies tallies) {
    this.plan = plan;
    this.tallies = tallies;
  }

  public List<String> notes() {
    return plan.smoother().notes(tallies);
  }

  public List<String> warnings() {
    return plan.smoother().warnings(tallies);
  }

  public Optional<String> summary() {
    return plan.summary(tallies);
  }
}
