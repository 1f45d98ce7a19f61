package dev.greenroom.auth.internal;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Settings for reusing a login session.
 *
 * @param oncePer Which tests share a login session: those of one worker, one run, or all runs on this machine (worker,
 *     run or machine). Defaults to run, or to worker if the SignIn bean injects a worker fixture.
 * @param maxAge How long a saved session is reused before Greenroom logs in again.
 * @param storageState The path of the Playwright storageState files to start from, with {role} for the role, such as
 *     playwright/.auth/{role}.json.
 */
@ConfigurationProperties("greenroom.sign-in")
record SignInProperties(
        @Nullable Sharing oncePer,
        @DefaultValue("20m") Duration maxAge,
        @DefaultValue("") String storageState) {

    enum Sharing {
        WORKER,
        RUN,
        MACHINE
    }
}
