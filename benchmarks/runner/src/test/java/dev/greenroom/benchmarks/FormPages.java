package dev.greenroom.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import org.springframework.web.util.HtmlUtils;

/** A small form, and the page that thanks whoever sends it. */
final class FormPages implements TimedSite.Pages {

    private static final String HEAD = "<!doctype html><link rel=icon href=data:,>";
    private static final String FORM =
            "<form method=post><label>Name <input name=name></label><label>E-mail address <input name=email></label><button>Send</button></form>";

    @Override
    public TimedSite.Reply answer(String path, byte[] posted) {
        String page = posted.length == 0 ? FORM : thanks(new String(posted, UTF_8).split("[=&]")[1]);
        return new TimedSite.Reply("text/html", "no-cache", (HEAD + page).getBytes(UTF_8));
    }

    private static String thanks(String name) {
        return "<h1>Thank you, " + HtmlUtils.htmlEscape(URLDecoder.decode(name, UTF_8)) + "</h1>";
    }
}
