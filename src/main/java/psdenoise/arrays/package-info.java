/**
 * Runs the commands on arrays of another language, for the Python package. Only types of the JDK
 * cross over. Start with {@link psdenoise.arrays.ArrayRun}.
 */
package psdenoise.arrays;
