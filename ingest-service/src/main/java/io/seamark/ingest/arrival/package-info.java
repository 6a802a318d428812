/** How files come to the station, and the record of what became of each. */
package io.seamark.ingest.arrival;
