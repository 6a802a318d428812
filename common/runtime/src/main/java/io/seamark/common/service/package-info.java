/** What makes a stage a Quarkus service: its start, its Kafka channels and its health. */
package io.seamark.common.service;
