package dev.greenroom.network.internal;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Settings for recording and replaying HAR files.
 *
 * @param folder The folder that contains the HAR files to replay.
 * @param update Whether to record the HAR files again instead of replaying them.
 */
@ConfigurationProperties("greenroom.har")
record HarProperties(
        @DefaultValue("src/test/har") String folder,
        @DefaultValue("false") boolean update) {}
