/**
 * The stages with which the automatic method draws on the other frames of a series.
 *
 * <p>Start at {@code SeriesStages}. A frame is averaged with its neighbours where they agree, and
 * that mean is then smoothed as any image with uneven noise is.
 */
package psdenoise.method.series;
