package dev.greenroom.component;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.greenroom.GreenroomTest;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@GreenroomTest
class DataTableTest extends MarkupTest {

    /** Renders the 60 rows, of which every two are alike, only around the view and only up to {@code limit}. */
    private static final String VIRTUAL = """
            <table id=t style=border-spacing:0><thead><tr><th>N</thead><tbody id=rows></tbody></table></div>
            <script>{
              const draw = () => {
                const first = Math.min(limit - 20, Math.max(0, Math.floor(scroller.scrollTop / 40) - 1));
                const cells = Array.from({ length: 20 }, (_, i) => `<tr style=height:40px><td>${(first + i) >> 1}`);
                rows.innerHTML = `<tr style=height:${first * 40}px></tr>${cells.join('')}<tr style=height:${(40 - first) * 40}px>`;
              };
              addEventListener('scroll', draw, true);
              draw();
            }</script>""";

    private static final String IN_A_BOX = "<div id=scroller style=height:300px;overflow:auto;overflow-anchor:none>";

    @ParameterizedTest
    @ValueSource(strings = {"""
            <!-- Sort icons, a row of filters, and rows that hold no data. -->
            <table id=t><thead><tr><th>Name <i class=material-icons>sort</i><th>Age <span>▲</span>
            <span style='position:absolute;width:1px;height:1px;overflow:hidden'>sorted</span>
            <tr><th><select><option>Any</select><th><input></thead>
            <tr aria-hidden=true><td><td><tr><td>Ann<td>31<tr><td colspan=2>Details<tr hidden><td>Old<td>99<tr><td>Bo<td>4""", """
            <!-- The head is a table of its own, and the root is the other one. -->
            <div><div><table><tr><th>Name<th>Age</table></div>
            <div><table id=t><tr><td>Ann<td>31<tr><td>Bo<td>4</table></div></div>""", """
            <!-- A row of filters in a head that has no role. -->
            <div id=t role=grid><div role=rowgroup><div><p role=row><b role=columnheader>Name</b><b role=columnheader>Age</b>
            <p role=row><i role=gridcell><input></i><i role=gridcell><input></i></div>
            <div><p role=row><i role=gridcell>Ann</i><i role=gridcell>31</i><p role=row><i role=gridcell>Bo</i><i role=gridcell>4</i>""", """
            <!-- Grouped headers. -->
            <table id=t><thead><tr><th colspan=2>Person<tr><th>Name<th>Age<tbody><tr><td>Ann<td>31<tr><td>Bo<td>4""", """
            <!-- A pinned column, and rows out of order. -->
            <div id=t role=grid><p role=row aria-rowindex=1><b role=columnheader aria-colindex=1>Name</b></p>
            <p role=row aria-rowindex=1><b role=columnheader aria-colindex=2>Age</b></p>
            <p role=row aria-rowindex=3><i role=gridcell aria-colindex=1>Bo</i><p role=row aria-rowindex=2><i role=gridcell aria-colindex=1>Ann</i>
            <p role=row aria-rowindex=3><i role=gridcell aria-colindex=2>4</i><p role=row aria-rowindex=2><i role=gridcell aria-colindex=2>31</i>""", """
            <!-- A shadow root, whose cells are slots. -->
            <div id=t><b slot=a>Ann</b><b slot=b>Bo</b></div><script>t.attachShadow({ mode: 'open' }).innerHTML =
            '<table><tr><th>Name<th>Age<tr><td><slot name=a></slot><td>31<tr><td><slot name=b></slot><td>4'</script>""", """
            <!-- One page of many. -->
            <div><table id=t aria-rowcount=90><tr><th>Name<th>Age<tr><td>Ann<td>31<tr><td>Bo<td>4</table><button>Next</button></div>""", """
            <!-- A tall wrapper, which holds no more rows. -->
            <div style=height:3000px><table id=t><tr><th>Name<th>Age<tr><td>Ann<td>31<tr><td>Bo<td>4</table></div>"""})
    void aTableIsReadAsAPersonSeesIt(String html) {
        DataTable people = show(DataTable.class, html);

        assertThat(people.read()).containsExactly(Map.of("Name", "Ann", "Age", "31"), Map.of("Name", "Bo", "Age", "4"));
        assertThat(people.column("Name").allTextContents()).map(String::strip).containsExactly("Ann", "Bo");
        assertThat(people.cell(people.row("Name", "Bo"), "Age").textContent()).startsWith("4");
    }

    @Test
    void aCellThatSpansRowsBelongsToEachOfThem() {
        DataTable table = show(DataTable.class, "<table id=t><tr><th>A<th>B<tr><td rowspan=2>x<td>1<tr><td>2</table>");

        assertThat(table.read()).containsExactly(Map.of("A", "x", "B", "1"), Map.of("A", "x", "B", "2"));
    }

    @Test
    void textStaysTextInALocator() {
        String text = "a\") >> 'b' \\ `c";
        DataTable table = show(DataTable.class, "<table id=t><tr><th>\"A\"<tr><td>a<tr><td>" + text + "</table>");

        assertThat(table.row("\"A\"", text).textContent()).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {IN_A_BOX, "<script>scroller = document.documentElement</script><div style=overflow-anchor:none>"
            })
    void aVirtualisedTableIsScrolledThroughAndBack(String scroller) {
        DataTable table = show(DataTable.class, "<script>limit = 60</script>" + scroller + VIRTUAL);
        List<String> all = IntStream.range(0, 60).mapToObj(n -> "" + n / 2).toList();

        assertThat(table.read()).map(row -> row.get("N")).isEqualTo(all);
        assertThat(page().evaluate("scroller.scrollTop")).isEqualTo(0);
        assertThat(table.row("N", "25").count()).isEqualTo(2);
        assertThatThrownBy(() -> table.column("N")).hasMessage("""
                The table is virtualised, and cannot be read whole
                  Reason: only 20 of its rows are rendered
                  Action: use read() for all the rows, or row(header, text) for one""");
        assertThatThrownBy(() -> table.rows().count()).hasMessageContaining("The table is virtualised");
    }

    @Test
    void rowsThatNeverComeAreReported() {
        DataTable table = show(DataTable.class, "<script>limit = 30</script>" + IN_A_BOX + VIRTUAL);

        assertThatThrownBy(table::read).hasMessageContaining("scrolling brought up nothing after the first 30");
    }

    @Test
    void rowsThatAreDeclaredButOutOfReachAreReported() {
        DataTable table = show(DataTable.class, "<table id=t aria-rowcount=90><tr><th>N<tr><td>1</table>");

        assertThat(table.row("N", "1").count()).isOne();
        assertThatThrownBy(table::read).hasMessageContaining("its aria-rowcount is 90, but only 2 rows could be found");
        assertThatThrownBy(() -> table.row("N", "50")).hasMessageContaining("virtualised");
    }

    @Test
    void aTableIsReadWhereScriptsAreForbidden() {
        page().setContent("""
                <meta http-equiv=Content-Security-Policy content="script-src 'none'; require-trusted-types-for 'script'">
                <iframe sandbox=allow-same-origin srcdoc='<table><tr><th>N<tr><td>1</table>'></iframe>""");
        DataTable table =
                component(DataTable.class, page().frameLocator("iframe").locator("table"));

        assertThat(table.column("N").textContent()).isEqualTo("1");
        assertThat(table.read()).containsExactly(Map.of("N", "1"));
    }
}
