/** A whole station in one JVM, with its embedded Kafka broker and S3 server. */
package io.seamark.station.serve;
