/** What is only looked at in ImageJ: plots, overlays and tables. */
package psdenoise.imagej.display;
