package dev.greenroom.runtime.internal.work;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.runtime.internal.Run;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The tokens by which requests show their owner. A browser has its token in the user agent, and any other client in a header. */
public final class OwnerTokens {

    public static final String HEADER = "Greenroom-Owner";

    /** Follows the token in the header of the API seeder. */
    public static final String SEEDING = " seeding";

    private static final String PRODUCT = " Greenroom/";
    private static final Pattern IN_USER_AGENT = Pattern.compile(" ?Greenroom/(\\p{XDigit}{8}-\\d+)");

    /** A browser that is left over from another run must not pass for one of this run's tests. */
    private final String prefix = UUID.randomUUID().toString().substring(0, 9);

    private final AtomicLong count = new AtomicLong();
    private final Map<String, Activity> owners = new ConcurrentHashMap<>();

    private OwnerTokens() {}

    public static OwnerTokens of(Run run) {
        return run.state().shared(OwnerTokens.class, OwnerTokens::new);
    }

    public String next() {
        return prefix + count.incrementAndGet();
    }

    /** A browser context keeps its token for life, and that is assigned to each test that the context serves. */
    public void assign(String token, Activity activity) {
        owners.put(token, activity);
    }

    /** The owner of a request that has these headers. */
    @Nullable
    Activity ownerOf(@Nullable String header, @Nullable String userAgent) {
        if (header != null) {
            return owners.get(header.replace(SEEDING, ""));
        }
        Matcher token = IN_USER_AGENT.matcher(requireNonNullElse(userAgent, ""));
        return token.find() ? owners.get(token.group(1)) : null;
    }

    public static boolean isIn(String userAgent) {
        return IN_USER_AGENT.matcher(userAgent).find();
    }

    public static String addTo(String userAgent, String token) {
        return removeFrom(userAgent) + PRODUCT + token;
    }

    public static String removeFrom(String userAgent) {
        return IN_USER_AGENT.matcher(userAgent).replaceAll("");
    }
}
