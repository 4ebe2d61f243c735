package psdenoise.method.faint;

import psdenoise.engine.block.Grid;

/** A spot, or one point on the crest of a line. */
final class Feature {
  final Template template;

  /** The nearest sample of the block. */
  final int index;

  /** How far it stands out in the data, in standard errors; negative if it is dark. */
  final float inData;

  /** The same in what was removed. */
  final float inRemoved;

  /** Its score in the data over that of the best line through it. A spot alone has up to 3. */
  final float lead;

  /** Its distance from that sample, along each of the template's axes {@code across}. */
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

  /** A score as it is compared with thresholds, which are higher for a dark feature. */
  static float size(float score) {
    return score < 0 ? -score - FeatureSearch.MORE_IF_DARK : score;
  }

  boolean isSpot() {
    return template.arm == 0;
  }

  /**
   * Adds weights around its place, such that the shapes drawn with them give the template this
   * {@code sum} at the nearest sample.
   */
  void addTo(float[] weights, Grid grid, float sum) {
    float response = template.response;
    for (int k = 0; k < offsets.length; k++) {
      response *= 1 - Math.abs(offsets[k]) * (1 - template.responseBeside[k]);
    }
    spread(weights, grid, sum / response);
  }

  /** Shares out a weight among the samples around its place. */
  void spread(float[] weights, Grid grid, float weight) {
    share(weights, grid, weight, index, 0);
  }

  /** Linear interpolation, along the axes from {@code level} on. */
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
