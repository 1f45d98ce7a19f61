package dev.greenroom.runtime.internal;

import dev.greenroom.support.internal.LabelledMessage;

/** The errors for using a test's object outside its test or its thread. */
final class UsageErrors {

    private UsageErrors() {}

    static IllegalStateException noTest(String what) {
        return LabelledMessage.of(what + " is only available on the thread of a running test")
                .line("Thread", Thread.currentThread().getName())
                .action("use it in a @GreenroomTest or @SpringBootTest, from the test's own thread; in a class with"
                        + " one instance for all its tests, inject it into a field rather than the constructor")
                .asIllegalState();
    }

    static IllegalStateException needsTest(String what, Owner asker) {
        boolean worker = asker.kind() == Owner.Kind.WORKER;
        return LabelledMessage.of(what + " belongs to a single test, so "
                        + (worker ? "a worker fixture" : "@BeforeAll and @AfterAll") + " cannot use it")
                .action((worker ? "use @Fixture" : "use @BeforeEach")
                        + " instead, or inject the Browser and open a page of your own")
                .asIllegalState();
    }

    static IllegalStateException heldBySingleton(String what, String bean) {
        return LabelledMessage.of(
                        "Singleton bean '" + bean + "' cannot hold " + what + ", which has a shorter lifetime")
                .action("make the bean a @Fixture or a @PageObject, or inject an ObjectProvider and call it during"
                        + " the test")
                .asIllegalState();
    }

    static IllegalStateException outlived(String what, Owner owner) {
        return LabelledMessage.of(what + " belongs to " + owner + ", which has ended")
                .line("Cause", "a singleton bean or a static field still references it")
                .action("inject it into each test, or make the bean that holds it a @Fixture")
                .asIllegalState();
    }

    static IllegalStateException foreignThread(String what, Owner owner) {
        return LabelledMessage.of(what + " belongs to " + owner + ", but was used from another thread")
                .line("Thread", Thread.currentThread().getName())
                .line("Cause", "Playwright's objects are not thread-safe")
                .action("call it from the test's own thread (with Awaitility, add pollInSameThread()), and do not"
                        + " share it through a singleton bean or a static field")
                .asIllegalState();
    }
}
