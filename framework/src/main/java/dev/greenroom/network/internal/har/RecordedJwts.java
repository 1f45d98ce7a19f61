package dev.greenroom.network.internal.har;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.support.internal.Secrets;
import java.time.Duration;
import java.util.Base64;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Keeps a recorded JSON Web Token readable for the page. Without its signature, no server accepts it. */
final class RecordedJwts {

    /** Its groups are the header, the claims and the signature. */
    static final Pattern SIGNED = Pattern.compile("(?<![\\w-])(eyJ[\\w-]++)\\.(eyJ[\\w-]++)\\.([\\w-]++)");

    private static final String NO_SIGNATURE = encode("masked");
    private static final Pattern EXPIRY = Pattern.compile("(\"exp\"\\s*:\\s*)(\\d{1,12})\\b");

    private RecordedJwts() {}

    static boolean isMasked(MatchResult token) {
        return token.group(3).equals(NO_SIGNATURE);
    }

    static String withoutSignature(MatchResult token, UnaryOperator<String> changeClaims) {
        try {
            String claims = new String(Base64.getUrlDecoder().decode(token.group(2)), UTF_8);
            return token.group(1) + "." + encode(changeClaims.apply(claims)) + "." + NO_SIGNATURE;
        } catch (IllegalArgumentException notBase64) {
            return Secrets.MASK;
        }
    }

    /** Gives each token as long to live as it had when it was recorded, so that the page does not sign out. */
    static String renewed(String text, Duration age) {
        return SIGNED.matcher(text)
                .replaceAll(token -> !isMasked(token)
                        ? "$0"
                        : withoutSignature(
                                token,
                                claims -> EXPIRY.matcher(claims)
                                        .replaceAll(expiry -> expiry.group(1)
                                                + (Long.parseLong(expiry.group(2)) + age.toSeconds()))));
    }

    private static String encode(String part) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(part.getBytes(UTF_8));
    }
}
