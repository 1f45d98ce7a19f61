package dev.greenroom.report;

import java.util.List;

/** One test in one project. Only Greenroom implements it. */
public interface TestResult {

    /** The same from run to run: JUnit's unique id, with any selected project. */
    String id();

    /** For people. */
    String name();

    /** The project, or else the browser's engine. */
    String project();

    /** JUnit's tags. */
    List<String> tags();

    /** What a shard takes whole: its method, or its class. */
    String group();

    /** Over all its attempts. */
    Status status();

    /** Oldest first. */
    List<Attempt> attempts();
}
