/** What a format must offer, and the list of formats. Each has a package below this one. */
package io.seamark.ingest.format;
