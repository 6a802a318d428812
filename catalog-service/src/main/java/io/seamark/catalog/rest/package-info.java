/** The HTTP resources, and the filters that limit clients and guard changes. */
package io.seamark.catalog.rest;
