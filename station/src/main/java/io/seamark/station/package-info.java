/** The {@code seamark} command. */
package io.seamark.station;
