/** What operators see and do: arrivals, dead letters and orders. */
package io.seamark.catalog.operator;
