/** What all formats of counts and brightness temperatures share. */
package io.seamark.ingest.format.radiometer;
