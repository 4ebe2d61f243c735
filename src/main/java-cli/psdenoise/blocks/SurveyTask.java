package psdenoise.blocks;

import java.util.Iterator;
import net.imglib2.Interval;
import psdenoise.Plan;
import psdenoise.engine.block.Workers;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.engine.volume.PixelSource;
import psdenoise.engine.volume.ValueStatistics;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageValues;
import psdenoise.io.PixelChecksum;
import psdenoise.run.ChannelPlan;
import psdenoise.run.Facades;

/**
 * Reads every block once. That finds damage before the work, and tells this input from any other.
 */
record SurveyTask(Work work) implements Task<BlockSurvey> {
  @Override
  public Session<BlockSurvey> open(Resources resources) {
    return work.session((reader, block, progress) -> survey(reader, block));
  }

  @Override
  public BlockSurvey merge(BlockSurvey first, BlockSurvey second) {
    first.add(second);
    return first;
  }

  /** Reads a block, and refuses a value that the family cannot produce. */
  private BlockSurvey survey(ImageReader reader, int block) {
    Interval box = work.grid().box(block);
    AxisMapping mapping = work.plan(block).mapping();
    boolean cuts = mapping.grid(box).count() < mapping.grid().count();
    BlockSurvey survey = new BlockSurvey();
    Iterator<Plan> plans = work.plan(block).channels().iterator();
    try (Workers workers = new Workers(1, () -> false)) {
      for (int channel : work.channelsOf(block)) {
        ChannelPlan plan = Facades.coreOf(plans.next());
        PixelSource source = plan.takingPart(ImageValues.channel(reader, channel));
        survey.checksum += PixelChecksum.of(reader, channel, box);
        for (long index = 0; index < mapping.volumeCount(box); index++) {
          Interval part = mapping.volume(box, index);
          ValueStatistics statistics = ValueStatistics.of(source, part, workers);
          statistics.requireInDomain(plan.choices.family());
          if (cuts) {
            survey.add(channel, mapping.volumeNumber(part), statistics);
          }
        }
      }
    }
    return survey;
  }
}
