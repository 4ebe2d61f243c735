package psdenoise.method.faint;

import psdenoise.engine.block.Grid;

/** A spot, or one point on the crest of a line. */
final class Feature {
  final Template template;

  /** The nearest sample of the block. */
  final int index;

  /** The score in the data, in standard errors; negative for a dark feature. */
  final float inData;

  /** The score in what was removed, in standard errors. */
  final float inRemoved;

  /** Ratio of the score to that of the best line through it; up to 3 for an isolated spot. */
  final float lead;

  /** The sub-sample offset from {@link #index}, along each of {@link Template#across}. */
  private final float[] offsets;

  Feature(
      Template template, int index, float[] offsets, float inData, float inRemoved, float lead) {
    this.lead = lead;
    this.template = template;
    this.index = index;
    this.offsets = offsets;
    this.inData = inData;
    this.inRemoved = inRemoved;
  }

  /** The magnitude of a score, less the extra that a dark feature needs to reach a threshold. */
  static float size(float score) {
    return score < 0 ? -score - FeatureSearch.MORE_IF_DARK : score;
  }

  /** Like {@link #size}, for a score in what was removed. */
  static float sizeInRemoved(float score) {
    return score < 0 ? -score - FeatureSearch.MORE_REMOVED_IF_DARK : score;
  }

  boolean isSpot() {
    return template.arm == 0;
  }

  /** Adds the weights with which the drawn shape makes the template measure {@code sum} here. */
  void addTo(float[] weights, Grid grid, float sum) {
    float response = template.response;
    for (int k = 0; k < offsets.length; k++) {
      response *= 1 - Math.abs(offsets[k]) * (1 - template.responseBeside[k]);
    }
    spread(weights, grid, sum / response);
  }

  /** Distributes a weight over the samples around the feature, by linear interpolation. */
  void spread(float[] weights, Grid grid, float weight) {
    share(weights, grid, weight, index, 0);
  }

  /** Splits a weight between two samples along each axis, from number {@code level} on. */
  private void share(float[] weights, Grid grid, float weight, int at, int level) {
    if (level == offsets.length) {
      weights[at] += weight;
      return;
    }
    float distance = Math.abs(offsets[level]);
    share(weights, grid, weight * (1 - distance), at, level + 1);
    if (distance > 0) {
      int stride = grid.stride(template.across[level]);
      int next = offsets[level] > 0 ? at + stride : at - stride;
      share(weights, grid, weight * distance, next, level + 1);
    }
  }
}
