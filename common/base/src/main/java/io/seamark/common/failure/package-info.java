/** The two kinds of failure that the stage runner tells apart from faults in the code. */
package io.seamark.common.failure;
