/** The ingest service: recognises what arrives and cuts each pass to the regions. */
package io.seamark.ingest;
