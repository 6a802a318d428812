/** The charts of sections and of match-ups. */
package io.seamark.station.plot;
