package dev.greenroom.report;

import java.util.List;

/** The result of one test in one project, with all of its attempts. Only Greenroom implements this interface. */
public interface TestResult {

    /** Returns an id that is the same in every run: JUnit's unique id, followed by the project if one is selected. */
    String id();

    /** Returns the display name, such as {@code CartIT.addsAProduct}. */
    String name();

    /** Returns the project's name, or the browser engine if no project is selected. */
    String project();

    /** Returns the test's JUnit tags. */
    List<String> tags();

    /** Returns the test's method or class, whichever is the unit that sharding never splits. */
    String group();

    /** Returns the overall status of all the attempts. */
    Status status();

    /** Returns the attempts, oldest first. */
    List<Attempt> attempts();
}
