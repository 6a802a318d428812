/** Gathering the segments of a slot, with all state in the store. */
package io.seamark.ingest.assembly;
