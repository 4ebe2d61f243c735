/**
 * From the caller's image to the engine's working values, and back.
 *
 * <p>{@code AxisMapping} cuts an image into volumes, {@code PixelSource} reads it, and {@code
 * Observations} holds a volume in its {@code WorkingUnits}.
 */
package psdenoise.engine.volume;
