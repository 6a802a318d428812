package io.seamark.eddy.search;

/** What can show an eddy. */
public enum Evidence {
    ORIENTATIONS,
    FLOW
}
