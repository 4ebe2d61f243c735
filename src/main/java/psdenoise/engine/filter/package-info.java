/**
 * Linear filters on a block: local means, the cosine transform, and simulated noise with a given
 * correlation.
 */
package psdenoise.engine.filter;
