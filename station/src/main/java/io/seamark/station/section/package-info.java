/** Currents and sea level along a line. */
package io.seamark.station.section;
