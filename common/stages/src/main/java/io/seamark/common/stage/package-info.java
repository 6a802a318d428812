/** The one runner of all stages: retry, deadline, dead letters and metrics, with or without Kafka. */
package io.seamark.common.stage;
