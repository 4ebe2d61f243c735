/**
 * The report of an experiment, as a page of HTML and a CSV table. Start at {@link
 * psdenoise.report.Report}; {@code SpotTrial} measures what survives in an image.
 */
package psdenoise.report;
