package dev.greenroom.runtime.internal;

/** A bean that returns the run in progress, for beans that live longer than a run does. */
@FunctionalInterface
public interface CurrentRun {

    Run get();
}
