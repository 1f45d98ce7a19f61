package dev.greenroom.report.internal;

import dev.greenroom.report.RunResult;
import dev.greenroom.support.internal.ScriptBundler;
import dev.greenroom.support.internal.TextFiles;
import java.util.List;
import tools.jackson.databind.json.JsonMapper;

/** The report: one page that holds its own style, script and data, so that it opens from disk. */
final class HtmlReport {

    private HtmlReport() {}

    static String of(RunResult run) {
        String[] page =
                TextFiles.resource("report.html", HtmlReport.class).split("<!-- (style|results and script) -->", -1);
        // Escapes "<" so that text from a test cannot close the script element.
        String json = JsonMapper.shared().writeValueAsString(run).replace("<", "\\u003c");
        return page[0] + "<style>" + TextFiles.resource("report.css", HtmlReport.class) + "</style>" + page[1]
                + "<script type=\"application/json\" id=\"results\">" + json + "</script>\n<script type=\"module\">"
                + ScriptBundler.join(HtmlReport.class, List.of("main")) + "</script>" + page[2];
    }
}
