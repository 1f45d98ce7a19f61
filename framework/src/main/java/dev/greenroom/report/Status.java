package dev.greenroom.report;

/** The result of a test or an attempt. The constants are ordered from worst to best. */
public enum Status {
    FAILED,
    /** The test failed, and then passed on a retry. A single attempt never has this status. */
    FLAKY,
    PASSED,
    SKIPPED
}
