/** GHRSST L2P, L3 and L4. */
package io.seamark.ingest.format.ghrsst;
