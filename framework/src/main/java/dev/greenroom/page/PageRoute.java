package dev.greenroom.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.Response;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.page.internal.ServedRoutes;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.NearestName;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.util.UriUtils;

/** A page object's URL template. */
record PageRoute(Class<?> pageObject, String template, boolean clientSide) {

    private static final Pattern VARIABLE = Pattern.compile("\\{([^{}]+)}");

    /** Stands for a null value until its query parameter is dropped. Encoding can never produce it. */
    private static final String ABSENT = "\0";

    static PageRoute of(Class<?> pageObject) {
        PageObject annotation = AnnotatedElementUtils.findMergedAnnotation(pageObject, PageObject.class);
        if (annotation == null || annotation.value().isEmpty()) {
            throw LabelledMessage.of(pageObject.getSimpleName() + " has no route to navigate to")
                    .action("annotate it with @PageObject(\"/its/route\"), or call page().navigate(url)")
                    .asIllegalState();
        }
        return new PageRoute(pageObject, annotation.value(), annotation.clientSide());
    }

    void open(Page page, List<@Nullable Object> values, ApplicationContext context) {
        String address = expand(values);
        if (address.matches("(?is)https?://.*")) {
            load(page, address);
            return;
        }
        SiteUrls site = context.getBean(SiteUrls.class);
        String path = address.startsWith("/") ? address : "/" + address;
        Response response = load(page, site.baseUrl() + path);
        // A successful response without a redirect proves that the route exists, even if a filter or servlet serves it.
        boolean answered =
                response == null || (response.ok() && response.request().redirectedFrom() == null);
        if (!answered && !clientSide && site.isLocal()) {
            context.getBeanProvider(ServedRoutes.class).ifAvailable(routes -> check(routes, path));
        }
    }

    /** Navigating to the URL that is open loads it anew, but if it has a fragment a browser only scrolls there. */
    private static @Nullable Response load(Page page, String url) {
        boolean open = url.contains("#")
                && page.url().contains("#")
                && Objects.equals(page.evaluate("url => new URL(url).href === location.href", url), true);
        return open ? page.reload() : page.navigate(url);
    }

    private void check(ServedRoutes routes, String path) {
        if (!routes.serves(path)) {
            throw LabelledMessage.of("The application does not serve the route of " + pageObject.getSimpleName())
                    .line("Route", template)
                    .line("Nearest", NearestName.to(template.split("[?#]", -1)[0], routes.patterns()))
                    .action("correct the route; if a client-side router handles it, set clientSide = true")
                    .asIllegalState();
        }
    }

    String expand(List<@Nullable Object> values) {
        List<String> names = VARIABLE.matcher(template)
                .results()
                .map(match -> match.group(1))
                .toList();
        if (names.size() != values.size()) {
            throw problem("takes " + names.size() + " route variable(s), but got " + values.size())
                    .action(
                            names.isEmpty()
                                    ? "write each variable in the route in braces, as {id}"
                                    : "pass navigate one value for each of " + names)
                    .asIllegalArgument();
        }
        Iterator<@Nullable Object> next = values.iterator();
        String address = VARIABLE.matcher(template).replaceAll(match -> encode(match, next.next()));
        return address.replaceAll("(?<=[?&])[^&#?]*\0[^&#]*&?", "").replaceAll("[?&](?=#|$)", "");
    }

    private String encode(MatchResult variable, @Nullable Object value) {
        boolean inQuery = template.substring(0, variable.start()).matches(".*\\?[^#]*");
        // Browsers resolve . and .. however they are encoded, and would open another page.
        if (!inQuery && (value == null || value.toString().matches("\\.{0,2}"))) {
            throw problem("cannot have " + (value == null ? "null" : "\"" + value + "\"") + " as " + variable.group())
                    .action("pass a valid path segment; an object has an id only after it is seeded")
                    .asIllegalArgument();
        }
        if (value != null && isWholeObject(value)) {
            throw problem("cannot have a whole " + value.getClass().getSimpleName() + " as " + variable.group())
                    .action("pass one of its properties, such as its id")
                    .asIllegalArgument();
        }
        return value == null ? ABSENT : UriUtils.encode(value.toString(), UTF_8);
    }

    /** Detects the default {@code toString}, because a class that represents an id overrides it. */
    private static boolean isWholeObject(Object value) {
        return value.toString()
                .startsWith(
                        value instanceof Record
                                ? value.getClass().getSimpleName() + "["
                                : value.getClass().getName() + "@");
    }

    private LabelledMessage problem(String what) {
        return LabelledMessage.of(pageObject.getSimpleName() + " " + what).line("Route", template);
    }
}
