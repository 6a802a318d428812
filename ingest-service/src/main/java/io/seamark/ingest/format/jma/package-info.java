/** The imagers of Japan and Korea in JMA's HRIT, and as EUMETSAT relayed them in LRIT. */
package io.seamark.ingest.format.jma;
