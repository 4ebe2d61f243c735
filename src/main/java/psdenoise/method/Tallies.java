package psdenoise.method;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.DoubleAdder;

/** Sums by name that passes add up over all samples of a run. Any thread may add to them. */
public final class Tallies {
  private final Map<String, DoubleAdder> sums = new ConcurrentHashMap<>();

  public void add(String name, double amount) {
    sums.computeIfAbsent(name, unused -> new DoubleAdder()).add(amount);
  }

  public Set<String> names() {
    return new TreeSet<>(sums.keySet());
  }

  public double get(String name) {
    return sums.containsKey(name) ? sums.get(name).sum() : 0;
  }
}
