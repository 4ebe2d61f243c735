package psdenoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.Img;
import net.imglib2.parallel.Parallelization;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.family.Family;

/** Whose threads a run uses, and that a failure on any of them reaches the caller. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ThreadsTest {
  private static final PropagationSeparation PLANES =
      PropagationSeparation.of(Family.gaussian(1))
          .withMethod(Method.CLASSIC)
          .withHmax(3)
          .withAxes(0, 1);

  private static final Img<FloatType> STACK =
      Images.filled(p -> Math.sin(7 * p[0] + 13 * p[1] * p[1] + p[2]), 64, 64, 40);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 20, 39})
  void aCheckedExceptionOfTheSourceReachesTheCaller(int plane) {
    IOException failure = new IOException("The disk is gone.");
    RandomAccessibleInterval<FloatType> failing =
        Views.interval(
            new FunctionRandomAccessible<>(
                3,
                (position, value) -> {
                  if (position.getIntPosition(2) == plane) {
                    ThreadsTest.<RuntimeException>raise(failure);
                  }
                },
                FloatType::new),
            STACK);
    assertSame(
        failure, assertThrows(IOException.class, () -> PLANES.withThreads(2).denoise(failing)));
  }

  @Test
  void framesSideBySideReadTheSourceOneThreadAtATime() {
    Img<FloatType> movie = Movie.drifting(24, 0.7, Movie::fadingLight, 1).noisy();
    PropagationSeparation series =
        PropagationSeparation.withDefaults().withSeriesAxis(2).withHmax(3);
    Plan plan = series.withThreads(3).plan(movie);
    AtomicInteger reading = new AtomicInteger();
    AtomicBoolean overlapped = new AtomicBoolean();
    Set<Thread> readers = ConcurrentHashMap.newKeySet();
    RandomAccessibleInterval<FloatType> watched =
        Converters.convert(
            (RandomAccessibleInterval<FloatType>) movie,
            (in, out) -> {
              overlapped.compareAndSet(false, reading.incrementAndGet() > 1);
              readers.add(Thread.currentThread());
              out.set(in);
              reading.decrementAndGet();
            },
            new FloatType());
    Img<FloatType> result = movie.factory().create(movie);
    plan.apply(watched, result);
    assertEquals(3, readers.size());
    assertFalse(overlapped.get());
    assertArrayEquals(
        Images.flat(series.withThreads(1).denoise(movie).estimate()), Images.flat(result));
  }

  @Test
  void aHostLendsItsThreadsAndKeepsThem() {
    ExecutorService pool = Executors.newFixedThreadPool(2, task -> new Thread(task, "lent"));
    Set<String> others = ConcurrentHashMap.newKeySet();
    Thread caller = Thread.currentThread();
    PropagationSeparation watched =
        PLANES.withCancellation(
            () -> {
              if (Thread.currentThread() != caller) {
                others.add(Thread.currentThread().getName());
              }
              return false;
            });
    Result lent = Parallelization.runWithExecutor(pool, () -> watched.denoise(STACK));
    assertEquals(Set.of("lent"), others);
    assertFalse(pool.isShutdown());
    pool.shutdown();

    others.clear();
    Result alone = Parallelization.runSingleThreaded(() -> watched.denoise(STACK));
    assertEquals(Set.of(), others);
    assertArrayEquals(Images.flat(alone.estimate()), Images.flat(lent.estimate()));
  }

  @Test
  void runsThatFillTheHostsPoolDoNotWaitForEachOther() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    Callable<Result> run = () -> Parallelization.runWithExecutor(pool, () -> PLANES.denoise(STACK));
    float[] expected = Images.flat(PLANES.denoise(STACK).estimate());
    for (Future<Result> result : pool.invokeAll(List.of(run, run))) {
      assertArrayEquals(expected, Images.flat(result.get().estimate()));
    }
    pool.shutdown();
  }

  /** As Groovy does, which need not declare what it throws. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void raise(Throwable failure) throws T {
    throw (T) failure;
  }
}
