package dev.greenroom.auth.internal;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How long a sign-in is reused.
 *
 * @param oncePer Who shares a sign-in: the tests of one worker, of one run, or of all runs on this machine. Defaults to run, or to worker if the SignIn takes a worker fixture.
 * @param maxAge How old a sign-in may get before it is renewed.
 */
@ConfigurationProperties("greenroom.sign-in")
record SignInProperties(
        @Nullable Sharing oncePer, @DefaultValue("20m") Duration maxAge) {

    enum Sharing {
        WORKER,
        RUN,
        MACHINE
    }
}
