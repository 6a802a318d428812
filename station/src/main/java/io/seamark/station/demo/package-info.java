/** The demonstration: a station fed with simulated passes. */
package io.seamark.station.demo;
