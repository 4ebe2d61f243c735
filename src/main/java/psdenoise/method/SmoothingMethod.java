package psdenoise.method;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;
import psdenoise.family.Family;
import psdenoise.noise.NoiseModel;

/** The factory of one method. It alone knows the method's options, defaults and limits. */
public interface SmoothingMethod extends Serializable {
  Setting<Double> LAMBDA = Setting.number("lambda", lambda -> lambda > 0, "a number above 0");
  Setting<Double> LADJUST = Setting.positive("ladjust").byDefault(1.0);
  Setting<Double> HMAX =
      Setting.number("hmax", h -> h > 1 && Double.isFinite(h), "a radius above 1 pixel");
  Setting<Integer> PATCH = Setting.whole("patch", 0, 5);

  /** The value of the {@code method} option. */
  String name();

  /** The options that it takes, in the order in which the image's info lists them. */
  List<Setting<?>> settings();

  Family defaultFamily();

  /** Refuses a family, or a combination of its own options, with which it cannot work. */
  void requireApplicable(SettingValues values, Family family);

  /** Whether it needs a {@link NoiseModel} for this family, and not just a constant σ. */
  boolean modelsNoise(Family family);

  NoiseModel findNoise(PixelSource source, Family family, boolean correlated, Workers workers);

  /** The options that it reads off the image because they are not {@code given}. */
  default SettingValues measure(
      SettingValues given, PixelSource source, NoiseModel noise, Workers workers) {
    return new SettingValues();
  }

  /** Whether samples stop at different bandwidths, so that it makes {@link FieldName#BANDWIDTH}. */
  boolean stopsEachSample();

  /** Adds the values that it chooses for this image, which include λ and hmax. */
  SettingValues withDefaults(
      SettingValues given, AxisMapping mapping, Family family, Optional<NoiseModel> noise);

  Smoother smoother(RunPlan plan);

  /** The stages that denoise the channels of one image together. */
  default Recipe joint(List<RunPlan> channels) {
    throw new UnsupportedOperationException(name());
  }

  /** Whether it can follow a series and join channels. */
  default boolean drawsOnOtherVolumes() {
    return false;
  }
}
