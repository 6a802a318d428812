/** The chain without a broker, on local files. */
package io.seamark.station.local;
