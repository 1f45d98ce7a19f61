package dev.greenroom.network.internal.har;

import dev.greenroom.support.internal.Secrets;
import java.util.regex.Pattern;

/** Decides which named values of recorded traffic are secrets, and which only sound like one. */
final class SecretFields {

    private static final Pattern MORE_NAMES =
            Pattern.compile("(?i)[cx]srf|session[-_]?(id|key)|access[-_]?key|pass(code|phrase)|^(pass|jwt|otp)$");

    /** A position in a list. It grants nothing, and the next request is told from the others by it. */
    private static final Pattern CURSOR = Pattern.compile(
            "(?i)(page|paging|pagination|next|prev|previous|continuation|cursor|sync|skip|delta|scroll)[-_]?token$");

    /** The last word of a name such as {@code token_type} or {@code passwordHint}, which describes a secret. */
    private static final Pattern DESCRIPTION = Pattern.compile(
            "(?:[-_.]|(?<=[a-z])(?=[A-Z]))(?i:type|mode|url|uri|endpoint|label|hint|placeholder|title|message|error"
                    + "|description|policy|rule|consent|at|date|expiry|expires|expiration|expires_?in|name|algorithm|method"
                    + "|supported|required|status|scope|symbol|count|length)s?$");

    private static final Pattern WORDS = Pattern.compile("[\\p{L}\\p{N} ,.:?!'’()-]{1,200}");

    /** A passphrase is made of words too, but it is seldom a sentence. */
    private static final Pattern GRAMMAR = Pattern.compile(
            "(?i)(^| )(or|your|you|must|should|is|be|at|not|too|please|de|passwords?|tokens?|cookies?)([ .:?!]|$)");

    private SecretFields() {}

    static boolean isSecret(String name) {
        return (Secrets.isSecretName(name) || MORE_NAMES.matcher(name).find()) && !isHarmless(name);
    }

    static boolean isSecretHeader(String name) {
        return Secrets.isSecretHeader(name)
                && !isHarmless(name)
                && !name.matches("(?i)access-control-.*|:.*|www-authenticate|(set-)?cookie");
    }

    static boolean isHarmless(String name) {
        return CURSOR.matcher(name).find() || DESCRIPTION.matcher(name).find();
    }

    /** Whether a response's value is text for people. A validation message need not start with a capital. */
    static boolean isLabel(String value, boolean inError) {
        return WORDS.matcher(value).matches()
                && (inError || Character.isUpperCase(value.charAt(0)))
                && GRAMMAR.matcher(value).find();
    }
}
