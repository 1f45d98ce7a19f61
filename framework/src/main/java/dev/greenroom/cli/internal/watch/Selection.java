package dev.greenroom.cli.internal.watch;

/** The tests that a run is to execute. */
record Selection(String pattern, boolean onlyFailed) {

    @Override
    public String toString() {
        return new TestPattern(pattern) + (onlyFailed ? ", failed only" : "");
    }
}
