/** Where a file's pixels lie, and which of them a region needs. */
package io.seamark.ingest.format.place;
