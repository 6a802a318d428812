/** How a raw file is announced, and the record of what became of it. */
package io.seamark.common.arrival;
