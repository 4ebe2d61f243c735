/**
 * Runs the command line's block tasks on Apache Spark, which the cluster provides. It needs Java
 * 17.
 *
 * <p>{@code SparkMain} is what spark-submit starts, and {@code SparkCluster} hands the tasks over.
 */
package psdenoise.spark;
