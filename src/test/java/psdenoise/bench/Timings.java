package psdenoise.bench;

import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import psdenoise.Result;
import psdenoise.engine.kernel.SampleStep;
import psdenoise.family.Family;

/** What JMH times. */
public class Timings {
  /** A whole call of the library. */
  @State(Scope.Benchmark)
  public static class Call {
    @Param public Workload workload;

    private Img<FloatType> image;

    @Setup
    public void draw() {
      image = workload.image(workload.shape);
    }
  }

  /** The kernel alone, on one thread. */
  @State(Scope.Benchmark)
  public static class Loop {
    @Param({"gaussian", "poisson", "patch"})
    public String form;

    private SampleStep step;

    @Setup
    public void draw() {
      step = step(form);
    }

    static SampleStep step(String form) {
      return new SampleStep(
          form.equals("poisson") ? Family.poisson() : Family.gaussian(1),
          20,
          form.equals("patch") ? "largest" : "none",
          12,
          0,
          1024,
          128);
    }
  }

  @Benchmark
  public Result call(Call call) {
    return call.workload.smoother().denoise(call.image);
  }

  @Benchmark
  public float[] kernel(Loop loop) {
    return loop.step.run();
  }
}
