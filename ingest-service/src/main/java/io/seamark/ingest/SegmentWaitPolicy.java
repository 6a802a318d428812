package io.seamark.ingest;

/** What to do about a file whose companions have not all come. */
public enum SegmentWaitPolicy {
    /** Only note it, since more files are known to follow. */
    COLLECT,
    /** Make what is complete, and leave the rest waiting. */
    WAIT,
    /** Make what can be made. */
    OVERDUE
}
