/**
 * Measures regions on a raw image, with errors from its noise model. Start with {@link
 * psdenoise.regions.Outlines}, which gives the regions, and {@link psdenoise.regions.Measurement}.
 */
package psdenoise.regions;
