/** The copos command on Spark, which schedules the parts of a search and retries those that fail. */
@org.jspecify.annotations.NullMarked
package org.copos.spark;
