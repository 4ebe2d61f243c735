/**
 * Carries out what the library's promised types are asked for.
 *
 * <p>A {@code Request} holds the options, and {@code ChannelPlan} makes the choices that they leave
 * open. {@code VolumeLoop} applies the plan to a region, and takes each of its volumes through a
 * {@code BlockRun}.
 */
package psdenoise.run;
