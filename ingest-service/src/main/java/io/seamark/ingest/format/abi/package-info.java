/** GOES-R's Advanced Baseline Imager. */
package io.seamark.ingest.format.abi;
