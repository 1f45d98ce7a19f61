package dev.greenroom.expect.internal;

import dev.greenroom.expect.PageGuard;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Settings for the page problems that fail a test.
 *
 * @param failOn The page problems that fail a test: any of console-error, page-error, failed-request and server-exception.
 * @param allow Regular expressions for page problems to ignore.
 */
@ConfigurationProperties("greenroom.guard")
record GuardProperties(
        @DefaultValue List<PageGuard.Problem> failOn,
        @DefaultValue List<String> allow) {}
