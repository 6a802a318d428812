/** The object store, which is a station's only state: an S3 bucket, or a directory laid out like one. */
package io.seamark.common.store;
