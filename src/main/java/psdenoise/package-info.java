/**
 * The library. Its public types stay the same between releases, and it needs only ImgLib2 and
 * Commons Math.
 *
 * <p>Users start at {@code PropagationSeparation}. Inside, a {@code Run} makes the plan, and a
 * {@code VolumeLoop} takes each volume through a {@code BlockRun}.
 */
package psdenoise;
