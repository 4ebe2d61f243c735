/**
 * What holds for all images of an experiment. Start with {@link psdenoise.experiment.Profile}, the
 * options and noise models that they share, and {@link psdenoise.experiment.Experiment}, which
 * gathers what a command finds in each.
 */
package psdenoise.experiment;
