package dev.greenroom.auth.internal;

import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.support.internal.LabelledMessage;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A role's session as Playwright Test or {@code codegen --save-storage} saved it. Greenroom never writes to it. */
record StorageStateFile(Path path) {

    private static final String ROLE = "{role}";
    private static final Pattern LOOPBACK = Pattern.compile("https?://(localhost|127\\.0\\.0\\.1)(:\\d+)?");

    static Optional<StorageStateFile> of(String template, String role) {
        if (!template.isEmpty() && !template.contains(ROLE)) {
            throw LabelledMessage.of("greenroom.sign-in.storage-state would give every role the same user")
                    .line("Value", template)
                    .action(
                            "write {role} for the part of the path that names the role, as in playwright/.auth/{role}.json")
                    .asIllegalState();
        }
        return Optional.of(template)
                .filter(StringUtils::hasText)
                .map(given ->
                        new StorageStateFile(Path.of(given.replace(ROLE, role)).toAbsolutePath()));
    }

    /** Empty if there is no such file. */
    Optional<SignInState> read(SiteUrls site) {
        if (Files.notExists(path)) {
            return Optional.empty();
        }
        JsonNode json;
        try {
            json = JsonMapper.shared().readTree(Files.readAllBytes(path));
        } catch (IOException e) {
            throw problem("cannot be read").line("Cause", e).asIllegalState();
        } catch (JacksonException quotesTheContent) {
            throw problem("is not JSON").asIllegalState();
        }
        if (!json.path("cookies").isArray() && !json.path("origins").isArray()) {
            throw problem("has neither \"cookies\" nor \"origins\"").asIllegalState();
        }
        site.applicationUrl().filter(url -> site.isLocal()).ifPresent(url -> moveToApplication(json, URI.create(url)));
        SignInState state = new SignInState(SignInState.FORMAT, Instant.now(), json.toString(), Map.of(), List.of());
        if (state.isEmpty()) {
            throw problem("holds no cookies or storage").asIllegalState();
        }
        return Optional.of(state);
    }

    /** Storage belongs to a port, and the started application has a new one each time. */
    private static void moveToApplication(JsonNode state, URI application) {
        List<JsonNode> local = state.path("origins")
                .valueStream()
                .filter(origin ->
                        LOOPBACK.matcher(origin.path("origin").asString("")).matches())
                .toList();
        if (local.size() == 1) {
            ((ObjectNode) local.get(0)).put("origin", application.getScheme() + "://" + application.getRawAuthority());
        }
    }

    LabelledMessage problem(String what) {
        return LabelledMessage.of("The storage state " + path + " " + what)
                .action("save it again with Playwright's context.storageState, or delete it and define a SignIn bean");
    }
}
